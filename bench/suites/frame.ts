/** A frame as users write it: moving sprites, a lit model and changing text, beside C with FTGL. */
import { createContext, Font, gl, Texture, v1 } from "../../mod.ts";
import { compilePeer, execute, interleave, type Row, time } from "../measure.ts";
import { flatten, ring } from "../ring.ts";

const FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
const [WIDTH, HEIGHT, SPRITES, LINES, FRAMES] = [1024, 768, 1000, 20, 60];

/** An orange disc with a soft edge, 32 pixels a side. */
const disc = Uint8Array.from({ length: 32 * 32 * 4 }, (_, at) => {
  const distance = Math.hypot((at >> 2) % 32 - 15.5, (at >> 7) - 15.5);
  return [230, 120, 40, 255 * Math.max(0, Math.min(1, (16 - distance) / 4))][at % 4]!;
});
const model = ring(100, 25);
const font = new Font({ filename: FONT, faceSize: 14 });

/** Whether texturing is enabled once for all sprites, as in C, or left to each `render`. */
let enabledOnce = true;

function draw(sprite: Texture, frame: number, load: number): void {
  gl.enable(gl.BLEND);
  if (enabledOnce) gl.enable(gl.TEXTURE_2D);
  for (let i = 0; i < SPRITES * load; i++) {
    const x = 500 + 490 * Math.sin(i * 1.7 + frame * 0.02);
    const y = 370 + 360 * Math.sin(i * 2.9 + frame * 0.03);
    sprite.render({ x, y, w: 24 });
  }
  gl.disable(gl.BLEND), gl.disable(gl.TEXTURE_2D);

  gl.enable(gl.LIGHTING), gl.enable(gl.DEPTH_TEST);
  for (let i = 0; i < load; i++) {
    v1.localMatrix(() => {
      v1.trans(700 - 40 * i, 260, 0);
      v1.rotate(frame, 1, 1, 0);
      v1.scale(200);
      model.render({ shading: "flat" });
    });
  }
  gl.disable(gl.LIGHTING), gl.disable(gl.DEPTH_TEST);

  for (let line = 0; line < LINES * load; line++) {
    const text = `Player ${line} has ${frame * line} points, and the quick brown fox has none`;
    font.render(text, { x: 10, y: 740 - 18 * (line % 40) });
  }
}

/** The share of pixels that clearly differ. The two rasterise glyphs a little differently. */
function difference(a: ArrayLike<number>, b: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < b.length; at += 4) count += Number(Math.abs(a[at]! - b[at]!) > 64);
  return count / (WIDTH * HEIGHT);
}

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("frame.cpp", ["-I/usr/include/freetype2", "-lftgl"]);
  const folder = program.replace(/\/\w+$/, "");
  Deno.writeFileSync(`${folder}/sprite`, disc);
  Deno.writeFileSync(`${folder}/model`, new Uint8Array(flatten(model).buffer));
  const peer = (mode: string): number =>
    Number(execute(program, [folder, FONT, String(FRAMES), mode]));

  using ctx = createContext({ width: WIDTH, height: HEIGHT, vsync: false });
  using sprite = new Texture({ width: 32, height: 32, format: gl.RGBA, data: disc, mipmap: false });
  gl.matrixMode(gl.PROJECTION);
  gl.ortho(0, WIDTH, 0, HEIGHT, -300, 300);
  gl.enable(gl.LIGHT0);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  ctx.beginFrame();
  const ours = (load: number, frames = FRAMES): number =>
    time(() => {
      for (let frame = 0; frame < frames; frame++) draw(sprite, frame, load), ctx.nextFrame();
      gl.finish();
    }) / frames;

  const name = "1,000 sprites, a lit model, 20 lines of text";
  const row = { unit: "ms", peerName: "C, FTGL" };
  const whole = await interleave({ ours: () => ours(1), peer: () => peer("whole") }, 21);
  draw(sprite, 0, 1);
  const { data } = ctx.readPixelData({ format: gl.RGBA });
  const differing = difference(data, Deno.readFileSync(`${folder}/pixels`));
  if (differing > 0.01) throw new Error(`The two sides differ in ${differing} of their pixels`);
  yield { name: `${name}, whole frame`, ...row, ...whole, target: 1 };

  const grown = await interleave({ ours: () => ours(10, 6), peer: () => 10 * ours(1) }, 5);
  yield { name: "The same, times ten", unit: "ms", ...grown, peerName: "10 × once", target: 1.2 };

  enabledOnce = false;
  const toggled = await interleave({ ours: () => ours(1), peer: () => peer("whole") });
  yield { name: "The same, once, with `gl.TEXTURE_2D` left to each sprite", ...row, ...toggled };
  enabledOnce = true;

  gl.enable(gl.RASTERIZER_DISCARD);
  const discarded = await interleave({ ours: () => ours(1), peer: () => peer("discarded") });
  yield { name: "The same, once, rasteriser discarded", ...row, ...discarded };
}
