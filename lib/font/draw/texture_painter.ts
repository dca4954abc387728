import { GlyphImages } from "../glyphs.ts";
import type { Style } from "../style.ts";
import { recordPictures } from "./buffer_painter.ts";
import { GlyphAtlas } from "./glyph_atlas.ts";
import type { Job, Painter } from "./painter.ts";

/** The texture kind: a rectangle for each glyph, from an atlas. */
export class TexturePainter implements Painter {
  readonly glyphs: GlyphImages;
  /** What takes the text's colour, and what is drawn over that in colours of its own. */
  readonly coverage: GlyphAtlas;
  readonly colors: GlyphAtlas;

  constructor(style: Style) {
    const glyphs = this.glyphs = new GlyphImages(style);
    this.coverage = new GlyphAtlas(style.faceSize, 1, (id) => glyphs.get(id));
    this.colors = new GlyphAtlas(style.faceSize, 4, (id) => glyphs.color(id));
  }

  draw(job: Job): void {
    if (job.state.listMode) return recordPictures(job, this.glyphs);
    this.coverage.draw(job);
    if (this.glyphs.hasColor(job.layout)) this.colors.draw(job);
  }

  close(): void {
    this.coverage.close();
    this.colors.close();
  }
}
