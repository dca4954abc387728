/** Times drawing beside c/immediate.c, with the rasteriser discarded and as whole frames. */
import { BLOCK_BYTES } from "../ffi/heap.ts";
import { createContext, gl } from "../mod.ts";
import { compilePeer, execute, interleave, median, type Row, time } from "./measure.ts";

/** What is drawn on both sides. */
export interface Race {
  name: string;
  target?: number;
  draw(): void;
  /** The loop of the C program, and the numbers that it draws. */
  loop: "colored" | "plain" | "array" | "polygons";
  numbers: Float32Array;
}

/**
 * What ffi/heap.ts makes of glibc's thresholds. Much of a plain C program's time here is page faults
 * in the driver, so a second row gives C the same heap, and shows what is owed to our drawing alone.
 */
const OUR_HEAP = [
  `MALLOC_MMAP_THRESHOLD_=${BLOCK_BYTES}`,
  `MALLOC_TRIM_THRESHOLD_=${2 * BLOCK_BYTES}`,
];

/** The rows of a race. */
export async function* race({ name, target, draw, loop, numbers }: Race): AsyncIterable<Row> {
  const program = compilePeer("immediate.c");
  const file = `${program}.floats`;
  Deno.writeFileSync(file, new Uint8Array(numbers.buffer));
  for (const whole of [false, true]) {
    using ctx = createContext({ width: 640, height: 480, vsync: false });
    if (!whole) gl.enable(gl.RASTERIZER_DISCARD);
    if (loop === "polygons") [gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0].forEach((x) => gl.enable(x));
    const frame = (): void => {
      if (whole) ctx.beginFrame();
      draw();
      if (whole) ctx.endFrame();
      gl.finish();
    };
    const kind = whole ? "whole frame" : "rasteriser discarded";
    const call = loop === "array" ? "C, glDrawArrays" : "C, glBegin";
    for (const tuned of loop === "array" ? [true] : [false, true]) {
      const args = [...tuned ? OUR_HEAP : [], program, file, loop, whole ? "whole" : "discard"];
      const times = await interleave({
        ours: () => median(Array.from({ length: 9 }, () => time(frame)).slice(2)),
        peer: () => Number(execute("env", args)),
      }, 5);
      const row = { name: `${name}, ${kind}`, unit: "ms", ...times };
      yield tuned
        ? { ...row, peerName: `${call}, with our heap settings` }
        : { ...row, peerName: call, target };
    }
  }
}
