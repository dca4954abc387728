/** Times drawing beside c/immediate.c, with the rasteriser discarded and as whole frames. */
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

/** The two rows of a race. */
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
    const times = await interleave({
      ours: () => median(Array.from({ length: 9 }, () => time(frame)).slice(2)),
      peer: () => Number(execute(program, [file, loop, whole ? "whole" : "discard"])),
    }, 5);
    const kind = whole ? "whole frame" : "rasteriser discarded";
    const peerName = loop === "array" ? "C, glDrawArrays" : "C, glBegin";
    yield { name: `${name}, ${kind}`, unit: "ms", ...times, peerName, target };
  }
}
