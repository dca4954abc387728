import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { getInteger } from "../../context/query.ts";
import { flipRows } from "../../image/pixels.ts";
import type { Attributes } from "../attributes.ts";
import { askIntegers } from "../capabilities.ts";
import * as GL from "../generated/constants.js";
import { type Format, sizedFormat } from "../textures/formats.ts";
import { Framebuffer, wholeRenderbuffer } from "./framebuffer.ts";
import { Renderbuffer, sampleCounts } from "./renderbuffer.ts";
import { type EarlyState, withWholeFramebuffers, zeroColor, zeroDepthStencil } from "./zero.ts";

const SAMPLES = 4;
/** Pixels times samples. With depth, that is a gigabyte. */
const MAX_SAMPLES_IN_ALL = 2 ** 27;
const TIGHT_PACKING = [
  [GL.PACK_ALIGNMENT, 4],
  [GL.PACK_ROW_LENGTH, 0],
  [GL.PACK_SKIP_PIXELS, 0],
  [GL.PACK_SKIP_ROWS, 0],
] as const;

/** Reads all of the read framebuffer, whatever the pack state. */
function readTightly(width: number, height: number, type: number, pixels: ArrayBufferView): void {
  const buffer = getInteger(GL.PIXEL_PACK_BUFFER_BINDING);
  const saved = TIGHT_PACKING.map(([name]) => [name, getInteger(name)] as const);
  gl.bindBuffer(GL.PIXEL_PACK_BUFFER, 0);
  for (const [name, value] of TIGHT_PACKING) gl.pixelStorei(name, value);
  gl.readPixels(0, 0, width, height, GL.RGBA, type, pixels);
  for (const [name, value] of saved) gl.pixelStorei(name, value);
  gl.bindBuffer(GL.PIXEL_PACK_BUFFER, buffer);
}

/**
 * What a context draws on while no framebuffer is bound. Its methods need the context entered, and
 * leave the program's state as it was.
 */
export class DrawingBuffer {
  /** What was granted. */
  readonly attributes: Attributes;
  /** It stands for the default one. The driver's read buffer for it is never `NONE`. */
  readonly framebuffer: Framebuffer;
  width = 0;
  height = 0;
  format: Format;
  /** Whether its samples have changed since they were resolved. */
  changed = true;
  readonly #state: EarlyState;
  /** Without antialiasing, it is `framebuffer`. */
  readonly #resolved: Framebuffer;

  /** It leaves `framebuffer` bound. */
  constructor(state: EarlyState, asked: Attributes, width: number, height: number) {
    this.#state = state;
    this.format = sizedFormat(asked.alpha ? GL.RGBA8 : GL.RGB8)!;
    const antialias = asked.antialias && (sampleCounts(this.format)[0] ?? 0) > 1;
    this.attributes = { ...asked, antialias };
    this.#resolved = this.#createFramebuffer();
    this.framebuffer = antialias ? this.#createFramebuffer() : this.#resolved;
    if (asked.depth || asked.stencil) {
      // The format is the same as in browsers, for blits. GL sees only the half that is attached.
      const packed = wholeRenderbuffer(this.#createRenderbuffer());
      if (asked.depth) this.framebuffer.attach(GL.FRAMEBUFFER, GL.DEPTH_ATTACHMENT, packed);
      if (asked.stencil) this.framebuffer.attach(GL.FRAMEBUFFER, GL.STENCIL_ATTACHMENT, packed);
    }
    gl.bindRenderbuffer(GL.RENDERBUFFER, 0);
    this.resize(width, height);
  }

  #createRenderbuffer(): Renderbuffer {
    const renderbuffer = new Renderbuffer(this.#state);
    gl.bindRenderbuffer(GL.RENDERBUFFER, renderbuffer.id);
    return renderbuffer;
  }

  #createFramebuffer(): Framebuffer {
    const framebuffer = new Framebuffer(this.#state);
    gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer.id);
    const color = wholeRenderbuffer(this.#createRenderbuffer());
    framebuffer.attach(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, color);
    return framebuffer;
  }

  /** Gives it a size, or the nearest that it can have, and clears it. */
  resize(width: number, height: number, format: Format = this.format): void {
    const most = this.attributes.antialias ? sampleCounts(format)[0] ?? 0 : 0;
    const samples = Math.min(most, SAMPLES);
    const side = this.#state.limit(GL.MAX_RENDERBUFFER_SIZE);
    const [maxWidth, maxHeight] = askIntegers(GL.MAX_VIEWPORT_DIMS, 2);
    width = Math.min(Math.max(width, 1), side, maxWidth!);
    height = Math.min(Math.max(height, 1), side, maxHeight!);
    let scale = Math.min(Math.sqrt(MAX_SAMPLES_IN_ALL / (samples || 1) / width / height), 1);
    const scaled = (size: number): number => Math.max(Math.floor(size * scale), 1);
    if (scaled(width) !== this.width || scaled(height) !== this.height || format !== this.format) {
      for (; !this.#allocate(scaled(width), scaled(height), format, samples); scale /= 2) {
        if (scaled(width) * scaled(height) > 1) continue;
        throw new SandboxError("limit", "Cannot make a drawing buffer: the driver has no memory");
      }
      this.width = scaled(width);
      this.height = scaled(height);
      this.format = format;
      this.framebuffer.summary = undefined;
    }
    this.clear();
  }

  #allocate(width: number, height: number, color: Format, samples: number): boolean {
    const allocate = (owner: Framebuffer, point: number, format: Format, samples: number) =>
      (owner.at(point)!.resource as Renderbuffer)
        .allocate(this.#state.errors, { format, width, height, samples });
    const { depth, stencil, antialias } = this.attributes;
    const point = depth ? GL.DEPTH_ATTACHMENT : GL.STENCIL_ATTACHMENT;
    return allocate(this.framebuffer, GL.COLOR_ATTACHMENT0, color, samples) &&
      (!antialias || allocate(this.#resolved, GL.COLOR_ATTACHMENT0, color, 0)) &&
      (!(depth || stencil) ||
        allocate(this.framebuffer, point, sizedFormat(GL.DEPTH24_STENCIL8)!, samples));
  }

  /** Sets colour and stencil to 0, and depth to 1. */
  clear(): void {
    const { id, drawBuffers } = this.framebuffer;
    withWholeFramebuffers(this.#state, () => {
      gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, id);
      const off = drawBuffers[0] === GL.NONE;
      if (off) gl.drawBuffers(1, Uint32Array.of(GL.COLOR_ATTACHMENT0));
      zeroColor(this.#state, this.format);
      zeroDepthStencil(this.#state);
      if (off) gl.drawBuffers(1, Uint32Array.of(GL.NONE));
    });
    this.changed = true;
  }

  /** Runs `action` with its pixels, resolved, as the driver's read framebuffer. */
  withResolved<Result>(action: () => Result): Result {
    return withWholeFramebuffers(this.#state, () => {
      if (this.changed && this.attributes.antialias) {
        gl.bindFramebuffer(GL.READ_FRAMEBUFFER, this.framebuffer.id);
        this.#blitTo(this.#resolved.id, this.width, this.height);
        this.changed = false;
      }
      gl.bindFramebuffer(GL.READ_FRAMEBUFFER, this.#resolved.id);
      return action();
    });
  }

  #blitTo(id: number, width: number, height: number): void {
    const filter = width === this.width && height === this.height ? GL.NEAREST : GL.LINEAR;
    const from = [0, 0, this.width, this.height] as const;
    gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, id);
    gl.blitFramebuffer(...from, 0, 0, width, height, GL.COLOR_BUFFER_BIT, filter);
  }

  /** Its pixels as RGBA bytes, top row first, with alpha as it is stored. */
  readPixels(): Uint8Array<ArrayBuffer> {
    const { width, height } = this;
    const pixels = new Uint8Array(width * height * 4);
    const floats = this.format.componentType === GL.FLOAT && new Float32Array(pixels.length);
    const type = floats ? GL.FLOAT : GL.UNSIGNED_BYTE;
    this.withResolved(() => readTightly(width, height, type, floats || pixels));
    if (floats) new Uint8ClampedArray(pixels.buffer).set(floats.map((value) => value * 255));
    return flipRows(pixels, height);
  }

  /** Copies it over the driver's default framebuffer, which has this size. */
  blitToWindow(width: number, height: number): void {
    // A window shows the bytes of an sRGB buffer, which a blit would decode.
    const raw = this.format.srgb && this.#state.features.has("GL_EXT_sRGB_write_control");
    this.withResolved(() => {
      if (raw) gl.disable(gl.FRAMEBUFFER_SRGB);
      this.#blitTo(0, width, height);
      if (raw) gl.enable(gl.FRAMEBUFFER_SRGB);
    });
  }
}
