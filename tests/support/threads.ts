/** Whether Mesa runs this process's GL calls on a thread of its own, which it names "…:gl0". */
export function hasGlThread(): boolean {
  return [...Deno.readDirSync("/proc/self/task")].some(({ name }) => {
    try {
      return /:gl\d+$/m.test(Deno.readTextFileSync(`/proc/self/task/${name}/comm`));
    } catch {
      return false; // It has just ended.
    }
  });
}
