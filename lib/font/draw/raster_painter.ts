import { gl } from "../../../ffi/gl/gl.ts";
import { withAttributes } from "../../context/attributes.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { getInteger } from "../../context/query.ts";
import { colorParts, type Rgba } from "../../v1/color_parts.ts";
import { paint, paintBits, type Tile, tilesOf } from "../compose.ts";
import { GlyphImages } from "../glyphs.ts";
import { snap } from "../layout.ts";
import type { Box } from "../shape/outline.ts";
import { type Coverage, packBits } from "../shape/raster.ts";
import type { Style } from "../style.ts";
import { recordTexture } from "./glyph_texture.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** How many shades smooth text has in a display list that is to take the raster colour. */
const LEVELS = 32;

/** Never empty: that would be a null pointer, which Mesa 22.3 refuses for a bitmap in a list. */
let pixels = new Uint8Array(4);

function moveRaster(x: number, y: number): void {
  gl.bitmap(0, 0, 0, 0, x, y, pixels);
}

function drawBits({ left, bottom, right, top }: Box, bits: Uint8Array): void {
  gl.bitmap(right - left, top - bottom, 0, 0, 0, 0, bits);
}

function drawColored(job: Job, box: Box, picture: Coverage, color: Rgba): void {
  const { data } = picture;
  const [red, green, blue, alpha] = color
    .map((part) => Math.round(255 * Math.min(Math.max(part, 0), 1))) as Rgba;
  if (pixels.length < 4 * data.length) pixels = new Uint8Array(4 * data.length);
  const view = new DataView(pixels.buffer);
  const rgb = red << 24 | green << 16 | blue << 8;
  for (let i = 0; i < data.length; i++) view.setInt32(4 * i, rgb | data[i]! * (alpha + 1) >> 8);
  drawRgba(job, box, () => packBits(picture, 256 / (alpha + 1), 255));
}

/** Draws a glyph's own colours at the raster position, with their alpha times `opacity`. */
function drawOwnColors(job: Job, picture: Coverage, opacity: number): void {
  const { width, height, data } = picture;
  if (pixels.length < data.length) pixels = new Uint8Array(data.length);
  pixels.set(data);
  for (let i = 3; i < data.length; i += 4) pixels[i] = data[i]! * opacity + 0.5;
  drawRgba(job, { left: 0, bottom: 0, right: width, top: height }, () => {
    const alphas = new Uint8Array(width * height).map((_, i) => pixels[4 * i + 3]!);
    return packBits({ ...picture, data: alphas }, 1, 255);
  });
}

/** Draws {@linkcode pixels}. `inked` gives a bit for each one that is not clear. */
function drawRgba({ state }: Job, box: Box, inked: () => Uint8Array): void {
  const [width, height] = [box.right - box.left, box.top - box.bottom];
  const drawPixels = (): void => gl.drawPixels(width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (!state.listMode && !getInteger(gl.DEPTH_TEST)) return drawPixels();

  // Where Mesa does the alpha test in a shader, as on zink, glDrawPixels skips it, and blank pixels
  // would hide what is behind them. So a bitmap of the others writes the depth and the stencil.
  withAttributes(state, gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT, () => {
    gl.depthMask(false);
    gl.stencilMask(0);
    drawPixels();
  });
  withAttributes(state, gl.COLOR_BUFFER_BIT, () => {
    gl.colorMask(false, false, false, false);
    gl.disable(gl.ALPHA_TEST);
    drawBits(box, inked());
  });
}

/**
 * The raster colour that a list will meet is not known while it is compiled, and only bitmaps take
 * that colour by themselves. So each shade is a bitmap, faded by a texture of one texel.
 */
function recordShades({ state }: Job, box: Box, picture: Coverage): void {
  const step = 255 / LEVELS;
  gl.enable(gl.TEXTURE_2D);
  for (let level = 1; level <= LEVELS; level++) {
    const bits = packBits(picture, (level - 0.5) * step, (level + 0.5) * step);
    if (!bits.some(Boolean)) continue;
    recordTexture(state, 1, Uint8Array.of(Math.round(level * step)));
    drawBits(box, bits);
  }
}

/** The pixmap and bitmap kinds: pixels at an offset from the raster position. */
export class RasterPainter implements Painter {
  readonly #glyphs: GlyphImages;
  readonly #sharp: boolean;
  readonly #rasterColor = new Float32Array(4);

  constructor(style: Style) {
    this.#glyphs = new GlyphImages(style);
    this.#sharp = style.type === "bitmap";
  }

  draw(job: Job): void {
    const [x, y] = [snap(job.layout.x), snap(job.layout.y)];
    const tiles = tilesOf(this.#glyphs, job.layout, 0);
    const drawAll = (): void => {
      for (const tile of tiles) {
        moveRaster(x + tile.left, y + tile.bottom);
        this.#drawTile(job, tile);
        moveRaster(-x - tile.left, -y - tile.bottom);
      }
      if (this.#glyphs.hasColor(job.layout)) this.#drawColors(job, x, y);
    };
    withPipeline(job, "raster", () => withTightPixels("unpack", drawAll));
  }

  /** The text's alpha. A list cannot know the raster colour's, nor give it to pixels. */
  #opacity({ state, options: { color } }: Job): number {
    if (color === undefined && state.listMode) return 1;
    if (color === undefined) gl.getFloatv(gl.CURRENT_RASTER_COLOR, this.#rasterColor);
    return Math.min(Math.max(colorParts(color ?? this.#rasterColor)[3], 0), 1);
  }

  #drawColors(job: Job, x: number, y: number): void {
    const { count, ids, xs, ys } = job.layout;
    const opacity = this.#opacity(job);
    for (let i = 0; i < count; i++) {
      const picture = this.#glyphs.color(ids[i]!);
      if (picture.data.length === 0) continue;
      const [left, bottom] = [x + snap(xs[i]!) + picture.left, y + snap(ys[i]!) + picture.bottom];
      moveRaster(left, bottom);
      drawOwnColors(job, picture, opacity);
      moveRaster(-left, -bottom);
    }
  }

  #drawTile(job: Job, tile: Tile): void {
    const { color } = job.options;
    if (this.#sharp && color === undefined) {
      return drawBits(tile, paintBits(this.#glyphs, job.layout, tile));
    }
    const picture = paint(this.#glyphs, job.layout, tile);
    if (color !== undefined) return drawColored(job, tile, picture, colorParts(color));
    if (job.state.listMode) return recordShades(job, tile, picture);
    gl.getFloatv(gl.CURRENT_RASTER_COLOR, this.#rasterColor);
    drawColored(job, tile, picture, colorParts(this.#rasterColor));
  }
}
