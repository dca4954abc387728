import { findFamily, findForCharacters } from "../../../lib/font/system/installed.ts";
import { Font } from "../../../mod.ts";
import { assert, assertFails, warningsOf } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { SOAK_FLAGS } from "../../support/memory.ts";
import { output, runScript } from "../../support/process.ts";
import { DEJAVU } from "./fixtures.ts";

const IMPORTS = `import { findFamily, findForCharacters } from "@/lib/font/system/installed.ts";
  function attempt(action) {
    try {
      console.log(action()?.path.split("/").at(-1));
    } catch (error) {
      console.log(error.code, error.message);
    }
  }`;
const fileOf = (font: { path: string } | undefined) => font?.path.split("/").at(-1);

/** Runs `source` where the only installed fonts are `files`, with `rules` in the configuration. */
async function withFonts(
  files: Record<string, Uint8Array | string>,
  rules: string,
  source: string,
) {
  using dir = tempDir(files);
  const places = `<dir>${dir.path}</dir><cachedir>${dir.path}/cache</cachedir>`;
  const env = {
    FONTCONFIG_FILE: dir.write("fonts.conf", `<fontconfig>${places}${rules}</fontconfig>`),
  };
  return (await runScript(IMPORTS + source, { env, flags: ["--allow-ffi"] })).split("\n");
}

Deno.test("a family gives the face that is nearest in weight and slant", () => {
  const file = (weight: number, italic = false) =>
    fileOf(findFamily({ family: "Noto Sans", weight, italic }));
  assert.equal(file(400), "NotoSans-Regular.ttf");
  assert.equal(file(700), "NotoSans-Bold.ttf");
  assert.equal(file(410.5, true), "NotoSans-Italic.ttf");
  assert.equal(file(700, true), "NotoSans-BoldItalic.ttf");
  assert.equal(findFamily({ family: "dejavusans" }).path, DEJAVU);
});

Deno.test("generic names and collections resolve as fc-match resolves them", async () => {
  for (const family of ["monospace", "serif", "sans-serif", "emoji", "Noto Sans CJK KR"]) {
    const { path, faceIndex } = findFamily({ family });
    const pattern = family.replace("-", "\\-");
    assert.equal(
      `${path} ${faceIndex}`,
      await output("fc-match", ["-f", "%{file} %{index}", pattern]),
    );
  }
});

Deno.test("a variable font's weight finds its named instance", async () => {
  const bold = findFamily({ family: "Inter", weight: 700 });
  const index = await output("fc-match", ["-f", "%{index}", "Inter:bold"]);
  assert.equal((bold.instance! + 1) * 0x10000 + bold.faceIndex, Number(index));
  assert.notEqual(findFamily({ family: "Inter", weight: 200 }).instance, bold.instance);
});

Deno.test("among a family's files, one with the wanted axis or instance is taken", () => {
  using slanted = new Font({ family: "Inter", variations: { slnt: -5 } });
  assert.ok("slnt" in slanted.axes);
  using named = new Font({ family: "Inter", instance: "thin italic" });
  assert.ok(named.instances.includes("Thin Italic"));
  const warnings = warningsOf(() => {
    using narrow = new Font({ family: "Noto Sans", variations: { wdth: 80 } });
    using plain = new Font({ family: "Noto Sans" });
    assert.equal(narrow.advance("word"), plain.advance("word"));
  });
  assert.match(warnings.join(), /no axis "wdth".*ignored/);
});

Deno.test("an unknown family is refused, with the nearest names", () => {
  assertFails(() => findFamily({ family: "Noto Snas" }), "not-found", 'are "Noto Sans", ');
  assertFails(() => findFamily({ family: "DejaVu" }), "not-found", '"DejaVu Sans", "DejaVu Serif"');
  assertFails(() => findFamily({ family: "monospaced" }), "not-found", 'are "monospace"');
  assertFails(() => findFamily({ family: "Noto Sans Bold" }), "not-found", 'are "Noto Sans", ');
  assertFails(() => findFamily({ family: DEJAVU }), "not-found", "filename");
  for (const family of ["", "Noto Sans\0x", "Noto Sans:bold", "\ud800", "x".repeat(100_000)]) {
    assertFails(() => findFamily({ family }), "not-found", "nearest names");
  }
});

Deno.test("a cluster finds a font by its language, and emoji one in colour", () => {
  const family = (cluster: string, language?: string) =>
    findForCharacters(cluster, { language })?.family;
  assert.match(family("直", "ja-JP")!, /JP$/);
  assert.match(family("直", "zh")!, /SC$/);
  assert.match(family("直", "zh-Hant")!, /TC$/);
  assert.match(family("क्षि")!, /Devanagari/);
  for (const emoji of ["😀", "❤\ufe0f", "1\ufe0f\u20e3", "🇩🇪", "👨‍👩‍👧", "☝🏽"]) {
    assert.equal(family(emoji), "Noto Color Emoji", emoji);
  }
  for (const text of ["❤", "😀\ufe0e", "1"]) assert.doesNotMatch(family(text)!, /Color/, text);
  assert.equal(family("क\u{1e944}"), family("क"));
  assert.equal(family("\u{10ffff}"), undefined);
  assert.match(fileOf(findForCharacters("क", { weight: 700 }))!, /Bold/);
});

Deno.test("the user's configuration chooses the folders and the generic families", async () => {
  const serif = Deno.readFileSync(DEJAVU.replace("Sans", "Serif"));
  const said = await withFonts(
    { "a é.ttf": Deno.readFileSync(DEJAVU), "b.ttf": serif, "broken.ttf": "not a font" },
    ["monospace", "Times"].map((name) =>
      `<alias><family>${name}</family><prefer><family>DejaVu Serif</family></prefer></alias>`
    ).join("") +
      "<alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>",
    `attempt(() => findFamily({ family: "monospace" }));
    attempt(() => findFamily({ family: "DejaVu Sans", weight: 900 }));
    attempt(() => findForCharacters("א", { family: "DejaVu Serif" }));
    attempt(() => findForCharacters("日"));
    attempt(() => findFamily({ family: "Times" }));`,
  );
  assert.deepEqual(said.slice(0, 4), ["b.ttf", "a é.ttf", "a é.ttf", "undefined"]);
  assert.match(said[4]!, /^not-found .*"Times".* are "DejaVu Serif"/);
});

Deno.test("a system with no fonts says so", async () => {
  const said = await withFonts(
    {},
    "",
    `attempt(() => findFamily({ family: "serif" })); attempt(() => findForCharacters("a"));`,
  );
  assert.match(said[0]!, /^not-found .*no TrueType or OpenType font is installed$/);
  assert.equal(said[1], "undefined");
});

Deno.test("without the permission, the error names the flag", async () => {
  const source = `${IMPORTS} attempt(() => findFamily({ family: "serif" }));`;
  assert.match(await runScript(source, { flags: [] }), /^permission .*fontconfig.*--allow-ffi/);
});

Deno.test("ever new requests leave no native memory behind", async () => {
  const grown = await runScript(
    `${IMPORTS}
    import { nativeMemory } from "@/tests/support/memory.ts";
    function round(from) {
      for (let weight = from; weight < from + 200; weight++) findForCharacters("क", { weight });
      for (let i = 0; i < 5; i++) try { findFamily({ family: "none" }); } catch { /* Wanted. */ }
      gc();
      return nativeMemory().malloced;
    }
    const [, before, after] = [1, 201, 401].map(round);
    console.log(after - before);`,
    { flags: SOAK_FLAGS },
  );
  // One list that is not freed holds 4 KiB or more.
  assert.ok(Number(grown) < 400_000, grown);
});
