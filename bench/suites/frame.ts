/** A frame as users write it: moving sprites, a lit model and changing text, beside C with FTGL. */
import { createContext, Font, gl, Texture, v1 } from "../../mod.ts";
import type { Row } from "../measure.ts";
import { compareFrames, compilePeer, FONT, FTGL, inputFile } from "../peer.ts";
import { flatVertices, modelOf, torus } from "../torus.ts";

const [WIDTH, HEIGHT, SPRITES, LINES] = [1024, 768, 1000, 20];

/** An orange disc with a soft edge, 32 pixels a side. */
const disc = Uint8Array.from({ length: 32 * 32 * 4 }, (_, at) => {
  const distance = Math.hypot((at >> 2) % 32 - 15.5, (at >> 7) - 15.5);
  return [230, 120, 40, 255 * Math.max(0, Math.min(1, (16 - distance) / 4))][at % 4]!;
});
const sprite = new Texture({ width: 32, height: 32, format: gl.RGBA, data: disc, mipmap: false });
const shape = torus(100, 25);
const model = modelOf(shape);
const font = new Font({ filename: FONT, faceSize: 14 });

function draw(frame: number): void {
  gl.enable(gl.BLEND);
  for (let i = 0; i < SPRITES; i++) {
    const x = 500 + 490 * Math.sin(i * 1.7 + frame * 0.02);
    const y = 370 + 360 * Math.sin(i * 2.9 + frame * 0.03);
    sprite.render({ x, y, w: 24 });
  }
  gl.disable(gl.BLEND);

  gl.enable(gl.LIGHTING), gl.enable(gl.DEPTH_TEST);
  v1.localMatrix(() => {
    v1.trans(700, 260, 0);
    v1.rotate(frame, 1, 1, 0);
    v1.scale(200);
    model.render({ shading: "flat" });
  });
  gl.disable(gl.LIGHTING), gl.disable(gl.DEPTH_TEST);

  for (let line = 0; line < LINES; line++) {
    const text = `Player ${line} has ${frame * line} points, and the quick brown fox has none`;
    font.render(text, { x: 10, y: 740 - 18 * line });
  }
}

export default async function* (): AsyncIterable<Row> {
  const inputs = [FONT, inputFile("sprite", disc), inputFile("vertices", flatVertices(shape))];
  const peer = [compilePeer("frame.cpp", FTGL), ...inputs];
  using ctx = createContext({ width: WIDTH, height: HEIGHT, vsync: false });
  gl.matrixMode(gl.PROJECTION);
  gl.ortho(0, WIDTH, 0, HEIGHT, -300, 300);
  gl.enable(gl.LIGHT0);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  const times = await compareFrames(ctx, { mode: "whole", peer, draw });
  const name = "1,000 sprites, a lit model and 20 lines of text, whole frame";
  yield { name, unit: "ms", ...times, peerName: "C, arrays, FTGL", target: 1 };
}
