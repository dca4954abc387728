import { Font, gl, Model, v1 } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { colorAt } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

const RED = "#ff0000";

/** Each draws something small and red, and promises to put the colour and the normal back. */
const BLOCKS: Record<string, () => void> = {
  "localGl": () => v1.localGl(() => v1.setColor(RED)),
  "localGl around a vertex array": () =>
    v1.localGl(() => (v1.setColor(RED), v1.sphere(0.1, 24, 12))),
  "lines": () => v1.lines(() => (v1.setColor(RED), v1.vertex(0, 0), v1.vertex(0.1, 0))),
  "a guide": () => v1.drawBoundbox(0, 0, 0.1, 0.1, RED),
  "text": () =>
    new Font({ type: "extrude", faceSize: 0.1, depth: 0.1 }).render("A", { color: RED }),
  "a model": () => Model.parse("v 0 0 0 1 0 0\nv 0 .1 0 1 0 0\nv .1 0 0 1 0 0\nf 1 2 3").render(),
};

for (const [name, block] of Object.entries(BLOCKS)) {
  glTest(`after ${name}, a lit shape has the colour from before, also from a list`, (ctx) => {
    for (const on of [gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL]) gl.enable(on);
    using list = v1.compileList(block);
    for (const [blue, draw] of [block, () => list.call()].entries()) {
      v1.setColor(0, 1, blue);
      draw();
      gl.rectf(-1, -1, 1, 1);
      assert.deepEqual(colorAt(ctx, -0.9, -0.9), [0, 255, 255 * blue]);
    }
  });
}
