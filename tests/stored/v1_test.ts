/** The first release wrote the files in `v1/`. They must open for good, so never write them anew. */
import { Image, Model } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";

const FOLDER = `${ROOT}tests/stored/v1/`;

Deno.test("stored images open with every pixel", () => {
  for (
    const name of "opaque.png opaque.rgb opaque.bgr alpha.png alpha.rgb alpha.bgr animated.png"
      .split(" ")
  ) {
    const alpha = name.startsWith("opaque") ? 255 : 128;
    const { width, height, data } = Image.read(FOLDER + name);
    const pixels = [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, alpha, 10, 20, 30, 255];
    assert.deepEqual([width, height, ...data], [2, 2, ...pixels], name);
  }
});

Deno.test("stored models open with every vertex and polygon", () => {
  for (const name of ["tent.obj", "tent.plg", "tent_rend386.plg"]) {
    using model = Model.read(FOLDER + name);
    assert.deepEqual([model.vertexCount, model.polygonCount], [5, 2], name);
    assert.deepEqual([1, 2].map((id) => model.getVerticesFromPolygon(id)), [
      [[0, 0, 0], [2, 0, 0], [2, 1.5, 0], [0, 1.5, 0]],
      [[2, 0, 0], [0, 0, 0], [1, 0.75, -3]],
    ], name);
  }
});

Deno.test("stored models keep their colours, normals and texture coordinates", () => {
  using dir = tempDir();
  using model = Model.read(`${FOLDER}tent.obj`);
  assert.deepEqual([1, 2].map((id) => model.getPolygonColor(id)), [[1, 0, 0, 1], [
    0,
    0.5,
    1,
    0.25,
  ]]);
  model.write(`${dir.path}/tent.obj`);
  using rend386 = Model.read(`${FOLDER}tent_rend386.plg`);
  rend386.write(`${dir.path}/tent_rend386.plg`, { format: "rend386" });
  for (const name of ["tent.obj", "tent.mtl", "tent_rend386.plg"]) {
    assert.equal(
      Deno.readTextFileSync(`${dir.path}/${name}`),
      Deno.readTextFileSync(FOLDER + name),
    );
  }
});
