/** Our text beside FTGL's own, which a small C++ program draws. */
import { createContext, Font } from "../../../mod.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { ROOT } from "../../support/files.ts";
import { compile, run } from "../../support/process.ts";
import { shoot, Shot, usePixels } from "./canvas.ts";
import { DEJAVU } from "./fixtures.ts";

const [WIDTH, HEIGHT] = [1024, 128];
/** FTGL misses some of this face's kerning, so the text has no kerned pair. */
const TEXT = "Hamlet quips 0123";

const PEER = `
#include "${ROOT}bench/c/ftgl_fonts.h"
int main(int argc, char **argv) {
  static unsigned char pixels[4 * ${WIDTH} * ${HEIGHT}];
  open_window(${WIDTH}, ${HEIGHT});
  FTFont *font = open_font("${DEJAVU}", argv[1], atoi(argv[2]));
  glOrtho(0, ${WIDTH}, 0, ${HEIGHT}, -10, 10);
  glClear(GL_COLOR_BUFFER_BIT);
  font->Render("${TEXT}", -1, FTPoint(10, 30));
  glReadPixels(0, 0, ${WIDTH}, ${HEIGHT}, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  fwrite(pixels, 1, sizeof pixels, stdout);
  fprintf(stderr, "%f %f %f %f", font->Ascender(), font->Descender(), font->LineHeight(),
          font->Advance("${TEXT}"));
}`;

/** How much of the two pictures' ink is not common to both, from 0 to 1. */
function mismatch(a: Shot, b: Shot): number {
  const apart = a.data.reduce((sum, v, i) => i % 4 ? sum : sum + Math.abs(v - b.data[i]!), 0);
  return apart / 255 / (a.ink + b.ink);
}

Deno.test("text has FTGL's metrics and looks as FTGL's does", async () => {
  using peer = await compile(PEER, ["-I/usr/include/freetype2", "-lftgl", "-lGL", "-lX11"], "cpp");
  using _context = createContext({ target: "offscreen", width: WIDTH, height: HEIGHT });
  usePixels();
  // Our buffer and pixmap kinds draw what our texture kind does, which another test holds.
  const limits = { texture: 0.02, polygon: 0.03, extrude: 0.03, outline: 0.05 } as const;
  for (const [type, limit] of Object.entries(limits)) {
    for (const faceSize of [10, 14, 24, 96]) {
      const label = `${type} at ${faceSize}`;
      const { code, bytes, stderr } = await run(peer.path, [type, String(faceSize)]);
      assert.equal(code, 0, stderr);
      using font = new Font({ filename: DEJAVU, type: type as "texture", faceSize, depth: 4 });
      const metrics = [font.ascender, font.descender, font.lineHeight, font.advance(TEXT)];
      assertClose(metrics, stderr.split(" ").map(Number), TEXT.length / 64, label);
      const [ours, theirs] = [
        shoot(() => font.render(TEXT, { x: 10, y: 30 })),
        new Shot(bytes, WIDTH),
      ];
      assertClose(ours.ink, theirs.ink, 2 * limit * theirs.ink, label);
      assert.ok(mismatch(ours, theirs) <= limit, `${label}: ${mismatch(ours, theirs)}`);
    }
  }
});
