import { fileError, MAX_FILE_BYTES, readFile, statFile } from "../../base/files.ts";
import { mapFile, type MappedFile } from "../../ffi/mmap.ts";

/** Below this, reading is as quick as mapping. */
const MAP_FROM_BYTES = 2 ** 20;

let watchers = 0;

/**
 * Has files read and not mapped, until the result is disposed of. A file that shrinks under a map
 * kills the process, and watched files are the ones that are being rewritten.
 */
export function suspendMapping(): Disposable {
  watchers++;
  return { [Symbol.dispose]: () => void watchers-- };
}

/** The bytes of a file, to be uploaded and then disposed of. A big file is not copied. */
export function fileBytes(path: string): MappedFile {
  const { size } = statFile(path);
  try {
    const mapped = !watchers && size >= MAP_FROM_BYTES && size <= MAX_FILE_BYTES &&
      mapFile(path, size);
    return mapped || { bytes: readFile(path), [Symbol.dispose]() {} };
  } catch (cause) {
    throw fileError(cause, "read", path);
  }
}
