import { flushDeferred, type GlState } from "../../../ffi/gl/state.ts";
import { PerShareGroup } from "../../context/ownership.ts";
import { Atlas, type Page, type Slot } from "../atlas.ts";
import { MAX_CACHED_BYTES } from "../glyphs.ts";
import { snap } from "../layout.ts";
import type { Channels, Coverage } from "../shape/raster.ts";
import { isOnPixelGrid } from "./alignment.ts";
import { BATCH_VERTICES, drawRectangles, putRectangle, reserve } from "./batch.ts";
import { GlyphTexture } from "./glyph_texture.ts";
import type { Job } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** The texture of a page of the atlas. */
export class PageTexture {
  readonly #page: Page;
  readonly #texture: GlyphTexture;
  /** How many of the page's additions it has. */
  #additions = 0;

  constructor(page: Page) {
    this.#page = page;
    this.#texture = new GlyphTexture(page.channels);
  }

  /** Binds it, and sends it the glyphs that it lacks. With `aligned`, it is not filtered. */
  bind(state: GlState, aligned: boolean): void {
    const { size, channels, data, additions } = this.#page;
    this.#texture.bind(state, aligned);
    if (this.#additions === additions.length) return;
    const added = additions.slice(this.#additions);
    const { bottom } = added[0]!;
    const top = added.reduce((most, rows) => Math.max(most, rows.top), 0);
    const pitch = size * channels;
    if (this.#additions === 0) this.#texture.fill(state, size, data);
    else this.#texture.fillRows(state, size, bottom, data.subarray(bottom * pitch, top * pitch));
    this.#additions = additions.length;
  }

  close(): void {
    this.#texture.close();
  }
}

/** The pictures of a font's glyphs, either coverage or colours, in textures for every context. */
export class GlyphAtlas {
  readonly #em: number;
  readonly #channels: Channels;
  readonly #pictureOf: (id: number) => Coverage;
  /** By the page's index. */
  readonly #textures = new PerShareGroup<(PageTexture | undefined)[]>(() => []);
  #atlas: Atlas;
  /** Whether the text being drawn lies on the pixel grid. */
  #aligned = false;

  constructor(em: number, channels: Channels, pictureOf: (id: number) => Coverage) {
    this.#em = em;
    this.#channels = channels;
    this.#pictureOf = pictureOf;
    this.#atlas = new Atlas(em, channels);
  }

  /** Draws a rectangle for each glyph that has a picture. */
  draw(job: Job): void {
    this.#aligned = isOnPixelGrid(job);
    withPipeline(job, this.#channels === 4 ? "colored" : "textured", () => this.#drawGlyphs(job));
  }

  #drawGlyphs(job: Job): void {
    const { count, ids, xs, ys } = job.layout;
    reserve(5 * BATCH_VERTICES, 0);
    let page: Page | undefined;
    let rectangles = 0;
    for (let i = 0; i < count; i++) {
      const id = ids[i]!;
      let slot = this.#atlas.slots[id];
      if (!slot) {
        if (this.#atlas.bytes > MAX_CACHED_BYTES) {
          this.#flush(job, page, rectangles);
          [page, rectangles] = [undefined, 0];
        }
        slot = this.slotOf(id);
      }
      if (!slot.page) continue;
      if (slot.page !== page || rectangles === BATCH_VERTICES / 4) {
        this.#flush(job, page, rectangles);
        page = slot.page;
        rectangles = 0;
      }
      putRectangle(rectangles++, job, slot, snap(xs[i]!), snap(ys[i]!));
    }
    this.#flush(job, page, rectangles);
  }

  #flush(job: Job, page: Page | undefined, rectangles: number): void {
    if (!page) return;
    this.textureOf(job.state, page).bind(job.state, this.#aligned);
    drawRectangles(job, rectangles);
  }

  /** A glyph's place in the atlas. A full atlas starts again, which closes its textures. */
  slotOf(id: number): Slot {
    const slot = this.#atlas.slots[id];
    if (slot) return slot;
    if (this.#atlas.bytes > MAX_CACHED_BYTES) this.close();
    return this.#atlas.add(id, this.#pictureOf(id));
  }

  /** The texture that a page has in a context. */
  textureOf(state: GlState, page: Page): PageTexture {
    return this.#textures.get(state)[page.index] ??= new PageTexture(page);
  }

  close(): void {
    // Text that waits to be drawn may need a texture that GL has yet to make.
    flushDeferred();
    for (const pageTexture of this.#textures.clear().flat()) pageTexture?.close();
    this.#atlas = new Atlas(this.#em, this.#channels);
  }
}
