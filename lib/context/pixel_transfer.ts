/**
 * Pixels from and to the current context's framebuffer.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, checkOptions, is, type Rules } from "../../base/options.ts";
import { profileText } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { formatComponents } from "../../ffi/gl/sizes.ts";
import { unpremultiply } from "../image/alpha.ts";
import { Image } from "../image/image.ts";
import { flipRows } from "../image/pixels.ts";
import { checkTargetSize, isCoordinate } from "../x11/limits.ts";
import { drainErrors, setErrorsAside, takeDriverErrors } from "./gl_errors.ts";
import { refuseEs2, requireCompatibility, requireContext } from "./ownership.ts";
import { withTightPixels } from "./pixel_store.ts";
import { getInteger } from "./query.ts";
import { readInEs, type Rectangle } from "./read_es.ts";
import { needsResolve, withResolved } from "./resolve_samples.ts";

/** A rectangle of the framebuffer, measured as GL does: from the bottom left. By default all of it. */
export interface PixelArea {
  /** The left edge. */
  x?: number;
  /** The bottom edge. */
  y?: number;
  /** By default up to the right edge. */
  width?: number;
  /** By default up to the top edge. */
  height?: number;
}

/** What a read does about alpha. */
export interface AlphaOptions {
  /** Whether to give every pixel full alpha, as a window shows it. Default: false. */
  opaque?: boolean | undefined;
  /**
   * Whether to divide the colours by alpha. What is blended or smoothed over transparent black needs
   * that, or it gets dark fringes. With `opaque` it does nothing. Default: false.
   */
  unpremultiply?: boolean | undefined;
}

/** What `readPixels` reads. */
export interface ReadPixelsOptions extends PixelArea, AlphaOptions {}

/** What `readPixelData` reads. */
export interface ReadPixelDataOptions extends PixelArea {
  /** Such as `gl.RED`, `gl.LUMINANCE` or `gl.DEPTH_COMPONENT`. Default: `gl.RGB`. */
  format?: number;
  /** `gl.FLOAT`, or a byte, short or int type, signed or not. Default: `gl.UNSIGNED_BYTE`. */
  type?: number;
}

/** Where `drawImage` puts an image's bottom left corner. */
export interface DrawImageOptions {
  /** Pixels to the right of the origin. Default: 0. */
  x?: number;
  /** Pixels above the origin. Default: 0. */
  y?: number;
  /**
   * The framebuffer's bottom left corner, or GL's current raster position, which only a
   * compatibility profile has. Default: `"corner"`.
   */
  origin?: "corner" | "raster";
}

/** Pixels as GL gives them. */
export interface PixelData {
  /** Pixels in a row. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** Values in a pixel. */
  readonly components: number;
  /** The values, bottom row first, with no padding. */
  readonly data:
    | Uint8Array
    | Int8Array
    | Uint16Array
    | Int16Array
    | Uint32Array
    | Int32Array
    | Float32Array;
}

type Size = { readonly width: number; readonly height: number };

const ACTION = "read pixels";
const AREA_RULES: Rules<PixelArea> = {
  x: is.integer(),
  y: is.integer(),
  width: is.integer(1),
  height: is.integer(1),
};

/** The rules of {@linkcode AlphaOptions}. */
export const ALPHA_RULES: Rules<AlphaOptions> = { opaque: is.boolean, unpremultiply: is.boolean };

/** Carries out `options` on an image that has just been read, and returns it. */
export function applyAlphaOptions(image: Image, options: AlphaOptions): Image {
  const { data } = image;
  if (options.opaque) { for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = 255; }
  else if (options.unpremultiply) unpremultiply(data);
  return image;
}

/** Whether reads come from the context's own target, and not from a framebuffer object. */
function readsTarget(): boolean {
  const { features } = requireContext(ACTION);
  return !features.supports.framebuffers ||
    !getInteger(gl.READ_FRAMEBUFFER_BINDING);
}

function completeArea(area: PixelArea, whole: Size): Required<PixelArea> {
  const { x = 0, y = 0, width = whole.width - x, height = whole.height - y } = area;
  const outside = readsTarget() && (x + width > whole.width || y + height > whole.height);
  if (outside || width < 1 || height < 1) {
    throw new SandboxError(
      "invalid-option",
      `Cannot ${ACTION}: ${width}×${height} at ${x}, ${y} is not within ${whole.width}×${whole.height}`,
    );
  }
  checkTargetSize(ACTION, width, height);
  return { x, y, width, height };
}

function arrayFor(type: number): new (length: number) => PixelData["data"] {
  const arrays = new Map<number, new (length: number) => PixelData["data"]>([
    [gl.UNSIGNED_BYTE, Uint8Array],
    [gl.BYTE, Int8Array],
    [gl.UNSIGNED_SHORT, Uint16Array],
    [gl.SHORT, Int16Array],
    [gl.UNSIGNED_INT, Uint32Array],
    [gl.INT, Int32Array],
    [gl.FLOAT, Float32Array],
  ]);
  if (arrays.has(type)) return arrays.get(type)!;
  throw new SandboxError(
    "invalid-option",
    `Cannot ${ACTION}: type is 0x${type.toString(16)}, expected FLOAT, or BYTE, SHORT or INT, ` +
      "signed or not",
  );
}

/**
 * Reads from the bound framebuffer, whose size is `whole` unless it is a framebuffer object. Errors
 * that were already waiting go to `earlierErrors`, so that they are not taken for the read's.
 */
export function readPixelData(
  options: ReadPixelDataOptions,
  whole: Size,
  earlierErrors: string[],
): PixelData {
  checkOptions(ACTION, options, { ...AREA_RULES, format: is.integer(), type: is.integer() });
  const { format = gl.RGB, type = gl.UNSIGNED_BYTE } = options;
  const components = formatComponents(format);
  if (!components) {
    const text = `0x${format.toString(16)}`;
    throw new SandboxError("invalid-option", `Cannot ${ACTION}: ${text} is no pixel format`);
  }
  const { x, y, width, height } = completeArea(options, whole);
  const data = new (arrayFor(type))(width * height * components);
  earlierErrors.push(...drainErrors());
  const state = requireContext(ACTION);
  const read = (area: Rectangle): void =>
    withTightPixels("pack", () => {
      if (state.features.profile === "es") readInEs(ACTION, area, { format, type }, data);
      else gl.readPixels(...area, format, type, data);
    });
  const isColor = format !== gl.DEPTH_COMPONENT && format !== gl.STENCIL_INDEX &&
    format !== gl.DEPTH_STENCIL;
  if (isColor && readsTarget() && needsResolve(state)) {
    const precision = type === gl.UNSIGNED_BYTE ? gl.RGBA8 : gl.RGBA16;
    withResolved(state, [x, y, width, height], precision, read);
  } else {
    // softpipe reads a front buffer from the X server, which has only what was flushed.
    if (readsTarget()) gl.flush();
    read([x, y, width, height]);
  }
  const [error] = drainErrors();
  if (!error) return { width, height, components, data };
  throw new SandboxError(
    "gl-error",
    `Cannot ${ACTION}: ${error}. The framebuffer has no such values, or is multisampled`,
  );
}

/** Like {@linkcode readPixelData}, as an image. */
export function readImage(options: ReadPixelsOptions, whole: Size, earlierErrors: string[]): Image {
  checkOptions(ACTION, options, { ...AREA_RULES, ...ALPHA_RULES });
  const { opaque, unpremultiply, ...area } = options;
  const { width, height, data } = readPixelData({ ...area, format: gl.RGBA }, whole, earlierErrors);
  const image = new Image({ width, height, data: flipRows(data as Uint8Array, height) });
  return applyAlphaOptions(image, { opaque, unpremultiply });
}

function drawWithFixedFunction(place: DrawImageOptions, size: Size, rows: Uint8Array): void {
  const { x = 0, y = 0, origin } = place;
  const program = requireContext("draw").features.version >= 200 && getInteger(gl.CURRENT_PROGRAM);
  if (program) gl.useProgram(0);
  gl.pushAttrib(gl.ENABLE_BIT | gl.CURRENT_BIT | gl.PIXEL_MODE_BIT);
  // These would treat the pixels as fragments of a polygon.
  for (const cap of [gl.TEXTURE_2D, gl.DEPTH_TEST, gl.FOG, gl.ALPHA_TEST, gl.BLEND]) {
    gl.disable(cap);
  }
  gl.pixelZoom(1, 1);
  if (origin === "raster") gl.bitmap(0, 0, 0, 0, x, y, rows);
  else gl.windowPos2i(x, y);
  gl.drawPixels(size.width, size.height, gl.RGBA, gl.UNSIGNED_BYTE, rows);
  gl.popAttrib();
  if (program) gl.useProgram(program);
}

function drawWithBlit(place: DrawImageOptions, { width, height }: Size, rows: Uint8Array): void {
  const { x = 0, y = 0 } = place;
  const multisampled = getInteger(gl.SAMPLE_BUFFERS);
  if (multisampled) setErrorsAside();
  const [texture, framebuffer] = [new Uint32Array(1), new Uint32Array(1)];
  const oldTexture = getInteger(gl.TEXTURE_BINDING_2D);
  const oldFramebuffer = getInteger(gl.READ_FRAMEBUFFER_BINDING);
  gl.genTextures(1, texture);
  gl.genFramebuffers(1, framebuffer);
  gl.bindTexture(gl.TEXTURE_2D, texture[0]!);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, rows);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer[0]!);
  gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture[0]!, 0);
  const [right, top] = [x + width, y + height];
  gl.blitFramebuffer(0, 0, width, height, x, y, right, top, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, oldFramebuffer);
  gl.bindTexture(gl.TEXTURE_2D, oldTexture);
  gl.deleteFramebuffers(1, framebuffer);
  gl.deleteTextures(1, texture);
  // OpenGL ES refuses any multisampled target, and before 4.4 OpenGL may refuse one of another format.
  if (!multisampled || !takeDriverErrors().length) return;
  const where = profileText(requireContext("draw").features.profile);
  throw new SandboxError(
    "unsupported",
    `Cannot draw an image on this multisampled target in ${where}: draw it as a texture`,
  );
}

/** Copies an image into the bound framebuffer, with its bottom left corner at `place`. */
export function drawImage(image: Image, place: DrawImageOptions): void {
  const action = "draw an image";
  checkArgument(action, "it", image, is.instance(Image));
  const origin = is.oneOf("corner", "raster");
  checkOptions(action, place, { x: isCoordinate, y: isCoordinate, origin });
  if (place.origin === "raster") requireCompatibility(`${action} at the raster position`);
  const draw = refuseEs2(action).features.core ? drawWithBlit : drawWithFixedFunction;
  const rows = flipRows(image.data.slice(), image.height);
  withTightPixels("unpack", () => draw(place, image, rows));
}
