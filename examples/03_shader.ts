// A shader with an #include, found by name. Save res/shader/marble.frag to see it change.
import { createContext, gl, ResMan } from "../mod.ts";

using ctx = createContext({ title: "Shader", width: 800, height: 450 });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

using res = new ResMan({ path: new URL("res", import.meta.url) });
using _watch = res.watch();

// A uniform keeps its value when the shader is reloaded.
const marble = res.program("marble").set("inks", [
  [0.02, 0.07, 0.2],
  [0.05, 0.55, 0.6],
  [1, 0.9, 0.72],
  [0.9, 0.33, 0.12],
]);

await ctx.run(({ time }) => {
  marble.bind().set("time", time).set("size", ctx.width, ctx.height);
  gl.rectf(-1, -1, 1, 1);
});
