/** Measures a child's memory without what glibc and V8 merely keep at hand. */
const libc = Deno.dlopen("libc.so.6", {
  malloc_trim: { parameters: ["usize"], result: "i32" },
  mallinfo: { parameters: [], result: { struct: Array(10).fill("i32") } },
}).symbols;
const [HBLKHD, UORDBLKS] = [4, 7];

/** Left alone, V8 enlarges its young heap in steps of 16 MiB. */
export const SOAK_FLAGS = [
  "-A",
  "--v8-flags=--expose-gc,--min-semi-space-size=4,--max-semi-space-size=4",
];

/** Bytes that are resident, and bytes that `malloc` has handed out. */
export function nativeMemory() {
  libc.malloc_trim(0n);
  const info = new Int32Array((libc.mallinfo() as Uint8Array).buffer);
  return { rss: Deno.memoryUsage().rss, malloced: info[HBLKHD]! + info[UORDBLKS]! };
}
