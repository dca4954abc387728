import { Font } from "../../../lib/font/font.ts";
import { builtInFace, readFace } from "../../../lib/font/face/load.ts";
import { writeTables } from "../../../lib/font/face/sfnt.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { runScript } from "../../support/process.ts";
import * as make from "./fixtures.ts";
import { bytes, DEJAVU, ID, long, tables, ttf } from "./fixtures.ts";

const load = (data: Uint8Array, faceIndex = 0) => new Font({ data, faceIndex, faceSize: 1000 });
const inkOf = (font: Font, text: string) => {
  const { min, max } = font.bbox(text);
  return [min[0], min[1], max[0], max[1]];
};
const NOTDEF = [100, 0, 200, 100];
const WIDE = { hmtx: bytes(make.glyphs().map(() => [900, 100])) };

Deno.test("every container gives the same face", () => {
  const face = tables();
  const files = [ttf(), make.collection(face), make.woff(face), make.woff2([face])];
  for (const data of [...files, bytes(0, ttf()).subarray(2)]) {
    const font = load(data);
    assert.deepEqual([font.ascender, font.descender, font.lineHeight], [800, -200, 1100]);
    assert.equal(font.advance("A V"), 1500);
    assert.deepEqual(inkOf(font, "O"), [100, 0, 500, 700]);
  }
  assert.equal(new Font({ data: ttf().buffer, faceSize: 10 }).advance("A"), 6);
  assert.deepEqual(inkOf(load(make.otf(make.CFF_SQUARE)), "A"), [0, 0, 100, 100]);
});

Deno.test("faceIndex picks a face of a collection, and a missing one is refused", () => {
  const faces = [tables(), tables(WIDE)];
  for (const data of [make.collection(...faces), make.woff2(faces)]) {
    assert.deepEqual([0, 1].map((index) => load(data, index).advance("A")), [600, 900]);
    assertFails(() => load(data, 2), "not-found", "faceIndex is 2", "2 faces");
  }
  assertFails(() => load(ttf(), 1), "not-found", "1 face");
  assertFails(() => new Font({ faceIndex: 1 }), "not-found", "built-in");
});

Deno.test("WOFF2's packed glyphs and metrics are rebuilt", () => {
  const font = load(make.woff2([make.packedTables()], ["glyf", "loca", "hmtx"]));
  assert.deepEqual([font.advance("?"), font.advance(" ")], [450, 550]);
  assert.deepEqual(inkOf(font, "?"), [50, 0, 250, 700]);
  assert.deepEqual(inkOf(font, " "), [60, 20, 260, 720]);
});

Deno.test("the built-in face has DejaVu's Latin, Greek and Cyrillic, and a visible .notdef", () => {
  const [ours, original] = [builtInFace(0), readFace(DEJAVU, 0)];
  const codes = [[0x20, 0x7e], [0xa0, 0x17f], [0x3a3, 0x3ce], [0x400, 0x45f]]
    .flatMap(([first, last]) => Array.from({ length: last! - first! + 1 }, (_, i) => first! + i));
  for (const code of codes) {
    const [id, theirs] = [ours.glyph(code), original.glyph(code)];
    assert.notEqual(id, 0);
    assert.deepEqual(ours.outline(id), original.outline(theirs));
    assert.equal(ours.advances[id], original.advances[theirs]);
    assert.equal(ours.kerning(0x54, code), original.kerning(0x54, code));
  }
  assert.equal(ours.outline(0).length, 2);
  assert.ok(ours.height < 1.3 * ours.unitsPerEm);
});

Deno.test("composites, decomposed accents, astral characters and missing glyphs", () => {
  const font = load(ttf());
  assert.deepEqual(inkOf(font, "Å"), [100, 0, 500, 900]);
  assert.deepEqual(font.bbox("A\u030a"), font.bbox("Å"));
  assert.deepEqual(inkOf(font, "😀"), [100, -200, 500, 200]);
  for (const text of ["z", "\u{10ffff}", "\ud83d", "\0"]) {
    assert.deepEqual(inkOf(font, text), NOTDEF);
  }
  assert.equal(font.advance("\u00a0"), 300);
});

Deno.test("an outline starts at its bearing", () => {
  const font = load(ttf({ hmtx: bytes(make.glyphs().map(() => [600, 40])) }));
  assert.deepEqual(inkOf(font, "A"), [40, 0, 440, 700]);
});

Deno.test("each format of character map finds its glyphs", () => {
  const segment = (
    code: number,
  ) => [4, 0, 0, 4, 0, 0, 0, [code, 0xffff], 0, [code, 0xffff], [ID.V - code, 1], [0, 0]];
  const maps: [string, Uint8Array][] = [
    ["A", make.cmapOf(3, 1, segment(65))],
    ["A", make.cmapOf(3, 1, [4, 0, 0, 2, 0, 0, 0, 65, 0, 64, 1, 2, [0, ID.V - 1]])],
    ["A", make.cmapOf(3, 0, segment(0xf041))],
    ["A", make.cmapOf(0, 3, [6, 0, 0, 65, 1, ID.V])],
    ["Ä", make.cmapOf(1, 0, [0, 0, 0, new Uint8Array(256).fill(ID.V, 0x80, 0x81)])],
    ["A", make.cmapOf(0, 6, [13, 0, long(0), long(0), long(1), long(60), long(70), long(ID.V)])],
  ];
  for (const [text, cmap] of maps) {
    const font = load(ttf({ cmap }));
    assert.deepEqual([inkOf(font, text), inkOf(font, "z")], [[100, 0, 500, 700], NOTDEF]);
  }
  const endless = make.cmapOf(3, 10, [12, 0, long(0), long(0), long(1), long(0), -1, -1, long(0)]);
  assert.deepEqual(inkOf(load(ttf({ cmap: endless })), "A"), NOTDEF);
});

Deno.test("ascent and descent fall back to OS/2 when hhea has none", () => {
  const hhea = bytes(1, 0, 0, 0, new Uint8Array(26), make.glyphs().length);
  for (const [typographic, wanted] of [[[700, -100], [700, -100]], [[0, 0], [950, -250]]]) {
    const font = load(ttf({ hhea, "OS/2": bytes(new Uint8Array(68), typographic!, 0, 950, 250) }));
    assert.deepEqual([font.ascender, font.descender], wanted);
  }
});

Deno.test("tables that are not needed cannot make a font fail or print", async () => {
  const rubbish = new Uint8Array(64).fill(0xee);
  const tags = ["GSUB", "GPOS", "GDEF", "morx", "kern", "name", "post", "fvar", "COLR", "gasp"];
  using dir = tempDir({
    "a.ttf": ttf(Object.fromEntries(tags.map((tag) => [tag, rubbish]))),
    "b.otf": make.otf([12, 0, ...make.CFF_SQUARE]),
  });
  const printed = await runScript(
    `
    import { Font } from "@/lib/font/font.ts";
    console.warn = console.error = console.log;
    for (const name of ["a.ttf", "b.otf"]) {
      console.log(new Font({ filename: name, faceSize: 1000 }).bbox("AV").max[0]);
    }`,
    { cwd: dir.path },
  );
  assert.equal(printed, "1100\n700");
});

Deno.test("a file that is cut short or is no font is refused by name", () => {
  using dir = tempDir();
  const open = (content: Uint8Array | string) => () =>
    new Font({ filename: dir.write("broken.ttf", content) });
  for (
    const whole of [ttf(), make.collection(tables()), make.woff(tables()), make.woff2([tables()])]
  ) {
    for (let length = 0; length < whole.length - 3; length += 7) {
      assertFails(open(whole.subarray(0, length)), "bad-font", "broken.ttf");
    }
  }
  assertFails(open(""), "bad-font", "empty");
  assertFails(open("<!doctype html>"), "bad-font", "broken.ttf", "not a TrueType");
  for (const [tag, words] of [["glyf", "no outlines"], ["cmap", '"cmap"'], ["hhea", '"hhea"']]) {
    const face = tables();
    face.delete(tag!);
    assertFails(open(writeTables(face)), "bad-font", words!);
  }
  assertFails(() => new Font({ filename: `${dir.path}/none.ttf` }), "not-found", "none.ttf");
  assertFails(() => new Font({ data: bytes("text"), filename: "label" }), "bad-font", '"label"');
});

Deno.test("a damaged glyph is refused when it is used, and the others work", () => {
  const font = load(ttf({}, make.glyphs().with(ID.V, bytes(500, 0, 0, 0, 0))));
  assertFails(() => font.bbox("V"), "bad-font", `glyph ${ID.V} of the font's data`);
  assert.deepEqual(inkOf(font, "A"), [100, 0, 500, 700]);
  assertFails(() => load(make.otf([21, 139, 6, 14])).bbox("A"), "bad-font", "outline is damaged");
});

Deno.test("glyphs that nest into endless work, and fonts that unpack too far, are refused", () => {
  const nested = make.glyphs().map((glyph, id) =>
    id
      ? make.compositeGlyph(...Array.from({ length: 20 }, () => [id - 1, 0, 0] as [number, 0, 0]))
      : glyph
  );
  assertFails(() => load(ttf({}, nested)).bbox("-"), "limit", "100000 points");
  const callFirst = [32, 29];
  const endless = make.otf(callFirst, [Array.from({ length: 50 }, () => callFirst).flat()]);
  assertFails(() => load(endless).bbox("A"), "limit", "100000 points");

  const bomb = make.woff(tables());
  bomb.set(bytes(long(2 ** 30)), 44 + 12);
  assertFails(() => load(bomb), "limit", String(256 * 2 ** 20));
  using dir = tempDir({ "huge.ttf": "" });
  Deno.truncateSync(`${dir.path}/huge.ttf`, 256 * 2 ** 20 + 1);
  assertFails(() => new Font({ filename: `${dir.path}/huge.ttf` }), "limit", "huge.ttf");
});

Deno.test("reload takes the file's new face, and keeps the old one on failure", () => {
  using dir = tempDir();
  const filename = dir.write("a.ttf", ttf());
  const font = new Font({ filename, faceSize: 100 });
  const other = new Font({ filename, faceSize: 100 });
  dir.write("a.ttf", ttf(WIDE));
  font.reload();
  assertClose([font.advance("A"), other.advance("A")], [90, 60]);
  dir.write("a.ttf", "half a font");
  assertFails(() => font.reload(), "bad-font", "a.ttf");
  assertClose(font.advance("A"), 90);

  const fromData = new Font({ filename, data: ttf(), faceSize: 100 });
  fromData.reload();
  assertClose(fromData.advance("A"), 60);
});

Deno.test("changing the given bytes does not change a font", () => {
  const data = ttf({ kern: make.kern([1, make.pairList([[ID.Г, ID.A, -50]])]) });
  const font = load(data);
  data.fill(0);
  assert.deepEqual(inkOf(font, "ГA"), [100, 0, 1050, 700]);
});

Deno.test("one file and its links share a face, until nothing uses it", async () => {
  using dir = tempDir({ "a.ttf": ttf(), "copy.ttf": ttf() });
  Deno.linkSync(`${dir.path}/a.ttf`, `${dir.path}/hard.ttf`);
  Deno.symlinkSync("a.ttf", `${dir.path}/soft.ttf`);
  const printed = await runScript(
    `
    import { readFace } from "@/lib/font/face/load.ts";
    function share() {
      const face = readFace("a.ttf", 0);
      console.log(["hard.ttf", "soft.ttf", "copy.ttf"].map((name) => readFace(name, 0) === face).join());
      return new WeakRef(face);
    }
    const face = share();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(face.deref());`,
    { cwd: dir.path, flags: ["-A", "--v8-flags=--expose-gc"] },
  );
  assert.equal(printed, "true,true,false\nundefined");
});
