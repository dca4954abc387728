import { Font, type TextOptions } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { ID, kern, pairList, ttf } from "./fixtures.ts";

const data = ttf({ kern: kern([1, pairList([[ID.A, ID.V, -100]])]) });

/** Ascender 8, descender -2, lines 11 apart. "A" advances 6 and has ink from (1, 0) to (5, 7). */
const font = new Font({ data, faceSize: 10 });

function assertInk(text: string, options: TextOptions, wanted: number[], which = font) {
  const { min, max } = which.bbox(text, options);
  assertClose([min[0], min[1], max[0], max[1]], wanted, 1e-9, JSON.stringify([text, options]));
}

Deno.test("the defaults are the texture kind at 24, and FTGL's class names are understood", () => {
  assert.deepEqual([new Font().type, new Font().faceSize], ["texture", 24]);
  for (
    const name of [
      "Texture",
      "Buffer",
      "Pixmap",
      "Bitmap",
      "Polygon",
      "Outline",
      "Extrude",
    ] as const
  ) {
    assert.equal(new Font({ type: `FT${name}Font` }).type, name.toLowerCase());
  }
});

Deno.test("metrics round outwards and follow faceSize at once", () => {
  const sized = new Font({ data, faceSize: 10 });
  assertClose([sized.ascender, sized.descender, sized.lineHeight], [8, -2, 11]);
  sized.faceSize = 10.5;
  assertClose([sized.ascender, sized.descender, sized.lineHeight], [9, -3, 11.55]);
  assertClose(sized.advance("AV"), 11.55);
  sized.faceSize = 11;
  assert.equal(new Font({ data, faceSize: 11, type: "bitmap" }).advance("AVA"), 20);
});

Deno.test("text without ink has its anchor for a box", () => {
  assert.equal(font.advance(""), 0);
  assert.deepEqual(font.bbox(""), { min: [0, 0, 0], max: [0, 0, 0] });
  assert.deepEqual(font.bbox(" ", { x: 1, y: 2, z: 3, w: 5 }), { min: [1, 2, 3], max: [1, 2, 3] });
  assert.equal(font.advance("", { w: 5 }), 0);
});

Deno.test("alignment takes numbers and names", () => {
  for (const [name, share] of [["left", 0], ["center", 0.5], ["right", 1]] as const) {
    for (const xAlign of [name, share]) {
      assertInk("A", { xAlign }, [1 - 6 * share, 0, 5 - 6 * share, 7]);
    }
  }
  const heights = [["top", 1, -8], ["center", 0.5, -4], ["baseline", 0, 0], [
    "bottom",
    -1,
    2,
  ]] as const;
  for (const [name, share, y] of heights) {
    for (const yAlign of [name, share]) assertInk("A", { yAlign }, [1, y, 5, y + 7]);
  }
});

Deno.test("scale, w and h combine by their precedence, and x and y are not scaled", () => {
  const cases: [TextOptions, number, number][] = [
    [{ scale: 2 }, 2, 2],
    [{ w: 18 }, 3, 3],
    [{ h: 32 }, 4, 4],
    [{ w: 18, h: 32 }, 3, 4],
    [{ w: 18, scale: 2 }, 3, 2],
    [{ h: 32, scale: 2 }, 2, 2],
    [{ w: 6, h: 32 }, 1, 4],
    [{ w: 18, h: 32, scale: 1 }, 3, 1],
  ];
  for (const [options, x, y] of cases) {
    assertInk("A", { ...options, x: 100, y: 50, xAlign: 1 }, [
      100 - 5 * x,
      50,
      100 - x,
      50 + 7 * y,
    ]);
    assertClose(font.advance("A", options), 6 * x);
  }
  assertInk(
    "A",
    { scale: 2, x: 10 },
    [11, 0, 15, 7],
    new Font({ data, faceSize: 10, type: "pixmap" }),
  );
});

Deno.test("monospace centres each code point in its cell, without kerning", () => {
  assert.equal(font.advance("AV😀 ", { monospace: 10 }), 40);
  assertInk("AV", { monospace: 10, xAlign: 1, scale: 2 }, [-34, 0, -6, 14]);
});

Deno.test("letter spacing goes between characters, beside kerning", () => {
  assertClose(font.advance("AVA", { letterSpacing: 2 }), 21);
  assertClose(font.advance("A", { letterSpacing: 2 }), 6);
  assertClose(font.advance("AA", { letterSpacing: -1, monospace: 10 }), 19);
});

Deno.test("every kind of line end starts a line, and each line is aligned by itself", () => {
  for (const end of ["\n", "\r\n", "\r", "\u2028"]) assertInk(`AA${end}V`, {}, [1, -11, 11, 7]);
  assert.equal(font.advance("A\nV"), 6);
  assertInk("A\n\nA", { lineHeight: 20 }, [1, -40, 5, 7]);
  assertInk("A \nA", { xAlign: "right" }, [-8, -11, -1, 7]);
});

Deno.test("several lines align as one block", () => {
  assertInk("A\nA", { yAlign: "top" }, [1, -19, 5, -1]);
  assertInk("A\nA", { yAlign: "center" }, [1, -9.5, 5, 8.5]);
  assertInk("A\nA", { yAlign: "bottom" }, [1, 2, 5, 20]);
});

Deno.test("wrapping breaks at blanks and hyphens, or else inside a word", () => {
  const cases: [string, number, string][] = [
    ["AA AA", 27, "AA AA"],
    ["AA AA", 26, "AA\nAA"],
    ["AA    AA A", 21, "AA\nAA A"],
    ["AA-AAA", 20, "AA-\nAAA"],
    ["AA\u200bAA", 20, "AA\nAA"],
    ["A A\u00a0A", 20, "A\nA A"],
    ["AAAAA", 13, "AA\nAA\nA"],
    ["AA", 1, "A\nA"],
    ["  AAA", 13, "  A\nAA"],
    ["AA   \nA", 13, "AA\nA"],
  ];
  for (const [text, wrap, broken] of cases) {
    for (const xAlign of [0, 1]) {
      assert.deepEqual(font.bbox(text, { wrap, xAlign }), font.bbox(broken, { xAlign }), text);
    }
    assert.equal(font.advance(text, { wrap }), font.advance(broken), text);
  }
});

Deno.test("a tab goes to the next multiple of four spaces, and invisible marks take no room", () => {
  assert.deepEqual(["\tA", "A\tA", "AA\tA"].map((text) => font.advance(text)), [18, 18, 30]);
  assert.equal(font.advance("A\tA", { monospace: 10 }), 50);
  assert.equal(font.advance("\ufeffA\u00adV\ufe0f\u200d"), font.advance("AV"));
});

Deno.test("the box of solid text has its depth and outset", () => {
  const solid = new Font({ data, faceSize: 10, type: "extrude", depth: 3, outset: [0.25, 0.5] });
  assert.deepEqual(solid.bbox("A", { z: 1 }), { min: [0.5, -0.5, -2], max: [5.5, 7.5, 1] });
  assert.deepEqual([solid.depth, solid.outset], [3, [0.25, 0.5]]);
  Object.assign(solid, { depth: 4, outset: 1 });
  assert.deepEqual(solid.bbox("A"), { min: [0, -1, -4], max: [6, 8, 0] });
  assert.equal(solid.outset, 1);
});

Deno.test("wrong options and arguments are refused", () => {
  const options = (wrong: object) => () => font.advance("A", wrong);
  assertFails(options({ xalign: 1 }), "invalid-option", 'Did you mean "xAlign"');
  assertFails(options({ yAlign: "middle" }), "invalid-option", '"center"');
  for (
    const wrong of [{ x: NaN }, { wrap: 0 }, { matrix: [1] }, { color: "reddish" }, {
      parts: ["top"],
    }]
  ) {
    assertFails(options(wrong), "invalid-option", Object.keys(wrong)[0]!);
  }
  for (
    const wrong of [{ face_size: 1 }, { faceSize: 0 }, { type: "sdf" }, { depth: -1 }, {
      outset: [1],
    }]
  ) {
    assertFails(() => new Font(wrong as object), "invalid-option", Object.keys(wrong)[0]!);
  }
  assertFails(() => font.advance(5 as never), "invalid-argument", "the text is 5");
  assertFails(() => font.faceSize = -1, "invalid-argument", "faceSize");
  assert.equal(font.advance("A".repeat(2 ** 20)), 6 * 2 ** 20);
  assertFails(() => font.advance("A".repeat(2 ** 20 + 1)), "limit", "1048576");
  assertFails(() => font.advance("A\tA", { monospace: 1.7e308 }), "limit", "1e+15");
  assertFails(() => font.outset = [0, 1e16], "invalid-argument", "1e+15");
  assertFails(() => font.faceSize = 1.7e308, "invalid-argument", "1e+15");
});

Deno.test("a closed font throws", () => {
  const closed = new Font();
  closed.close();
  closed.close();
  assert.ok(closed.closed);
  for (const use of [() => closed.advance("A"), () => closed.ascender, () => closed.reload()]) {
    assertFails(use, "closed", "the font is closed");
  }
});
