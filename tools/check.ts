/** Runs every check on a private X server, and ends with the count of tests. */
import { startXvfb } from "./xvfb.ts";

const SOURCE = ["mod.ts", "cli", "examples", "tools", "bench"];

async function deno(args: string[], env: Record<string, string> = {}): Promise<boolean> {
  console.log(`$ deno ${args.join(" ")}`);
  return (await new Deno.Command(Deno.execPath(), { args, env }).spawn().status).success;
}

async function runTests(): Promise<{ ok: boolean; report: string }> {
  await using server = await startXvfb();
  const path = Deno.makeTempFileSync({ suffix: ".xml" });
  try {
    const ok = await deno(["test", "-A", "--doc", `--junit-path=${path}`, ...Deno.args], {
      DISPLAY: server.name,
    });
    return { ok, report: Deno.readTextFileSync(path) };
  } finally {
    Deno.removeSync(path);
  }
}

const checks = [
  await deno(["fmt", "--check"]),
  await deno(["lint"]),
  await deno(["check", "--quiet", ...SOURCE]),
];
const { ok, report } = await runTests();
const cases = report.split("<testcase ").slice(1);
const count = (pattern: RegExp): number => cases.filter((each) => pattern.test(each)).length;
const skipped = count(/<skipped/);
const failedTests = count(/<(failure|error)/);
// A failed check counts as a failure, and so does a test run that broke off with no report.
const failed = checks.filter((passed) => !passed).length + (ok ? 0 : Math.max(failedTests, 1));
const passed = cases.length - failedTests - skipped;
console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`);
Deno.exit(failed ? 1 : 0);
