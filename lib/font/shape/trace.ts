/** Pixels to polygons, by marching squares. @module */
import type { Polygons } from "./outline.ts";
import type { Coverage } from "./raster.ts";

/** The corners of a square, anticlockwise. */
const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1]] as const;

/** The closed lines along which the coverage is `level`, which must not be a whole number. */
export function trace({ left, bottom, width, height, data }: Coverage, level: number): Polygons {
  const above = (x: number, y: number): number =>
    (x >= 0 && x < width && y >= 0 && y < height ? data[y * width + x]! : 0) - level;
  /** By the side of a square where a line enters it: that point, and the side where it leaves. */
  const links = new Map<number, { x: number; y: number; next: number }>();
  for (let y = -1; y < height; y++) {
    for (let x = -1; x < width; x++) {
      const values = CORNERS.map(([dx, dy]) => above(x + dx, y + dy));
      for (let side = 0; side < 4; side++) {
        const from = values[side]!, to = values[(side + 1) % 4]!;
        if (from > 0 || to < 0) continue;
        const pointOn = (index: number, share: number): [number, number] => {
          const [a, b] = [CORNERS[index % 4]!, CORNERS[(index + 1) % 4]!];
          return [x + a[0] + share * (b[0] - a[0]), y + a[1] + share * (b[1] - a[1])];
        };
        const keyOf = ([u, v]: [number, number]): number => 2 * u + 4 * (width + 2) * v;
        let exit = side + 1;
        while (values[(exit + 1) % 4]! > 0) exit++;
        const [u, v] = pointOn(side, from / (from - to));
        const next = keyOf(pointOn(exit, 0.5));
        links.set(keyOf(pointOn(side, 0.5)), { x: left + u + 0.5, y: bottom + v + 0.5, next });
      }
    }
  }
  const polygons: Polygons = [];
  for (let [key] of links) {
    const points: number[] = [];
    for (let link; (link = links.get(key)); key = link.next) {
      links.delete(key);
      points.push(link.x, link.y);
    }
    polygons.push(points);
  }
  return polygons;
}
