/** The GL calls on a framebuffer's attachments. @module */
import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { setErrorsAside, takeDriverErrors } from "../../context/gl_errors.ts";
import { requireContext } from "../../context/ownership.ts";
import { getInteger, isEnabled, isFramebuffer } from "../../context/query.ts";
import { ANTIALIAS_SAMPLES } from "../../context/visual/options.ts";
import { readInteger } from "../gl_calls.ts";
import type { Texture } from "../texture.ts";
import { layoutOf, type TexelKind } from "../texture/formats.ts";
import { imageTargets, withTexture } from "../texture/targets.ts";

/** Notes which framebuffers are bound, and binds them again when it is disposed of. */
export function saveBindings(): Disposable {
  const draw = getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
  const read = getInteger(gl.READ_FRAMEBUFFER_BINDING);
  const ifExists = (id: number): number => id && isFramebuffer(id) ? id : 0;
  return {
    [Symbol.dispose](): void {
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, ifExists(draw));
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, ifExists(read));
    },
  };
}

/** Gives a texture, or each face of one, empty storage. */
export function allocate(texture: Texture, width: number, height: number): void {
  withTexture(texture.target, texture.id, () => {
    for (const target of imageTargets(texture.target)) {
      texture.load({ target, width, height, data: null });
    }
  });
}

export function kindOf(texture: Texture): TexelKind {
  return layoutOf(texture.internalFormat ?? 0).kind;
}

export function depthPoint(texture: Texture): number {
  return kindOf(texture) === "depth-stencil" ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
}

/** Has the bound framebuffer draw to its first `count` colours, and read from the first. */
export function selectColors(count: number): void {
  if (count) {
    gl.drawBuffers(
      count,
      Uint32Array.from({ length: count }, (_, i) => gl.COLOR_ATTACHMENT0 + i),
    );
  } else gl.drawBuffers(1, Uint32Array.of(gl.NONE));
  gl.readBuffer(count ? gl.COLOR_ATTACHMENT0 : gl.NONE);
}

/** In OpenGL ES, floats and whole numbers may have fewer samples than other formats, or none. */
function maxSamples(colors: readonly Texture[]): number {
  const most = getInteger(gl.MAX_SAMPLES);
  if (requireContext("count samples").features.profile !== "es") return most;
  const ofFormat = ({ internalFormat = 0 }: Texture): number =>
    readInteger((out) =>
      gl.getInternalformativ(gl.RENDERBUFFER, internalFormat, gl.SAMPLES, 1, out)
    );
  setErrorsAside();
  const limits = colors.map(ofFormat);
  // Asking about a format that cannot be drawn to is an error, which the caller finds for itself.
  takeDriverErrors();
  return Math.min(most, ...limits);
}

/** What the driver has for `antialias`. Whole numbers are never averaged, so they get none. */
export function antialiasSamples(colors: readonly Texture[]): number {
  if (colors.some((each) => kindOf(each) === "integer")) return 0;
  const most = Math.min(ANTIALIAS_SAMPLES, maxSamples(colors));
  return most > 1 ? most : 0;
}

function checkLimit(title: string, what: string, count: number, limit: number): void {
  if (count <= limit) return;
  const why = `it has ${count} ${what}, and the driver's limit is ${limit}`;
  throw new SandboxError("limit", `Cannot use ${title}: ${why}`);
}

/** Throws if the driver allows fewer colours. */
export function checkColorCount(title: string, colors: readonly Texture[]): void {
  checkLimit(title, "colours", colors.length, getInteger(gl.MAX_DRAW_BUFFERS));
}

/** Throws if the driver allows these colours fewer samples. */
export function checkSamples(title: string, colors: readonly Texture[], samples: number): void {
  if (samples > 1) checkLimit(title, "samples", samples, maxSamples(colors));
}

/** Copies the samples of the framebuffer `from` into the textures of `to`. */
export function blit(
  from: number,
  to: number,
  { width, height, colors, depth }: {
    width: number;
    height: number;
    colors: readonly Texture[];
    depth?: Texture | undefined;
  },
): void {
  using _ = saveBindings();
  const area = [0, 0, width, height] as const;
  const scissored = isEnabled(gl.SCISSOR_TEST);
  if (scissored) gl.disable(gl.SCISSOR_TEST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
  // A blit reads one colour and writes it to all that are selected, so they go one at a time.
  for (let i = colors.length - 1; i >= 0; i--) {
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
    // OpenGL ES wants each attachment at its own index.
    gl.drawBuffers(i + 1, new Uint32Array(i + 1).fill(gl.COLOR_ATTACHMENT0 + i, i));
    gl.blitFramebuffer(...area, ...area, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }
  if (depth) gl.blitFramebuffer(...area, ...area, gl.DEPTH_BUFFER_BIT, gl.NEAREST);
  if (scissored) gl.enable(gl.SCISSOR_TEST);
}
