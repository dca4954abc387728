/** Single calls, with all their checks, beside the same calls in C. */
import { BufferObject, createContext, gl, Program, Shader } from "../../mod.ts";
import type { Row } from "../measure.ts";
import { compare, compilePeer } from "../peer.ts";

const values = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
const source = "uniform vec4 tint; void main() { gl_FragColor = tint; }";
const program = new Program({ shaders: { frag: new Shader({ source }) } });

const CASES = [{
  kind: "color",
  name: "A scalar call, `gl.color4f`",
  target: 2,
  run(count: number): void {
    for (let i = 0; i < count; i++) gl.color4f(i, 0.5, 0.25, 1);
  },
}, {
  kind: "matrix",
  name: "`gl.loadMatrixf`, a typed array",
  target: 5,
  run(count: number): void {
    for (let i = 0; i < count; i++) values[0] = i, gl.loadMatrixf(values);
  },
}, {
  kind: "upload",
  name: "`gl.bufferSubData`, 64 bytes",
  target: 5,
  run(count: number): void {
    for (let i = 0; i < count; i++) values[0] = i, gl.bufferSubData(gl.ARRAY_BUFFER, 0, 64, values);
  },
}, {
  kind: "uniform",
  name: "`program.set` of a vec4, by name",
  target: 2,
  run(count: number): void {
    for (let i = 0; i < count; i++) program.set("tint", i, 0.5, 0.25, 1);
  },
}];

export default async function* (): AsyncIterable<Row> {
  const executable = compilePeer("calls.c");
  using _ctx = createContext({ width: 64, height: 64 });
  using buffer = new BufferObject({ data: values, usage: gl.DYNAMIC_DRAW });
  buffer.bind(gl.ARRAY_BUFFER);
  program.bind();
  for (const { kind, name, target, run } of CASES) {
    const { ours, peer } = await compare([executable, kind], run);
    yield { name, unit: "ns", ours: 1e6 * ours, peer: 1e6 * peer, peerName: "C", target };
  }
}
