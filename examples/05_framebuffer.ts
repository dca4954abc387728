// A scene drawn into a multisampled framebuffer, whose texture then covers a cube.
import { createContext, Framebuffer, gl, v1 } from "../mod.ts";

using ctx = createContext({ title: "Framebuffer", visual: { antialias: true } });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
using screen = new Framebuffer({ width: 256, height: 256, antialias: true });

gl.clearColor(0.05, 0.06, 0.1, 1);
for (const on of [gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL]) gl.enable(on);
v1.setLightPosition(gl.LIGHT0, 0.15, 0.6, 1, 0);
v1.setLightAmbient(gl.LIGHT0, 0.25, 0.25, 0.3);

function drawPlanets(time: number): void {
  gl.clearColor(0.16, 0.24, 0.5, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  v1.setupProjection({ top: 1, z: 4 });
  v1.setColor("#ffc857");
  v1.sphere(0.4, 32, 16);
  v1.rotate(-60, 1, 0.4, 0);
  v1.setColor("#ffffff");
  v1.disk(0.7, 0.76, 64, 1);
  for (const [i, color] of ["#ff5d73", "#4ee0b5", "#b79cff"].entries()) {
    const angle = time + i * 2 * Math.PI / 3;
    v1.localMatrix(() => {
      v1.trans(0.73 * Math.cos(angle), 0.73 * Math.sin(angle));
      v1.setColor(color);
      v1.sphere(0.15, 24, 12);
    });
  }
}

await ctx.run(({ time }) => {
  screen.use(() => v1.localGl(() => drawPlanets(time)));

  v1.setupProjection({ top: 1.9, z: 7 });
  v1.rotate("x", 26);
  v1.rotate("y", 35 + 20 * time);
  for (const [pitch, yaw] of [[0, 0], [0, 90], [0, 180], [0, 270], [90, 0], [270, 0]] as const) {
    v1.localMatrix(() => {
      v1.rotate("x", pitch);
      v1.rotate("y", yaw);
      screen.texture.render({ z: 1, w: 2, center: true });
    });
  }
});
