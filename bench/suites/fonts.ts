/** 50 changing lines of 78 characters in DejaVu Sans 14, in each kind, beside FTGL. */
import { createContext, Font, gl } from "../../mod.ts";
import type { Row } from "../measure.ts";
import { compareFrames, compilePeer, FONT, FTGL, MODE_NAMES } from "../peer.ts";

const WORDS = "The quick brown fox jumps over the lazy dog; AVATAR, Wave & Type: 42%!";
const [SIDE, LINES] = [800, 50];

const CASES = [
  ["texture", "whole"],
  ["texture", "discarded"],
  ["buffer", "whole"],
  ["pixmap", "whole"],
  ["bitmap", "whole"],
  ["polygon", "whole"],
  ["outline", "whole"],
  ["extrude", "whole"],
] as const;

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("fonts.cpp", FTGL);
  using ctx = createContext({ width: SIDE, height: SIDE, vsync: false });
  gl.matrixMode(gl.PROJECTION);
  gl.ortho(0, SIDE, 0, SIDE, -10, 10);
  gl.matrixMode(gl.MODELVIEW);

  for (const [type, mode] of CASES) {
    using font = new Font({ filename: FONT, type, faceSize: 14, depth: 4 });
    const draw = (frame: number): void => {
      for (let line = 0; line < LINES; line++) {
        const serial = String(frame * LINES + line).padStart(7, "0");
        font.render(`${WORDS} ${serial}`, { x: 10, y: 20 + 15 * line });
      }
    };
    // The two rasterise and space glyphs a little differently.
    const scene = { mode, peer: [program, FONT, type], draw, tolerance: 0.2 };
    const times = await compareFrames(ctx, scene);
    const name = `Text, ${type}, ${MODE_NAMES[mode]}`;
    yield { name, unit: "ms", ...times, peerName: "FTGL", target: mode === "whole" ? 1 : 0.5 };
  }
}
