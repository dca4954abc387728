// One model in four areas that share their objects. Tab picks a view; drag to turn, scroll to zoom.
import { App, Box, type Context, FocusDrawingArea, Font, gl, Model, Shell, v1 } from "../mod.ts";

using app = new App({ name: "views" });
using model = Model.read(Deno.args[0] ?? new URL("./res/model/ship.obj", import.meta.url));
using font = new Font({ faceSize: 18 });
const shell = new Shell(app, { title: "Four views", width: 800, height: 600, background: "black" });
shell.addEventListener("cancel", () => app.close());
const rows = [new Box(shell), new Box(shell)];

const VIEWS = { Top: [90, 180], Perspective: [28, 140], Front: [0, 180], Side: [0, 90] };
const look = { visual: { antialias: true }, highlightThickness: 2, highlightColor: "orange" };
let shared: Context | undefined;
Object.entries(VIEWS).forEach(([name, [pitch = 0, yaw = 0]], index) => {
  const area = new FocusDrawingArea(rows[index >> 1]!, { name, shared, ...look });
  shared = area.context;
  let top = 0.85;
  area.addEventListener("ginit", () => {
    gl.clearColor(0.07, 0.09, 0.14, 1);
    for (const on of [gl.DEPTH_TEST, gl.LIGHT0]) gl.enable(on);
    v1.setLightPosition(gl.LIGHT0, -1, 3, 3, 0);
  });
  area.addEventListener("input", () => area.requestRedraw());
  area.addEventListener("wheel", ({ deltaY }) => top *= 1.1 ** deltaY);
  area.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
    if (buttons) [pitch, yaw] = [pitch + movementY / 2, yaw + movementX / 2];
  });
  area.addEventListener("expose", ({ width, height }) => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    v1.setupProjection({ top, z: 4, ortho: name !== "Perspective" });
    v1.localMatrix(() => {
      const { center: [x, y, z], radius } = model.bounds;
      v1.rotate("x", pitch);
      v1.rotate("y", yaw);
      v1.scale(1 / radius);
      v1.trans(-x, -y, -z);
      gl.enable(gl.LIGHTING);
      model.render();
      gl.disable(gl.LIGHTING);
    });
    v1.setupProjection({ ortho: true, left: 0, bottom: 0, width, height });
    font.render(name, { x: 12, y: height - 26, color: "#aabbdd" });
  });
});

shell.realize();
await app.run();
