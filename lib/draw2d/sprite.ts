/** Textured rectangles. @module */
import { checkArgument, is } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { storageOf, Texture } from "../objects/texture.ts";
import type { Storage } from "../objects/texture/storage.ts";
import { refuseNotFlat } from "../objects/texture/targets.ts";
import { beginShape } from "./batch.ts";
import { hasClearBorder } from "./clear_borders.ts";
import { pack, premultiply } from "./color.ts";
import { EXTRAS, type Mesh, WORDS } from "./mesh.ts";
import { type Area2D, CHECKS, isLength, type SpriteOptions } from "./options.ts";
import { Placement, Transform } from "./transform.ts";

/** Takes the square from -1, -1 to 1, 1 to the sprite's place. */
const frame = new Transform(), centre = new Placement();
/** Left, bottom, right and top: of the source in texels, and of its samples in texture coordinates. */
const source = new Float64Array(4), samples = new Float64Array(4);

/** Finds the source. A loader may have padded the image, which then lies at the bottom left. */
function readSource(texture: Texture, storage: Storage, area: Area2D | undefined): void {
  const top = texture.srcHeight || storage.height;
  if (area === undefined) {
    source[0] = source[1] = 0, source[2] = texture.srcWidth || storage.width, source[3] = top;
    return;
  }
  CHECKS.source.names(area);
  const { x = 0, y = 0, w, h } = area;
  const valid = Number.isFinite(x) && Number.isFinite(y) && isLength(w) && isLength(h);
  if (!valid) CHECKS.source.refuse(area);
  source[0] = x, source[1] = top - y - h, source[2] = x + w, source[3] = top - y;
}

/** The coarsest mipmap level that GL will read. */
function findLevel({ sampling: { mipmap, minFilter } }: Storage): number {
  if (mipmap === false || minFilter === gl.LINEAR || minFilter === gl.NEAREST) return 0;
  const { a, b, c, d } = frame;
  const across = source[2]! - source[0]!, up = source[3]! - source[1]!;
  const squared = Math.max((d * across) ** 2 + (b * up) ** 2, (c * across) ** 2 + (a * up) ** 2) /
    (2 * (a * d - b * c)) ** 2;
  return squared < 1.001 ? 0 : Math.min(Math.ceil(Math.log2(squared) / 2), 30) | 0;
}

/**
 * Finds where samples of a level take in nothing from outside the source. Where a source reaches
 * past the texture, the wrap mode applies instead.
 */
function findSamples({ width, height }: Storage, level: number): void {
  const across = source[2]! - source[0]!, up = source[3]! - source[1]!;
  let fits = true;
  for (let axis = 0; axis < 2; axis++) {
    const size = axis ? height : width, texels = size >> level || 1;
    const from = source[axis]!, to = source[axis + 2]!;
    const low = level ? Math.ceil(from * texels / size) : Math.floor(from);
    const high = level ? Math.floor(to * texels / size) : Math.ceil(to);
    const wraps = from < 0 || to > size;
    samples[axis] = wraps ? from / size - 1 : (low + 0.5) / texels;
    samples[axis + 2] = wraps ? to / size + 1 : (high - 0.5) / texels;
    fits &&= wraps || low < high;
  }
  if (fits) return;
  // No texel of that level lies within the source. For a fixed sample, GL reads the finest level.
  samples[0] = samples[2] = (Math.floor(source[0]! + across / 2) + 0.5) / width;
  samples[1] = samples[3] = (Math.floor(source[1]! + up / 2) + 0.5) / height;
}

function addQuad(mesh: Mesh, storage: Storage, color: number, framed: boolean): void {
  const { a, b, c, d, e, f } = frame;
  const area = Math.abs(a * d - b * c);
  const s = (source[0]! + source[2]!) / 2 / storage.width, sReach = source[2]! / storage.width - s;
  const t = (source[1]! + source[3]!) / 2 / storage.height,
    tReach = source[3]! / storage.height - t;
  // Upright sprites keep hard edges, so that tiles meet with no seam.
  const smooth = framed && !frame.upright;
  const xPixels = smooth ? area / Math.sqrt(c * c + d * d) : 0;
  const yPixels = smooth ? area / Math.sqrt(a * a + b * b) : 0;
  // With no frame, the quad ends in the middle of the clear texels, short of any neighbour.
  const xReach = smooth ? 1 + 0.5 / xPixels : framed ? 1 : 1 - 1 / (source[2]! - source[0]!);
  const yReach = smooth ? 1 + 0.5 / yPixels : framed ? 1 : 1 - 1 / (source[3]! - source[1]!);
  const middle = smooth ? 0.5 : 1;
  const first = mesh.addVertices(4);
  const { vertices, colors, extras } = mesh;
  for (let corner = 0; corner < 4; corner++) {
    const x = corner === 1 || corner === 2 ? xReach : -xReach, y = corner >= 2 ? yReach : -yReach;
    const at = (first + corner) * WORDS, more = (first + corner) * EXTRAS;
    vertices[at] = a * x + c * y + e, vertices[at + 1] = b * x + d * y + f;
    vertices[at + 2] = s + x * sReach, vertices[at + 3] = t - y * tReach, colors[at + 4] = color;
    if (!framed) continue;
    for (let i = 0; i < 4; i++) extras[more + i] = samples[i]!;
    extras[more + 4] = middle + (1 + x) * xPixels, extras[more + 5] = middle + (1 + y) * yPixels;
    extras[more + 6] = middle + (1 - x) * xPixels, extras[more + 7] = middle + (1 - y) * yPixels;
  }
  mesh.quad(first, first + 1, first + 2, first + 3);
}

/** Adds a sprite to the batch. */
export function addSprite(transform: Transform, texture: Texture, options: SpriteOptions): void {
  const storage = storageOf(texture)!;
  if (!storage) checkArgument("draw a sprite", "the texture", texture, is.instance(Texture));
  CHECKS.sprite.names(options);
  const { x = 0, y = 0, w, h, rotation = 0, flipX = false, flipY = false } = options;
  const { id } = texture;
  const { premultiplied = storage.drawnInto || storage.premultiplied } = options;
  const color = pack(options.color);
  const valid = Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(rotation) &&
    (w === undefined || Number.isFinite(w)) && (h === undefined || Number.isFinite(h)) &&
    typeof flipX === "boolean" && typeof flipY === "boolean" && typeof premultiplied === "boolean";
  if (!valid || color === undefined) return CHECKS.sprite.refuse(options);
  if (storage.target !== gl.TEXTURE_2D) refuseNotFlat("draw the texture as a sprite");
  readSource(texture, storage, options.source);

  const across = source[2]! - source[0]!, up = source[3]! - source[1]!;
  const halfWidth = (w ?? (h === undefined ? across : Math.abs(h) * across / up)) / 2;
  const halfHeight = (h ?? (w === undefined ? up : Math.abs(w) * up / across)) / 2;
  centre.x = x + halfWidth, centre.y = y + halfHeight, centre.degrees = rotation;
  centre.scaleX = flipX ? -halfWidth : halfWidth, centre.scaleY = flipY ? -halfHeight : halfHeight;
  frame.place(transform, centre);
  if (!(across * up * Math.abs(frame.a * frame.d - frame.b * frame.c) > 0)) return;
  // The texels of a coarse level reach past a clear border.
  const level = findLevel(storage);
  const framed = level > 0 || !hasClearBorder(texture, storage, source);
  if (framed) findSamples(storage, level);
  const mesh = beginShape(transform, framed ? "framed" : "sprite", id, premultiplied);
  addQuad(mesh, storage, premultiplied ? premultiply(color) : color, framed);
}
