/** The state of files when they were read, by path. */
export type Stamps = ReadonlyMap<string, string>;

/** The stamp of a file that is not there. */
export const ABSENT = "absent";

/** Text that changes whenever the file does: on a write, a rename over it or a new link target. */
export function fileStamp(path: string): string {
  try {
    const { dev, ino, size, mtime, ctime } = Deno.statSync(path);
    return `${dev} ${ino} ${size} ${mtime?.getTime()} ${ctime?.getTime()}`;
  } catch {
    return ABSENT;
  }
}

/** The present state of these files. */
export function stampFiles(paths: Iterable<string>): Map<string, string> {
  return new Map(Array.from(paths, (path) => [path, fileStamp(path)]));
}
