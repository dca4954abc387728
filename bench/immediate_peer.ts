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

/** A ring of `2 * around * across` triangles that fills the view. Indices count from 0. */
export function torus(
  around: number,
  across: number,
): { points: number[][]; triangles: number[][] } {
  const points: number[][] = [];
  const triangles: number[][] = [];
  const at = (i: number, j: number): number => i % around * across + j % across;
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [2 * Math.PI * i / around, 2 * Math.PI * j / across];
      // The ripple keeps neighbours out of one plane, where they could share their vertices.
      const tube = 0.25 + 0.02 * Math.sin(7 * u + 5 * v);
      const radius = 0.65 + tube * Math.cos(v);
      points.push([radius * Math.cos(u), radius * Math.sin(u), tube * Math.sin(v)]);
      triangles.push([at(i, j), at(i + 1, j), at(i + 1, j + 1)]);
      triangles.push([at(i, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  return { points, triangles };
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
