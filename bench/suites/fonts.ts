/** 50 changing lines of 78 characters in DejaVu Sans 14, in each kind, beside FTGL. */
import { type Context, createContext, Font, type FontType, gl } from "../../mod.ts";
import { compilePeer, execute, interleave, type Row, time } from "../measure.ts";

const FILE = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
const WORDS = "The quick brown fox jumps over the lazy dog; AVATAR, Wave & Type: 42%!";
const [SIDE, LINES] = [800, 50];

/** The kind, whether the rasteriser is discarded, and the frames in a sample. */
const CASES: [FontType, boolean, number][] = [
  ["texture", true, 200],
  ["polygon", true, 4],
  ["outline", true, 3],
  ["extrude", true, 3],
  ["texture", false, 20],
  ["buffer", false, 20],
  ["pixmap", false, 6],
  ["bitmap", false, 20],
  ["polygon", false, 3],
  ["outline", false, 2],
  ["extrude", false, 2],
];

let serial = 0;

function drawFrame(ctx: Context, font: Font, discarded: boolean): void {
  if (!discarded) gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  for (let line = 0; line < LINES; line++) {
    font.render(`${WORDS} ${String(serial++).padStart(7, "0")}`, { x: 10, y: 20 + 15 * line });
  }
  if (!discarded) ctx.swapBuffers();
  gl.finish();
}

export default async function* (): AsyncIterable<Row> {
  const peer = compilePeer("fonts.cpp", ["-I/usr/include/freetype2", "-lftgl"]);
  using ctx = createContext({ width: SIDE, height: SIDE, vsync: false });
  gl.matrixMode(gl.PROJECTION);
  gl.loadIdentity();
  gl.ortho(0, SIDE, 0, SIDE, -10, 10);
  gl.matrixMode(gl.MODELVIEW);

  for (const [type, discarded, frames] of CASES) {
    using font = new Font({ filename: FILE, type, faceSize: 14, depth: 4 });
    const mode = discarded ? "discarded" : "whole";
    (discarded ? gl.enable : gl.disable)(gl.RASTERIZER_DISCARD);
    const times = await interleave({
      ours: () =>
        time(() => {
          for (let frame = 0; frame < frames; frame++) drawFrame(ctx, font, discarded);
        }) / frames,
      peer: () => Number(execute(peer, [FILE, type, mode, String(frames)])),
    }, 5);
    if (ctx.getErrors().length > 0) throw new Error(`GL reported errors for ${type} text`);
    const name = `Text, ${type}, ${discarded ? "rasteriser discarded" : "whole frame"}`;
    yield { name, unit: "ms", ...times, peerName: "FTGL", target: discarded ? 0.5 : 1 };
  }
}
