/** `Program.set` by name, beside C's call with a location that it looked up before. */
import { createContext, Program, Shader } from "../../mod.ts";
import { compilePeer, execute, interleave, type Row, time } from "../measure.ts";

const COUNT = 2_000_000;

export default async function* (): AsyncIterable<Row> {
  const peer = compilePeer("uniform.c");
  using _ctx = createContext({ width: 64, height: 64 });
  const source = "uniform vec4 tint; void main() { gl_FragColor = tint; }";
  using program = new Program({ shaders: { frag: new Shader({ source }) } }).bind();
  const tint = Float32Array.of(0, 0.5, 0.25, 1);
  const loops = {
    "four numbers"(): void {
      for (let i = 0; i < COUNT; i++) program.set("tint", i, 0.5, 0.25, 1);
    },
    "a typed array"(): void {
      for (let i = 0; i < COUNT; i++) tint[0] = i, program.set("tint", tint);
    },
  };
  for (const [form, loop] of Object.entries(loops)) {
    const times = await interleave({
      ours: () => time(loop) * 1e6 / COUNT,
      peer: () => Number(execute(peer, [String(COUNT)])),
    });
    const name = `\`program.set\` of a vec4, ${form}`;
    yield { name, unit: "ns", ...times, peerName: "C, glUniform4f", target: 2 };
  }
}
