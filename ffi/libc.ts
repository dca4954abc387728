import { C, type CFunctions, cLibrary, fn } from "./c_library.ts";
import { Struct } from "./struct.ts";

const { int, uint, long, ptr, buf } = C;

/** The constants of libc that we use, under C's names. */
export const LIBC = { LC_CTYPE: 0, POLLIN: 1, EFD_CLOEXEC: 0x80000, EFD_NONBLOCK: 0x800 } as const;

export const pollfd = new Struct({ fd: "int", events: "short", revents: "short" });

/** The declarations, which a test holds against the C headers. */
export const LIBC_SYMBOLS = {
  close: fn(int, int),
  eventfd: fn(int, uint, int),
  eventfd_read: fn(int, int, buf),
  eventfd_write: fn(int, int, long),
  free: fn("void", ptr),
  malloc: fn(ptr, long),
  poll: fn(int, buf, long, int),
  /** Runs on another thread. No Xlib or GL call may be declared so. */
  pollAsync: { ...fn(int, buf, long, int), name: "poll", nonblocking: true },
  rename: fn(int, buf, buf),
  setlocale: fn(ptr, int, buf),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** The C library. */
export const libc: CFunctions<typeof LIBC_SYMBOLS> = cLibrary("libc.so.6", LIBC_SYMBOLS);
