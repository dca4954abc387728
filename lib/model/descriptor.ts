/** REND386's surface descriptors: 16 bits, of which 4 give the kind, 4 the hue and 8 the shade. */
import type { Rgba } from "../v1/color_parts.ts";

const SOLID = 0;
const SHADED = 1;
const METAL = 2;
const GLASS = 3;
/** An index into a table that is not in the file. */
const MAPPED = 8;

/** The descriptor of a polygon that has no colour. */
export const NO_COLOR = "0x8000";

/** The hues of the default palette at full brightness. */
const HUES = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 0.5, 0],
  [1, 0.5, 0.5],
  [1, 0.75, 0.5],
  [1, 1, 0.5],
  [1, 1, 0],
  [0, 1, 0.5],
  [0, 1, 0],
  [0, 1, 0.75],
  [0, 0.75, 1],
  [0, 0, 1],
  [1, 0, 1],
  [1, 0, 0.75],
  [0.5, 0.5, 0.5],
  [1, 1, 1],
] as const;

function shade(hue: number, brightness: number, alpha = 1): Rgba {
  const [r, g, b] = HUES[hue]!;
  return [r * brightness, g * brightness, b * brightness, alpha];
}

/** The palette starts with EGA's 16 colours, and goes on with 16 shades of each hue. */
function paletteColor(index: number): Rgba {
  if (index >= 16) return shade(index >> 4, ((index & 15) + 1) / 16);
  const part = (bit: number): number => ((index & bit ? 2 : 0) + (index >> 3)) / 3;
  const isBrown = index === 6;
  return [part(4), isBrown ? 1 / 3 : part(2), part(1), 1];
}

function descriptorBits(descriptor: string): number {
  if (/^(0x[\da-f]+|\d+)$/i.test(descriptor)) return Number(descriptor);
  const named = /^(shaded|metal|glass)_(0x[\da-f]+|\d+)_(0x[\da-f]+|\d+)$/i.exec(descriptor);
  if (!named) return NaN;
  const kind = SHADED + ["shaded", "metal", "glass"].indexOf(named[1]!.toLowerCase());
  return kind << 12 | (Number(named[2]) & 15) << 8 | Number(named[3]) & 255;
}

/** The colour that a descriptor stands for, if it names one. */
export function descriptorColor(descriptor: string): Rgba | undefined {
  const bits = descriptorBits(descriptor);
  if (!(bits <= 0xffff) || bits >> 12 === MAPPED) return undefined;
  const [hue, low] = [bits >> 8 & 15, bits & 255];
  // No table is this long: these are the PLX offshoot's, with 4 bits each of red, green and blue.
  if (bits >> 12 > MAPPED) return [hue / 15, (low >> 4) / 15, (low & 15) / 15, 1];
  switch (bits >> 12 & 3) {
    case SOLID:
      return paletteColor(hue ? hue << 4 | low >> 4 : low);
    case METAL:
      return shade(hue, 1);
    case GLASS:
      return shade(hue, 1, 0.5);
    default:
      return shade(hue, low / 255);
  }
}

/** The descriptor whose colour is nearest to `color`. */
export function nearestDescriptor(color: Readonly<Rgba>): string {
  const kind = color[3] < 0.75 ? GLASS : SHADED;
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a[0]! * b[0]! + a[1]! * b[1]! + a[2]! * b[2]!;
  let [best, least] = [0, Infinity];
  for (let hue = HUES.length - 1; hue > 0; hue--) {
    const fit = kind === GLASS ? 1 : dot(color, HUES[hue]!) / dot(HUES[hue]!, HUES[hue]!);
    // Never quite black, since a file that is all black reads as having no colours.
    const brightness = Math.min(255, Math.max(1, Math.round(fit * 255)));
    const error = shade(hue, brightness / 255).map((part, i) => part - color[i]!);
    if (dot(error, error) < least) [best, least] = [hue << 8 | brightness, dot(error, error)];
  }
  return `0x${(kind << 12 | best).toString(16).toUpperCase()}`;
}
