/** Files as memory, without a copy. @module */
import { bytesAt, cString, lazyLibrary } from "./library.ts";

const libc = lazyLibrary("libc.so.6", {
  // int open(const char *path, int flags)
  open: { parameters: ["buffer", "i32"], result: "i32" },
  // off_t lseek(int fd, off_t offset, int whence)
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
  // void *mmap(void *address, size_t length, int protection, int flags, int fd, off_t offset)
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
  // int munmap(void *address, size_t length)
  munmap: { parameters: ["pointer", "usize"], result: "i32" },
  // int close(int fd)
  close: { parameters: ["i32"], result: "i32" },
});

const O_RDONLY = 0, O_NONBLOCK = 0o4000, O_CLOEXEC = 0o2000000;
const SEEK_END = 2;
const PROT_READ = 1;
const MAP_PRIVATE = 2, MAP_POPULATE = 0x8000;
const MAP_FAILED = 0xffff_ffff_ffff_ffffn;

/** A mapped file. Its bytes must not be written to. Disposing of it empties every view of them. */
export interface MappedFile extends Disposable {
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/**
 * Maps a file of `length` bytes, or gives undefined if the system will not, or if its length has
 * changed. It throws as `Deno.open` does, since libc knows nothing of Deno's permissions.
 */
export function mapFile(path: string, length: number): MappedFile | undefined {
  Deno.openSync(path).close();
  const fd = libc.open(cString(path), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (fd < 0) return undefined;
  const size = BigInt(length);
  const address = libc.lseek(fd, 0n, SEEK_END) === size
    ? libc.mmap(null, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fd, 0n)
    : null;
  libc.close(fd);
  if (!address || Deno.UnsafePointer.value(address) === MAP_FAILED) return undefined;
  const bytes = bytesAt(address, length);
  return {
    bytes,
    [Symbol.dispose](): void {
      if (bytes.buffer.detached) return;
      bytes.buffer.transfer(0);
      libc.munmap(address, size);
    },
  };
}
