// A lit title of solid letters, with bevelled sides in a colour of their own.
import { createContext, Font, gl, v1 } from "../mod.ts";

using ctx = createContext({
  title: "Extruded title",
  width: 800,
  height: 450,
  visual: { antialias: true },
});
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

// The back is wider than the front, so the sides slope and catch the light.
using title = new Font({ type: "extrude", faceSize: 1, depth: 0.25, outset: [0.012, 0.035] });
using caption = new Font({ type: "polygon", faceSize: 0.2 });
const centred = { xAlign: "center", letterSpacing: 0.04, z: 0.12 } as const;

gl.clearColor(0.05, 0.06, 0.12, 1);
gl.enable(gl.DEPTH_TEST);
gl.enable(gl.LIGHTING);
gl.enable(gl.LIGHT0);
gl.lightfv(gl.LIGHT0, gl.POSITION, Float32Array.of(-0.1, 0.25, 1, 0));

await ctx.run(({ time }) => {
  v1.setupProjection({ top: 1.75, z: 12 });
  v1.rotate("x", 18);
  v1.rotate("y", -24 * Math.cos(time * 0.7));
  title.render("glsandbox", { ...centred, parts: ["front"], color: "#ffd98a" });
  title.render("glsandbox", { ...centred, parts: ["side", "back"], color: "#e0552b" });
  caption.render("DESKTOP OPENGL FROM TYPESCRIPT", { ...centred, y: -0.6, color: "#9db4ff" });
});
