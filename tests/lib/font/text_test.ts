import { embeddingLevels, visualOrder } from "../../../lib/font/text/bidi.ts";
import { clusterBoundaries } from "../../../lib/font/text/clusters.ts";
import { lineBreaks } from "../../../lib/font/text/line_breaks.ts";
import { pieces } from "../../../lib/font/text/pieces.ts";
import { splitRuns } from "../../../lib/font/text/runs.ts";
import { COMMON, scriptOf } from "../../../lib/font/text/scripts.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { runScript } from "../../support/process.ts";

const levelsOf = (...args: Parameters<typeof embeddingLevels>) =>
  embeddingLevels(...args).levels?.join("");
const cut = (text: string, places: number[]) =>
  [0, ...places].map((start, i) => text.slice(start, places[i]));

Deno.test("the first letter or the option gives a paragraph its direction", () => {
  assert.deepEqual(embeddingLevels("abc 日本 😀"), { base: 0, levels: null });
  assert.equal(embeddingLevels("12 אב cd").base, 1);
  assert.equal(levelsOf("ab אב!"), "000110");
  assert.equal(levelsOf("ab אב!", "rtl"), "221111");
  assert.equal(levelsOf("אב ab!", "ltr"), "110000");
  assert.equal(levelsOf("ab", "rtl"), "22");
  assert.deepEqual(splitRuns("", "rtl"), { base: 1, runs: [] });
});

Deno.test("numbers, brackets, isolates, tabs and astral characters get Unicode's levels", () => {
  assert.equal(levelsOf("אב 1.5 ג"), "11122211");
  assert.equal(levelsOf("a א(ב)"), "001111");
  assert.equal(levelsOf("a\u202ebc\u202cd")!.slice(2, 4), "11");
  assert.equal(levelsOf("א \u2066a!\u2069")!.slice(3, 5), "22");
  assert.equal(levelsOf("aא \tב"), "01001");
  assert.equal(levelsOf("aא😀ב"), "01111");
  assert.equal(levelsOf("a\u{1e900}\u{1e901}"), "01111");
});

Deno.test("the short cut for right-to-left text agrees with the whole algorithm", () => {
  for (let code = 0x20; code < 0x2030; code++) {
    if (code === 0x85 || code === 0x2029) continue; // These end a paragraph.
    const text = `${String.fromCharCode(code)}א${String.fromCharCode(code)}`;
    // A word joiner changes no level, and keeps the short cut from being taken.
    assert.equal(levelsOf(text), levelsOf(`${text}\u2060`)!.slice(0, 3), code.toString(16));
  }
});

Deno.test("runs are put in visual order, level by level", () => {
  const order = (...levels: number[]) =>
    visualOrder(levels.map((level, id) => ({ level, id }))).map(({ id }) => id).join("");
  assert.equal(order(0, 1, 2, 1, 0), "03214");
  assert.equal(order(1, 2, 2, 1), "3120");
  assert.equal(order(2, 2), "01");
  assert.equal(order(0, 1, 1, 0, 1, 2), "021354");
});

Deno.test("punctuation, digits and marks join a neighbouring script", () => {
  const runs = (text: string) =>
    splitRuns(text).runs.map(({ start, end, script }) => `${script}:${text.slice(start, end)}`);
  assert.deepEqual(runs("«Да», 2 नमस्ते ไทย"), ["Cyrl:«Да», 2 ", "Deva:नमस्ते ", "Thai:ไทย"]);
  assert.deepEqual(runs("日本のカー"), ["Hani:日本", "Kana:のカー"]);
  assert.deepEqual(runs("a\u093fb"), ["Latn:a\u093fb"]);
  assert.deepEqual(runs("12 😀"), ["Zyyy:12 😀"]);
  assert.deepEqual(runs("عربي 12"), ["Arab:عربي ", "Zyyy:12"]);
});

Deno.test("every letter that the engine gives a script has one here", () => {
  const lacking: string[] = [];
  for (let code = 0; code < 0x20000; code += 7) {
    const shared = /[\p{sc=Common}\p{sc=Inherited}\P{L}]/u.test(String.fromCodePoint(code));
    if (!shared && scriptOf(code) === COMMON) lacking.push(code.toString(16));
  }
  assert.deepEqual(lacking, []);
});

Deno.test("a cluster holds its marks, joined emoji, flags and jamo", () => {
  const clusters = ["a", "e\u0301", "👨‍👩‍👧", "🇩🇪", "🇫🇷", "👍🏽", "\u1112\u1161\u11ab", "कि", "\r\n"];
  const text = clusters.join("");
  assert.deepEqual(cut(text, clusterBoundaries(text).slice(1, -1)), clusters);
  assert.deepEqual(clusterBoundaries("aя日"), [0, 1, 2, 3]);
  assert.deepEqual(clusterBoundaries(""), [0]);
});

Deno.test("lines break by Unicode's rules, and Thai by its words", () => {
  for (
    const parts of [
      ["one  ", "well-", "known ", "-5 ", "a/b\u00a0c\u200b", "д"],
      ["「日", "本」、", "で", "す。", "きょ", "う"],
      ["ภาษา", "ไทย", "ง่าย"],
      ["مرحبا ", "(بالعالم)"],
      ["👨‍👩‍👧", "🇩🇪", "🇫🇷", "👍🏽"],
    ]
  ) assert.deepEqual(cut(parts.join(""), lineBreaks(parts.join(""))), parts);
});

Deno.test("a long paragraph is cut after a sentence, and keeps its direction", () => {
  const text = `א${" one two.".repeat(2000)}`;
  assert.ok([...pieces(text)].slice(0, -1).every(([, end]) => text.endsWith(". ", end)));
  assert.equal(embeddingLevels(text).levels!.at(-1), 1);
  assert.equal(lineBreaks(text).length, 4000);
  assert.ok([...pieces(`a${"😀".repeat(5000)}`)].every(([, end]) => end % 2 === 1));
});

Deno.test("any text gives runs that cover it, and breaks between clusters", () => {
  const unit = fc.constantFrom(..."aא ب1(\t)\u2067\u2069\u202e\u200d\u0301😀🇩ก日क्\u2029", "\ud800");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const { runs } = splitRuns(text);
      assert.equal(runs.map(({ start, end }) => text.slice(start, end)).join(""), text);
      assert.ok(runs.every(({ start, end }) => start < end));
      const boundaries = clusterBoundaries(text).slice(1, -1);
      assert.ok(lineBreaks(text).every((at) => boundaries.includes(at)));
    }),
    seeded(300),
  );
});

Deno.test("Latin text loads neither package, and other text needs no permission", async () => {
  const said = await runScript(
    `import { lineBreaks } from "@/lib/font/text/line_breaks.ts";
    import { splitRuns } from "@/lib/font/text/runs.ts";
    const { _cache } = process.getBuiltinModule("node:module");
    for (const text of ["Déjà vu — Да", "אב 12"]) {
      splitRuns(text), lineBreaks(text);
      console.log(Object.keys(_cache).filter((path) => /bidi|line-break/.test(path)).length);
    }`,
    { flags: [] },
  );
  assert.equal(said, "0\n2");
});
