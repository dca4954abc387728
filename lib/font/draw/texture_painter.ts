import type { GlState } from "../../../ffi/gl/state.ts";
import { PerShareGroup } from "../../context/ownership.ts";
import { Atlas, type Page } from "../atlas.ts";
import { GlyphImages, MAX_CACHED_BYTES } from "../glyphs.ts";
import { snap } from "../layout.ts";
import type { Style } from "../style.ts";
import { isOnPixelGrid } from "./alignment.ts";
import { BATCH_VERTICES, drawRectangles, putRectangle, reserve } from "./batch.ts";
import { recordPictures } from "./buffer_painter.ts";
import { CoverageTexture } from "./coverage_texture.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** A page's texture, and how many of the page's additions it has. */
interface PageTexture {
  readonly texture: CoverageTexture;
  additions: number;
}

/** Sends the page's texture, which is bound, the glyphs that it lacks. */
function update(state: GlState, pageTexture: PageTexture, { size, data, additions }: Page): void {
  const added = additions.slice(pageTexture.additions);
  const { bottom } = added[0]!;
  const top = added.reduce((most, rows) => Math.max(most, rows.top), 0);
  if (pageTexture.additions === 0) pageTexture.texture.fill(state, size, data);
  else pageTexture.texture.fillRows(state, size, bottom, data.subarray(bottom * size, top * size));
  pageTexture.additions = additions.length;
}

/** The texture kind: a rectangle for each glyph, from an atlas. */
export class TexturePainter implements Painter {
  readonly #faceSize: number;
  readonly #glyphs: GlyphImages;
  /** By the page's index. */
  readonly #textures = new PerShareGroup<(PageTexture | undefined)[]>(() => []);
  #atlas: Atlas;
  /** Whether the text being drawn lies on the pixel grid. */
  #aligned = false;

  constructor(style: Style) {
    this.#faceSize = style.faceSize;
    this.#glyphs = new GlyphImages(style);
    this.#atlas = new Atlas(style.faceSize);
  }

  draw(job: Job): void {
    if (job.state.listMode) return recordPictures(job, this.#glyphs);
    this.#aligned = isOnPixelGrid(job);
    withPipeline(job, "textured", () => this.#drawGlyphs(job));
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
          this.close();
        }
        slot = this.#atlas.add(id, this.#glyphs.get(id));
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
    const { state } = job;
    const pageTexture = this.#textures.get(state)[page.index] ??= {
      texture: new CoverageTexture(),
      additions: 0,
    };
    pageTexture.texture.bind(state, this.#aligned);
    if (pageTexture.additions < page.additions.length) update(state, pageTexture, page);
    drawRectangles(job, rectangles);
  }

  close(): void {
    for (const pageTexture of this.#textures.clear().flat()) pageTexture?.texture.close();
    this.#atlas = new Atlas(this.#faceSize);
  }
}
