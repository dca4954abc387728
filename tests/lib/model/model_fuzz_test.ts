import { buildGeometry, LAYOUT } from "../../../lib/model/geometry.ts";
import { parseModel } from "../../../lib/model/read_model.ts";
import { Model } from "../../../mod.ts";
import { allowingRefusal, assert, warningsOf } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { tempDir } from "../../support/files.ts";
import { contentOf, MTL, OBJ, PLG, REND386 } from "./fixtures.ts";

const coordinate = fc.oneof(
  fc.integer({ min: 0, max: 5 }),
  fc.integer().map((n) => n / 1000),
  fc.double({ min: -1e38, max: 1e38, noNaN: true }),
);
const unit = fc.double({ min: 0, max: 1, noNaN: true });

/** Models made by a random run of edits, of which the impossible ones are refused. */
function models(options: { gaps: boolean; colors: boolean }) {
  const id = fc.integer({ min: -6, max: 12 });
  const color = options.colors ? fc.option(fc.tuple(unit, unit, unit, unit)) : fc.constant(null);
  const edit = fc.oneof(
    fc.tuple(coordinate, coordinate, coordinate, id, fc.boolean()).map(
      ([x, y, z, id, append]) => (model: Model) =>
        model.setVertex(x, y, z, append || !options.gaps ? undefined : id),
    ),
    fc.tuple(fc.array(fc.integer({ min: -3, max: 4 }).map((n) => n || 1), { maxLength: 6 }), color)
      .map(([ids, color]) => (model: Model) =>
        model.setPolygon(ids, { color: color ?? undefined })
      ),
    fc.tuple(fc.constantFrom("deleteVertex", "deletePolygon"), id).map(
      ([method, id]) => (model: Model) => model[method](id),
    ),
  );
  return fc.array(edit, { maxLength: 60, size: "max" }).map((edits) => {
    const model = new Model();
    for (const apply of edits) allowingRefusal(() => apply(model));
    return model;
  });
}

for (
  const [format, gaps, colors] of [
    ["plg", true, false],
    ["rend386", false, false],
    ["obj", false, true],
  ] as const
) {
  Deno.test(`writing ${format} and reading it gives the same model`, async () => {
    using dir = tempDir();
    await fc.assert(
      fc.property(models({ gaps, colors }), (model) => {
        model.write(`${dir.path}/model`, { format });
        assert.deepEqual(contentOf(Model.read(`${dir.path}/model`)), contentOf(model));
      }),
      seeded(60),
    );
  });
}

Deno.test("formats without ids close the gaps and keep each polygon's positions", async () => {
  using dir = tempDir();
  const shapes = (model: Model) => {
    const { vertices, polygons } = contentOf(model);
    return polygons.map((ids) => ids.map((id) => vertices[id - 1]));
  };
  await fc.assert(
    fc.property(
      models({ gaps: true, colors: true }),
      fc.constantFrom("obj", "plg"),
      (model, end) => {
        model.write(`${dir.path}/model.${end}`);
        assert.deepEqual(shapes(Model.read(`${dir.path}/model.${end}`)), shapes(model));
      },
    ),
    seeded(60),
  );
});

Deno.test("numbers are read exactly as JavaScript reads them", async () => {
  await fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,10}(\.\d{0,10})?(e-?\d)?$/), (text) => {
      assert.equal(Model.parse(`v ${text} 0 0`).getVertex(1)[0], Number(text));
    }),
    seeded(1000),
  );
});

const PIECES = [
  ..."0 1 -1 7 99999999999 1e999 . - / // \\ # ; * , nan f l v vt usemtl newmtl -s #MULTI".split(
    " ",
  ),
  ...["", " ", "\n", "\\\n", "\0", "\x1a", "\ufffd"],
];

function mutated(text: string) {
  const change = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...PIECES));
  return fc.array(change, { maxLength: 4 }).map((changes) =>
    changes.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text)
  );
}

/** A model that was accepted must be whole. */
function checkWhole(model: Model | undefined): void {
  if (!model) return;
  assert.ok(Number.isFinite(model.bounds.radius));
  assert.doesNotMatch(model.dumpCode(), /NaN|undefined/);
  for (let id = 1; id <= model.polygonCount; id++) model.getVerticesFromPolygon(id);
}

Deno.test("a mutated model file parses or throws SandboxError", async () => {
  const source = fc.oneof(...[PLG, REND386, OBJ].map(mutated), fc.uint8Array());
  await fc.assert(
    fc.property(source, (text) => {
      warningsOf(() => checkWhole(allowingRefusal(() => Model.parse(text))));
    }),
    seeded(3000),
  );
});

Deno.test("a mutated material library parses or throws SandboxError", async () => {
  using dir = tempDir({ "card.obj": OBJ });
  await fc.assert(
    fc.property(mutated(MTL), (text) => {
      dir.write("card.mtl", text);
      warningsOf(() => checkWhole(allowingRefusal(() => Model.read(`${dir.path}/card.obj`))));
    }),
    seeded(400),
  );
});

Deno.test("any polygon gives finite vertices, and indices that are in range", async () => {
  const points = fc.array(fc.tuple(coordinate, coordinate, coordinate), {
    minLength: 3,
    maxLength: 12,
  });
  await fc.assert(
    fc.property(points, fc.constantFrom("flat", "smooth"), (points, shading) => {
      const text = points.map((point) => `v ${point.join(" ")}\n`).join("");
      const { mesh } = parseModel(`${text}f ${points.map((_, i) => i + 1).join(" ")}`);
      const { vertices, indices } = buildGeometry(mesh, { shading });
      assert.ok(vertices.every(Number.isFinite));
      assert.ok(indices.every((index) => index < vertices.length / LAYOUT.stride));
    }),
    seeded(500),
  );
});
