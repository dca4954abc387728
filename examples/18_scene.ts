// A core-profile scene with no shader to write: a camera, a model, its instances and an overlay.
// deno-lint-ignore-file no-import-prefix
import { mat4 } from "npm:gl-matrix@3.4.4";
import { Camera, createContext, Draw2D, gl, Model } from "../mod.ts";

const visual = { antialias: true };
using ctx = createContext({ title: "Fleet", width: 800, height: 600, profile: "core", visual });
using ship = Model.read(new URL("./res/model/ship.obj", import.meta.url));
using draw = new Draw2D();
const camera = new Camera({ position: [-2, 1.5, -3], target: [0, -0.1, 0] });
camera.orbit(ctx);
ctx.addEventListener("keydown", ({ key }) => key === "Escape" && ctx.close());
gl.clearColor(0.04, 0.05, 0.11, 1);

const radii = Array.from({ length: 160 }, (_, i) => 1.6 + 7 * i / 160);
const colors = radii.map((r) => [3, 1.6, 0].map((hue) => 0.8 + 0.4 * Math.cos(hue + r / 2 - 1)));
await ctx.run(({ time }) => {
  const matrices = radii.map((r, i) => {
    const matrix = mat4.fromYRotation(mat4.create(), 2.4 * i + time / r);
    mat4.translate(matrix, matrix, [r, 0.2 * Math.sin(2 * r + time) - 0.7, 0]);
    return mat4.scale(matrix, mat4.rotateZ(matrix, matrix, 0.4), [0.2, 0.2, 0.2]);
  });
  ship.render({ camera, instances: { matrices, colors } });
  ship.render({ camera, matrix: mat4.fromZRotation(mat4.create(), 0.2 * Math.sin(time)) });
  const [x, y] = camera.project([0, 0.4, 0]);
  draw.line({ points: [[x, y], [x + 40, y - 105], [x + 140, y - 105]], width: 1.5, color: "#fc6" });
  draw.text("Flagship", { x: x + 46, y: y - 133, size: 20, color: "#fc6" });
  draw.rect({ x: 16, y: 16, w: 388, h: 40, radius: 20, color: "#1c2444d8" });
  draw.text("Drag to orbit, right-drag to pan, scroll to zoom", { x: 34, y: 27, size: 15 });
});
