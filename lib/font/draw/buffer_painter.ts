import { gl } from "../../../ffi/gl/gl.ts";
import { type GlHandle, PerShareGroup } from "../../context/ownership.ts";
import type { Rectangle } from "../atlas.ts";
import { compose } from "../compose.ts";
import { GlyphPictures } from "../glyphs.ts";
import type { Coverage } from "../shape/raster.ts";
import type { Style } from "../style.ts";
import { drawRectangles, putRectangle, reserve } from "./batch.ts";
import { fillTexture, listTexture } from "./coverage_texture.ts";
import { newHandle } from "./names.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** How many strings a font keeps in each group of contexts, and how many bytes of them. */
const [MAX_STRINGS, MAX_STRING_BYTES] = [128, 32 * 2 ** 20];

/** A blank edge lets filtering fade the outermost ink, as it does in an atlas. */
const MARGIN = 1;

interface Entry {
  readonly pieces: { texture: GlHandle; rectangle: Rectangle }[];
  bytes: number;
}

interface Cache {
  /** The least recently drawn comes first. */
  readonly entries: Map<string, Entry>;
  bytes: number;
}

function discard({ pieces }: Entry): void {
  for (const { texture } of pieces.splice(0)) texture.close();
}

function rectangleOf({ left, bottom, width, height }: Coverage): Rectangle {
  return { left, bottom, right: left + width, top: bottom + height, s0: 0, t0: 0, s1: 1, t1: 1 };
}

function drawPiece(job: Job, rectangle: Rectangle): void {
  reserve(20, 0);
  putRectangle(0, job, rectangle, 0, 0);
  drawRectangles(job, 1);
}

/** Records text in the display list with its pixels, so that the list needs nothing of the font. */
export function recordPictures(job: Job, glyphs: GlyphPictures): void {
  withPipeline(job, "textured", () => {
    compose(glyphs, job.layout, MARGIN, (picture) => {
      fillTexture(job.state, listTexture(job.state), picture);
      drawPiece(job, rectangleOf(picture));
    });
  });
}

/** All that decides a text's picture. */
function keyOf({ text, options: o }: Job): string {
  return [o.xAlign, o.yAlign, o.monospace, o.letterSpacing, o.lineHeight, o.wrap, text].join();
}

/** The buffer kind: a texture for each string, kept for those drawn most recently. */
export class BufferPainter implements Painter {
  readonly #glyphs: GlyphPictures;
  readonly #caches = new PerShareGroup<Cache>(() => ({ entries: new Map(), bytes: 0 }));

  constructor(style: Style) {
    this.#glyphs = new GlyphPictures(style);
  }

  draw(job: Job): void {
    if (job.state.listMode) return recordPictures(job, this.#glyphs);
    const cache = this.#caches.get(job.state);
    const key = keyOf(job);
    withPipeline(job, "textured", () => {
      const known = cache.entries.get(key);
      if (!known) return this.#drawNew(job, cache, key);
      cache.entries.delete(key);
      cache.entries.set(key, known);
      for (const { texture, rectangle } of known.pieces) {
        gl.bindTexture(gl.TEXTURE_2D, texture.id);
        drawPiece(job, rectangle);
      }
    });
  }

  #drawNew(job: Job, cache: Cache, key: string): void {
    const entry: Entry = { pieces: [], bytes: 2 * key.length };
    compose(this.#glyphs, job.layout, MARGIN, (picture) => {
      const piece = { texture: newHandle("Textures"), rectangle: rectangleOf(picture) };
      entry.pieces.push(piece);
      fillTexture(job.state, piece.texture, picture);
      drawPiece(job, piece.rectangle);
      if ((entry.bytes += picture.data.length) > MAX_STRING_BYTES) discard(entry);
    });
    if (entry.bytes > MAX_STRING_BYTES) return;
    cache.entries.set(key, entry);
    cache.bytes += entry.bytes;
    for (const [oldKey, old] of cache.entries) {
      if (cache.entries.size <= MAX_STRINGS && cache.bytes <= MAX_STRING_BYTES) break;
      cache.entries.delete(oldKey);
      cache.bytes -= old.bytes;
      discard(old);
    }
  }

  close(): void {
    for (const { entries } of this.#caches.clear()) entries.forEach(discard);
  }
}
