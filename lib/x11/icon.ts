import { xlib } from "../../ffi/x11/xlib.ts";
import type { Image } from "../image/image.ts";
import { setProperty } from "./properties.ts";
import type { TopLevel } from "./top_level.ts";

/** No desktop shows more, and X limits the size of a request. */
const LONGEST_SIDE = 256;

/** The mean of a block of pixels as ARGB. What is transparent adds no colour. */
function meanOf({ data, width, height }: Image, left: number, top: number, side: number): number {
  let [red, green, blue, alpha, count] = [0, 0, 0, 0, 0];
  for (let y = top; y < Math.min(top + side, height); y++) {
    for (let x = left; x < Math.min(left + side, width); x++, count++) {
      const at = 4 * (y * width + x);
      const weight = data[at + 3]!;
      red += weight * data[at]!;
      green += weight * data[at + 1]!;
      blue += weight * data[at + 2]!;
      alpha += weight;
    }
  }
  return [alpha / count, red / alpha, green / alpha, blue / alpha]
    .reduce((pixel, value) => pixel * 256 + Math.round(value || 0), 0);
}

/** Sets or removes EWMH's icon: the width, the height, and rows of ARGB from the top. */
export function setIcon({ connection, window }: TopLevel, image: Image | undefined): void {
  const name = "_NET_WM_ICON";
  if (!image) return void xlib.XDeleteProperty(connection.pointer, window, connection.atom(name));
  const step = Math.ceil(Math.max(image.width, image.height) / LONGEST_SIDE);
  const items = [Math.ceil(image.width / step), Math.ceil(image.height / step)];
  for (let y = 0; y < image.height; y += step) {
    for (let x = 0; x < image.width; x += step) items.push(meanOf(image, x, y, step));
  }
  setProperty({ connection, window, name }, "CARDINAL", items);
}
