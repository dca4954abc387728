/** The state of files when they were read, by path. */
export type Stamps = ReadonlyMap<string, string>;

/** The stamp of a file that is not there. */
export const ABSENT = "absent";

/** The clock of file times ticks at least this often. */
const TICK_MS = 12;

/** Text that changes whenever the file does: on a write, a rename over it or a new link target. */
export function fileStamp(path: string): string {
  try {
    const { dev, ino, size, mtime, ctime } = Deno.statSync(path);
    return `${ctime?.getTime()} ${mtime?.getTime()} ${size} ${dev} ${ino}`;
  } catch {
    return ABSENT;
  }
}

/**
 * The stamp of a file that is about to be read. If it was written in this tick, this waits for the
 * next, since a second write in the same one could leave the stamp as it is.
 */
export function stampBeforeReading(path: string): string {
  const stamp = fileStamp(path);
  const age = Date.now() - parseInt(stamp);
  if (age >= 0 && age < TICK_MS) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TICK_MS - age);
  }
  return stamp;
}

/** The stamps of files that are about to be read. */
export function stampFiles(paths: Iterable<string>): Map<string, string> {
  return new Map(Array.from(paths, (path) => [path, stampBeforeReading(path)]));
}

const resourceStamps = new WeakMap<object, Map<string, string>>();

/** Records the state of a cached resource's files, as it last read them. */
export function setStamps(resource: object, stamps: Map<string, string>): void {
  resourceStamps.set(resource, stamps);
}

/** What `setStamps` and `noteReading` have recorded for a resource. */
export function stampsOf(resource: object): Stamps | undefined {
  return resourceStamps.get(resource);
}

/** Notes that a resource is about to read a new file, so that a watch misses no later save. */
export function noteReading(resource: object, path: string): void {
  resourceStamps.get(resource)?.set(path, stampBeforeReading(path));
}
