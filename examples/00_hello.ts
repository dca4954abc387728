// Lit, extruded text in ten lines, with no file and no flag but --allow-ffi.
import { createContext, Font, gl, v1 } from "../mod.ts";

using ctx = createContext({ title: "Hello", projection: { top: 1.2, z: 4 } });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
const font = new Font({ type: "extrude", faceSize: 1, depth: 0.3 });
for (const feature of [gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0]) gl.enable(feature);
await ctx.run(({ time }) => {
  v1.rotate("y", 30 * Math.cos(time));
  font.render("Hello", { xAlign: "center", yAlign: "center", color: "#ff8800" });
});
