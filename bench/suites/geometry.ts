/** 100,000 triangles, sent vertex by vertex, as a plot and as a model, beside arrays in C. */
import { createContext, gl, v1 } from "../../mod.ts";
import type { Row } from "../measure.ts";
import { compareFrames, compilePeer, inputFile, MODE_NAMES } from "../peer.ts";
import { modelOf, smoothVertices, torus } from "../torus.ts";

const shape = torus(400, 125);
const indices = shape.triangles.flat();
const positions = new Float32Array(indices.flatMap((index) => shape.points[index]!));
const model = modelOf(shape);

const CASES = [{
  name: "`v1.setColor` and `v1.vertex`, 300,000 vertices",
  modes: ["whole"],
  target: 1.6,
  peerName: "C, glDrawArrays",
  args: ["colored", inputFile("positions", positions)],
  draw(): void {
    v1.triangles(() => {
      for (let i = 0; i < positions.length; i += 3) {
        v1.setColor(positions[i]!, positions[i + 1]!, 0.5);
        v1.vertex(positions[i]!, positions[i + 1]!, positions[i + 2]!);
      }
    });
  },
}, {
  name: "`v1.plotXyz`, 300,000 vertices",
  modes: ["whole", "discarded"],
  target: 1.1,
  peerName: "C, glDrawArrays",
  args: ["plot", inputFile("positions", positions)],
  draw: () => v1.plotXyz(gl.TRIANGLES, positions),
}, {
  name: "A lit model of 100,000 triangles",
  modes: ["whole", "discarded"],
  target: 1.1,
  peerName: "C, indexed buffers",
  args: [
    "model",
    inputFile("vertices", smoothVertices(shape)),
    inputFile("indices", Uint32Array.from(indices)),
  ],
  draw(): void {
    gl.enable(gl.DEPTH_TEST), gl.enable(gl.LIGHTING), gl.enable(gl.LIGHT0);
    model.render({ shading: "smooth" });
  },
}] as const;

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("geometry.c");
  for (const { name, modes, target, peerName, args, draw } of CASES) {
    for (const mode of modes) {
      using ctx = createContext({ width: 640, height: 480, vsync: false });
      const times = await compareFrames(ctx, { mode, peer: [program, ...args], draw });
      yield { name: `${name}, ${MODE_NAMES[mode]}`, unit: "ms", ...times, peerName, target };
    }
  }
}
