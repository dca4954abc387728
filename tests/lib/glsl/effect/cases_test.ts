/** Small files that a translation by regular expressions gets wrong, and what Chromium draws. */
import { Effect } from "../../../../mod.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { listFiles, ROOT } from "../../../support/files.ts";
import { glTest } from "../../../support/gl.ts";

const FOLDER = "tests/lib/glsl/effect/cases";

/** The pixel at (8.5, 24.5) from the bottom left of 32×32, at time 1. */
const COLORS: Record<string, number[]> = {
  "comment-across-lines-in-define.frag": [68, 195, 77],
  "cube-as-parameter.frag": [0, 0, 0],
  "cube-via-macro.frag": [0, 0, 0],
  "divide-by-known-zero.frag": [255, 255, 0],
  "export.json": [68, 195, 0],
  "glslviewer-buffer.gl1.frag": [68, 195, 255],
  "isf.fs": [68, 195, 107],
  "main-renamed-by-macro.frag": [68, 195, 0],
  "minus-minus.frag": [68, 195, 128],
  "out-in-dead-if.frag": [68, 195, 0],
  "overload-builtin.gl1.frag": [98, 0, 0],
  "pow-negative.frag": [159, 191, 135],
  "version-macro.gl1.frag": [0, 255, 0],
};

for (const profile of ["core", "compatibility", "es"] as const) {
  glTest(`each case gives the browser's pixel (${profile})`, (ctx) => {
    const names = Object.keys(COLORS);
    assert.equal(listFiles(FOLDER, "").length, names.length);
    for (const name of names) {
      using effect = Effect.read(`${ROOT}${FOLDER}/${name}`, { onWarning() {} });
      effect.render({ time: 1 });
      assertClose(ctx.readPixels().pixel(8, 7), [...COLORS[name]!, 255], 1, name);
    }
  }, { profile });
}
