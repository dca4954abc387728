import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";

/** It counts each query on its way to the driver: those of `gl`, and the shadow's own. */
const SCRIPT = `
let queries = 0;
const { dlopen } = Deno;
Deno.dlopen = (path, table) => {
  const symbols = { ...dlopen(path, table).symbols };
  for (const [key, call] of Object.entries(symbols)) {
    if (!call || !/^gl(Get|Is|Check)/.test(table[key].name ?? key)) continue;
    symbols[key] = (...args) => (queries++, call(...args));
  }
  return { symbols };
};
const { createContext, gl } = await import("@/mod.ts");
const { COUNTER, effectOf, first, image } = await import("@/tests/lib/effect/support.ts");

using ctx = createContext({ target: "offscreen", width: 4, height: 4 });
using effect = effectOf({
  A: COUNTER.A,
  Image: [
    image(first(0) + ".r == 25.0, " + first(1) + ".r, level, iDate.w + iMouse.x", "uniform float level;"),
    "A",
    "keyboard",
  ],
});
gl.enable(gl.BLEND);
function run(frames) {
  for (let i = 0; i < frames; i++) effect.set("level", 1).render();
  return queries;
}
const [before, after] = [run(5), run(20)];
console.log(JSON.stringify({ before, after, pixel: ctx.readPixels().pixel(0, 0) }));
`;

Deno.test("a steady frame asks the driver nothing", async () => {
  const { before, after, pixel } = JSON.parse(await runScript(SCRIPT));
  assert.deepEqual(pixel, [255, 0, 255, 255]);
  assert.ok(before > 0, "queries are counted");
  assert.equal(after, before);
});
