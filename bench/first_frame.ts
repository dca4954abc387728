/** Opens a window, shows one triangle, and says so: the twin of c/first_frame.c. */
import { createContext, gl } from "../mod.ts";

const ctx = createContext({ width: 640, height: 480 });
ctx.beginFrame();
gl.begin(gl.TRIANGLES);
gl.color3f(1, 0, 0), gl.vertex2f(0, 0.9);
gl.color3f(0, 1, 0), gl.vertex2f(-0.8, -0.5);
gl.color3f(0, 0, 1), gl.vertex2f(0.8, -0.5);
gl.end();
ctx.endFrame();
gl.finish();
console.log("shown");
