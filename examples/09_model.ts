// A model (the ship, or a file that you name) turned by the arrow keys; W is wireframe, S is smooth.
import { createContext, gl, Model, v1 } from "../mod.ts";

using model = Model.read(Deno.args[0] ?? new URL("./res/model/ship.obj", import.meta.url));
using ctx = createContext({ title: "Model", width: 800, height: 600, visual: { antialias: true } });
gl.clearColor(0.05, 0.06, 0.1, 1);
for (const on of [gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0]) gl.enable(on);
v1.setLightPosition(gl.LIGHT0, -1, 3, 2, 0);
v1.setLightAmbient(gl.LIGHT0, 0.08, 0.1, 0.16);

let [pitch, yaw, wireframe, smooth] = [28, 140, false, false];
// latinKey is "w" also where the layout is Russian or Greek.
ctx.addEventListener("keydown", ({ latinKey: key }) => {
  if (key === "Escape") ctx.close();
  if (key === "ArrowLeft") yaw -= 5;
  if (key === "ArrowRight") yaw += 5;
  if (key === "ArrowUp") pitch -= 5;
  if (key === "ArrowDown") pitch += 5;
  if (key === "w") wireframe = !wireframe;
  if (key === "s") smooth = !smooth;
});

await ctx.run(() => {
  const { center: [x, y, z], radius } = model.bounds;
  v1.setupProjection({ top: 0.85, z: 4 });
  v1.rotate("x", pitch);
  v1.rotate("y", yaw);
  v1.scale(1 / radius);
  v1.trans(-x, -y, -z);
  model.render({ wireframe, shading: smooth ? "smooth" : undefined });
});
