import { builtInFace } from "../../../lib/font/face/load.ts";
import { GlyphImages, GlyphMeshes } from "../../../lib/font/glyphs.ts";
import { fill, outset, silhouette, stroke } from "../../../lib/font/shape/mesh.ts";
import { flatten } from "../../../lib/font/shape/outline.ts";
import { type Coverage, rasterise, rasteriseSharp } from "../../../lib/font/shape/raster.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { box } from "./fixtures.ts";
import { areaOf, styleOf } from "./shapes.ts";

const rectangle = (...edges: Parameters<typeof box>) => box(...edges).flat();

/** The rows that have ink, top first, without the blank columns at the sides. */
function drawing({ width, height, data }: Coverage): string[] {
  const rows = Array.from(
    { length: height },
    (_, y) => [...data.subarray(y * width, (y + 1) * width)].map((v) => v ? "#" : " ").join(""),
  ).filter((row) => row.includes("#")).reverse();
  const margin = Math.min(...rows.map((row) => row.indexOf("#")));
  return rows.map((row) => row.slice(margin).trimEnd());
}

Deno.test("curves are flattened to within the tolerance", () => {
  const parabolas = [[[0, 0], [1, 2, 2, 0]], [[0, 0], [2 / 3, 4 / 3, 4 / 3, 4 / 3, 2, 0]]];
  for (const contour of parabolas) {
    assertClose(areaOf(fill(flatten([contour], 30, 0.05))), 1200, 60 * 0.05);
  }
});

Deno.test("coverage is the share of each pixel, with overlaps counted once", () => {
  const shape = rectangle(-0.5, 2.25, 1.25, 4);
  for (const polygons of [[shape], [shape, shape]]) {
    const { left, bottom, width, height, data } = rasterise(polygons);
    assert.deepEqual([left, bottom, width, height], [-1, 2, 3, 2]);
    assertClose(data, [96, 191, 48, 128, 255, 64], 1);
  }
});

Deno.test("a stroke thinner than a pixel does not vanish from a sharp picture", () => {
  assert.deepEqual(drawing(rasteriseSharp([rectangle(0.6, 0, 1.1, 2)])), ["#", "#"]);
  assert.deepEqual(drawing(rasteriseSharp([rectangle(0, 0.6, 2, 1.1)])), ["##"]);
});

Deno.test("sharp letters have even stems and level tops at every small size", () => {
  const face = builtInFace(0);
  for (let size = 9; size <= 30; size++) {
    const pictures = new GlyphImages(styleOf(face, "bitmap", size));
    const rows = (letter: string) => drawing(pictures.get(face.glyph(letter.charCodeAt(0))));
    const stems = [..."nmuH"].flatMap((letter) =>
      rows(letter).at(letter === "u" ? 0 : -1)!.split(/ +/)
    );
    assert.equal(new Set(stems.slice(0, -2)).size, 1, `stems at ${size}: ${stems}`);
    assert.equal(stems.at(-1), stems.at(-2));
    for (const letters of ["xonec", "HOTSE"]) {
      const heights = [...letters].map((letter) => rows(letter).length);
      assert.equal(new Set(heights).size, 1, `heights of ${letters} at ${size}: ${heights}`);
    }
  }
});

Deno.test("an outline has no lines inside overlapping contours", () => {
  const cross = silhouette([rectangle(0, 1, 3, 2), rectangle(1, 0, 2, 3)]);
  assert.equal(cross.length, 1);
  assert.equal(stroke(cross).indices.length, 2 * 12);
});

Deno.test("an outset grows the ink and shrinks the holes, whichever way contours run", () => {
  for (
    const ring of [
      [rectangle(0, 0, 10, 10), rectangle(7, 3, 3, 7)],
      [rectangle(10, 0, 0, 10), rectangle(3, 3, 7, 7)],
    ]
  ) {
    assertClose(areaOf(fill(outset(silhouette(ring), 1))), 12 * 12 - 2 * 2);
    assertClose(areaOf(fill(outset(silhouette(ring), -1))), 8 * 8 - 6 * 6);
  }
});

Deno.test("a solid is closed, and its unit normals agree with its triangles", () => {
  const face = builtInFace(0);
  const style = { ...styleOf(face, "extrude", 100), depth: 10, backOutset: 1 };
  for (const letter of "OHe") {
    const total = [0, 0, 0];
    for (const part of ["front", "back", "side"] as const) {
      const { vertices, indices } = new GlyphMeshes(style, part).get(
        face.glyph(letter.charCodeAt(0)),
      );
      for (let i = 0; i < indices.length; i += 3) {
        const corners = [0, 1, 2].map((
          k,
        ) => [...vertices.subarray(6 * indices[i + k]!).subarray(0, 6)]);
        const [u, v] = [1, 2].map((k) => corners[k]!.map((value, j) => value - corners[0]![j]!));
        const cross = [1, 2, 3].map((j) =>
          u![j % 3]! * v![(j + 1) % 3]! - u![(j + 1) % 3]! * v![j % 3]!
        );
        cross.forEach((value, j) => total[j]! += value);
        for (const corner of corners) {
          const agreement = cross.reduce((sum, value, j) => sum + value * corner[3 + j]!, 0);
          assertClose(Math.hypot(...corner.slice(3)), 1);
          assert.ok(agreement >= 0.8 * Math.hypot(...cross) - 1e-3, `${letter} ${part}`);
        }
      }
    }
    assertClose(total, [0, 0, 0], 0.05, letter);
  }
});

Deno.test("a glyph too large or too intricate for a picture is refused", () => {
  const face = builtInFace(0);
  const pictures = new GlyphImages(styleOf(face, "texture", 3000));
  assertFails(() => pictures.get(face.glyph(72)), "limit", "2040", "polygon");
  const comb = Array.from({ length: 400 }, (_, i) => [i, i % 2 * 2000]).flat();
  const scribble = [[0, 0], ...Array(4000).fill([500, 9000, 0, 0])];
  assertFails(() => flatten([scribble], 1, 0.01), "limit", "250000");
  assertFails(() => rasterise([comb]), "limit", "intricate");
});
