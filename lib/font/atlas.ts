/** Packs glyph pictures into square pages. A glyph never moves, and a full atlas gains a page. @module */
import type { Box } from "./shape/outline.ts";
import type { Channels, Coverage } from "./shape/raster.ts";

/** One texture's worth of glyphs. */
export interface Page {
  /** Its place among the atlas's pages. */
  readonly index: number;
  readonly size: number;
  readonly channels: Channels;
  /** Bottom row first. */
  readonly data: Uint8Array;
  /** The rows that hold glyphs, in the order they were added. */
  readonly additions: { bottom: number; top: number }[];
}

/** A rectangle around a pen position, and the part of a texture that it shows. */
export interface Rectangle extends Box {
  s0: number;
  t0: number;
  s1: number;
  t1: number;
}

/** Where a glyph is. One without ink has no page. */
export interface Slot extends Rectangle {
  page: Page | undefined;
}

/** Blank texels around each glyph, so that filtering does not reach its neighbour. */
const GAP = 2;
/**
 * Filtering spreads ink half a texel, which scaled or shifted text would lose to a tight rectangle.
 * Just under that, text on the pixel grid touches no more pixels than it must.
 */
const FILTER_MARGIN = 7 / 16;
const [MIN_PAGE, MAX_PAGE] = [128, 2048];

/** The glyphs that a texture font has drawn so far. */
export class Atlas {
  readonly pages: Page[] = [];
  /** By glyph. */
  readonly slots: (Slot | undefined)[] = [];
  /** The size of all pages together. */
  bytes = 0;

  readonly #em: number;
  readonly #channels: Channels;
  /** The free corner of the last page's top shelf, and the shelf's upper edge. */
  #x = 0;
  #y = 0;
  #shelfTop = 0;

  /** `em` is the face's size in pixels. The first page has room for about a hundred letters. */
  constructor(em: number, channels: Channels = 1) {
    this.#em = em;
    this.#channels = channels;
  }

  #addPage(needed: number): Page {
    const wanted = Math.max(needed, 8 * this.#em, 2 * (this.pages.at(-1)?.size ?? 0), MIN_PAGE);
    const size = Math.min(2 ** Math.ceil(Math.log2(wanted)), MAX_PAGE);
    const page = {
      index: this.pages.length,
      size,
      channels: this.#channels,
      data: new Uint8Array(size * size * this.#channels),
      additions: [],
    };
    this.pages.push(page);
    this.bytes += page.data.length;
    this.#x = this.#y = this.#shelfTop = GAP;
    return page;
  }

  /** Copies a picture to the first free place, and returns its page and lower left corner. */
  #place({ width, height, data }: Coverage): [Page, number, number] {
    let page = this.pages.at(-1);
    if (page && this.#x + width + GAP > page.size) [this.#x, this.#y] = [GAP, this.#shelfTop];
    if (!page || Math.max(this.#x + width, this.#y + height) + GAP > page.size) {
      page = this.#addPage(Math.max(width, height) + 2 * GAP);
    }
    const [x, y] = [this.#x, this.#y];
    const pitch = width * page.channels;
    for (let row = 0; row < height; row++) {
      const at = ((y + row) * page.size + x) * page.channels;
      page.data.set(data.subarray(row * pitch, (row + 1) * pitch), at);
    }
    page.additions.push({ bottom: y, top: y + height });
    this.#x += width + GAP;
    this.#shelfTop = Math.max(this.#shelfTop, y + height + GAP);
    return [page, x, y];
  }

  /** Finds room for a glyph's picture. */
  add(id: number, picture: Coverage): Slot {
    const { left, bottom, width, height } = picture;
    const [page, x, y] = picture.data.length > 0 ? this.#place(picture) : [undefined, 0, 0];
    const size = page?.size ?? 1;
    return this.slots[id] = {
      page,
      left: left - FILTER_MARGIN,
      bottom: bottom - FILTER_MARGIN,
      right: left + width + FILTER_MARGIN,
      top: bottom + height + FILTER_MARGIN,
      s0: (x - FILTER_MARGIN) / size,
      t0: (y - FILTER_MARGIN) / size,
      s1: (x + width + FILTER_MARGIN) / size,
      t1: (y + height + FILTER_MARGIN) / size,
    };
  }
}
