/** 50 changing lines of 78 characters in DejaVu Sans 14, in each kind, beside FTGL. */
import { type Context, createContext, Font, type FontType, gl } from "../../mod.ts";
import { compilePeer, execute, interleave, type Row, time } from "../measure.ts";

const FILE = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
const WORDS = "The quick brown fox jumps over the lazy dog; AVATAR, Wave & Type: 42%!";
const [SIDE, LINES] = [800, 50];

interface Case {
  type: FontType;
  /** How many frames make a sample. */
  frames: number;
  /** Whether the rasteriser is discarded, which leaves the cost of handing text to GL. */
  discarded?: boolean;
  /** Whether we draw all lines in one call, which FTGL cannot. This has no target. */
  joined?: boolean;
}

const CASES: Case[] = [
  { type: "texture", frames: 200, discarded: true },
  { type: "texture", frames: 200, discarded: true, joined: true },
  { type: "polygon", frames: 4, discarded: true },
  { type: "outline", frames: 3, discarded: true },
  { type: "extrude", frames: 3, discarded: true },
  { type: "texture", frames: 20 },
  { type: "buffer", frames: 20 },
  { type: "pixmap", frames: 6 },
  { type: "bitmap", frames: 20 },
  { type: "polygon", frames: 3 },
  { type: "outline", frames: 2 },
  { type: "extrude", frames: 2 },
];

let serial = 0;

function nextLine(): string {
  return `${WORDS} ${String(serial++).padStart(7, "0")}`;
}

function drawFrame(ctx: Context, font: Font, { discarded, joined }: Case): void {
  if (!discarded) gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  if (joined) {
    const text = Array.from({ length: LINES }, nextLine).join("\n");
    font.render(text, { x: 10, y: 20, lineHeight: -15 });
  } else {
    for (let line = 0; line < LINES; line++) font.render(nextLine(), { x: 10, y: 20 + 15 * line });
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

  for (const each of CASES) {
    const { type, frames, discarded, joined } = each;
    using font = new Font({ filename: FILE, type, faceSize: 14, depth: 4 });
    const mode = discarded ? "discarded" : "whole";
    (discarded ? gl.enable : gl.disable)(gl.RASTERIZER_DISCARD);
    const times = await interleave({
      ours: () =>
        time(() => {
          for (let frame = 0; frame < frames; frame++) drawFrame(ctx, font, each);
        }) / frames,
      peer: () => Number(execute(peer, [FILE, type, mode, String(frames)])),
    }, 5);
    if (ctx.getErrors().length > 0) throw new Error(`GL reported errors for ${type} text`);
    const name = `Text, ${type}, ${discarded ? "rasteriser discarded" : "whole frame"}`;
    const row = { unit: "ms", ...times, peerName: "FTGL" };
    yield joined
      ? { name: `${name}, in one call`, ...row }
      : { name, ...row, target: discarded ? 0.5 : 1 };
  }
}
