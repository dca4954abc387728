import { clusterBoundaries } from "../../../lib/font/text/clusters.ts";
import { Font, type TextOptions } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { DEJAVU, ttf } from "./fixtures.ts";

/** Letters are 6 wide and the space 3. It reaches from -2 to 8, and lines are 11 apart. */
const blocks = () => new Font({ data: ttf(), faceSize: 10 });
const dejavu = () => new Font({ filename: DEJAVU, faceSize: 100 });

function caretsOf(font: Font, text: string, options: TextOptions = {}) {
  return Array.from({ length: text.length + 1 }, (_, i) => font.caretAt(text, i, options));
}
const xsOf = (...args: Parameters<typeof caretsOf>) => caretsOf(...args).map(({ x }) => x);
const placesOf = (...args: Parameters<typeof caretsOf>) =>
  caretsOf(...args).map(({ line, x }) => `${line}:${Math.round(x)}`).join(" ");

Deno.test("a caret stands between letters, from the descender to the ascender", () => {
  using font = blocks();
  assert.deepEqual(
    font.caretAt("AO A", 3),
    { x: 15, y: 0, top: font.ascender, bottom: font.descender, line: 0, direction: "ltr" },
  );
  assertClose(xsOf(font, "A\tO "), [0, 6, 12, 18, 21], 1e-9);
  assert.equal(font.caretAt("", 0, { x: 7 }).x, 7);
  const indices = [-50, 2.9, 3.1, 8.9, 9.1, 50].map((x) => font.indexAt("AO", [x, 99]));
  assert.deepEqual(indices, [0, 0, 1, 1, 2, 2]);
});

Deno.test("carets follow line ends, empty lines and wrapping", () => {
  using font = blocks();
  assert.equal(placesOf(font, "A\r\n\nO\n"), "0:0 0:6 0:6 1:0 2:0 2:6 3:0");
  assert.equal(placesOf(font, "AA OO", { wrap: 13 }), "0:0 0:6 0:12 1:0 1:6 1:12");
  const atEnd = (text: string, y: number) => font.indexAt(text, [99, y], { wrap: 13 });
  assert.deepEqual([atEnd("AA OO", 0), atEnd("AA OO", -11), atEnd("AA OO", -99)], [2, 5, 5]);
  assert.deepEqual([atEnd("A\r\n\nO", 0), atEnd("A\r\n\nO", -11)], [1, 3]);
  assert.equal(atEnd("AAAA", 0), 1, "the caret stays on the line that was clicked");
});

Deno.test("carets are aligned, scaled and placed as the text is", () => {
  using font = blocks();
  const options = {
    x: 100,
    y: 50,
    scale: 2,
    xAlign: "right",
    yAlign: "top",
    lineHeight: 20,
  } as const;
  const caret = font.caretAt("AAA\nOO", 5, options);
  assertClose([caret.x, caret.top, caret.y], [88, 10, 10 - 2 * font.ascender], 1e-9);
  assert.equal(font.indexAt("AAA\nOO", [89, 0], options), 5);
  assert.equal(font.indexAt("AAA\nOO", [89, 40], options), 2);
  assert.equal(font.indexAt("AO", [-11, 0], { scale: -1 }), 2);
});

Deno.test("an index is the caller's own, and never splits a cluster", () => {
  using font = blocks();
  assertClose(xsOf(font, "\ufeffA\u030a😀O"), [0, 0, 0, 6, 6, 12, 18], 1e-9);
  assertClose(xsOf(font, "A\u00adO\u200e"), [0, 6, 6, 12, 12], 1e-9);
  assert.deepEqual([5, 11].map((x) => font.indexAt("A\u030a😀O", [x, 0])), [2, 4]);
});

Deno.test("carets run from the right in Hebrew, and turn in mixed text", () => {
  using font = blocks();
  assertClose(xsOf(font, "אבג"), [18, 12, 6, 0], 1e-9);
  assertClose(xsOf(font, "AאבגO"), [0, 24, 18, 12, 24, 30], 1e-9);
  assert.equal(caretsOf(font, "AאבO").map(({ direction }) => direction[0]).join(""), "lrrll");
  assert.deepEqual([-9, 7, 17, 99].map((x) => font.indexAt("אבג", [x, 0])), [3, 2, 0, 0]);
  assert.equal(placesOf(font, "אב גד", { wrap: 13 }), "0:12 0:6 0:0 1:12 1:6 1:0");
  assert.equal(font.caretAt("", 0, { direction: "rtl" }).direction, "rtl");
});

Deno.test("a ligature is shared out among its letters", () => {
  using font = dejavu();
  const options = { features: { liga: true } };
  const ffi = font.advance("ffi", options);
  assertClose([ffi], [font.advance("\ufb03")], 1e-9);
  assertClose(xsOf(font, "ffi", options), [0, ffi / 3, 2 * ffi / 3, ffi], 1e-9);
  assert.equal(font.indexAt("ffi", [0.6 * ffi, 0], options), 2);
  const lamAlef = font.advance("لا");
  assertClose(xsOf(font, "لا"), [lamAlef, lamAlef / 2, 0], 1e-9);
});

Deno.test("a click at a caret gives an index with that caret's place", () => {
  using font = dejavu();
  const check = (units: string[]) =>
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...units) }), fc.nat(), (text, pick) => {
        const options = { wrap: 300, xAlign: "center", x: 5, y: 9, scale: 0.5 } as const;
        const boundaries = clusterBoundaries(text);
        const { x, y, line } = font.caretAt(text, boundaries[pick % boundaries.length]!, options);
        const index = font.indexAt(text, [x, y], options);
        assert.ok(boundaries.includes(index));
        const again = font.caretAt(text, index, options);
        assert.equal(again.line, line);
        assertClose([again.x], [x], 1e-6);
      }),
      seeded(200),
    );
  check([..."AVfi -\t\n", "e\u0301", "\r\n", "😀", "\u200b", "\u00ad"]);
  check([..."لابم\n", "ب\u064e", "א ב"]);
});

Deno.test("a bad index or point is refused", () => {
  const font = blocks();
  for (const index of [-1, 3, 0.5, NaN, "1"]) {
    assertFails(() => font.caretAt("AO", index as number), "invalid-argument", "index");
  }
  for (const point of [[1], [0, NaN], 5, undefined]) {
    assertFails(() => font.indexAt("AO", point as never), "invalid-argument", "point");
  }
  assertFails(() => font.caretAt(5 as never, 0), "invalid-argument", "text");
  assertFails(() => font.indexAt("A", [0, 0], { wrap: -1 }), "invalid-option", "wrap");
  font.close();
  assertFails(() => font.caretAt("A", 0), "closed");
});
