/** All that batched drawing knows of a font: where the glyphs of a text go, and their pictures. @module */
import { type Layout, layOut } from "../layout.ts";
import type { TextOptions } from "../options.ts";
import type { Style } from "../style.ts";
import type { Painter } from "./painter.ts";
import { TexturePainter } from "./texture_painter.ts";

/** How many sizes a font keeps pictures of, besides its own. */
const MAX_SIZES = 16;

/** A font's glyphs at any size, whatever its type is. */
export class GlyphSource {
  /** The font's `faceSize`. */
  readonly size: number;
  /** The style of the last layout, of which only the size changes. */
  readonly #style: { -readonly [Name in keyof Style]: Style[Name] };
  /** The atlas that `Font.render` uses, if the font has one. */
  readonly #own: TexturePainter | undefined;
  /** The others, oldest first. */
  readonly #atlases = new Map<number, TexturePainter>();

  constructor(style: Style, painter: Painter) {
    this.size = style.faceSize;
    this.#style = { ...style, type: "texture" };
    this.#own = painter instanceof TexturePainter ? painter : undefined;
  }

  /** Lays text out with an em of `size`, and y up. The result is good until the next layout. */
  layOut(text: string, size: number, options: TextOptions): Layout {
    this.#style.faceSize = size;
    return layOut(this.#style, text, options);
  }

  /** The pictures of the glyphs, with an em of `size` pixels. */
  atlas(size: number): TexturePainter {
    if (this.#own && size === this.size) return this.#own;
    return this.#atlases.get(size) ?? this.#addAtlas(size);
  }

  #addAtlas(faceSize: number): TexturePainter {
    if (this.#atlases.size === MAX_SIZES) {
      const [size, oldest] = this.#atlases.entries().next().value!;
      this.#atlases.delete(size);
      oldest.close();
    }
    const atlas = new TexturePainter({ ...this.#style, faceSize });
    this.#atlases.set(faceSize, atlas);
    return atlas;
  }

  close(): void {
    for (const atlas of this.#atlases.values()) atlas.close();
  }
}
