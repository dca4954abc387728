import { FUZZ_SCALE } from "../../../support/fast_check.ts";
import { ROOT, tempDir } from "../../../support/files.ts";
import { run } from "../../../support/process.ts";

/** Runs a script of tests/, and starts it again after each call that it dies of. */
export async function sweep(script: string, args: unknown[] = []) {
  using dir = tempDir();
  const progress = `${dir.path}/progress`;
  const deaths: string[] = [];
  const reached: string[] = [];
  for (let next = 0; deaths.length < 10;) {
    const { code, signal, stdout, stderr } = await run(
      Deno.execPath(),
      ["run", "-A", `${ROOT}tests/${script}`, progress, next, ...args].map(String),
      { timeoutMs: 900_000 * FUZZ_SCALE },
    );
    reached.push(...stdout.match(/^\w+(?= [1-9])/gm) ?? []);
    if (code === 0) break;
    const [, index, call] = /^(\d+) (.*)/.exec(Deno.readTextFileSync(progress))!;
    deaths.push(`${signal} in or after ${call}: ${stderr.slice(-900)}`);
    next = Math.max(Number(index), next) + 1;
  }
  return { deaths, reached };
}
