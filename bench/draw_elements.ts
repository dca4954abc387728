/** Prints the nanoseconds of one `gl.drawElements`, as c/draws.c does. Its argument is the count. */
import { BufferObject, createContext, gl } from "../mod.ts";
import { time } from "./measure.ts";

function draw(count: number): number {
  return time(() => {
    for (let i = 0; i < count; i++) gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
    gl.finish();
  }) * 1e6 / count;
}

using ctx = createContext({ width: 64, height: 64 });
using corners = new BufferObject({ data: Float32Array.of(0, 0, 0.1, 0, 0, 0.1) });
using indices = new BufferObject({ data: Uint16Array.of(0, 1, 2) });
corners.bind(gl.ARRAY_BUFFER);
indices.bind(gl.ELEMENT_ARRAY_BUFFER);
gl.enableClientState(gl.VERTEX_ARRAY);
gl.vertexPointer(2, gl.FLOAT, 0, 0);
gl.enable(gl.RASTERIZER_DISCARD);
draw(Number(Deno.args[0]));
console.log(String(draw(Number(Deno.args[0]))));
Deno.exitCode = ctx.getErrors().length;
