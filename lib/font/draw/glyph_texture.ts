import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { PerShareGroup } from "../../context/ownership.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import type { Channels } from "../shape/raster.ts";
import { newHandle } from "./handles.ts";

/** Fixed-function texturing needs alpha, which a core profile lacks. */
function formatOf(state: GlState, channels: Channels): number {
  if (channels === 4) return gl.RGBA;
  return state.features.core ? gl.RED : gl.ALPHA;
}

/** A texture of coverage, or of the colours of glyphs. */
export class GlyphTexture {
  readonly #handle = newHandle("Textures");
  readonly #channels: Channels;
  #filter = 0;

  constructor(channels: Channels = 1) {
    this.#channels = channels;
  }

  /** Binds it. With `aligned`, it is not filtered. */
  bind(state: GlState, aligned: boolean): void {
    const filter = aligned ? gl.NEAREST : gl.LINEAR;
    gl.bindTexture(gl.TEXTURE_2D, this.#handle.id);
    if (filter === this.#filter) return;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
    // What a list records may never be run, so it does not count as done.
    if (!state.listMode) this.#filter = filter;
  }

  /** Replaces the picture of the texture, which must be bound. Its edges must be blank or even. */
  fill(state: GlState, width: number, data: Uint8Array): void {
    const [format, height] = [
      formatOf(state, this.#channels),
      data.length / width / this.#channels,
    ];
    const stored = format === gl.RED ? gl.R8 : format;
    withTightPixels("unpack", () => {
      gl.texImage2D(gl.TEXTURE_2D, 0, stored, width, height, 0, format, gl.UNSIGNED_BYTE, data);
    });
  }

  /** Replaces whole rows of the texture, which must be bound, from row `bottom` up. */
  fillRows(state: GlState, width: number, bottom: number, rows: Uint8Array): void {
    const [format, height] = [
      formatOf(state, this.#channels),
      rows.length / width / this.#channels,
    ];
    withTightPixels("unpack", () => {
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, bottom, width, height, format, gl.UNSIGNED_BYTE, rows);
    });
  }

  close(): void {
    this.#handle.close();
  }
}

const scratch = new PerShareGroup(() => ({ 1: new GlyphTexture(1), 4: new GlyphTexture(4) }));

/**
 * Records in the display list that a texture kept for this is bound and filled. A list cannot rely
 * on a font's own textures: those cannot be filled while it is compiled, and may be gone before it
 * is called.
 */
export function recordTexture(
  state: GlState,
  width: number,
  data: Uint8Array,
  channels: Channels = 1,
): void {
  const texture = scratch.get(state)[channels];
  texture.bind(state, false);
  texture.fill(state, width, data);
}
