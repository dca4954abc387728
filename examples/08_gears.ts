// Three lit gears, each built once as a model whose concave faces are tessellated for us.
import { createContext, gl, Model, v1 } from "../mod.ts";

/** A gear's radius is a tenth of its teeth, so that all gears mesh. */
function gear(teeth: number, hole: number, depth: number, color: string): Model {
  const model = new Model();
  const steps = 4 * teeth;
  const ring = (z: number, radius: (step: number) => number): number[] =>
    Array.from({ length: steps }, (_, i) => {
      const angle = 2 * Math.PI * (i - 0.5) / steps;
      return model.setVertex(radius(i) * Math.cos(angle), radius(i) * Math.sin(angle), z);
    });
  const rim = (step: number): number => teeth / 10 + (step % 4 < 2 ? 0.15 : -0.17);
  const [front, back] = [ring(depth, rim), ring(-depth, rim)];
  const [frontHole, backHole] = [ring(depth, () => hole), ring(-depth, () => hole)];

  for (const [a, b] of [[front, back], [backHole, frontHole]] as const) {
    for (let i = 0; i < steps; i++) {
      model.setPolygon([a.at(i - 1)!, b.at(i - 1)!, b[i]!, a[i]!], { color });
    }
  }
  // A face runs round the rim, crosses to the hole, and runs round that the other way.
  const face = (
    outer: number[],
    inner: number[],
  ) => [...outer, outer[0]!, inner[0]!, ...inner.toReversed()];
  model.setPolygon(face(front, frontHole), { color });
  model.setPolygon(face(back, backHole).reverse(), { color });
  return model;
}

using ctx = createContext({ title: "Gears", width: 800, height: 600, visual: { antialias: true } });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
gl.clearColor(0.05, 0.06, 0.1, 1);
for (const on of [gl.DEPTH_TEST, gl.CULL_FACE, gl.LIGHTING, gl.LIGHT0]) gl.enable(on);
v1.setLightPosition(gl.LIGHT0, 2, 4, 6, 1);

const gears = [
  { x: -1.3, y: -1, speed: 1, phase: 0, model: gear(20, 0.6, 0.25, "#FF5A3C") },
  { x: 1.9, y: -1, speed: -20 / 12, phase: 15, model: gear(12, 0.3, 0.45, "#3CD98A") },
  { x: -1.3, y: 2, speed: -2, phase: 0, model: gear(10, 0.55, 0.15, "#4C8DFF") },
];

await ctx.run(({ time }) => {
  v1.setupProjection({ top: 3.6, z: 14 });
  v1.rotate("x", 18);
  v1.rotate("y", 28);
  for (const { x, y, speed, phase, model } of gears) {
    v1.localMatrix(() => {
      v1.trans(x, y);
      v1.rotate("z", phase + speed * time * 30);
      model.render();
    });
  }
});
