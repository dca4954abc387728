import { Model, type ModelFormat } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { contentOf, MTL, OBJ, PLG, REND386 } from "./fixtures.ts";

function written(model: Model, name: string, format?: ModelFormat): string {
  using dir = tempDir();
  model.write(`${dir.path}/${name}`, { format });
  return Deno.readTextFileSync(`${dir.path}/${name}`);
}

Deno.test("plain PLG is written with ids only where some are unused", () => {
  const model = Model.parse(PLG);
  const polygons = "\n3\n1 3 2\n2\n1 4\n";
  assert.equal(written(model, "a.PLG"), `0 1 0\n1 -1 0\n-1.5 -1 0.25\n0 0 20\n${polygons}`);
  model.setVertex(7, 7, 7, 9);
  assert.ok(written(model, "a.plg").endsWith(`0 0 20 4\n7 7 7 9\n${polygons}`));
});

Deno.test("REND386 keeps its objects, descriptors and normals", () => {
  assert.equal(written(Model.parse(REND386), "a.plg"), REND386.replace(/^#.*\n/, ""));
  const smooth = "t 3 1\n0 0 0 0 0 1\n1 0 0 0 1 0\n0 1 0 1 0 0\nmetal_1_2 3 0 1 2\n";
  assert.equal(written(Model.parse(smooth), "a.plg"), smooth);
});

Deno.test("OBJ keeps everything, and its maps stay reachable from another folder", () => {
  using dir = tempDir({ "card.obj": OBJ, "card.mtl": MTL, "out/keep": "" });
  Model.read(`${dir.path}/card.obj`).write(`${dir.path}/out/new card.obj`);
  assert.equal(
    Deno.readTextFileSync(`${dir.path}/out/new card.obj`),
    "mtllib new card.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1.5 0\nv -1 1 0\nv 0 0 1 0 1 0.5\n" +
      "vt 0 0\nvt 1 0.5\nvn 0 0 1\no card\nusemtl red\ns 1\nf 1/1/1 2/2/1 3/2/1 4/1/1\n" +
      "o wire\nusemtl glass\ns off\nf 5 4 3\nl 1 5\np 2\n",
  );
  assert.equal(
    Deno.readTextFileSync(`${dir.path}/out/new card.mtl`),
    `${MTL.replace("maps/", "../maps/")}\n`,
  );
});

Deno.test("colours survive conversion as far as the format allows", () => {
  using dir = tempDir();
  const convert = (model: Model, name: string) => {
    model.write(`${dir.path}/${name}`);
    return Model.read(`${dir.path}/${name}`);
  };
  const wedge = Model.parse(REND386);
  assert.deepEqual(contentOf(convert(wedge, "a.obj")), contentOf(wedge));

  const model = Model.parse("v 0 0 0\nv 1 0 0\nv 0 1 0 0 1 0\nf 3 3 3");
  const colors = [[0.8, 0.42, 0.03, 1], [0.3, 0.3, 0.3, 1], [0, 0, 0, 1], [0, 0, 1, 0.5]];
  for (const color of [...colors, undefined]) model.setPolygon([1, 2], { color });
  const read = contentOf(convert(model, "b.plg")).colors;
  [[0, 1, 0, 1], ...colors, []].forEach((color, i) => assertClose(read[i] ?? [], color, 0.04));
  assert.ok(written(model, "c.txt", "plg").startsWith("0 0 0\n"));
});

Deno.test("a clockwise REND386 object still faces outwards in other formats", () => {
  const text = "t 4 4\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 3 0 1 2\n1 3 0 3 1\n1 3 0 2 3\n1 3 1 3 2\n";
  const model = Model.parse(text);
  assert.deepEqual(model.getPolygon(1), [1, 2, 3]);
  assert.equal(written(model, "a.plg"), text);
  assert.match(written(model, "a.obj"), /^f 1 3 2$/m);
  assert.match(written(model, "a.plg", "plg"), /\n\n3\n1 3 2\n/);
});

Deno.test("materials of one name from two files stay apart", () => {
  const obj = (name: string) => `mtllib ${name}.mtl\nv 0 0 0\nusemtl m\np 1`;
  using dir = tempDir({
    ...{ "a.obj": obj("a"), "a.mtl": "newmtl m\nKd 1 0 0" },
    ...{ "b.obj": obj("b"), "b.mtl": "newmtl m\nKd 0 1 0" },
  });
  const model = Model.read(`${dir.path}/a.obj`);
  model.parseFile(`${dir.path}/b.obj`);
  model.write(`${dir.path}/c.obj`);
  assert.deepEqual(contentOf(Model.read(`${dir.path}/c.obj`)).colors, [[1, 0, 0, 1], [0, 1, 0, 1]]);
});

Deno.test("a write damages no file that it cannot finish or did not read", () => {
  using dir = tempDir({ "a.obj": "old", "a.mtl/inside": "", "card.mtl": MTL });
  const model = Model.parse(REND386);
  assertFails(() => model.write(`${dir.path}/a.obj`), "io", "a.mtl");
  assertFails(() => model.write(`${dir.path}/a.stl`), "invalid-argument", ".plg or .obj");
  assertFails(() => model.write(`${dir.path}/no/a.plg`), "not-found");
  assert.equal(Deno.readTextFileSync(`${dir.path}/a.obj`), "old");
  assert.equal([...Deno.readDirSync(dir.path)].length, 3);
  warningsOf(() => Model.parse(OBJ).write(`${dir.path}/card.obj`));
  assert.equal(Deno.readTextFileSync(`${dir.path}/card.mtl`), MTL);
});

Deno.test("an unknown extension gets plain PLG", () => {
  using dir = tempDir();
  const model = Model.parse(REND386);
  model.write(`${dir.path}/plain`, { format: "plg" });
  for (const name of ["x.txt", "x", "x.model"]) {
    model.write(`${dir.path}/${name}`);
    assert.deepEqual(
      Deno.readFileSync(`${dir.path}/${name}`),
      Deno.readFileSync(`${dir.path}/plain`),
    );
    assert.equal(Model.read(`${dir.path}/${name}`).polygonCount, model.polygonCount);
  }
});
