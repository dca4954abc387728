import { gl } from "../../../ffi/gl/gl.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { colorParts, type Rgba } from "../../v1/color_parts.ts";
import { compose } from "../compose.ts";
import { GlyphPictures } from "../glyphs.ts";
import { snap } from "../layout.ts";
import type { Coverage } from "../shape/raster.ts";
import type { Style } from "../style.ts";
import { fillTexture, listTexture } from "./coverage_texture.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** How many shades smooth text has in a display list that is to take the raster colour. */
const LEVELS = 32;

let scratch = new Uint8Array(0);

function scratchOf(bytes: number): Uint8Array<ArrayBuffer> {
  if (scratch.length < bytes) scratch = new Uint8Array(bytes);
  return scratch;
}

function moveRaster(x: number, y: number): void {
  gl.bitmap(0, 0, 0, 0, x, y, scratch);
}

/** Draws the pixels whose coverage is from `least` to `most`, in the raster colour. */
function drawBits({ width, height, data }: Coverage, least: number, most: number): void {
  const stride = (width + 7) >> 3;
  const bits = scratchOf(stride * height).fill(0, 0, stride * height);
  let any = false;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const coverage = data[at++]!;
      if (coverage < least || coverage > most) continue;
      bits[y * stride + (x >> 3)]! |= 0x80 >> (x & 7);
      any = true;
    }
  }
  if (any) gl.bitmap(width, height, 0, 0, 0, 0, bits);
}

function drawColored({ width, height, data }: Coverage, color: Rgba): void {
  const [red, green, blue, alpha] = color
    .map((part) => Math.round(255 * Math.min(Math.max(part, 0), 1))) as Rgba;
  const pixels = scratchOf(4 * data.length);
  const view = new DataView(pixels.buffer);
  const rgb = red << 24 | green << 16 | blue << 8;
  for (let i = 0; i < data.length; i++) view.setInt32(4 * i, rgb | data[i]! * (alpha + 1) >> 8);
  gl.drawPixels(width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
}

/**
 * The raster colour that a list will meet is not known while it is compiled, and only bitmaps take
 * that colour by themselves. So each shade is a bitmap, faded by a texture of one texel.
 */
function recordShades({ state }: Job, picture: Coverage): void {
  const step = 255 / LEVELS;
  gl.enable(gl.TEXTURE_2D);
  for (let level = 1; level <= LEVELS; level++) {
    const data = Uint8Array.of(Math.round(level * step));
    fillTexture(state, listTexture(state), { width: 1, height: 1, data });
    drawBits(picture, Math.ceil((level - 0.5) * step), Math.ceil((level + 0.5) * step) - 1);
  }
}

/** The pixmap and bitmap kinds: pixels at an offset from the raster position. */
export class RasterPainter implements Painter {
  readonly #glyphs: GlyphPictures;
  readonly #sharp: boolean;
  readonly #rasterColor = new Float32Array(4);

  constructor(style: Style) {
    this.#glyphs = new GlyphPictures(style);
    this.#sharp = style.type === "bitmap";
  }

  draw(job: Job): void {
    const [x, y] = [snap(job.layout.x), snap(job.layout.y)];
    const place = (picture: Coverage): void => {
      moveRaster(x + picture.left, y + picture.bottom);
      this.#drawPicture(job, picture);
      moveRaster(-x - picture.left, -y - picture.bottom);
    };
    withPipeline(job, "raster", () => {
      withTightPixels("unpack", () => compose(this.#glyphs, job.layout, 0, place));
    });
  }

  #drawPicture(job: Job, picture: Coverage): void {
    if (job.options.color !== undefined) return drawColored(picture, colorParts(job.options.color));
    if (this.#sharp) return drawBits(picture, 1, 255);
    if (job.state.listMode) return recordShades(job, picture);
    gl.getFloatv(gl.CURRENT_RASTER_COLOR, this.#rasterColor);
    drawColored(picture, colorParts(this.#rasterColor));
  }
}
