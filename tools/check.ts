/**
 * Runs every check on a private X server, then the set-ups, and ends with the count of tests. With
 * `--quick` it runs only the quick tests.
 */
import { listFiles } from "../tests/support/files.ts";
import { type Counts, runTests, sum, summary } from "./run_tests.ts";
import { runSetups } from "./setups.ts";
import { startXvfb } from "./xvfb.ts";

const SOURCE = ["mod.ts", "webgl.ts", "cli", "examples", "tools", "bench"];

/** The tests that wait for processes, servers and input, or that repeat something many times. */
const SLOW =
  /^tests\/(cli|examples|install|libraries|lib\/x11|widgets)\/|(conformance|fuzz|soak|faults|flow|pacing|pixmap|font\/blending|input|watch)_test/;

function testArguments(): string[] {
  if (Deno.args[0] !== "--quick") return ["--doc", ...Deno.args];
  return [
    "--no-check",
    "--parallel",
    ...listFiles("tests", "_test.ts").filter((file) => !SLOW.test(file)),
  ];
}

async function deno(args: string[], env: Record<string, string> = {}): Promise<boolean> {
  console.log(`$ deno ${args.join(" ")}`);
  return (await new Deno.Command(Deno.execPath(), { args, env }).spawn().status).success;
}

async function runSuite(): Promise<Counts> {
  await using server = await startXvfb();
  return await runTests(testArguments(), (args) => deno(args, { DISPLAY: server.name }));
}

const checks = [
  await deno(["fmt", "--check"]),
  await deno(["lint"]),
  await deno(["check", "--quiet", ...SOURCE]),
];
const counts = sum(
  { failed: checks.filter((passed) => !passed).length },
  await runSuite(),
  // Whoever names some tests wants only those.
  Deno.args.length ? {} : await runSetups(),
);
console.log(summary(counts));
Deno.exit(counts.failed ? 1 : 0);
