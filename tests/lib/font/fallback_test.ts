import { Font, ResMan } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { bytes, DEJAVU, glyphs, ID, ttf } from "./fixtures.ts";
import { keys, noto, open, placed } from "./noto.ts";

const slots = (font: Font, text: string) => keys(font, text).map((key) => key >>> 16);

Deno.test("each cluster takes the first face that has all of it", () => {
  const [thai, dejaVu] = [open({ filename: noto("SansThai") }), open({ filename: DEJAVU })];
  const font = open({ data: ttf(), fallback: [thai, dejaVu] });
  assert.deepEqual(slots(font, "Aกz"), [0, 1, 2]);
  assert.deepEqual(slots(font, "A\u030aV\u0307"), [0, 2, 2]);
  assert.deepEqual(slots(font, "z"), [2]);
  // DejaVu has 2048 units to the em, and the font's own face 1000.
  for (const text of ["zwy", "سَلام"]) {
    assertClose(font.advance(text), dejaVu.advance(text));
    assertClose(Object.values(font.bbox(text)).flat(), Object.values(dejaVu.bbox(text)).flat());
  }
  const width = font.advance("ก");
  thai.close();
  assert.equal(font.advance("กก"), 2 * width);
  assertFails(() => new Font({ fallback: [thai] }), "closed", "fallback");
  assertFails(() => new Font({ fallback: [{} as Font] }), "invalid-option", "not a Font");
  assertFails(() => new Font({ fallback: "serif" as "system" }), "invalid-option", "an array");
});

Deno.test("a fallback may be a family or the system, and takes the font's weight", () => {
  const text = "नमस्ते";
  const named = (weight: number) => open({ weight, fallback: ["Noto Sans Devanagari"] });
  for (const weight of [400, 700]) {
    assertClose(
      named(weight).advance(text),
      open({ family: "Noto Sans Devanagari", weight }).advance(text),
    );
  }
  assert.ok(named(700).advance(text) > named(400).advance(text));
  assert.deepEqual(slots(open({ fallback: "system" }), "Aก漢\u{10fffd}"), [0, 1, 2, 0]);
  assertFails(() => open({ fallback: ["Noto Sanz"] }), "not-found", '"Noto Sans"');
});

Deno.test("an emoji prefers a face in colour, unless it asks for text", () => {
  const font = open({ filename: DEJAVU, fallback: ["Noto Color Emoji"] });
  assert.deepEqual(slots(font, "❤❤\ufe0f😀😀\ufe0e👩\u200d🚀🇫🇷"), [0, 1, 1, 0, 1, 1]);
});

Deno.test("a character that nothing has is a box, even if .notdef is empty", () => {
  const shapes = glyphs().with(0, new Uint8Array(0));
  const hmtx = bytes(shapes.map((_, id) => [id ? 600 : 0, 100]));
  const font = open({ data: ttf({ hmtx }, shapes), fallback: [open({ data: ttf() })] });
  for (const text of ["z", "ก", "א", "\u{10fffd}"]) {
    assert.deepEqual(font.bbox(text), { min: [50, 0, 0], max: [450, 700, 0] });
  }
  assert.deepEqual(placed(font, "אA", { direction: "ltr" }), [[0, 0, 0], [ID.A, 500, 0]]);
});

Deno.test("family finds a file, in a Font and in a ResMan", () => {
  assert.match(new Font({ family: "DejaVu Sans", weight: 700 }).filename!, /DejaVuSans-Bold\.ttf$/);
  assertFails(() => new Font({ family: "serif", filename: DEJAVU }), "invalid-option", "not both");
  using dir = tempDir({ "font/own.ttf": ttf() });
  using res = new ResMan({ path: dir.path });
  assert.equal(res.newFont("body", { family: "DejaVu Sans" }).filename, DEJAVU);
  assert.equal(res.font("body").filename, DEJAVU);
  const own = res.newFont("own", { family: "serif", filename: `${dir.path}/font/own.ttf` });
  assert.match(own.filename!, /own\.ttf$/);
  assertFails(() => res.newFont("none", { family: "Noto Sanz" }), "not-found", "Noto Sanz");
});
