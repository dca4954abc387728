/** What c/glw.c is, with our widgets: grid.ts SIDE COLUMNS. */
import { App, Box, DrawingArea, gl, Shell } from "../mod.ts";

const [side, columns] = Deno.args.map(Number) as [number, number];
const app = new App();
const shell = new Shell(app, { width: side, height: side });
const areas = Array.from({ length: columns }, () => new Box(shell)).flatMap((row) =>
  Array.from({ length: columns }, () => new DrawingArea(row, { doubleBuffer: true }))
);
let [clicks, exposed] = [0, 0];
shell.realize();
const line = new TextEncoder().encode(`${areas[0]!.xid}\n`);
for (const area of areas) {
  area.addEventListener("expose", () => {
    gl.clearColor(clicks % 2, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.rectf(-0.5, -0.5, 0.5, 0.5);
    area.swapBuffers();
    if (++exposed % areas.length === 0) Deno.stdout.writeSync(line);
  });
  area.addEventListener("input", ({ event }) => {
    if (event.button !== 1) return app.close();
    clicks++;
    for (const each of areas) each.requestRedraw();
  });
}
await app.run();
