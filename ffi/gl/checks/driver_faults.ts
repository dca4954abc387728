/**
 * Calls that a driver should reject with a GL error, or carry out, but that crash Mesa, also from C.
 *
 * @module
 */
import { levelInteger, native, textureInteger } from "../native.ts";
import { invalid, Refusal, unsafe } from "../refusal.ts";
import { packedBytes } from "../sizes.ts";
import { current, integer } from "../state.ts";
import { GL } from "../table.ts";

/** The first of a range of bindings or viewports. Mesa's test of `first + count` wraps around. */
export function firstOfRange(first: number): void {
  if (first > 0x7fffffff) invalid("first", first | 0, "0 or more");
}

/** Mesa's test of a sub-image against its texture wraps around too. */
export function subImageEnd(offset: number, size: number): void {
  if (offset + size > 0x7fffffff) invalid("the offset", offset, "one inside the texture");
}

/** Mesa draws a bitmap as a texture, and does not expect that to fail. */
export function bitmapSize(width: number, height: number): void {
  // Every driver's textures can be this large, which spares glyphs the query.
  if (Math.max(width, height) <= 64) return;
  const limit = integer(GL.MAX_TEXTURE_SIZE);
  if (Math.max(width, height) > limit) throw new Refusal("limit", `the limit is ${limit} a side`);
}

/** When it records these, Mesa takes an offset into the pixel buffer for an address. */
export function recordable(data: unknown): void {
  if (typeof data !== "number" || !current.state!.listMode) return;
  throw new Refusal("unsupported", "a display list cannot take this data from a buffer object");
}

/** The vertices in one primitive of each mode, from GL_POINTS to GL_TRIANGLE_STRIP_ADJACENCY. */
const FEWEST_VERTICES = [1, 2, 2, 2, 3, 3, 3, 4, 4, 3, 4, 4, 6, 6];

/**
 * Mesa overruns its own memory when a list holds many draws that have too few vertices for one
 * primitive. They draw nothing, so they are left out.
 */
export function skipDegenerate(mode: number, length: number): number {
  return current.state!.listMode && length > 0 && length < (FEWEST_VERTICES[mode] ?? 0)
    ? 0
    : length;
}

/** The same, for a multi-draw. */
export function skipDegenerates(mode: number, lengths: Int32Array): Int32Array {
  if (!current.state!.listMode || !lengths) return lengths;
  return lengths.map((length) => skipDegenerate(mode, length));
}

/**
 * Mesa lays out the levels of an impossible texture before it refuses it, and past the end of its
 * table. A side that is only just too long gets the same answer.
 */
export function textureSide(side: number): number {
  const BORDERS = 2;
  return side <= 16384 ? side : Math.min(side, integer(GL.MAX_TEXTURE_SIZE) + BORDERS + 1);
}

/**
 * Mesa's threaded driver indexes a table by the active unit, also by one that it refuses. The unit
 * before the first gets the same GL error, and stays inside that table.
 */
export function textureUnit(texture: number): number {
  const unit = texture - GL.TEXTURE0;
  const exists = unit >= 0 && (unit < 32 || unit < integer(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS));
  return exists ? texture : GL.TEXTURE0 - 1;
}

/**
 * Mesa indexes its table of a texture's images by the base level. The first level that no texture
 * can have stays inside that table, and leaves the texture just as incomplete.
 */
export function baseLevel(name: number, value: number): number {
  if (name !== GL.TEXTURE_BASE_LEVEL || !value || !current.features!.mesa) return value;
  return Math.min(value, Math.log2(integer(GL.MAX_TEXTURE_SIZE)) + 1);
}

/** The same, for a value in an array. */
export function baseLevels(name: number, values: Int32Array): Int32Array {
  return name === GL.TEXTURE_BASE_LEVEL ? values.map((value) => baseLevel(name, value)) : values;
}

/** Mesa's clipping of a rectangle of the framebuffer wraps around. */
export function rectangleEnd(x: number, y: number, width: number, height: number): void {
  const far = Math.max(Math.abs(x) + width, Math.abs(y) + height);
  if (far > 0x7fffffff) invalid("x or y", far, "one whose rectangle ends below 2³¹");
}

/** Mesa records a pixel map before it checks the size. */
export function pixelMapEntries(entries: number): void {
  const limit = integer(GL.MAX_PIXEL_MAP_TABLE);
  if (entries > limit) invalid("mapsize", entries, `at most ${limit}`);
}

/** Mesa records four times as many subroutine indices as there are, and sets at least one. */
export function subroutineIndices(indices: Uint32Array, length: number): Uint32Array {
  if (!length) invalid("count", length, "1 or more");
  const padded = new Uint32Array(length * 4);
  padded.set(indices.subarray(0, length));
  return padded;
}

/** Mesa frees a binary that it is still using if it is given the same shader twice. */
export function distinctShaders(shaders: Uint32Array | null, length: number): void {
  if (new Set(shaders?.subarray(0, length)).size === length) return;
  invalid("shaders", shaders, "no shader twice");
}

/** With room for no name at all, Mesa still reads its first byte, and may write a NUL there. */
export function nameRoom(name: Uint8Array, room: number): Uint8Array {
  return room ? name : new Uint8Array(8);
}

/** Mesa follows a null pointer for a texture or a level that does not exist. */
export function existingLevel(texture: number, level: number): void {
  if (!native.glIsTexture(texture)) invalid("texture", texture, "the name of a texture");
  if (level < 0 || 2 ** level > integer(GL.MAX_TEXTURE_SIZE)) invalid("level", level, "a level");
}

/** No texture can be read as colour indices, but Mesa tries. */
export function texelFormat(format: number): void {
  if (format === GL.COLOR_INDEX) invalid("format", format, "one that a texture can be read in");
}

/** Stencil values as single bits are valid, and Mesa loops for ever on them. */
export function stencilBits(format: number, type: number): void {
  if (format !== GL.STENCIL_INDEX || type !== GL.BITMAP || !current.features!.mesa) return;
  throw new Refusal("unsupported", "Mesa cannot move STENCIL_INDEX as BITMAP: use UNSIGNED_BYTE");
}

/** Mesa lets colours into a stencil texture, and has no code for those of a packed type. */
export function packedInto(internalFormat: number, type: number): void {
  const isStencil = internalFormat === GL.STENCIL_INDEX ||
    (internalFormat >= GL.STENCIL_INDEX1 && internalFormat <= GL.STENCIL_INDEX16);
  if (isStencil && packedBytes(type)) invalid("type", type, "one that a stencil texture takes");
}

/** The same, for the texture that is bound to `target`. OpenGL ES takes no such pair. */
export function packedIntoLevel(target: number, level: number, type: number): void {
  if (!packedBytes(type) || current.features!.profile === "es") return;
  packedInto(levelInteger(target, level, GL.TEXTURE_INTERNAL_FORMAT), type);
}

/** The same, by name. */
export function packedIntoTexture(texture: number, level: number, type: number): void {
  if (!packedBytes(type) || !canAskByName()) return;
  packedInto(textureInteger(texture, level, GL.TEXTURE_INTERNAL_FORMAT), type);
}

/** Mesa misses that a texture is compressed if it chose the compression itself. */
export function clearable(texture: number, level: number): void {
  if (!canAskByName() || !textureInteger(texture, level, GL.TEXTURE_COMPRESSED)) return;
  invalid("texture", texture, "one that is not compressed");
}

function canAskByName(): boolean {
  return current.features!.supports.directStateAccess;
}

/** Mesa packs the layers of a one-dimensional array as images, but checks the room for rows. */
export function packableLayers(target: number): void {
  if (target !== GL.TEXTURE_1D_ARRAY) return;
  if (integer(GL.PACK_IMAGE_HEIGHT) <= 1 && !integer(GL.PACK_SKIP_IMAGES)) return;
  unsafe("PACK_IMAGE_HEIGHT and PACK_SKIP_IMAGES must be 0 for a texture whose depth is 1");
}

/** The same, by name. Mesa tells a texture's target only in a core profile, so its depth decides. */
export function packableTexture(texture: number, level: number): void {
  if (textureInteger(texture, level, GL.TEXTURE_DEPTH) !== 1) return;
  packableLayers(GL.TEXTURE_1D_ARRAY);
}

/** The first location and the length of each active uniform. Before 4.3, only its name tells. */
function* uniformRanges(program: number): Generator<Int32Array> {
  const answer = new Int32Array(2);
  const byIndex = current.features!.supports.programInterfaces;
  const wanted = Uint32Array.of(GL.LOCATION, GL.ARRAY_SIZE);
  const [length, type, name] = [answer.subarray(1), new Uint32Array(1), new Uint8Array(8192)];
  native.glGetProgramiv(program, GL.ACTIVE_UNIFORMS, answer);
  for (let index = answer[0]!; index-- > 0;) {
    if (byIndex) {
      native.glGetProgramResourceiv(program, GL.UNIFORM, index, 2, wanted, 2, null, answer);
    } else {
      native.glGetActiveUniform(program, index, name.length, null, length, type, name);
      answer[0] = native.glGetUniformLocation(program, name);
    }
    yield answer;
  }
}

/** Mesa gives the members of blocks locations of their own, which have no storage to read. */
export function uniformLocation(program: number, location: number): void {
  // Other drivers need not number an array's elements in a row.
  const { mesa, supports } = current.features!;
  if (!(mesa || supports.programInterfaces) || !native.glIsProgram(program)) return;
  for (const [first = -1, length = 0] of uniformRanges(program)) {
    if (first >= 0 && location >= first && location < first + length) return;
  }
  invalid("location", location, "that of an active uniform");
}
