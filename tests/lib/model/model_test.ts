import { Model, type Vector3 } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { contentOf, MTL, OBJ, PLG, REND386 } from "./fixtures.ts";

const TRIANGLE: Record<number, Vector3> = { 1: [0, 1, 0], 2: [1, -1, 0], 3: [-1, -1, 0] };

function triangle(): Model {
  const model = new Model();
  model.setVertices(TRIANGLE);
  model.setPolygon(3, 1, 2, 3);
  return model;
}

Deno.test("a model is edited by id, step by step", () => {
  const model = new Model();
  for (const id of [3, 2, 1]) assert.equal(model.setVertex(...TRIANGLE[id]!, id), id);
  for (const id of [1, 2, 3]) assert.deepEqual(model.getVertex(id), TRIANGLE[id]);

  assertFails(() => model.setPolygon(1, 1, 2), "invalid-argument", "1 vertices expected, 2 given");
  assertFails(() => model.setPolygon(2, 1), "invalid-argument", "2 vertices expected, 1 given");
  for (const short of [[1], [1, 2]]) {
    assertFails(() => model.setVertex(...short as Vector3), "invalid-argument", "three");
  }
  const byPolygon = ["getPolygon", "getVerticesFromPolygon", "deletePolygon"] as const;
  for (const method of ["getVertex", "deleteVertex", ...byPolygon] as const) {
    assertFails(() => model[method](0), "invalid-argument", "zero");
  }
  assertFails(() => model.setVertex(1, 2, 3, 0), "invalid-argument", "zero");
  assertFails(() => model.setVertices({ 0: [1, 2, 3] }), "invalid-argument", "zero");
  assertFails(() => model.getVertex(9), "not-found", "no such vertex");
  assertFails(() => model.deleteVertex(15), "not-found", "no such vertex");
  for (const method of byPolygon) assertFails(() => model[method](1), "not-found", "polygon");

  model.deleteVertex(1);
  assertFails(() => model.getVertex(3), "not-found");
  model.setVertices(TRIANGLE);
  assert.equal(model.setVertex(1, 0.5, 1), 4);
  assert.deepEqual(contentOf(model).vertices, [...Object.values(TRIANGLE), [1, 0.5, 1]]);

  assert.equal(model.setPolygon(3, 1, 2, 3), 1);
  assert.deepEqual(model.getVerticesFromPolygon(1), Object.values(TRIANGLE));
  assert.equal(model.setPolygon(2, 1, 4), 2);
  assert.deepEqual(contentOf(model).polygons, [[1, 2, 3], [1, 4]]);
  model.deletePolygon(1);
  assert.deepEqual(contentOf(model).polygons, [[1, 4]]);
  assertFails(() => model.getPolygon(2), "not-found");
  assert.equal(
    model.dumpCode(),
    "glBegin(GL_POLYGON);\n  glVertex3f(0, 1, 0);\n  glVertex3f(1, 0.5, 1);\nglEnd();\n",
  );
});

Deno.test("negative ids count from the end", () => {
  const model = triangle();
  assert.deepEqual(model.getVertex(-3), TRIANGLE[1]);
  assert.equal(model.setVertex(7, 8, 9, -1), 3);
  model.setPolygon([-1, -2], { color: "#00FF00" });
  assert.deepEqual([model.getPolygon(-1), model.getPolygonColor(-1)], [[3, 2], [0, 1, 0, 1]]);
  model.deletePolygon(-2);
  model.deleteVertex(-3);
  assert.deepEqual(model.getVerticesFromPolygon(1), [[7, 8, 9], TRIANGLE[2]]);
  assertFails(() => model.getVertex(-3), "not-found");
  assertFails(() => model.getPolygon(-2), "not-found");
});

Deno.test("unused ids count as vertices, but cannot be used", () => {
  const model = new Model();
  model.setVertices({ 2: [1, 1, 1], 5: [3, 5, 7] });
  assert.equal(model.vertexCount, 5);
  assertFails(() => model.getVertex(3), "not-found");
  assertFails(() => model.setPolygon([2, 3]), "not-found");
  assert.deepEqual(model.bounds.min, [1, 1, 1]);
  model.deleteVertex(5);
  assert.equal(model.vertexCount, 2);
  assertFails(() => model.setVertex(0, 0, 0, 1_000_003), "limit", "1000000");
  assert.equal(model.setVertex(0, 0, 0, 1_000_002), 1_000_002);
});

Deno.test("a refused edit changes nothing", () => {
  const model = triangle();
  const before = contentOf(model);
  assertFails(() => model.deleteVertex(2), "invalid-state", "polygon 1 uses it");
  assertFails(() => model.setVertices({ 1: [9, 9, 9], 2: [NaN, 0, 0] }), "invalid-argument", "NaN");
  assertFails(() => model.setVertices(new Map() as never), "invalid-argument", "by id");
  assertFails(() => model.setVertex(1e39, 0, 0), "invalid-argument");
  assertFails(() => model.setPolygon([1, 2, 9]), "not-found");
  assertFails(() => model.setPolygon([]), "invalid-argument");
  assertFails(() => model.setPolygon([1, 2], { color: "red" }), "invalid-argument", "colour");
  assertFails(() => model.setPolygon([1], { colour: "#fff" } as never), "invalid-option", "color");
  assertFails(() => model.setPolygon(Array(100_001).fill(1)), "limit", "100000");
  model.setPolygon([1]);
  model.deletePolygon(-1);
  assert.deepEqual(contentOf(model), before);
});

Deno.test("bounds follow edits", () => {
  const zero = [0, 0, 0];
  assert.deepEqual(new Model().bounds, {
    min: zero,
    max: zero,
    center: zero,
    size: zero,
    radius: 0,
  });
  const model = triangle();
  assertClose(model.bounds.radius, Math.SQRT2);
  model.setVertex(5, 1, -8);
  const { min, max, center, size } = model.bounds;
  assert.deepEqual([min, max, center, size], [[-1, -1, -8], [5, 1, 0], [2, 0, -4], [6, 2, 8]]);
});

Deno.test("code is dumped as C or TypeScript, to a string or a file", () => {
  using dir = tempDir();
  const model = triangle();
  model.setVertex(1e20, 0.1, 0, 1);
  model.dumpCodeToFile(`${dir.path}/code.ts`, { language: "typescript" });
  assert.equal(
    Deno.readTextFileSync(`${dir.path}/code.ts`),
    "gl.begin(gl.POLYGON);\n  gl.vertex3f(1e+20, 0.1, 0);\n  gl.vertex3f(1, -1, 0);\n" +
      "  gl.vertex3f(-1, -1, 0);\ngl.end();\n",
  );
  assertFails(() => model.dumpCode({ language: "perl" as "c" }), "invalid-option");
});

Deno.test("parseFile adds to a model, and adds nothing if it fails", () => {
  using dir = tempDir({ "a.plg": REND386, "bad.plg": PLG + "3\n1 2" });
  const model = triangle();
  model.parseFile(`${dir.path}/a.plg`);
  assertFails(() => model.parseFile(`${dir.path}/bad.plg`), "bad-model");
  assert.deepEqual([model.vertexCount, model.polygonCount], [9, 6]);
  assert.deepEqual(model.getPolygon(2), [4, 6, 5]);
  assert.deepEqual(model.files, [`${dir.path}/a.plg`]);
});

Deno.test("reload reads the files again, and keeps the old content on failure", () => {
  using dir = tempDir({ "card.obj": OBJ });
  let model!: Model;
  assert.equal(warningsOf(() => model = Model.read(`${dir.path}/card.obj`)).length, 1);
  assert.deepEqual(model.files, [`${dir.path}/card.obj`, `${dir.path}/card.mtl`]);
  assert.equal(model.getPolygonColor(1), undefined);

  dir.write("card.mtl", MTL);
  model.setVertex(50, 0, 0);
  assert.equal(model.bounds.max[0], 50);
  model.reload();
  assert.deepEqual([model.getPolygonColor(1), model.bounds.max[0]], [[1, 0, 0, 1], 1]);
  assert.equal(model.files[2], `${dir.path}/maps/glass.png`);

  const before = contentOf(model);
  for (const broken of ["", "v 1 2"]) {
    dir.write("card.obj", broken);
    assertFails(() => model.reload(), "bad-model", "card.obj");
  }
  assert.deepEqual(contentOf(model), before);
  assertFails(() => triangle().reload(), "invalid-state", "no file");
});

Deno.test("bytes may be an ArrayBuffer, and a path given to the constructor is not ignored", () => {
  assert.equal(Model.parse(new TextEncoder().encode("v 0 0 0\np 1").buffer).polygonCount, 1);
  assertFails(() => Reflect.construct(Model, ["ship.obj"]), "invalid-argument", "Model.read");
});

Deno.test("the limit on skipped ids counts the model's and the added file's together", () => {
  using dir = tempDir({ "sparse.plg": "0 0 0 600000\n" });
  const model = Model.read(`${dir.path}/sparse.plg`);
  assertFails(() => model.parseFile(`${dir.path}/sparse.plg`), "limit", "1199998 vertex ids");
  assert.equal(model.vertexCount, 600_000);
});
