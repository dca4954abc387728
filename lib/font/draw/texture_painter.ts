import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { type GlHandle, PerShareGroup } from "../../context/ownership.ts";
import { Atlas, type Page } from "../atlas.ts";
import { GlyphPictures, MAX_CACHED_BYTES } from "../glyphs.ts";
import { snap } from "../layout.ts";
import type { Style } from "../style.ts";
import { BATCH_VERTICES, drawRectangles, putRectangle, reserve } from "./batch.ts";
import { recordPictures } from "./buffer_painter.ts";
import { fillRows, fillTexture } from "./coverage_texture.ts";
import { newHandle } from "./names.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

/** A page's texture, and how many of the page's additions it has. */
interface Copy {
  readonly texture: GlHandle;
  additions: number;
}

/** The texture kind: a rectangle for each glyph, from an atlas. */
export class TexturePainter implements Painter {
  readonly #faceSize: number;
  readonly #glyphs: GlyphPictures;
  /** By the page's index. */
  readonly #copies = new PerShareGroup<(Copy | undefined)[]>(() => []);
  #atlas: Atlas;

  constructor(style: Style) {
    this.#faceSize = style.faceSize;
    this.#glyphs = new GlyphPictures(style);
    this.#atlas = new Atlas(style.faceSize);
  }

  draw(job: Job): void {
    if (job.state.listMode) return recordPictures(job, this.#glyphs);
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
    this.#bind(job.state, page);
    drawRectangles(job, rectangles);
  }

  /** Binds the page's texture, after sending it the glyphs that it lacks. */
  #bind(state: GlState, { index, size, data, additions }: Page): void {
    const copy = this.#copies.get(state)[index] ??= {
      texture: newHandle("Textures"),
      additions: 0,
    };
    if (copy.additions === 0) fillTexture(state, copy.texture, { width: size, height: size, data });
    else {
      gl.bindTexture(gl.TEXTURE_2D, copy.texture.id);
      if (copy.additions === additions.length) return;
      const { bottom } = additions[copy.additions]!;
      const top = additions.slice(copy.additions).reduce((most, row) => Math.max(most, row.top), 0);
      fillRows(state, bottom, size, data.subarray(bottom * size, top * size));
    }
    copy.additions = additions.length;
  }

  close(): void {
    for (const copy of this.#copies.clear().flat()) copy?.texture.close();
    this.#atlas = new Atlas(this.#faceSize);
  }
}
