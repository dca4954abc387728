import { Font, gl } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { alphas, drawn, drawTest, SIDE } from "./support.ts";

drawTest("text has the pixels of Font.render, with its top left at x, y", (draw, ctx) => {
  using font = new Font({ faceSize: 18 });
  gl.matrixMode(gl.PROJECTION), gl.ortho(0, SIDE, 0, SIDE, -1, 1), gl.matrixMode(gl.MODELVIEW);
  const ours = drawn(ctx, () => draw.text("Type", { x: 3.2, y: 4.9, font }));
  const theirs = drawn(ctx, () => font.render("Type", { x: 3, y: SIDE - 5, yAlign: "top" }));
  assert.ok(alphas(ours).includes(255));
  assertClose(ours.data, theirs.data, 2);
});

drawTest("text is as crisp at any size, under a scale, and from any type of font", (draw, ctx) => {
  using large = new Font({ faceSize: 36 });
  using small = new Font({ faceSize: 18, type: "extrude" });
  const wanted = drawn(ctx, () => draw.text("Ag", { y: 40, yAlign: "baseline", font: large })).data;
  assert.ok(wanted.includes(255));
  const sized = drawn(ctx, () => draw.text("Ag", { y: 40, yAlign: "baseline", size: 36 }));
  draw.scale(2);
  const scaled = drawn(ctx, () => draw.text("Ag", { y: 20, yAlign: "baseline", font: small }));
  assert.deepEqual([sized.data, scaled.data], [wanted, wanted]);
}, true);

drawTest("lines have the face's own spacing, and can be aligned and measured", (draw, ctx) => {
  using font = new Font({ faceSize: 2048 });
  // DejaVu Sans states an ascent of 1901, a descent of 483 and no gap.
  assert.equal(font.bbox("H\nH", { lineHeight: "normal" }).min[1], -2384);
  const size = 20;
  const lines = drawn(ctx, () => draw.text("H\nH", { size }));
  const apart = drawn(ctx, () => [0, 23].forEach((y) => draw.text("H", { y, size })));
  assert.deepEqual(lines.data, apart.data);

  const { w, h } = draw.measureText("ab cd", { size, wrap: 30 });
  assertClose([w, h], [draw.measureText("ab", { size }).w, 24 + 2384 * size / 2048]);
  const text = (options: object) => drawn(ctx, () => draw.text("H", { size, ...options })).data;
  assert.deepEqual(text({ y: 32, yAlign: "center" }), text({ y: 20 }));
  assert.deepEqual(text({ y: 64, yAlign: "bottom" }), text({ y: 40 }));
  assert.deepEqual(text({ x: 64, xAlign: "right" }), text({ x: 48 }));
});

drawTest("text outlives a change of its font, and any number of sizes", (draw, ctx) => {
  const wanted = drawn(ctx, () => draw.text("Hi")).data;
  const font = new Font();
  const image = drawn(ctx, () => {
    draw.text("Hi", { font, size: 24 });
    font.faceSize = 10;
    for (let size = 1; size < 40; size++) draw.text("x", { x: 99, font, size });
    font.close();
  });
  assert.deepEqual(image.data, wanted);
  assertFails(() => draw.text("Hi", { font }), "closed");
});

drawTest("text takes the options of shaping", (draw, ctx) => {
  const shown = (text: string, options = {}) => drawn(ctx, () => draw.text(text, options)).data;
  assert.ok(shown("!A").includes(255));
  assert.deepEqual(shown("A!", { direction: "rtl" }), shown("!A"));
  const width = (options = {}) => draw.measureText("AV", options).w;
  assert.ok(width({ features: { kern: false } }) > width());
  assertFails(() => width({ language: "not a tag" }), "invalid-option", /language/);
});
