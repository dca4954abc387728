import { gl } from "../../../ffi/gl/gl.ts";
import { writeTables } from "../../../lib/font/face/sfnt.ts";
import { Draw2D, Font, type FontType, type TextOptions } from "../../../mod.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { assertAlike, CORE, countObjects, PIXEL_MATRIX, shoot, SIZE, usePixels } from "./canvas.ts";
import * as c from "./color_fixtures.ts";
import { box, simpleGlyph, ttf } from "./fixtures.ts";
import { KINDS } from "./shapes.ts";

const NOTO = "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf";
const AT = { x: 20, y: 30 };
const PICTURE_KINDS = ["texture", "buffer", "pixmap"] as const;

/** "😀" is a square em: in the text's colour on the left, and red on the right. */
const LAYERED = { COLR: c.colr0([c.SQUARE, c.RED], [c.HALF, c.TEXT]) };
const layered = (type: FontType, outline?: Uint8Array<ArrayBuffer>) =>
  new Font({ data: writeTables(c.colorTables(LAYERED, outline)), type, faceSize: 40 });

/** "A" and both halves of the emoji, of "A😀" at {@linkcode AT}. */
function samples(draw: () => void) {
  const shot = shoot(draw);
  return [30, 70, 90].flatMap((x) => shot.at(x, 40).slice(0, 3));
}
const IN_GREEN = [0, 255, 0, 0, 255, 0, 255, 0, 0];
const IN_FAINT_BLUE = [0, 0, 128, 0, 0, 128, 128, 0, 0];

function recorded(draw: () => void) {
  const list = gl.genLists(1);
  gl.newList(list, gl.COMPILE);
  draw();
  gl.endList();
  return () => gl.callList(list);
}

for (const type of PICTURE_KINDS) {
  glTest(`${type} text gives a colour glyph its alpha, and its foreground`, () => {
    gl.color3f(0, 1, 0);
    usePixels();
    const font = layered(type);
    const draw = (options: TextOptions) => () => font.render("A😀", { ...AT, ...options });
    const [plain, faint] = [draw({}), draw({ color: [0, 0, 1, 0.5] })];
    assertClose(samples(plain), IN_GREEN, 1);
    assertClose(samples(faint), IN_FAINT_BLUE, 2);
    const [direct, plainList, faintList] = [shoot(faint), recorded(plain), recorded(faint)];
    font.close();
    assertClose(samples(plainList), IN_GREEN, 1);
    assertAlike(shoot(faintList), direct, "in a list");
    const mode = new Int32Array(1);
    gl.getTexEnviv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, mode);
    assert.equal(mode[0], gl.MODULATE);
  }, SIZE);
}

for (
  const [name, context] of Object.entries({ core: CORE, es: { ...SIZE, profile: "es" } as const })
) {
  glTest(`colour glyphs are drawn in the ${name} profile, and freed`, () => {
    for (const type of ["texture", "buffer"] as const) {
      const options = { ...AT, matrix: PIXEL_MATRIX, color: [0, 0, 1, 0.5] } as const;
      using first = layered(type);
      assertClose(samples(() => first.render("A😀", options)), IN_FAINT_BLUE, 2);
      const before = countObjects();
      const second = layered(type);
      second.render("A😀", options);
      second.close();
      assert.equal(countObjects(), before);
    }
  }, context);
}

glTest("Draw2D draws colour glyphs, from any type of font", () => {
  using font = layered("polygon");
  const draw = new Draw2D();
  const options = { x: AT.x, y: SIZE.height - AT.y, yAlign: "baseline", font } as const;
  assertClose(samples(() => draw.text("A😀", { ...options, color: [0, 1, 0] })), IN_GREEN, 1);
  assertClose(
    samples(() => draw.text("A😀", { ...options, color: [0, 0, 1, 0.5] })),
    IN_FAINT_BLUE,
    2,
  );
}, CORE);

glTest("an enlarged colour glyph has no dark fringe", () => {
  usePixels();
  const data = writeTables(c.colorTables(c.sbix(c.png(8, () => [255, 255, 0, 255]), 8)));
  using font = new Font({ data, faceSize: 10 });
  const shot = shoot(() => {
    gl.clearColor(1, 1, 1, 1), gl.clear(gl.COLOR_BUFFER_BIT);
    font.render("😀", { x: 20.3, y: 30.3, scale: 7 });
  });
  assert.deepEqual(shot.at(50, 60), [255, 255, 0, 255]);
  assert.ok(shot.data.every((value, i) => i % 4 === 2 || value >= 253));
}, SIZE);

for (const type of KINDS) {
  glTest(`the ${type} kind draws text of three faces where bbox says`, () => {
    usePixels();
    const red = c.colorTables(c.cbdt(c.png(8, () => [255, 0, 0, 255]), 8));
    for (const tag of ["glyf", "loca"]) red.delete(tag);
    using emoji = new Font({ data: writeTables(red) });
    using font = new Font({ type, faceSize: 40, fallback: [emoji] });
    using noto = new Font({ filename: NOTO });
    using blocks = new Font({ data: ttf(), type, faceSize: 40, fallback: [font, noto] });
    for (const [each, text] of [[emoji, "😀"], [blocks, "🍊"], [blocks, "AH🍊"]] as const) {
      each.type = type, each.faceSize = 40;
      const { min, max } = each.bbox(text, AT);
      const { box } = shoot(() => each.render(text, AT));
      // Noto's pictures have a clear margin.
      assertClose(box, [min[0], min[1], max[0], max[1]], each === emoji ? 1.5 : 6, text);
    }
  }, SIZE);
}

glTest("geometry is a colour glyph's outline if it has one, and else its edge", () => {
  usePixels();
  using outlined = layered("polygon", simpleGlyph(box(100, 0, 300, 500)));
  using bare = layered("polygon");
  assert.deepEqual(shoot(() => outlined.render("😀", AT)).box, [24, 30, 32, 50]);
  assertClose(shoot(() => bare.render("😀", AT)).ink, 1600, 2);
}, SIZE);

glTest("Noto Color Emoji joins sequences and flags", () => {
  usePixels();
  using font = new Font({ filename: NOTO, faceSize: 60 });
  for (const text of ["👩‍🚀", "👍🏾", "🇫🇷"]) assert.equal(font.advance(text), font.advance("😀"));
  const shot = shoot(() => font.render("🇫🇷", AT));
  const bands = [32, 57, 82].map((x) =>
    shot.at(x, 50).slice(0, 3).map((part) => Number(part > 120))
  );
  assert.deepEqual(bands, [[0, 0, 1], [1, 1, 1], [1, 0, 0]]);
}, SIZE);
