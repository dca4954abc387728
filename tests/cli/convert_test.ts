import { Model } from "../../mod.ts";
import { BLUE, paint, quarters } from "../lib/image/fixtures.ts";
import { assert } from "../support/assert.ts";
import { cube, workspace } from "./support.ts";

Deno.test("PNG goes to .rgb and .bgr, bottom row first, and back unchanged", async () => {
  const veiled = paint(4, 4, (x, y) => [x, y, 9, 60 * x]);
  using dir = workspace({ "a.png": quarters().encode(), "veiled.png": veiled.encode() });
  await dir.succeed("convert a.png a.rgb");
  await dir.succeed("convert a.png A.BGR");
  assert.deepEqual([...dir.bytes("a.rgb").subarray(0, 3)], BLUE.slice(0, 3));
  assert.deepEqual([...dir.bytes("A.BGR").subarray(0, 3)], BLUE.slice(0, 3).reverse());
  assert.equal(dir.bytes("a.rgb").length, 12);
  for (const raw of ["a.rgb", "A.BGR"]) {
    await dir.succeed(`convert ${raw} back.png`);
    assert.deepEqual(dir.read("back.png"), quarters());
  }
  await dir.succeed("convert veiled.png veiled.bgr");
  await dir.succeed("convert veiled.bgr back.png");
  assert.deepEqual(dir.read("back.png"), veiled);
});

Deno.test("OBJ goes to either PLG dialect, and back", async () => {
  using dir = workspace(cube(2.5, -1));
  const shape = (name: string) => {
    const model = Model.read(`${dir.path}/${name}`);
    return Array.from(
      { length: model.polygonCount },
      (_, i) => model.getVerticesFromPolygon(i + 1),
    );
  };
  await dir.succeed("convert cube.obj colored.plg");
  await dir.succeed("convert cube.obj plain.plg --dialect plain");
  await dir.succeed("convert plain.plg plain.obj");
  await dir.succeed("convert colored.plg colored.obj");
  assert.deepEqual(shape("plain.obj"), shape("cube.obj"));
  assert.deepEqual(shape("colored.obj"), shape("cube.obj"));
  assert.equal(Model.read(`${dir.path}/plain.plg`).getPolygonColor(1), undefined);
  const [r, g, b] = Model.read(`${dir.path}/colored.obj`).getPolygonColor(1)!;
  assert.ok(r > 2 * g && r > 2 * b);
});
