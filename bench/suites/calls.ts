/** Single calls of `gl`, with all their checks, beside the same calls in C. */
import { createContext, gl } from "../../mod.ts";
import { compilePeer, execute, interleave, type Row, time } from "../measure.ts";

const COUNT = 3_000_000;
const values = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

const CASES = [{
  kind: "scalar",
  name: "`gl.color4f`",
  target: 2,
  loop(): void {
    for (let i = 0; i < COUNT; i++) gl.color4f(i, 0.5, 0.25, 1);
  },
}, {
  kind: "array",
  name: "`gl.color4fv`, a typed array",
  target: 5,
  loop(): void {
    for (let i = 0; i < COUNT; i++) values[0] = i, gl.color4fv(values);
  },
}, {
  kind: "matrix",
  name: "`gl.loadMatrixf`, a typed array",
  target: 5,
  loop(): void {
    for (let i = 0; i < COUNT; i++) values[0] = i, gl.loadMatrixf(values);
  },
}, {
  kind: "upload",
  name: "`gl.bufferSubData`, 64 bytes",
  target: 5,
  loop(): void {
    for (let i = 0; i < COUNT; i++) values[0] = i, gl.bufferSubData(gl.ARRAY_BUFFER, 0, 64, values);
  },
}];

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("calls.c");
  using _ctx = createContext({ width: 64, height: 64 });
  const buffer = new Uint32Array(1);
  gl.genBuffers(1, buffer);
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer[0]!);
  gl.bufferData(gl.ARRAY_BUFFER, values.byteLength, null, gl.DYNAMIC_DRAW);
  for (const { kind, name, target, loop } of CASES) {
    const times = await interleave({
      ours: () => time(loop) * 1e6 / COUNT,
      peer: () => Number(execute(program, [kind, String(COUNT)])),
    });
    yield { name, unit: "ns", ...times, peerName: "C", target };
  }
}
