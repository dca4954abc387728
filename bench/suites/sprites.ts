/** Moving, rotated, blended sprites, beside C with SDL2's batching renderer on the same driver. */
import { createContext, Draw2D, gl, Image, Texture } from "../../mod.ts";
import type { Row } from "../measure.ts";
import { compareFrames, compilePeer, execute, inputFile } from "../peer.ts";

const [WIDTH, HEIGHT, CELL, SIZE] = [1024, 768, 32, 24];

/** A sheet of `cells` by `cells` arrowheads with soft edges, each in a red of its own. */
function sheet(cells: number): Image {
  const side = cells * CELL;
  const data = Uint8Array.from({ length: 4 * side * side }, (_, at) => {
    const [x, y] = [(at >> 2) % side, Math.floor((at >> 2) / side)];
    const inside = Math.min(y % CELL / 2 - Math.abs(x % CELL - 15.5), CELL - 1 - y % CELL);
    const red = 230 - 10 * (Math.floor(x / CELL) + cells * Math.floor(y / CELL));
    return [red, 120, 40, 230 * Math.max(0, Math.min(1, inside / 2))][at % 4]!;
  });
  return new Image({ width: side, height: side, data });
}

export default async function* (): AsyncIterable<Row> {
  const flags = execute("pkg-config", ["--cflags", "--libs", "sdl2"]).trim().split(/\s+/);
  const program = compilePeer("sprites.c", flags);
  // SDL clears no depth, and makes no mipmaps.
  const clearBits = gl.COLOR_BUFFER_BIT;
  using ctx = createContext({ width: WIDTH, height: HEIGHT, vsync: false, clearBits });
  using draw = new Draw2D();

  for (const [count, cells] of [[10_000, 1], [100_000, 1], [10_000, 4]] as const) {
    const image = sheet(cells);
    using texture = new Texture({ image, mipmap: false });
    const times = await compareFrames(ctx, {
      mode: "whole",
      peer: [program, inputFile("sheet", image.data), `${image.width}`, `${count}`],
      draw(frame: number): void {
        for (let i = 0; i < count; i++) {
          const [column, row] = [i % cells, Math.floor(i / cells) % cells];
          draw.sprite(texture, {
            x: 500 + 490 * Math.sin(i * 1.7 + frame * 0.02),
            y: 370 + 360 * Math.sin(i * 2.9 + frame * 0.03),
            w: SIZE,
            source: { x: column * CELL, y: row * CELL, w: CELL, h: CELL },
            rotation: i + frame + 0.5,
          });
        }
      },
    });
    const from = cells > 1 ? " from a sheet" : "";
    const name = `${count.toLocaleString("en")} rotated sprites${from}, whole frame`;
    yield { name, unit: "ms", ...times, peerName: "C, SDL2", target: 1 };
  }
}
