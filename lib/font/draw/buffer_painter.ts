import { PerShareGroup } from "../../context/ownership.ts";
import { paint, tilesOf } from "../compose.ts";
import { GlyphImages } from "../glyphs.ts";
import { snap } from "../layout.ts";
import type { Box } from "../shape/outline.ts";
import type { Style } from "../style.ts";
import { isOnPixelGrid } from "./alignment.ts";
import { drawRectangles, putRectangle, reserve } from "./batch.ts";
import { GlyphAtlas } from "./glyph_atlas.ts";
import { GlyphTexture, recordTexture } from "./glyph_texture.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** How many strings a font keeps in each group of contexts, and how many bytes of them. */
const [MAX_STRINGS, MAX_STRING_BYTES] = [128, 32 * 2 ** 20];

/** A blank edge lets filtering fade the outermost ink, as it does in an atlas. */
const MARGIN = 1;

interface Entry {
  readonly tiles: { texture: GlyphTexture; box: Box }[];
  bytes: number;
}

interface Cache {
  /** The least recently drawn comes first. */
  readonly entries: Map<string, Entry>;
  bytes: number;
}

function discard({ tiles }: Entry): void {
  for (const { texture } of tiles.splice(0)) texture.close();
}

/** Keeps an entry unless it is too large, and drops the oldest to make room. */
function addToCache(cache: Cache, key: string, entry: Entry): void {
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

/** Draws the bound texture over `box`. Unfiltered, its margin is blank and is left out. */
function drawPiece(job: Job, box: Box, aligned: boolean): void {
  const inset = aligned ? MARGIN : 0;
  const [s0, t0] = [inset / (box.right - box.left), inset / (box.top - box.bottom)];
  const [left, bottom] = [box.left + inset, box.bottom + inset];
  const [right, top] = [box.right - inset, box.top - inset];
  reserve(20, 0);
  putRectangle(0, job, { left, bottom, right, top, s0, t0, s1: 1 - s0, t1: 1 - t0 }, 0, 0);
  drawRectangles(job, 1);
}

function recordColors(job: Job, glyphs: GlyphImages): void {
  const { count, ids, xs, ys } = job.layout;
  for (let i = 0; i < count; i++) {
    const picture = glyphs.color(ids[i]!);
    const { width, height, data } = picture;
    if (data.length === 0) continue;
    const [left, bottom] = [snap(xs[i]!) + picture.left, snap(ys[i]!) + picture.bottom];
    recordTexture(job.state, width, data, 4);
    drawPiece(job, { left, bottom, right: left + width, top: bottom + height }, false);
  }
}

/** Records text in the display list with its pixels, so that the list needs nothing of the font. */
export function recordPictures(job: Job, glyphs: GlyphImages): void {
  withPipeline(job, "textured", () => {
    for (const tile of tilesOf(glyphs, job.layout, MARGIN)) {
      const { width, data } = paint(glyphs, job.layout, tile);
      recordTexture(job.state, width, data);
      drawPiece(job, tile, false);
    }
  });
  if (glyphs.hasColor(job.layout)) withPipeline(job, "colored", () => recordColors(job, glyphs));
}

/** All that decides a text's picture. */
function keyOf({ text, options: o }: Job): string {
  const shaping = (o.direction ?? o.language ?? o.features) &&
    JSON.stringify([o.direction, o.language, o.features]);
  return [o.xAlign, o.yAlign, o.monospace, o.letterSpacing, o.lineHeight, o.wrap, shaping, text]
    .join();
}

/** The buffer kind: a texture for each string, kept for those drawn most recently. */
export class BufferPainter implements Painter {
  readonly #glyphs: GlyphImages;
  /** Colours take four times the memory, so strings share theirs. */
  readonly #colors: GlyphAtlas;
  readonly #caches = new PerShareGroup<Cache>(() => ({ entries: new Map(), bytes: 0 }));

  constructor(style: Style) {
    this.#glyphs = new GlyphImages(style);
    this.#colors = new GlyphAtlas(style.faceSize, 4, (id) => this.#glyphs.color(id));
  }

  draw(job: Job): void {
    if (job.state.listMode) return recordPictures(job, this.#glyphs);
    const cache = this.#caches.get(job.state);
    const key = keyOf(job);
    const aligned = isOnPixelGrid(job);
    withPipeline(job, "textured", () => {
      const cached = cache.entries.get(key);
      if (!cached) return addToCache(cache, key, this.#drawNew(job, aligned));
      cache.entries.delete(key);
      cache.entries.set(key, cached);
      for (const { texture, box } of cached.tiles) {
        texture.bind(job.state, aligned);
        drawPiece(job, box, aligned);
      }
    });
    if (this.#glyphs.hasColor(job.layout)) this.#colors.draw(job);
  }

  #drawNew(job: Job, aligned: boolean): Entry {
    const entry: Entry = { tiles: [], bytes: 2 * job.text.length };
    for (const box of tilesOf(this.#glyphs, job.layout, MARGIN)) {
      const { width, data } = paint(this.#glyphs, job.layout, box);
      const texture = new GlyphTexture();
      entry.tiles.push({ texture, box });
      texture.bind(job.state, aligned);
      texture.fill(job.state, width, data);
      drawPiece(job, box, aligned);
      if ((entry.bytes += data.length) > MAX_STRING_BYTES) discard(entry);
    }
    return entry;
  }

  close(): void {
    this.#colors.close();
    for (const { entries } of this.#caches.clear()) entries.forEach(discard);
  }
}
