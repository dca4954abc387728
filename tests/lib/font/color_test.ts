import { colorImage } from "../../../lib/font/color/color_glyph.ts";
import { parseFace } from "../../../lib/font/face/load.ts";
import { writeTables } from "../../../lib/font/face/sfnt.ts";
import { Font } from "../../../lib/font/font.ts";
import { assert } from "../../support/assert.ts";
import * as c from "./color_fixtures.ts";
import { BLUE, EMOJI, GREEN, GREY, HALF, RED, SQUARE } from "./color_fixtures.ts";
import { bytes, ID, long } from "./fixtures.ts";

type Extra = Record<string, Uint8Array>;

/** The RGBA of "😀" at an em of 20 pixels, by its place from the origin. */
function pictureOf(extra: Extra) {
  const face = parseFace(writeTables(c.colorTables(extra)), 0, "the font");
  const { left, bottom, width, data } = colorImage(face, EMOJI, 20)!.color;
  return (
    x: number,
    y: number,
  ) => [...data.subarray(4 * ((y - bottom) * width + x - left)).subarray(0, 4)];
}

const filled = (paint: Uint8Array) => pictureOf({ COLR: c.colr1(c.clipped(SQUARE, paint)) });

function assertNear(actual: number[], expected: number[], label = "") {
  const near = expected.every((part, i) => Math.abs(part - actual[i]!) <= 2);
  assert.ok(near, `${label}: got ${actual}, wanted ${expected}`);
}

/** The colour that lies `share` of the way from red to blue. */
const between = (share: number) => [255 * (1 - share), 0, 255 * share, 255];

Deno.test("COLR layers are painted in order, in both versions", () => {
  const list = [c.clipped(SQUARE, c.solid(RED)), c.clipped(HALF, c.solid(GREEN))];
  for (
    const COLR of [
      c.colr0([SQUARE, RED], [HALF, GREEN]),
      c.colr1(c.layers(2), list),
      c.colr1(c.colorGlyph(ID.A), list, c.layers(2)),
    ]
  ) {
    const at = pictureOf({ COLR });
    assert.deepEqual([at(9, 0), at(10, 19)], [[0, 255, 0, 255], [255, 0, 0, 255]]);
    assert.deepEqual([at(-1, 5)[3], at(20, 5)[3]], [0, 0]);
  }
});

Deno.test("gradients are linear, radial or swept, and pad, repeat or reflect", () => {
  [1, 0.25, 0.75].forEach((beyond, extend) => {
    const at = filled(c.paint(4, c.colorLine(RED, BLUE, extend), 0, 0, 500, 0, 0, 500));
    assertNear(at(2, 7), between(0.25));
    assertNear(at(12, 7), between(beyond), `extend ${extend}`);
  });
  const line = c.colorLine(RED, BLUE);
  assertNear(filled(c.paint(4, line, 0, 0, 1000, 0, -500, 500))(2, 7), between(0.5), "slanted");
  assertNear(filled(c.paint(6, line, 25, 25, 0, 25, 25, 1000))(3, 4), between(0.25), "radial");
  const cone = filled(c.paint(6, line, 200, 525, 50, 800, 525, 100));
  assert.deepEqual([cone(10, 10)[3], cone(10, 18)[3]], [255, 0]);
  const swept = filled(c.paint(8, line, 525, 525, -0x4000, 0x4000));
  assertNear([...swept(10, 15), ...swept(10, 5)], [...between(0.25), ...between(0.75)], "sweep");
});

Deno.test("transforms nest, and move gradients with their shapes", () => {
  const half = c.clipped(HALF, c.paint(4, c.colorLine(RED, BLUE), 0, 0, 500, 0, 0, 500));
  // A quarter turn about the origin, and then an em to the right.
  const COLR = c.colr1(c.paint(14, c.paint(24, half, 0x2000), 1000, 0));
  assertNear(pictureOf({ COLR })(15, 2), between(0.25));
  const { min, max } = new Font({ data: writeTables(c.colorTables({ COLR })), faceSize: 200 }).bbox(
    "😀",
  );
  assert.deepEqual([...min, ...max].map((value) => Math.round(value) + 0), [0, 0, 0, 200, 100, 0]);
});

Deno.test("composite modes give the colours of their definitions", () => {
  const modes: [string, number, number[]][] = [
    ["source over", 3, [191, 64, 64, 255]],
    ["destination over", 4, [128, 128, 128, 255]],
    ["source in", 5, [255, 0, 0, 128]],
    ["destination out", 8, [128, 128, 128, 128]],
    ["plus", 12, [255, 128, 128, 255]],
    ["screen", 13, [191, 128, 128, 255]],
    ["soft light", 20, [154, 96, 96, 255]],
    ["difference", 21, [128, 128, 128, 255]],
    ["multiply", 23, [128, 64, 64, 255]],
    ["colour", 26, [191, 101, 101, 255]],
    ["luminosity", 27, [102, 102, 102, 255]],
  ];
  for (const [name, mode, expected] of modes) {
    assertNear(filled(c.composite(c.solid(RED, 0.5), mode, c.solid(GREY)))(5, 5), expected, name);
  }
});

Deno.test("bitmaps are averaged as they shrink, and clear pixels lend no colour", () => {
  // Yellow stripes on clear black above, and blue below.
  const picture = c.png(
    80,
    (x, y) => y >= 40 ? [0, 0, 255, 255] : x % 4 ? [0, 0, 0, 0] : [255, 255, 0, 255],
  );
  for (
    const extra of [
      c.sbix(picture, 80),
      ...[1, 2, 3, 4, 5].map((each) => c.cbdt(picture, 80, each)),
    ]
  ) {
    const at = pictureOf(extra);
    assertNear(at(7, 15), [255, 255, 0, 64]);
    assertNear(at(19, 0), [0, 0, 255, 255]);
    assertNear(at(20, 3), [0, 0, 255, 0]);
  }
});

Deno.test("damaged colour tables are refused, and leave other fonts usable", () => {
  const square = c.clipped(SQUARE, c.solid(RED));
  const picture = c.png(8, () => [255, 0, 0, 255]);
  const doubling = Array.from(
    { length: 60 },
    (_, i) => i < 58 ? c.layers(2, 2 + (i & ~1)) : square,
  );
  const cases: [Extra, RegExp][] = [
    [{ COLR: c.colr1(c.colorGlyph(EMOJI)) }, /contain themselves/],
    [{ COLR: c.colr1(c.layers(2), [square, c.layers(2)]) }, /contain themselves/],
    [{ COLR: c.colr1(c.layers(2), doubling) }, /too many colour layers/],
    [{ COLR: c.colr1(c.layers(255), [square]) }, /layer is missing/],
    [{ COLR: c.colr0([999, RED]) }, /layer is missing/],
    [{ COLR: bytes(0, 0xffff, long(14), long(20), 0xffff, EMOJI, 0, 0xffff) }, /"COLR" table/],
    [c.sbix(picture.subarray(0, 45), 8), /picture is damaged/],
    [c.cbdt(bytes("no PNG at all"), 8), /picture is damaged/],
    [{ sbix: bytes(1, 1, long(2 ** 30), long(12)) }, /"sbix" table/],
  ];
  for (const [extra, message] of cases) {
    assert.throws(() => pictureOf(extra), { code: "bad-font", message });
    assert.deepEqual(filled(c.solid(GREEN))(5, 5), [0, 255, 0, 255]);
  }
});
