import { type ErrorCode, SandboxError } from "../../../base/errors.ts";
import type { Features } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { pixelBytes } from "../../../ffi/gl/sizes.ts";
import { canConvert, convertPixels } from "../../context/convert_pixels.ts";
import { requireContext } from "../../context/ownership.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { getInteger } from "../../context/query.ts";
import { checkSize } from "../../image/pixels.ts";
import { checked, readBufferBytes, readInteger } from "../gl_calls.ts";
import {
  canGenerateMipmaps,
  esInternalFormat,
  esLayout,
  explainingFormats,
  isFilterable,
} from "./es_formats.ts";
import { internalFormatFor, layoutOf, typeOfArray } from "./formats.ts";
import type { TextureLoadOptions, TextureSampling } from "./options.ts";
import { needsPremultiplying, type PixelLayout, premultiplied } from "./premultiply.ts";
import { maxSide } from "./sources.ts";

const ALL_FACES = 0b111111;
/** GL's own default for the last level. */
const EVERY_LEVEL = 1000;

/** The unpack state that makes GL step by `pitch`, if there is any. */
function rowSettings(
  pitch: number,
  pixel: number,
): { length: number; alignment: number } | undefined {
  const length = Math.floor(pitch / pixel);
  const alignment = [1, 2, 4, 8].find((each) => Math.ceil(length * pixel / each) * each === pitch);
  return alignment ? { length, alignment } : undefined;
}

/** The first `length` bytes of the data, which may be an offset into the bound unpack buffer. */
function bytesOf(data: ArrayBufferView | ArrayBuffer | number, length: number): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, length);
  if (typeof data !== "number") return new Uint8Array(data, 0, length);
  const bytes = new Uint8Array(length);
  readBufferBytes(gl.PIXEL_UNPACK_BUFFER, data, bytes);
  return bytes;
}

/** What a texture holds and how it is sampled. Every method needs the texture to be bound. */
export class Storage {
  sampling: Readonly<TextureSampling>;
  /** Whether colours are multiplied by alpha on their way in. */
  readonly premultiply: boolean;
  target: number;
  width = 0;
  height = 0;
  /** 0 until there is a level 0. */
  internalFormat = 0;
  /** The internal format that the user chose, which every later load keeps. */
  wantedFormat: number | undefined;
  /** Counts the loads, for those who keep what they have learnt of its texels. */
  version = 0;
  /** Whether a framebuffer has drawn into it. Blending leaves colours multiplied by alpha. */
  drawnInto = false;
  /** Whether level 0 began as a picture. Bare storage is drawn into, so its mipmaps would go stale. */
  #hasPixels = false;
  /** One bit for each level above 0 that the user has loaded. */
  #userLevels = 0;
  #faces = 0;
  #generated = false;
  /** What its context can do, if that is of OpenGL ES and there is a level 0. */
  #es: Features | undefined;

  constructor(
    target: number,
    sampling: TextureSampling,
    wantedFormat: number | undefined,
    premultiply: boolean,
  ) {
    this.premultiply = premultiply;
    this.target = target;
    this.sampling = sampling;
    this.wantedFormat = wantedFormat;
  }

  /** Whether a sample's colour has its alpha in it. A texture of alpha alone has no colour. */
  get premultiplied(): boolean {
    return this.premultiply && layoutOf(this.internalFormat).format !== gl.ALPHA;
  }

  get #cube(): boolean {
    return this.target === gl.TEXTURE_CUBE_MAP;
  }

  get #filtersMipmaps(): boolean {
    const { minFilter = gl.LINEAR } = this.sampling;
    return minFilter !== gl.LINEAR && minFilter !== gl.NEAREST;
  }

  /** Whether the levels above 0 are ours to generate. */
  get generatesMipmaps(): boolean {
    const { mipmap, minFilter } = this.sampling;
    const { kind } = layoutOf(this.internalFormat);
    if (this.#userLevels || kind === "integer" || kind === "depth-stencil") return false;
    if (this.#cube && this.#faces !== ALL_FACES) return false;
    if (mipmap !== undefined || minFilter !== undefined) return mipmap ?? this.#filtersMipmaps;
    return this.#hasPixels && kind === "color" && this.#canGenerate;
  }

  get #canGenerate(): boolean {
    return !this.#es || canGenerateMipmaps(this.#es, this.internalFormat);
  }

  get #filterable(): boolean {
    if (!this.internalFormat) return true;
    return layoutOf(this.internalFormat).kind !== "integer" &&
      (!this.#es || isFilterable(this.#es, this.internalFormat, !!this.sampling.compare));
  }

  /** The size of a level, as far as the loads through this class tell. Zeros if it is not there. */
  sizeOf(level: number): [width: number, height: number] {
    const stored = this.internalFormat !== 0 && Math.max(this.width, this.height) >= 2 ** level &&
      (!level || this.#generated || (this.#userLevels & (1 << level)) !== 0);
    return stored ? [this.width >> level || 1, this.height >> level || 1] : [0, 0];
  }

  /** The settings in force, with their defaults. */
  resolved(): Required<Omit<TextureSampling, "mipmap" | "compare">> {
    const smooth = this.#filterable;
    const mipmapped = this.#userLevels || (this.internalFormat && this.generatesMipmaps);
    const wrap = this.#cube || this.target === gl.TEXTURE_RECTANGLE ? gl.CLAMP_TO_EDGE : gl.REPEAT;
    const {
      minFilter = smooth ? (mipmapped ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR) : gl.NEAREST,
      magFilter = smooth ? gl.LINEAR : gl.NEAREST,
      wrapS = wrap,
      wrapT = wrap,
    } = this.sampling;
    return { minFilter, magFilter, wrapS, wrapT };
  }

  /** Gives GL the settings, and generates mipmaps if they are wanted and missing or out of date. */
  refresh(contentChanged: boolean): void {
    const { target } = this;
    const { minFilter, magFilter, wrapS, wrapT } = this.resolved();
    const { compare } = this.sampling;
    const generates = this.internalFormat !== 0 && this.generatesMipmaps;
    if (generates && !this.#canGenerate) {
      const format = `0x${this.internalFormat.toString(16)}`;
      const why =
        `this OpenGL ES cannot draw to the internal format ${format}, or cannot filter it`;
      throw new SandboxError("unsupported", `Cannot generate mipmaps: ${why}`);
    }
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, minFilter);
    gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, magFilter);
    gl.texParameteri(target, gl.TEXTURE_WRAP_S, wrapS);
    gl.texParameteri(target, gl.TEXTURE_WRAP_T, wrapT);
    gl.texParameteri(
      target,
      gl.TEXTURE_COMPARE_MODE,
      compare ? gl.COMPARE_REF_TO_TEXTURE : gl.NONE,
    );
    if (compare) gl.texParameteri(target, gl.TEXTURE_COMPARE_FUNC, compare);
    // A filter that wants levels which are not there would make the whole texture sample as black.
    const short = !generates && this.internalFormat && (this.#userLevels || this.#filtersMipmaps);
    let last = 0;
    while (this.#userLevels & (2 << last)) last++;
    gl.texParameteri(target, gl.TEXTURE_MAX_LEVEL, short ? last : EVERY_LEVEL);
    if (generates && (contentChanged || !this.#generated)) gl.generateMipmap(target);
    this.#generated = generates;
  }

  /** Asks GL what a custom loader has put into level 0 with its own calls. OpenGL ES 3.0 cannot tell. */
  syncFromGl(): void {
    const { features } = requireContext("load a texture");
    this.version++;
    if (!features.supports.levelQueries) return;
    this.#es = features.profile === "es" ? features : undefined;
    const target = this.#cube ? gl.TEXTURE_CUBE_MAP_POSITIVE_X : this.target;
    const ask = (name: number, level = 0): number =>
      readInteger((out) => gl.getTexLevelParameteriv(target, level, name, out));
    [this.width, this.height] = [ask(gl.TEXTURE_WIDTH), ask(gl.TEXTURE_HEIGHT)];
    this.internalFormat = this.width && ask(gl.TEXTURE_INTERNAL_FORMAT);
    this.#hasPixels = this.target !== gl.TEXTURE_RECTANGLE;
    this.#faces = ALL_FACES;
    if (!this.#hasPixels || this.#generated) return;
    for (let level = 1; level <= 14 && ask(gl.TEXTURE_WIDTH, level); level++) {
      this.#userLevels |= 1 << level;
    }
  }

  /** Loads a level, a face or a part of one. Call `refresh` afterwards. */
  upload(action: string, options: TextureLoadOptions): void {
    const refuse = (why: string, code: ErrorCode = "invalid-option"): never => {
      throw new SandboxError(code, `Cannot ${action}: ${why}`);
    };
    const { target = this.target, level = 0, xOffset = 0, yOffset = 0, data = null } = options;
    const face = target - gl.TEXTURE_CUBE_MAP_POSITIVE_X;
    if (
      this.#cube ? !(face >= 0 && face < 6) : target !== gl.TEXTURE_2D || this.target !== target
    ) {
      refuse(
        this.#cube
          ? "a cube map needs a face as the target, such as gl.TEXTURE_CUBE_MAP_POSITIVE_X"
          : "the target must be gl.TEXTURE_2D, or a face of a texture that is a cube map",
      );
    }
    const [fullWidth, fullHeight] = [this.width, this.height].map((side) =>
      side && Math.max(1, side >> level)
    ) as [number, number];
    const { width = fullWidth - xOffset, height = fullHeight - yOffset } = options;
    const stored = this.internalFormat !== 0 &&
      (!level || this.#generated || (this.#userLevels & (1 << level)) !== 0);
    const fits = stored && width > 0 && height > 0 && xOffset + width <= fullWidth &&
      yOffset + height <= fullHeight;
    const partial = xOffset > 0 || yOffset > 0 ||
      (fits && (options.xOffset ?? options.yOffset) === 0);
    if (partial && !stored) {
      refuse(`level ${level} has no storage to put a part in`, "invalid-state");
    }
    if (partial && !fits) {
      refuse(
        `${width}×${height} at ${xOffset},${yOffset} is outside its ${fullWidth}×${fullHeight}`,
      );
    }
    if (width < 1 || height < 1) refuse("it needs a width and a height");
    checkSize({ action, maxSide: maxSide(this.target) }, width, height);
    if (this.#cube && !partial && width !== height) {
      refuse(`a cube map's face must be square, and this is ${width}×${height}`);
    }

    const joins = partial || level > 0 || options.format === undefined;
    const chosen = options.internalFormat ?? ((joins && this.internalFormat) || this.wantedFormat);
    if (chosen === undefined && options.format === undefined && data !== null) {
      refuse("it needs the format of the data, such as gl.RGBA");
    }
    const layout = layoutOf(
      chosen ?? internalFormatFor(options.format ?? gl.RGBA, gl.UNSIGNED_BYTE),
    );
    const { format = layout.format } = options;
    const bare = data === null || layout.kind !== "color";
    const type = options.type ?? typeOfArray(data, layout.kind) ??
      (bare ? layout.type : gl.UNSIGNED_BYTE);
    const { features } = requireContext(action);
    const es = features.profile === "es" ? features : undefined;
    const asked = chosen ?? internalFormatFor(format, type);
    const internalFormat = es ? esInternalFormat(asked, type) : asked;

    const pixel = pixelBytes(format, type) || refuse("the format and the type are no pixel layout");
    const { pitch = width * pixel } = options;
    const rows = rowSettings(pitch, pixel);
    if (!rows || rows.length < width) {
      refuse(
        `GL cannot step by a pitch of ${pitch} over rows of ${width} pixels of ${pixel} bytes`,
      );
    }
    const needed = (height - 1) * pitch + width * pixel;
    if (data !== null && typeof data !== "number" && data.byteLength < needed) {
      refuse(`the data has ${data.byteLength} bytes, and ${width}×${height} needs ${needed}`);
    }
    const buffered = features.supports.pixelBuffers &&
      (typeof data === "number" || options.data === undefined);
    const buffer = buffered ? getInteger(gl.PIXEL_UNPACK_BUFFER_BINDING) : 0;
    if (!buffer && typeof data === "number") {
      refuse("the data is an offset, but no buffer is bound to gl.PIXEL_UNPACK_BUFFER");
    }
    if (partial && !buffer && data === null) refuse("a part needs data");

    const block: PixelLayout = { width, height, pitch, format, type, internalFormat };
    const empty = data === null && !buffer;
    const inMemory = (): Uint8Array => checked(action, () => bytesOf(data ?? 0, needed));
    let copy = this.premultiply && !empty && needsPremultiplying(block)
      ? premultiplied(inMemory(), block)
      : undefined;
    let sent = { format, type, ...rows! };
    const taken = es && esLayout(internalFormat);
    if (taken && empty) sent = { ...sent, ...taken };
    else if (
      taken && (taken.format !== format || taken.type !== type) && canConvert(block, taken)
    ) {
      copy = convertPixels(copy ?? inMemory(), block, taken);
      sent = { ...taken, length: width, alignment: 1 };
    }
    const send = (): void =>
      checked(action, () =>
        withTightPixels("unpack", () => {
          if (buffer && !copy) gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, buffer);
          gl.pixelStorei(gl.UNPACK_ROW_LENGTH, sent.length);
          gl.pixelStorei(gl.UNPACK_ALIGNMENT, sent.alignment);
          const pixels = [sent.format, sent.type, copy ?? data] as const;
          if (partial) gl.texSubImage2D(target, level, xOffset, yOffset, width, height, ...pixels);
          else gl.texImage2D(target, level, internalFormat, width, height, 0, ...pixels);
        }));
    if (es) explainingFormats(action, internalFormat, send);
    else send();
    this.version++;
    if (!partial && !level) this.drawnInto = false;
    if (partial) return;
    if (level > 0) return void (this.#userLevels |= 1 << level);
    const same = width === this.width && internalFormat === this.internalFormat;
    this.#faces = (same ? this.#faces : 0) | (this.#cube ? 1 << face : 0);
    [this.width, this.height, this.internalFormat] = [width, height, internalFormat];
    this.#hasPixels = data !== null || buffer !== 0;
    this.#userLevels = 0;
    this.#es = es;
  }
}
