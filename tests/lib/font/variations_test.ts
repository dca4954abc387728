// deno-lint-ignore no-import-prefix
import wawoff2 from "npm:wawoff2@2.0.1";
import type { Font, FontOptions } from "../../../mod.ts";
import { readTables, writeTables } from "../../../lib/font/face/sfnt.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { output } from "../../support/process.ts";
import { bytes, DEJAVU, glyphs, long, tables, woff2 } from "./fixtures.ts";
import { hbShape, INTER, open, placed } from "./noto.ts";

/** One unit is one of the font's. */
const inter = (options: FontOptions = {}) => open({ filename: INTER, faceSize: 2816, ...options });
const inkOf = (font: Font, text: string) => {
  const { min, max } = font.bbox(text);
  return [min[0], min[1], max[0], max[1]];
};

Deno.test("weight, italic and variations give hb-shape's advances, kerning and outlines", async () => {
  const cases: [FontOptions, string][] = [
    [{ weight: 700 }, "wght=700"],
    [{ weight: 1000 }, "wght=900"],
    [{ italic: true }, "slnt=-10"],
    [{ weight: 900, variations: { wght: 250, slnt: -5 } }, "wght=250,slnt=-5"],
  ];
  for (const [options, values] of cases) {
    const [font, flag] = [inter(options), `--variations=${values}`];
    const { glyphs } = await hbShape(INTER, "AVATo", flag);
    assertClose(placed(font, "AVATo").flat(), glyphs.flat(), 1, values);
    const printed = await output("hb-shape", [INTER, "H", flag, "-O", "json", "--show-extents"]);
    const [{ xb, yb, w, h }] = JSON.parse(printed);
    assertClose(inkOf(font, "H"), [xb, yb + h, xb + w, yb], 1.5, values);
  }
});

Deno.test("axes and instances are listed, and an unknown one is refused with the others", () => {
  const font = inter();
  assert.deepEqual(font.axes["wght"], { min: 100, default: 400, max: 900 });
  assert.ok(font.instances.includes("Bold Italic"));
  const bold = inter({ weight: 700, italic: true });
  assert.deepEqual(inter({ instance: "bold italic" }).bbox("Hn"), bold.bbox("Hn"));
  assert.deepEqual(inter({ instance: "Thin Italic", weight: 700 }).bbox("Hn"), bold.bbox("Hn"));
  assertFails(() => inter({ instance: "Bolt" }), "invalid-option", 'Did you mean "Bold"');
  assertFails(() => inter({ variations: { wdth: 80 } }), "invalid-option", '"wdth"', "wght, slnt");
  assertFails(() => inter({ weight: 0 }), "invalid-option", "weight");

  const fixed = open({ filename: DEJAVU, weight: 700, italic: true });
  assert.deepEqual([fixed.axes, fixed.instances], [{}, []]);
  assert.deepEqual(fixed.bbox("H"), open({ filename: DEJAVU }).bbox("H"));
});

Deno.test("a WOFF2 from the reference encoder varies and shapes as its TrueType does", async () => {
  const data = await wawoff2.compress(Deno.readFileSync(INTER));
  const [packed, plain] = [
    open({ data, faceSize: 2816, instance: "Black" }),
    inter({ weight: 900 }),
  ];
  const [text, options] = ["AV 1/2 Åq\u0307", { features: { frac: true } }];
  assert.deepEqual(placed(packed, text, options), placed(plain, text, options));
  assert.deepEqual(packed.bbox(text, options), plain.bbox(text, options));
  const tags = (file: Uint8Array) => [...readTables(file).keys()].filter((tag) => tag !== "DSIG");
  assert.deepEqual(tags(data).sort(), tags(plain.data).sort());
});

Deno.test("a reload keeps the variation", () => {
  const wanted = inter({ weight: 800 }).bbox("Hn");
  const all = readTables(Deno.readFileSync(INTER));
  using dir = tempDir({ "a.woff2": woff2([cff2Tables()]) });
  const font = inter({ filename: `${dir.path}/a.woff2`, weight: 800 });
  assertClose(inkOf(font, "A")[2]!, 180 * 2.816, 0.01);
  dir.write("a.woff2", writeTables(all));
  font.reload();
  assert.deepEqual(font.bbox("Hn"), wanted);
});

/** Every glyph is a rectangle, 100 wide at a weight of 400 and 200 wide at 900. */
function cff2Tables() {
  const number = (value: number) => [28, value >> 8 & 255, value & 255];
  const [BLEND, MOVE, LINES] = [16, 21, 6];
  const blended = (value: number) => [...number(value), ...number(value), ...number(1), BLEND];
  const code = [139, 139, MOVE, ...blended(100), ...number(100), ...blended(-100), LINES];
  const index = (items: number[][]) => {
    let end = 1;
    const ends = items.map((item) => end += item.length);
    return bytes(long(items.length), Uint8Array.of(2), 1, ends, new Uint8Array(items.flat()));
  };
  const store = bytes(30, [1, long(12), 1, long(22)], [1, 1, 0, 0x4000, 0x4000], [0, 0, 1, 0]);
  const [strings, fonts] = [index(glyphs().map(() => code)), index([[139, 139, 18]])];
  const start = 5 + 13 + 4;
  const top = [
    ...[...number(start), 24],
    ...[...number(start + store.length), 17],
    ...[...number(start + store.length + strings.length), 12, 36],
  ];
  const all = tables({
    CFF2: bytes(Uint8Array.of(2, 0, 5, 0, 13, ...top), long(0), store, strings, fonts),
    fvar: bytes(1, 0, 16, 2, 1, 20, 0, 8, "wght", [400, 0], [400, 0], [900, 0], 0, 256),
  });
  all.delete("glyf");
  all.delete("loca");
  return all;
}

Deno.test("CFF2 outlines blend", () => {
  const data = writeTables(cff2Tables());
  assert.deepEqual(inkOf(open({ data, weight: 650 }), "A"), [0, 0, 150, 100]);
  assert.deepEqual(inkOf(open({ data, weight: 900 }), "A"), [0, 0, 200, 100]);
});
