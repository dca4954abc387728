/** Runs `deno test`, and counts what came of it. */

/** How many tests ended in each way. */
export interface Counts {
  passed: number;
  failed: number;
  skipped: number;
}

/** The total of `all`. A count that is left out is 0. */
export function sum(...all: Partial<Counts>[]): Counts {
  const total = (name: keyof Counts): number => all.reduce((n, each) => n + (each[name] ?? 0), 0);
  return { passed: total("passed"), failed: total("failed"), skipped: total("skipped") };
}

/** Such as "7 passed, 0 failed, 1 skipped". */
export function summary({ passed, failed, skipped }: Counts): string {
  return `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`;
}

/** Runs `deno test -A` with `args`. `start` runs Deno with all the arguments, and tells if it did well. */
export async function runTests(
  args: string[],
  start: (args: string[]) => Promise<boolean>,
): Promise<Counts> {
  const path = Deno.makeTempFileSync({ suffix: ".xml" });
  try {
    const ok = await start(["test", "-A", `--junit-path=${path}`, ...args]);
    const cases = Deno.readTextFileSync(path).split("<testcase ").slice(1);
    const count = (pattern: RegExp): number => cases.filter((each) => pattern.test(each)).length;
    const [skipped, failed] = [count(/<skipped/), count(/<(failure|error)/)];
    // A run that broke off with no report counts as a failure.
    return {
      passed: cases.length - failed - skipped,
      failed: Math.max(failed, ok ? 0 : 1),
      skipped,
    };
  } finally {
    Deno.removeSync(path);
  }
}
