import { createContext, Font, type TextOptions } from "../../../mod.ts";
import { builtInFace } from "../../../lib/font/face/load.ts";
import { layOut, linesOf } from "../../../lib/font/layout.ts";
import { MAX_CACHED_UNITS, paragraphsOf } from "../../../lib/font/shaping/paragraphs.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";
import { shoot, SIZE, usePixels } from "./canvas.ts";
import * as make from "./fixtures.ts";
import { bytes, DEJAVU, ID, ttf } from "./fixtures.ts";
import { hbShape, keys, noto, NOTO_CJK, open, placed } from "./noto.ts";
import { KINDS, styleOf } from "./shapes.ts";

const SAMPLES = [
  [noto("NaskhArabic"), "السَّلَامُ عَلَيْكُمْ لا إله"],
  [noto("NastaliqUrdu"), "یہ ایک جملہ ہے"],
  [noto("SansHebrew"), "שָׁלוֹם עוֹלָם"],
  [noto("SansSyriac"), "ܫܠܡܐ ܥܠܡܐ"],
  [noto("SansDevanagari"), "हिन्दी क्षत्रिय किताब कर्म"],
  [noto("SansBengali"), "বাংলা কোথায় শ্রী"],
  [noto("SansTamil"), "தமிழ் கொடு ஸ்ரீ"],
  [noto("SansTelugu"), "తెలుగు స్త్రీ"],
  [noto("SansKannada"), "ಕನ್ನಡ ಸ್ತ್ರೀ"],
  [noto("SansMalayalam"), "മലയാളം ക്രൈ"],
  [noto("SansSinhala"), "ශ්\u200dරී ලංකා"],
  [noto("SansThai"), "น้ำที่ป่าญี่ปุ่น"],
  [noto("SansKhmer"), "ភាសាខ្មែរ"],
  [noto("SansMyanmar"), "မြန်မာစကား"],
  [noto("SerifTibetan"), "བསྒྲུབས་བོད"],
  [noto("Sans"), "q\u0307\u0323 x\u0302\u0301"],
  [NOTO_CJK, "漢字骨"],
  [NOTO_CJK, "\u1112\u1161\u11ab글"],
] as const;

Deno.test("glyphs and positions equal hb-shape's", async () => {
  for (const [filename, text] of SAMPLES) {
    const { glyphs, advance } = await hbShape(filename, text);
    const font = open({ filename });
    assert.deepEqual(placed(font, text), glyphs, filename);
    assert.equal(font.advance(text), advance);
  }
});

Deno.test("language and features reach the shaper, and Latin has no ligatures by default", async () => {
  const cases: [string, string, TextOptions, string][] = [
    [noto("Sans"), "office AV", {}, "--features=-liga"],
    [noto("Sans"), "office AV", { language: "en" }, "--features=-liga"],
    [noto("Sans"), "office AV", { features: { liga: true } }, "--features=liga"],
    [noto("Sans"), "AVa", { features: { kern: false, smcp: 1 } }, "--features=-kern,smcp"],
    [noto("Serif"), "б", { language: "sr" }, "--language=sr"],
    [NOTO_CJK, "骨", { language: "zh-Hans" }, "--language=zh-Hans"],
  ];
  for (const [filename, text, options, flag] of cases) {
    const { glyphs } = await hbShape(filename, text, flag);
    assert.deepEqual(placed(open({ filename }), text, options), glyphs, flag);
  }
  const cjk = open({ filename: NOTO_CJK });
  assert.notDeepEqual(keys(cjk, "骨", { language: "zh-Hans" }), keys(cjk, "骨"));
  for (const wrong of [{ direction: "up" }, { language: "" }, { features: { ligatures: true } }]) {
    assertFails(() => cjk.advance("A", wrong as object), "invalid-option", Object.keys(wrong)[0]!);
  }
});

const dejaVu = open({ filename: DEJAVU });
const inOrder = (text: string) => [...text].flatMap((each) => keys(dejaVu, each));

Deno.test("runs are ordered by the bidi algorithm, and brackets are mirrored", () => {
  assert.deepEqual(keys(dejaVu, "ab אבג 12 cd"), inOrder("ab 12 גבא cd"));
  assert.deepEqual(keys(dejaVu, "אב (ג) cd!"), inOrder("!cd (ג) בא"));
  assert.deepEqual(keys(dejaVu, "ab!", { direction: "rtl" }), inOrder("!ab"));
  assert.deepEqual(keys(dejaVu, "אב!", { direction: "ltr" }), inOrder("בא!"));
  assert.deepEqual(keys(dejaVu, "אב!\r\nab!"), inOrder("!באab!"));
  // A tab counts from the side where the paragraph starts.
  assertClose(dejaVu.advance("א\tבב"), dejaVu.advance("\t") + dejaVu.advance("בב"));
});

Deno.test("lines break by Unicode's rules, before they are reordered", () => {
  const cjk = open({ filename: NOTO_CJK });
  assert.deepEqual(placed(cjk, "漢字漢。字", { wrap: 3000 }), placed(cjk, "漢字\n漢。字"));
  const wrap = dejaVu.advance("אבג דהו") + 1;
  assert.deepEqual(placed(dejaVu, "אבג דהו זחט", { wrap }), placed(dejaVu, "אבג דהו\nזחט"));
  const hindi = open({ filename: noto("SansDevanagari") });
  assert.deepEqual(placed(hindi, "किकि", { wrap: 1 }), placed(hindi, "कि\nकि"));
});

Deno.test("plain text has the same layout with clusters as without", () => {
  const text = "\u200b\tAVATAR's office: To-day -5 a--b\tГА\u200bΤαΰ  \r\n  cafe\u0301\u00ad ";
  const copy = (
    { count, ids, xs, ys, width }: ReturnType<typeof layOut>,
  ) => [width, ...[ids, xs, ys].flatMap((each) => [...each.subarray(0, count)])];
  for (const type of ["texture", "bitmap"] as const) {
    const style = styleOf(builtInFace(0), type, 17);
    for (const spacing of [{}, { letterSpacing: 1.5, xAlign: 1 }, { monospace: 9 }]) {
      for (const wrap of [5, 25, 45, 70, 130, 1000]) {
        const options = { ...spacing, wrap };
        const plain = copy(layOut(style, text, options));
        assertClose(copy(linesOf(style, text, options).layout), plain, 1e-9);
      }
    }
  }
});

Deno.test("every kind draws shaped text within its bbox, and follows direction", () => {
  using _ = createContext({ target: "offscreen", ...SIZE });
  usePixels();
  for (const type of KINDS) {
    using font = new Font({ fallback: [open({ filename: DEJAVU })], type, faceSize: 40 });
    const [text, at] = ["Hi سَلام", { x: 20, y: 50 }];
    const { min, max } = font.bbox(text, at);
    const shot = shoot(() => font.render(text, at));
    assertClose(shot.box, [min[0], min[1], max[0], max[1]], 2, type);
    const turned = shoot(() => font.render(text, { ...at, direction: "rtl" }));
    assert.notDeepEqual(turned.data, shot.data, type);
  }
});

/** A face in which `liga` turns `word` into "O". Its letters a to z are the glyph `letter`. */
function ligatureFont(letter: number, length: number) {
  const rest = Array.from({ length: length - 1 }, () => letter);
  const ligatures = bytes(1, 8, 1, 14, [1, 1, letter], [1, 4], [ID.O, length, rest]);
  const GSUB = make.gpos({ latn: [0] }, [make.lookup([ligatures], 4)], "liga");
  const cmap = make.cmapOf(3, 1, [6, 0, 0, 0x61, 26, Array.from({ length: 26 }, () => letter)]);
  return open({ data: ttf({ GSUB, cmap }) });
}

Deno.test("an icon font's ligatures need no option, and a text font's do", () => {
  assert.deepEqual(keys(ligatureFont(ID.A, 4), "home"), [ID.O]);
  // Such fonts often lack a space, which must not become a box.
  assert.deepEqual(placed(ligatureFont(ID.A, 4), "home home"), [[ID.O, 0, 0], [ID.O, 1200, 0]]);
  assert.deepEqual(placed(ligatureFont(ID.A, 2), "a b"), [[ID.A, 0, 0], [ID.A, 1200, 0]]);
  assert.deepEqual(keys(ligatureFont(ID[" "], 2), "tv"), [ID.O]);
  assert.equal(keys(ligatureFont(ID.A, 4), "home", { features: { liga: false } }).length, 4);
  assert.deepEqual(keys(ligatureFont(ID.A, 2), "fi"), [ID.A, ID.A]);
  assert.deepEqual(keys(ligatureFont(ID.A, 2), "fi", { features: { liga: true } }), [ID.O]);
});

Deno.test("shapes are cached, and old ones are dropped", () => {
  const style = styleOf(builtInFace(0), "texture", 10);
  const [used, unused] = ["a", "b"].map((text) => paragraphsOf(style, text, {}));
  for (let i = 0; i < 12; i++) {
    paragraphsOf(style, `${i}`.padEnd(MAX_CACHED_UNITS / 5), {});
    assert.equal(paragraphsOf(style, "a", {}), used);
  }
  assert.notEqual(paragraphsOf(style, "b", {}), unused);
});

Deno.test("a trap in HarfBuzz gives bad-font, and the next text is shaped", () => {
  const font = open({ filename: noto("NaskhArabic") });
  const before = placed(font, "سلام");
  const face = builtInFace(0);
  // This font now points outside the memory, as it might after a damaged table has been read.
  face.withHarfBuzz((hb, pointer) => {
    for (let at = 12; at < 160; at += 4) hb.view.setUint32(pointer + at, 0x7ffffff0, true);
  });
  const shape = () => new Font().advance("fi", { language: "en" });
  assertFails(shape, "bad-font", "Cannot shape text with the built-in font");
  assert.deepEqual(placed(font, "سلام", { direction: "rtl" }), before);
  assertClose(shape(), new Font().advance("fi"));
});

Deno.test("rubbish in the layout tables leaves the letters readable", () => {
  const rubbish = new Uint8Array(64).fill(0xee);
  const data = ttf({ GSUB: rubbish, GPOS: rubbish, GDEF: rubbish, morx: rubbish, fvar: rubbish });
  assert.deepEqual(keys(open({ data, weight: 700 }), "AV", { language: "en" }), [ID.A, ID.V]);
});

Deno.test("Latin text compiles no WebAssembly, and shaping needs no permission", async () => {
  const source = `import { Font } from "@/lib/font/font.ts";
    let count = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...args) { super(...args); count++; }
    };
    const font = new Font();
    font.bbox("Cafe\\u0301 “Ωμέγα” — ещё\\r\\n\\ufeff→", { wrap: 50 });
    font.bbox("boxes: 漢 🚀");
    console.log(count, font.bbox("fi", { language: "en" }).max[0] > 0, count);`;
  assert.equal(await runScript(source, { flags: ["--no-prompt"] }), "0 true 1");
});
