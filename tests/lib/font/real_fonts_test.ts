import { Font } from "../../../lib/font/font.ts";
import { builtInFace, readFace } from "../../../lib/font/face/load.ts";
import type { Face } from "../../../lib/font/face/face.ts";
import { GlyphImages, GlyphMeshes } from "../../../lib/font/glyphs.ts";
import type { FontType } from "../../../lib/font/options.ts";
import type { Style } from "../../../lib/font/style.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { CORPUS } from "../../support/files.ts";
import { DEJAVU } from "./fixtures.ts";
import { areaOf, styleOf } from "./shapes.ts";

interface Expected {
  ascender: number;
  descender: number;
  advance: Record<string, number>;
  ink: Record<string, number>;
}

Deno.test("outside fonts have the expected metrics and ink", { ignore: !CORPUS }, () => {
  const all: Record<string, Expected> = JSON.parse(
    Deno.readTextFileSync(`${CORPUS}/fonts/expected.json`),
  );
  all["SourceSansPro-Regular.ttf.woff2"] = all["SourceSansPro-Regular.otf"]!;
  for (const [name, { ascender, descender, advance, ink }] of Object.entries(all)) {
    const filename = name === "DejaVuSans.ttf" ? DEJAVU : `${CORPUS}/fonts/${name}`;
    const font = new Font({ filename, faceSize: 100 });
    assert.deepEqual([font.ascender, font.descender], [ascender, descender], name);
    for (const [text, wanted] of Object.entries(advance)) {
      assertClose(font.advance(text), wanted, 0.01, `${name} ${text}`);
    }
    const face = readFace(filename, 0);
    for (const [letter, wanted] of Object.entries(ink)) {
      const id = face.glyph(letter.charCodeAt(0));
      const pixels = new GlyphImages(styleOf(face, "texture", 100)).get(id).data;
      const mesh = new GlyphMeshes(styleOf(face, "polygon", 100), "front").get(id);
      const areas = [pixels.reduce((sum, value) => sum + value / 255, 0), areaOf(mesh)];
      assertClose(areas, [wanted, wanted], 0.03 * wanted, `${name} ${letter}`);
    }
  }
});

Deno.test("Squada One has FTGL's metrics", { ignore: !CORPUS }, () => {
  const font = new Font({ filename: `${CORPUS}/fonts/SquadaOne-Regular.ttf` });
  const metrics = () => [font.ascender, font.descender, font.lineHeight, font.advance("Test")];
  assertClose(metrics(), [21, -5, 25.368, 36.792]);
  font.faceSize = 40;
  assertClose(metrics(), [35, -8, 42.28, 61.32]);
});

function assertEveryGlyphWorks(face: Face, name: string) {
  const style = (type: FontType): Style => ({
    ...styleOf(face, type, 12),
    name,
    depth: 2,
    frontOutset: 0.1,
  });
  const meshes = (["front", "side"] as const).map((part) =>
    new GlyphMeshes(style("extrude"), part)
  );
  const pictures = new GlyphImages(style("bitmap"));
  for (let id = 0; id < face.advances.length; id++) {
    for (const { vertices, indices } of meshes.map((each) => each.get(id))) {
      assert.ok(vertices.every(Number.isFinite), `${name}: glyph ${id}`);
      assert.ok(indices.every((index) => index < vertices.length / 6), `${name}: glyph ${id}`);
    }
    const { width, height, data } = pictures.get(id);
    assert.equal(data.length, width * height);
  }
}

Deno.test("every glyph of the built-in face gives finite vertices", () => {
  assertEveryGlyphWorks(builtInFace(0), "the built-in face");
});

Deno.test("every glyph of DejaVu Sans gives finite vertices", () => {
  assertEveryGlyphWorks(readFace(DEJAVU, 0), DEJAVU);
});

Deno.test("every glyph of the outside fonts gives finite vertices", { ignore: !CORPUS }, () => {
  const paths = Array.from(Deno.readDirSync(`${CORPUS}/fonts`), ({ name }) => name)
    .filter((name) => /\.(ttf|otf|ttc|woff2?)$/.test(name))
    .map((name) => `${CORPUS}/fonts/${name}`);
  assert.ok(paths.length > 0);
  for (const path of paths) {
    assertEveryGlyphWorks(readFace(path, 0), path);
    if (path.endsWith(".ttc")) assertEveryGlyphWorks(readFace(path, 1), `${path}, face 1`);
  }
});
