import { type Context, Font, gl, Texture } from "../../../mod.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { blendState, drawnOn, GROUNDS, over, setOddBlending } from "../../support/blending.ts";
import { glTest } from "../../support/gl.ts";
import { CORE, PIXEL_MATRIX, SIZE, usePixels } from "./canvas.ts";

const ORANGE = [1, 0.6, 0.2] as const;
const SHAPED = ["texture", "buffer", "polygon", "outline", "extrude"] as const;

type Draw = (color: [number, number, number, number]) => void;

/** White on black shows in red how much each pixel is covered. Every other ground follows from that. */
function assertTrueCoverage(ctx: Context, label: string, draw: Draw) {
  const covered = drawnOn(ctx, [0, 0, 0, 1], () => draw([1, 1, 1, 0.8])).data;
  assert.ok(covered.filter((red, i) => i % 4 === 0 && red > 100).length > 100, label);
  setOddBlending();
  for (const ground of GROUNDS) {
    for (const toggle of [gl.enable, gl.disable]) {
      toggle(gl.BLEND);
      const before = blendState();
      const { data } = drawnOn(ctx, ground, () => draw([...ORANGE, 0.8]));
      assert.deepEqual(blendState(), before, label);
      for (let at = 0; at < data.length; at += 4) {
        const expected = over(ORANGE, covered[at]! / 255, ground);
        assertClose(data.subarray(at, at + 4), expected, 3, `${label} on ${ground}`);
        if (ground[3] === 1) assert.equal(data[at + 3], 255, label);
      }
    }
  }
  gl.blendEquation(gl.FUNC_ADD);
}

glTest(
  "text leaves true coverage in alpha, whatever blending is set, and puts that back",
  (ctx) => {
    usePixels();
    for (const type of [...SHAPED, "pixmap", "bitmap"] as const) {
      using font = new Font({ type, faceSize: 40 });
      const draw: Draw = (color) => font.render("Sog", { x: 10, y: 30, color });
      assertTrueCoverage(ctx, type, draw);
      assertTrueCoverage(ctx, `${type} in a list`, (color) => {
        gl.newList(1, gl.COMPILE);
        draw(color);
        gl.endList();
        gl.callList(1);
      });
    }
  },
  SIZE,
);

for (const [profile, options] of [["compatibility", SIZE], ["core", CORE]] as const) {
  glTest(`text with a matrix leaves true coverage, in the ${profile} profile`, (ctx) => {
    for (const type of SHAPED) {
      using font = new Font({ type, faceSize: 40 });
      const place = { x: 10, y: 30, matrix: PIXEL_MATRIX };
      assertTrueCoverage(ctx, type, (color) => font.render("Sog", { ...place, color }));
    }
  }, options);

  glTest(`text keeps the blending of other draw buffers, in the ${profile} profile`, (ctx) => {
    // Mesa's glPopAttrib gives every draw buffer the factors of the first.
    const hasOwnFactors = profile === "core" && ctx.info.version >= "4.0";
    gl.enablei(gl.BLEND, 1);
    if (hasOwnFactors) gl.blendFunci(1, gl.ZERO, gl.SRC_COLOR);
    using font = new Font();
    font.render("a", { matrix: PIXEL_MATRIX });
    assert.deepEqual([gl.isEnabledi(gl.BLEND, 0), gl.isEnabledi(gl.BLEND, 1)], [false, true]);
    if (!hasOwnFactors) return;
    const factor = new Int32Array(1);
    gl.getIntegeri_v(gl.BLEND_DST_RGB, 1, factor);
    assert.equal(factor[0], gl.SRC_COLOR);
  }, options);
}

glTest("filled text blends a premultiplied texture once, and only while that is enabled", (ctx) => {
  usePixels();
  const pixels = { width: 1, height: 1, format: gl.RGBA, data: Uint8Array.of(255, 153, 51, 102) };
  using font = new Font({ type: "polygon", faceSize: 100 });
  const { min, max } = font.bbox("I");
  const inStem = (ground: readonly number[], color?: [number, number, number, number]) =>
    drawnOn(ctx, ground, () => font.render("I", { color }))
      .pixel(Math.floor((min[0] + max[0]) / 2), SIZE.height - 30);
  const texture = new Texture({ ...pixels, premultiply: true }).bind();
  assert.deepEqual(inStem(GROUNDS[1]), [255, 255, 255, 255]);
  gl.enable(gl.TEXTURE_2D);
  gl.activeTexture(gl.TEXTURE2);
  for (const ground of GROUNDS) {
    assertClose(inStem(ground), over(ORANGE, 0.4, ground), 2);
    assertClose(inStem(ground, [1, 1, 1, 0.5]), over(ORANGE, 0.2, ground), 2);
  }
  // The next texture may get the same id.
  gl.activeTexture(gl.TEXTURE0);
  texture.close();
  using _straight = new Texture(pixels).bind();
  assertClose(inStem(GROUNDS[1], [1, 1, 1, 0.5]), over(ORANGE, 0.2, GROUNDS[1]), 2);
}, SIZE);
