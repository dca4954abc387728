/** Memory that ends at a page which cannot be touched, so that one byte too many is a segfault. */
const libc = Deno.dlopen("libc.so.6", {
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "isize"], result: "pointer" },
  mprotect: { parameters: ["pointer", "usize", "i32"], result: "i32" },
}).symbols;

/** The most that one array can hold. */
export const ROOM = 1 << 18;
const GUARD = 1 << 24;
const [READ_WRITE, PRIVATE_ANONYMOUS] = [3, 0x22];

const regions = Array.from({ length: 32 }, () => {
  const start = libc.mmap(null, BigInt(ROOM + 2 * GUARD), 0, PRIVATE_ANONYMOUS, -1, 0n)!;
  const usable = Deno.UnsafePointer.offset(start, GUARD)!;
  libc.mprotect(usable, BigInt(ROOM), READ_WRITE);
  return Deno.UnsafePointerView.getArrayBuffer(usable, ROOM);
});

export interface ArrayType<View> {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): View;
}

/** An array of zeros in region `index`, against the guard behind it or the one before it. */
export function fenced<View>(Type: ArrayType<View>, length: number, index: number, atEnd = true) {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  const offset = atEnd ? ROOM - bytes : 0;
  new Uint8Array(regions[index]!, offset, bytes).fill(0);
  return new Type(regions[index]!, offset, length);
}
