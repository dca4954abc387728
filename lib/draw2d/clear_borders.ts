/**
 * Finds the sprites whose outermost texels are clear. They show no edge and let no neighbour in, so
 * the smallest shader can draw them.
 *
 * @module
 */
import { gl } from "../../ffi/gl/gl.ts";
import type { Texture } from "../objects/texture.ts";
import type { Storage } from "../objects/texture/storage.ts";

/** A texture is read back once it has drawn a sprite for each so many texels, and the minimum. */
const [TEXELS_PER_SPRITE, MIN_SPRITES] = [64, 512];
const MAX_TEXELS = 2 ** 22;
const MAX_CELLS = 4096;

interface Cell {
  readonly edges: Float64Array;
  readonly clear: boolean;
}

/** What is known of one version of a texture's content. */
class Sheet {
  readonly version: number;
  /** How many sprites it takes for reading the texture to pay. */
  readonly patience: number;
  sprites = 0;
  /** One byte a texel, bottom row first. */
  alphas: Uint8Array | undefined;
  readonly cells = new Map<number, Cell>();

  constructor({ version, width, height }: Storage, before: Sheet | undefined) {
    this.version = version;
    // A texture that keeps changing is read ever more rarely.
    this.patience = before
      ? before.patience * (before.alphas ? 8 : 1)
      : Math.max(width * height / TEXELS_PER_SPRITE, MIN_SPRITES);
  }
}

const sheets = new WeakMap<Storage, Sheet>();

function readAlphas(texture: Texture): Uint8Array {
  const { width, height, data } = texture.readPixels();
  const alphas = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const from = 4 * (height - 1 - y) * width + 3;
    for (let x = 0; x < width; x++) alphas[y * width + x] = data[from + 4 * x]!;
  }
  return alphas;
}

/** An empty cell does not count: the program may fill it later with calls of its own. */
function examine(alphas: Uint8Array, { width, height }: Storage, edges: Float64Array): boolean {
  const [left, bottom, right, top] = [...edges] as [number, number, number, number];
  if (!edges.every(Number.isInteger) || left < 0 || bottom < 0) return false;
  if (right > width || top > height) return false;
  let inked = false;
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x++) {
      if (!alphas[y * width + x]) continue;
      if (y === bottom || y === top - 1 || x === left || x === right - 1) return false;
      inked = true;
    }
  }
  return inked;
}

/** Whether the texels along `edges`, the left, bottom, right and top, are known to be clear. */
export function hasClearBorder(texture: Texture, storage: Storage, edges: Float64Array): boolean {
  if (storage.drawnInto || storage.internalFormat !== gl.RGBA8) return false;
  let sheet = sheets.get(storage);
  if (sheet?.version !== storage.version) sheets.set(storage, sheet = new Sheet(storage, sheet));
  if (!sheet.alphas) {
    if (storage.width * storage.height > MAX_TEXELS || ++sheet.sprites < sheet.patience) {
      return false;
    }
    sheet.alphas = readAlphas(texture);
  }
  let hash = 0;
  for (let i = 0; i < 4; i++) hash = Math.imul(hash, 2053) + edges[i]! & 0x3fffffff;
  const known = sheet.cells.get(hash);
  if (!known) {
    if (sheet.cells.size === MAX_CELLS) return false;
    sheet.cells.set(hash, { edges: edges.slice(), clear: examine(sheet.alphas, storage, edges) });
    return false;
  }
  for (let i = 0; i < 4; i++) if (known.edges[i] !== edges[i]) return false;
  return known.clear;
}
