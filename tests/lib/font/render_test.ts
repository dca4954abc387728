import { gl } from "../../../ffi/gl/gl.ts";
import { Font, type FontType, type TextOptions } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { glTest } from "../../support/gl.ts";
import { assertAlike, countObjects, shoot, SIZE, usePixels } from "./canvas.ts";
import { box, glyphs, ID, simpleGlyph, ttf } from "./fixtures.ts";
import { KINDS } from "./shapes.ts";

const AT = { x: 20, y: 30 };

/** Ascender 40, descender -10. "A" advances 30 and is a block from (5, 0) to (25, 35). */
const blocks = (type: FontType) => new Font({ data: ttf(), type, faceSize: 50 });

for (const type of KINDS) {
  glTest(`"O" has a hole in the ${type} kind`, () => {
    usePixels();
    using font = new Font({ type, faceSize: 100, depth: 5 });
    const shot = shoot(() => font.render("O", AT));
    const row = Array.from({ length: SIZE.width }, (_, x) => shot.at(x, 66)[0]! > 60 ? "#" : " ");
    assert.equal(row.join("").match(/#+/g)?.length, type === "outline" ? 4 : 2);
    assert.deepEqual(shot.at(59, 66), [0, 0, 0, 255]);
    const { min, max } = font.bbox("O", AT);
    assertClose(shot.box, [min[0], min[1], max[0], max[1]], 1.5);
    if (type !== "outline") assertClose(shot.ink, 1873, type === "bitmap" ? 90 : 20);
    assert.ok(shot.data.every((value, i) => i % 4 < 3 || value >= 254), "it stays opaque");
  }, SIZE);

  glTest(`${type} text lands where its options say`, () => {
    usePixels();
    using font = blocks(type);
    const scales = type !== "pixmap" && type !== "bitmap";
    const cases: [string, TextOptions, number[]][] = [
      ["A", {}, [5, 0, 25, 35]],
      ["AA", { xAlign: "center", yAlign: "center" }, [-25, -20, 25, 15]],
      ["AA", { xAlign: 1, yAlign: 1 }, [-55, -40, -5, -5]],
      ["A", { yAlign: "bottom" }, [5, 10, 25, 45]],
      ["AA", { monospace: 50 }, [15, 0, 85, 35]],
      ["AA", { letterSpacing: 10 }, [5, 0, 65, 35]],
      ["A A", { wrap: 40, lineHeight: 45 }, [5, -45, 25, 35]],
      ["A", { scale: 2, yAlign: 0.5 }, scales ? [10, -40, 50, 30] : [5, -20, 25, 15]],
      ["A", { w: 90, h: 8 }, scales ? [15, 0, 75, 7] : [5, 0, 25, 35]],
      ["?", {}, [5, 0, 10, 5]],
    ];
    for (const [text, options, wanted] of cases) {
      const { box } = shoot(() => font.render(text, { x: 100, y: 60, ...options }));
      const placed = wanted.map((value, i) => value + (i % 2 ? 60 : 100));
      assertClose(box, placed, type === "outline" ? 1 : 0, JSON.stringify(options));
    }
    assert.equal(shoot(() => ["", " \n"].forEach((text) => font.render(text, AT))).ink, 0);
  }, SIZE);

  glTest(`${type} text takes GL's colour, or the one that it is given`, () => {
    gl.color3f(0, 1, 0);
    usePixels();
    using font = blocks(type);
    gl.lineWidth(4);
    const pixel = (options: TextOptions) =>
      shoot(() => font.render("A", { ...AT, parts: ["front"], ...options })).at(25, 50);
    assertClose(pixel({ color: "#ff8000" }), [255, 128, 0, 255], 1);
    assertClose(pixel({ color: [1, 0, 0, 0.5] }), [128, 0, 0, 255], 2);
    assertClose(pixel({}), [0, 255, 0, 255], 1);
  }, SIZE);

  glTest(`${type} text follows a new faceSize and a reloaded file at once`, () => {
    usePixels();
    using dir = tempDir();
    using font = new Font({ filename: dir.write("a.ttf", ttf()), type, faceSize: 50 });
    const drawn = () => shoot(() => font.render("A", AT)).box;
    assertClose(drawn(), [25, 30, 45, 65], 1);
    font.faceSize = 100;
    assertClose(drawn(), [30, 30, 70, 100], 1);
    dir.write("a.ttf", ttf({}, glyphs().with(ID.A, simpleGlyph(box(100, 0, 900, 300)))));
    font.reload();
    assertClose(drawn(), [30, 30, 110, 60], 1);
  }, SIZE);

  glTest(`${type} text larger than a batch or a texture is drawn whole`, () => {
    usePixels();
    using font = new Font({ type, faceSize: 12, depth: 1 });
    const options = { x: 250, y: 5, xAlign: 1, yAlign: -1, lineHeight: 20, monospace: 8 };
    const lines = (count: number, length: number) =>
      Array(count).fill("@8g".repeat(length)).join("\n");
    const expected = shoot(() => font.render(lines(8, 12), options));
    for (const text of [lines(130, 12), lines(8, 200)]) {
      assertAlike(shoot(() => font.render(text, options)), expected, type);
    }
  }, SIZE);
}

glTest("texture, buffer and pixmap text have the same pixels", () => {
  usePixels();
  const [texture, ...others] = (["texture", "buffer", "pixmap"] as const).map((type) =>
    shoot(() => new Font({ type, faceSize: 15 }).render("AVATAR fjord, Ωμέγα\nЖёлтый", AT))
  );
  for (const other of others) assertAlike(other, texture!, "another kind");
}, SIZE);

glTest("textured text is filtered whenever it is off the pixel grid", () => {
  for (const type of ["texture", "buffer"] as const) {
    using font = blocks(type);
    const edges = (options: TextOptions, move = () => {}) => {
      usePixels();
      move();
      const shot = shoot(() => font.render("A", options));
      return [shot.at(5, 9), shot.at(25, 9), shot.at(9, 35)].map(([red]) => red!);
    };
    assert.deepEqual(edges({}), [255, 0, 0]);
    assertClose(edges({ x: 0.25 }), [191, 64, 0], 2);
    assertClose(edges({}, () => gl.translatef(0, 0.25, 0)), [255, 0, 64], 2);
    assertClose(edges({ scale: 1.01 }), [242, 63, 88], 3);
    assertClose(edges({}, () => gl.scalef(1, 1.01, 1)), [255, 0, 88], 3);
    assert.deepEqual(edges({}), [255, 0, 0]);
  }
}, SIZE);

glTest("the raster kinds start at the raster position, and leave it there", () => {
  usePixels();
  gl.scalef(2, 2, 1);
  gl.rasterPos2f(20.05, 10.05);
  const position = () => {
    const answer = new Float32Array(4);
    gl.getFloatv(gl.CURRENT_RASTER_POSITION, answer);
    return answer;
  };
  const before = position();
  for (const type of ["pixmap", "bitmap"] as const) {
    assert.deepEqual(shoot(() => blocks(type).render("A")).box, [45, 20, 65, 55]);
    assert.deepEqual(shoot(() => blocks(type).render("A", { x: -55 })).box, [0, 20, 10, 55]);
    assert.deepEqual(position(), before);
  }
}, SIZE);

glTest("the atlas grows by pages and keeps what it had, until it passes its limit", () => {
  usePixels();
  const letters = (first: number, length: number) =>
    String.fromCodePoint(...Array.from({ length }, (_, i) => first + i));
  const [growing, whole] = [new Font({ faceSize: 16 }), new Font({ type: "buffer", faceSize: 16 })];
  const options = { y: 128, yAlign: 1, wrap: 256 };
  growing.render("a");
  const before = countObjects();
  for (
    const text of [letters(0x21, 90), letters(0x410, 64), letters(0x100, 128), letters(0x21, 90)]
  ) {
    const [actual, expected] = [growing, whole].map((font) =>
      shoot(() => font.render(text, options))
    );
    assertAlike(actual!, expected!, text);
  }
  whole.close();
  assert.ok(countObjects() > before);

  // At this size each capital takes a page of its own, and 16 pages are the limit.
  using huge = new Font({ faceSize: 1900 });
  const start = countObjects();
  const first = shoot(() => huge.render("A", { h: 100 }));
  huge.render("BCDEFGHKMNOPQRSTUVWXYZ");
  assert.ok(countObjects() - start <= 17);
  assertAlike(shoot(() => huge.render("A", { h: 100 })), first, "after starting again");
}, SIZE);

glTest("the buffer kind keeps 128 strings, and tells layouts of one string apart", () => {
  usePixels();
  using font = blocks("buffer");
  const left = shoot(() => font.render("A", { x: 100 })).box;
  const before = countObjects();
  assert.deepEqual(shoot(() => font.render("A", { x: 100 })).box, left);
  assert.equal(countObjects(), before);
  assert.equal(shoot(() => font.render("A", { x: 100, xAlign: 1 })).box[0], left[0]! - 30);
  for (let i = 0; i < 300; i++) font.render(`A${i}`);
  assert.equal(countObjects(), before + 127);
  font.close();
  assert.equal(countObjects(), before - 1);
}, SIZE);

glTest("depth, outset and parts shape solid text at once", () => {
  usePixels();
  using font = blocks("extrude");
  const front = (options?: TextOptions) => shoot(() => font.render("A", { ...AT, ...options }));
  /** Seen from the right, z runs leftwards from x = 100. */
  const side = (options?: TextOptions) =>
    shoot(() => {
      gl.pushMatrix();
      gl.translatef(100, 30, 0);
      gl.rotatef(-90, 0, 1, 0);
      font.render("A", options);
      gl.popMatrix();
    });
  assert.equal(side().ink, 0);
  font.depth = 40;
  assert.deepEqual(side().box, [100, 30, 140, 65]);
  assert.deepEqual(side({ z: 10 }).box, [90, 30, 130, 65]);
  assert.equal(side({ parts: ["front", "back"] }).ink, 0);
  font.outset = [-2, 3];
  assert.deepEqual(front({ parts: ["front"] }).box, [27, 32, 43, 63]);
  assert.deepEqual(front({ parts: ["back"] }).box, [22, 27, 48, 68]);
  gl.enable(gl.CULL_FACE);
  assert.equal(front({ parts: ["back"] }).ink, 0);
  assertClose(front({ parts: ["side"] }).ink, 26 * 41 - 16 * 31, 1);

  for (const type of ["polygon", "outline"] as const) {
    const flat = blocks(type);
    flat.outset = 4;
    assertClose(shoot(() => flat.render("A", AT)).box, [21, 26, 49, 69], 1);
  }
}, SIZE);

glTest("each face of solid text is lit by its own normal, whatever the scale", () => {
  usePixels();
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, new Float32Array(4));
  gl.translatef(100, 30, 0);
  gl.rotatef(-30, 0, 1, 0);
  using font = blocks("extrude");
  font.depth = 40;
  const shot = shoot(() => font.render("A", { color: "#ff0000", w: 60, h: 20 }));
  assertClose(shot.at(130, 40), [255 * Math.cos(Math.PI / 6), 0, 0, 255], 2, "front");
  assertClose(shot.at(155, 40), [255 * Math.sin(Math.PI / 6), 0, 0, 255], 2, "right side");
}, SIZE);

glTest("a texture spans one em of filled text", () => {
  usePixels();
  const texels = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.enable(gl.TEXTURE_2D);
  for (const type of ["polygon", "extrude"] as const) {
    const shot = shoot(() => blocks(type).render("AA"));
    assert.deepEqual([shot.at(41, 9), shot.at(43, 9)], [[255, 0, 0, 255], [0, 0, 255, 255]]);
  }
}, SIZE);

glTest("with a depth test, the blank part of a glyph hides nothing", () => {
  usePixels();
  gl.enable(gl.DEPTH_TEST);
  for (const type of ["texture", "buffer", "pixmap"] as const) {
    const shot = shoot(() => {
      blocks(type).render("O", { ...AT, z: 10 });
      blocks("polygon").render("A", { ...AT, z: -150, color: "#00f" });
    });
    assert.deepEqual(shot.at(35, 45), [0, 0, 255, 255], type);
  }
}, SIZE);

glTest("text is refused inside a primitive block and from a closed font", () => {
  const font = new Font();
  gl.begin(gl.POINTS);
  assertFails(() => font.render("A"), "invalid-state", "primitive block");
  gl.end();
  assertFails(() => new Font({ faceSize: 4000 }).render("A"), "limit", "2040");
  const depth = new Int32Array(1);
  gl.getIntegerv(gl.ATTRIB_STACK_DEPTH, depth);
  assert.equal(depth[0], 0);
  font.close();
  assertFails(() => font.render("A"), "closed");
}, SIZE);
