/** Debian's fonts of many scripts, and what the system's HarfBuzz makes of them. */
import { Font, glyphSourceOf } from "../../../lib/font/font.ts";
import type { FontOptions, TextOptions } from "../../../lib/font/options.ts";
import { output } from "../../support/process.ts";

export const noto = (name: string) => `/usr/share/fonts/truetype/noto/Noto${name}-Regular.ttf`;
export const NOTO_CJK = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
export const INTER = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf";

/** A font in which one unit is one of 1000 to the em, as in Noto. */
export const open = (options: FontOptions) => new Font({ faceSize: 1000, ...options });

/** The key, x and y of each glyph of a text. */
export function placed(font: Font, text: string, options: TextOptions = {}): number[][] {
  const { count, ids, xs, ys } = glyphSourceOf(font).layOut(text, font.faceSize, options);
  return Array.from({ length: count }, (_, i) => [ids[i]!, xs[i]! + 0, ys[i]! + 0]);
}

/** The keys alone. */
export const keys = (...args: Parameters<typeof placed>) => placed(...args).map(([key]) => key!);

/** The same from `hb-shape`, in font units, and the advance of the whole. */
export async function hbShape(filename: string, text: string, ...flags: string[]) {
  const codes = [...text].map((each) => each.codePointAt(0)!.toString(16)).join();
  const fixed = ["-O", "json", "--no-glyph-names", "--remove-default-ignorables", "--language=und"];
  const printed = await output("hb-shape", [filename, "-u", codes, ...fixed, ...flags]);
  let advance = 0;
  const glyphs = (JSON.parse(printed) as Record<"g" | "dx" | "dy" | "ax", number>[])
    .map(({ g, dx, dy, ax }) => [g, (advance += ax) - ax + dx, dy]);
  return { glyphs, advance };
}
