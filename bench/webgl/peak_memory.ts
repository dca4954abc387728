/** The memory of the processes that this one starts. */

/** A process may end at any moment. */
function readProc(path: string): string {
  try {
    return Deno.readTextFileSync(`/proc/${path}`);
  } catch {
    return "";
  }
}

function descendants(): string[] {
  const pids = [...Deno.readDirSync("/proc")].map(({ name }) => name).filter(Number);
  const children = Map.groupBy(
    pids,
    (pid) => /^PPid:\s+(\d+)/m.exec(readProc(`${pid}/status`))?.[1],
  );
  const below = (pid: string): string[] =>
    children.get(pid)?.flatMap((p) => [p, ...below(p)]) ?? [];
  return below(String(Deno.pid));
}

/** The highest sum of their proportional set sizes while `action` runs, in MB. */
export async function peakMemory(action: () => Promise<unknown>): Promise<number> {
  let peak = 0;
  const timer = setInterval(() => {
    const sizes = descendants().map((pid) =>
      /^Pss:\s+(\d+)/m.exec(readProc(`${pid}/smaps_rollup`))
    );
    peak = Math.max(peak, sizes.reduce((sum, match) => sum + Number(match?.[1] ?? 0), 0));
  }, 20);
  await action().finally(() => clearInterval(timer));
  return peak * 1024 / 1e6;
}
