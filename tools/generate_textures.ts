/** Writes the examples' textures, in examples/res/tex/. */
import { Image } from "../mod.ts";

type Color = readonly [number, number, number];

const SIDE = 256;
const TILES = 4;
const GLAZES: readonly Color[] = [[24, 92, 140], [232, 222, 200], [20, 132, 134], [226, 150, 58]];

function mix(from: Color, to: Color, share: number): Color {
  const t = Math.min(1, Math.max(0, share));
  return from.map((part, i) => part + (to[i]! - part) * t) as unknown as Color;
}

/** A number from 0 to 1 that depends only on its arguments. */
function hash(x: number, y: number): number {
  const mixed = Math.imul(Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
}

/** Glazed tiles, each with an eight-pointed star. The picture repeats with no seam. */
function tiles(x: number, y: number): Color {
  const size = SIDE / TILES;
  const [column, row] = [Math.floor(x / size), Math.floor(y / size)];
  const [u, v] = [x, y].map((at) => Math.abs(at % size + 0.5 - size / 2)) as [number, number];
  const light = (column + row) % 2 === 1;
  const star = Math.min(Math.max(u, v), (u + v) / Math.SQRT2);
  const ground = GLAZES[light ? 1 : 0]!;
  let color = mix(GLAZES[light ? 2 : 1]!, ground, star - 17);
  color = mix(ground, color, star - 11.5);
  color = mix(GLAZES[3]!, color, Math.hypot(u, v) - 6);
  color = mix(GLAZES[3]!, color, (size - u - v) / Math.SQRT2 - 8);
  color = mix(color, [0, 0, 0], 0.1 * hash(column, row) + 0.25 * (Math.max(u, v) / 32) ** 12);
  return mix(color, [58, 52, 48], Math.max(u, v) - 30.5);
}

const image = new Image({ width: SIDE, height: SIDE });
for (let i = 0; i < SIDE * SIDE; i++) {
  image.data.set([...tiles(i % SIDE, Math.floor(i / SIDE)).map(Math.round), 255], 4 * i);
}
const folder = new URL("../examples/res/tex/", import.meta.url);
Deno.mkdirSync(folder, { recursive: true });
image.write(new URL("tiles.png", folder));
