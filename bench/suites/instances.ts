/** 10,000 coloured instances of a cube, against C's instanced draw with the same shaders. */
import { dirname } from "node:path";
import { shadersFor } from "../../lib/model/shading.ts";
import { type BufferObject, Camera, createContext, Model } from "../../mod.ts";
import type { Row } from "../measure.ts";
import { compareFrames, compilePeer, inputFile, MODE_NAMES } from "../peer.ts";

const SIDE = 100;
const [WIDTH, HEIGHT] = [800, 600];

function cube(): Model {
  const model = new Model();
  for (let i = 0; i < 8; i++) model.setVertex((i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5);
  for (const face of ["1342", "5687", "1265", "3784", "1573", "2486"]) {
    model.setPolygon([...face].map(Number));
  }
  return model;
}

function field(): { matrices: Float32Array; colors: Float32Array } {
  const [matrices, colors] = [new Float32Array(16 * SIDE ** 2), new Float32Array(4 * SIDE ** 2)];
  for (let i = 0; i < SIDE ** 2; i++) {
    const [x, z] = [i % SIDE - SIDE / 2, Math.floor(i / SIDE) - SIDE / 2];
    const [cos, sin] = [0.7 * Math.cos(i), 0.7 * Math.sin(i)];
    const y = 3 * Math.sin(Math.hypot(x, z) / 5);
    matrices.set([cos, 0, -sin, 0, 0, 0.7, 0, 0, sin, 0, cos, 0, x, y, z, 1], 16 * i);
    colors.set([0.5 + x / SIDE, 0.6, 0.5 + z / SIDE, 1], 4 * i);
  }
  return { matrices, colors };
}

export default async function* (): AsyncIterable<Row> {
  using ctx = createContext({ width: WIDTH, height: HEIGHT, vsync: false });
  using model = cube();
  const camera = new Camera({ position: [0, 80, 110] });
  const instances = field();
  const { buffer, indices } = model.vertexArray();
  const traits = ["INSTANCES", "INSTANCE_COLORS", "LIT"] as const;
  const { vert, frag } = shadersFor({ profile: "compatibility", version: 330 }, traits);
  const inputs = {
    ...instances,
    vert: new TextEncoder().encode(vert),
    frag: new TextEncoder().encode(frag),
    vertices: (buffer as BufferObject).read(),
    indices: (indices as BufferObject).read(),
    camera: Float32Array.of(...camera.matrix, ...camera.view),
  };
  const [file] = Object.entries(inputs).map(([name, data]) => inputFile(`instances_${name}`, data));
  const peer = [compilePeer("instances.c"), dirname(file!), `${WIDTH}`, `${HEIGHT}`];
  for (const mode of ["whole", "discarded"] as const) {
    const draw = (): void => model.render({ camera, instances });
    const times = await compareFrames(ctx, { mode, peer, draw });
    const name = `10,000 model instances, ${MODE_NAMES[mode]}`;
    yield { name, unit: "ms", ...times, peerName: "C", target: 1.1 };
  }
}
