// A first triangle, drawn with plain OpenGL 1.x calls.
import { createContext, gl } from "../mod.ts";

using ctx = createContext({ title: "Triangle", projection: { ortho: true } });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

await ctx.run(({ time }) => {
  gl.rotatef(time * 40, 0, 0, 1);
  gl.begin(gl.TRIANGLES);
  gl.color3f(1, 0.2, 0.3), gl.vertex2f(0, 0.9);
  gl.color3f(0.2, 1, 0.4), gl.vertex2f(-0.78, -0.45);
  gl.color3f(0.2, 0.4, 1), gl.vertex2f(0.78, -0.45);
  gl.end();
});
