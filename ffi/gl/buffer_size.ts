import type { Features } from "./features.ts";
import { bufferInteger, long, native } from "./native.ts";
import { GL } from "./table.ts";

/** Bytes in the buffer object that is bound to `target`. */
export function boundBufferSize(features: Features, target: number): number {
  const size = bufferInteger(target, GL.BUFFER_SIZE);
  // The 32-bit query is quicker, but clamps or wraps from 2 GiB on.
  if ((size > 0 && size < 0x7fffffff) || features.version < 320) return Math.max(size, 0);
  return Number(long((out) => native.glGetBufferParameteri64v(target, GL.BUFFER_SIZE, out)));
}
