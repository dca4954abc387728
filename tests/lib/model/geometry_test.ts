import { buildGeometry, type GeometryOptions, LAYOUT } from "../../../lib/model/geometry.ts";
import { parseModel, readModel } from "../../../lib/model/read_model.ts";
import type { Mesh } from "../../../lib/model/mesh.ts";
import { assert, assertClose, warningsOf } from "../../support/assert.ts";
import { CORPUS, ROOT, tempDir } from "../../support/files.ts";
import { output } from "../../support/process.ts";

/** The position and the normal of each index. */
function cornersOf(source: string | Mesh, options: GeometryOptions = {}) {
  const mesh = typeof source === "string" ? parseModel(source).mesh : source;
  const { vertices, indices } = buildGeometry(mesh, options);
  const part = (index: number, offset: number) =>
    [0, 1, 2].map((i) => vertices[index * LAYOUT.stride + offset + i]!);
  return [...indices].map((i) => ({
    at: part(i, LAYOUT.position),
    normal: part(i, LAYOUT.normal),
  }));
}

/** Half the cross product of each triangle. */
function areasOf(points: number[][]): number[][] {
  return Array.from({ length: points.length / 3 }, (_, n) => {
    const [a, b, c] = points.slice(3 * n, 3 * n + 3) as [number[], number[], number[]];
    const term = (i: number, j: number) => (b[i]! - a[i]!) * (c[j]! - a[j]!) / 2;
    return [term(1, 2) - term(2, 1), term(2, 0) - term(0, 2), term(0, 1) - term(1, 0)];
  });
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

Deno.test("a concave polygon is covered exactly, whichever vertex it starts at", () => {
  const vertices = [[0, 0], [3, 0], [3, 1], [1, 1], [1, 3], [0, 3]].map(([x, y]) =>
    `v ${x} ${y} 5\n`
  );
  for (let start = 0; start < 6; start++) {
    const ids = vertices.map((_, i) => (start + i) % 6 + 1);
    const corners = cornersOf(`${vertices.join("")}f ${ids.join(" ")}`);
    const areas = areasOf(corners.map(({ at }) => at)).map(([, , z]) => z!);
    assert.ok(areas.every((area) => area >= 0));
    assertClose(sum(areas), 5);
    for (const { normal } of corners) assertClose(normal, [0, 0, 1]);
  }
});

Deno.test("crossing and degenerate polygons give finite geometry", () => {
  const square = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n";
  const bowTie = cornersOf(`${square}f 1 2 4 3`);
  assertClose(sum(areasOf(bowTie.map(({ at }) => at)).map((v) => Math.hypot(...v))), 2);
  for (const face of ["1 2 4 3", "1 1 1", "1 1 1 1", "1 2 1 2"]) {
    for (const { at, normal } of cornersOf(`${square}f ${face}`, { shading: "smooth" })) {
      assert.ok(at.every(Number.isFinite));
      assertClose(Math.hypot(...normal), 1);
    }
  }
});

Deno.test("normals come from the option, the file, the smoothing group or the face", () => {
  // A roof whose two sides have vertices of their own. The ridge is at the origin.
  const roof = "v 0 0 0\nv 1 -1 0\nv 0 0 -1\nv -0 0 0\nv 0 0 -1\nv -1 -1 0\nvn 0 0 7\nvn 0 0 0\n";
  const [slope, up] = [[Math.SQRT1_2, Math.SQRT1_2, 0], [0, 1, 0]];
  const cases: [string, GeometryOptions, number[]][] = [
    ["f 1 2 3\nf 4 5 6", {}, slope],
    ["f 1 2 3\nf 4 5 6", { shading: "smooth" }, up],
    ["s 1\nf 1 2 3\nf 4 5 6", {}, up],
    ["s 1\nf 1 2 3\nf 4 5 6", { shading: "flat" }, slope],
    ["s 1\nf 1 2 3\ns 2\nf 4 5 6", {}, slope],
    ["s 1\nf 1//1 2//1 3//1\nf 4 5 6", {}, [0, 0, 1]],
    ["f 1//1 2//1 3//1", { shading: "flat" }, slope],
    ["f 1//2 2//2 3//2", {}, slope],
    ["f 1 2 3\nf 3 2 1", { shading: "smooth" }, slope],
  ];
  for (const [faces, options, expected] of cases) {
    assertClose(cornersOf(roof + faces, options)[0]!.normal, expected, 1e-6, faces);
  }
});

Deno.test("a clockwise REND386 object is turned to face outwards", () => {
  const text = "t 4 4\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 3 0 1 2\n1 3 0 3 1\n1 3 0 2 3\n1 3 1 3 2\n";
  const first = cornersOf(text).slice(0, 3);
  assertClose(first[0]!.normal, [0, 0, -1]);
  assertClose(areasOf(first.map(({ at }) => at))[0]!, [0, 0, -0.5]);
});

Deno.test(
  "the corpus's OBJ faces are cut into triangles of their own area",
  { ignore: !CORPUS },
  () => {
    const expected = JSON.parse(Deno.readTextFileSync(`${CORPUS}/obj/expected.json`));
    for (const file of Object.keys(expected)) {
      warningsOf(() => {
        const { mesh } = readModel(`${CORPUS}/obj/${file}`);
        const areas = areasOf(cornersOf(mesh).map(({ at }) => at));
        const wanted = mesh.surfaces.map((_, polygon) => {
          const points = [...mesh.polygon(polygon)].map((vertex) => mesh.position(vertex));
          const fan = areasOf(
            points.slice(2).flatMap((point, i) => [points[0]!, points[i + 1]!, point]),
          );
          return Math.hypot(...[0, 1, 2].map((axis) => sum(fan.map((area) => area[axis]!))));
        });
        assertClose(sum(areas.map((area) => Math.hypot(...area))) / sum(wanted), 1, 1e-4, file);
        assert.equal(areas.length, expected[file].triangles, file);
      });
    }
  },
);

Deno.test("the ship is what its generator writes", async () => {
  using dir = tempDir();
  await output(Deno.execPath(), ["run", "-A", `${ROOT}tools/generate_ship.ts`, dir.path]);
  for (const name of ["ship.obj", "ship.mtl"]) {
    const committed = Deno.readTextFileSync(`${ROOT}examples/res/model/${name}`);
    assert.equal(Deno.readTextFileSync(`${dir.path}/${name}`), committed);
  }
});
