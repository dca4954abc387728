import { SandboxError } from "../../../base/errors.ts";
import { parseFace } from "../../../lib/font/face/load.ts";
import { writeTables } from "../../../lib/font/face/sfnt.ts";
import { Font } from "../../../lib/font/font.ts";
import { GlyphImages, GlyphMeshes } from "../../../lib/font/glyphs.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import * as color from "./color_fixtures.ts";
import * as make from "./fixtures.ts";
import { ID } from "./fixtures.ts";
import { styleOf } from "./shapes.ts";

/** Far above what any input needs: these catch a hang or a runaway, and are no benchmark. */
const [MAX_MS, MAX_GROWTH] = [10_000, 2 ** 30];

/** `original` with a few bytes overwritten, and perhaps cut short. */
function damage(original: Uint8Array) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff));
  const edits = fc.array(fc.tuple(fc.nat(original.length - 1), byte), {
    minLength: 1,
    maxLength: 6,
  });
  const length = fc.oneof(
    { weight: 9, arbitrary: fc.constant(original.length) },
    fc.nat(original.length),
  );
  return fc.tuple(edits, length).map(([changes, end]) => {
    const copy = new Uint8Array(original);
    for (const [at, value] of changes) copy[at] = value;
    return copy.subarray(0, end);
  });
}

function assertSurvives(data: Uint8Array, faceIndex = 0) {
  const [start, memory] = [performance.now(), Deno.memoryUsage().rss];
  try {
    const font = new Font({ data, faceIndex });
    const text = `${Object.keys(ID).join("")}?AVA`;
    assert.ok(Number.isFinite(font.advance(text) + font.ascender + font.lineHeight));
    assert.ok(Object.values(font.bbox(text)).flat().every(Number.isFinite));
    const face = parseFace(data, faceIndex, "the font");
    for (let id = 0; id < Math.min(face.advances.length, 10); id++) {
      const solid = { ...styleOf(face, "extrude", 12), depth: 1, backOutset: 0.1 };
      for (const part of ["back", "side"] as const) {
        assert.ok(new GlyphMeshes(solid, part).get(id).vertices.every(Number.isFinite));
      }
      for (const type of ["texture", "bitmap"] as const) {
        new GlyphImages(styleOf(face, type, 12)).get(id);
      }
    }
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    assert.ok(["bad-font", "limit", "not-found"].includes(error.code), error.message);
  }
  assert.ok(performance.now() - start < MAX_MS);
  assert.ok(Deno.memoryUsage().rss - memory < MAX_GROWTH);
}

const pair: make.Pair = [ID.A, ID.V, -80];
const GPOS = make.gpos({ DFLT: [0], cyrl: [1], latn: [0, 1] }, [
  make.lookup([make.gposPair(pair), make.gposClasses(pair)]),
  make.extension(make.gposClasses(pair)),
]);
const LIST = make.pairList([pair]);

const FILES = {
  "a TrueType font": make.ttf({ GPOS }),
  "a CFF font": make.otf([32, 29], [make.CFF_SQUARE]),
  "a collection": make.collection(make.tables(), make.tables({ GPOS })),
  "a WOFF file": make.woff(make.tables()),
  "a WOFF2 collection": make.woff2([make.tables(), make.tables()]),
};
for (const [name, file] of Object.entries(FILES)) {
  Deno.test(`${name} that is damaged works or is refused`, async () => {
    const faceIndex = fc.nat(name.includes("collection") ? 1 : 0);
    await fc.assert(fc.property(damage(file), faceIndex, assertSurvives), seeded(200));
  });
}

Deno.test("damaged streams inside a WOFF2 file work or are refused", async () => {
  const face = make.packedTables();
  await fc.assert(
    fc.property(damage(face.get("glyf")!), (glyf) => {
      assertSurvives(make.woff2([new Map(face).set("glyf", glyf)], ["glyf", "loca", "hmtx"]));
    }),
    seeded(200),
  );
});

Deno.test("damaged colour tables work or are refused", async () => {
  const { BLUE, HALF, RED, SQUARE, TEXT, clipped, paint } = color;
  const line = color.colorLine(RED, TEXT, 2);
  const COLR = color.colr1(color.composite(color.layers(3), 24, color.colorGlyph(ID.A)), [
    clipped(SQUARE, paint(4, line, 0, 0, 500, 0, 0, 500)),
    paint(16, clipped(HALF, paint(6, line, 0, 0, 0, 99, 99, 500)), 0x2000, 0x3000),
    paint(14, clipped(ID.O, paint(8, line, 0, 0, 0, 0x4000)), 50, 50),
  ], clipped(HALF, color.solid(BLUE)));
  const picture = color.png(4, (x, y) => [60 * x, 60 * y, 0, 200]);
  const originals: Record<string, Uint8Array>[] = [
    { COLR, CPAL: color.CPAL },
    { COLR: color.colr0([SQUARE, RED], [HALF, TEXT]) },
    color.sbix(picture, 4),
    ...[1, 4, 5].map((format) => color.cbdt(picture, 4, format)),
  ];
  const damaged = originals.flatMap((extra) =>
    Object.entries(extra).map(([tag, table]) =>
      damage(table).map((bad) => ({ ...extra, [tag]: bad }))
    )
  );
  await fc.assert(
    fc.property(
      fc.oneof(...damaged),
      (extra) => assertSurvives(writeTables(color.colorTables(extra))),
    ),
    seeded(150),
  );
});

Deno.test("damaged kerning never keeps text from being measured", async () => {
  const kerning = fc.oneof(
    damage(GPOS).map((GPOS) => ({ GPOS })),
    damage(make.kern([1, LIST], [9, LIST])).map((kern) => ({ kern })),
    damage(make.appleKern([0, LIST], [2, make.KERN_GRID], [3, make.KERN_INDEXED]))
      .map((kern) => ({ kern })),
  );
  await fc.assert(
    fc.property(kerning, (extra) => {
      const font = new Font({ data: writeTables(make.tables(extra)) });
      assert.ok(Number.isFinite(font.advance("AVAOГ-+😀")));
    }),
    seeded(600),
  );
});

Deno.test("any text wraps to the width", async () => {
  const font = new Font({ data: make.ttf({ GPOS }), faceSize: 10 });
  const unit = fc.oneof(
    fc.constantFrom(..."AV -\t\n\r\u200b\u030a😀"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  await fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 40 }),
      fc.integer({ min: 6, max: 60 }),
      (text, wrap) => {
        assert.ok(font.advance(text, { wrap }) <= wrap + 1e-6);
      },
    ),
    seeded(2000),
  );
});
