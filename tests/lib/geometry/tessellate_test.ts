import { boundary, tessellate, type Tessellation } from "../../../lib/geometry/tessellate.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";

const square = (
  x: number,
  y: number,
  side: number,
) => [x, y, x + side, y, x + side, y + side, x, y + side];
const HOLE = [1, 1, 1, 3, 3, 3, 3, 1];

/** The signed area of a loop of indices. */
function area(contours: number[][], { added }: Tessellation, loop: number[]): number {
  const xy = [...contours.flat(), ...added.flatMap(({ position }) => position.slice(0, 2))];
  return loop.reduce((sum, a, i) => {
    const b = loop[(i + 1) % loop.length]!;
    return sum + (xy[2 * a]! * xy[2 * b + 1]! - xy[2 * b]! * xy[2 * a + 1]!) / 2;
  }, 0);
}

function filledArea(contours: number[][]): number {
  const result = tessellate(contours);
  let sum = 0;
  for (let i = 0; i < result.triangles.length; i += 3) {
    sum += area(contours, result, result.triangles.slice(i, i + 3));
  }
  return sum;
}

Deno.test("a hole is left open, an overlap is filled once, and triangles face +z", () => {
  assertClose(filledArea([square(0, 0, 4), HOLE]), 12);
  assertClose(filledArea([square(0, 0, 2), square(1, 1, 2)]), 7);
  assertClose(filledArea([HOLE]), 4);
});

Deno.test("a crossing adds a point whose weights give its position", () => {
  const bowTie = [0, 0, 4, 4, 4, 0, 0, 2];
  const { added, pointCount, triangles } = tessellate([bowTie]);
  assert.equal(added.length, 1);
  assert.ok(triangles.includes(pointCount));
  const { position, sources, weights } = added[0]!;
  const blend = (axis: number) =>
    sources.reduce((sum, index, i) => sum + bowTie[2 * index + axis]! * weights[i]!, 0);
  assertClose(position, [4 / 3, 4 / 3, 0]);
  assertClose([blend(0), blend(1), 0], position);
});

Deno.test("a face in space keeps its facing", () => {
  for (const side of [1, -1]) {
    const ell = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]].map(([y, z]) => [y!, z! * side]);
    const result = tessellate([ell.flatMap((yz) => [5, ...yz])], { dimensions: 3 });
    assert.equal(result.triangles.length, 12);
    for (let i = 0; i < 12; i += 3) {
      assert.ok(area([ell.flat()], result, result.triangles.slice(i, i + 3)) * side >= 0);
    }
  }
});

Deno.test("the boundary unites overlaps and keeps the inside on the left", () => {
  const contours = [square(0, 0, 4), HOLE, square(3.5, 3.5, 1)];
  const result = boundary(contours);
  assertClose(result.loops.map((loop) => area(contours, result, loop)).sort(), [-4, 16.75]);
});

Deno.test("outlines without area give nothing, and bad ones are refused", () => {
  for (const contours of [[], [[]], [[1, 1]], [[0, 0, 1, 1]], [[1, 1, 1, 1, 1, 1]]]) {
    assert.deepEqual(tessellate(contours).triangles, []);
  }
  assertFails(() => tessellate([[0, 0, 1, NaN, 1, 1]]), "invalid-argument", "point 1");
  const bars = Array.from({ length: 160 }, (_, i) => [
    [0, 2 * i + 1, 400, 2 * i + 1, 400, 2 * i + 2, 0, 2 * i + 2],
    [2 * i + 1, 0, 2 * i + 2, 0, 2 * i + 2, 400, 2 * i + 1, 400],
  ]);
  assertFails(() => tessellate(bars.flat()), "limit", "100000");
});

Deno.test("for any outline, the triangles and the boundary enclose the same area", async () => {
  const contour = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { maxLength: 12 });
  await fc.assert(
    fc.property(fc.array(contour.map((points) => points.flat()), { maxLength: 3 }), (contours) => {
      const edge = boundary(contours);
      const enclosed = edge.loops.reduce((sum, loop) => sum + area(contours, edge, loop), 0);
      assertClose(filledArea(contours), enclosed);
    }),
    seeded(300),
  );
});
