/** What a draw does about the textures that its program samples. @module */
import { invalidOperation } from "../errors.ts";
import type { Framebuffer } from "../framebuffers/framebuffer.ts";
import * as GL from "../generated/constants.js";
import type { Executable } from "../programs/executable.ts";
import type { WebGLState } from "../state.ts";
import { type Format, isFilterable, isInteger } from "./formats.ts";
import type { SamplerParameters } from "./sampler.ts";
import { blacken, restoreUnit } from "./stand_ins.ts";
import type { Lookup } from "./state.ts";
import { isPowerOfTwo, type Texture } from "./texture.ts";

type Result = Lookup["result"];

/** In the order of `TARGETS`. */
const SAMPLER_TYPES: Readonly<Record<Result, readonly (number | undefined)[]>> = {
  "floats": [GL.SAMPLER_2D, GL.SAMPLER_CUBE, GL.SAMPLER_3D, GL.SAMPLER_2D_ARRAY],
  "integers": [GL.INT_SAMPLER_2D, GL.INT_SAMPLER_CUBE, GL.INT_SAMPLER_3D, GL.INT_SAMPLER_2D_ARRAY],
  "unsigned integers": [
    GL.UNSIGNED_INT_SAMPLER_2D,
    GL.UNSIGNED_INT_SAMPLER_CUBE,
    GL.UNSIGNED_INT_SAMPLER_3D,
    GL.UNSIGNED_INT_SAMPLER_2D_ARRAY,
  ],
  "depth comparisons": [
    GL.SAMPLER_2D_SHADOW,
    GL.SAMPLER_CUBE_SHADOW,
    undefined,
    GL.SAMPLER_2D_ARRAY_SHADOW,
  ],
};

const LOOKUPS = new Map(
  Object.entries(SAMPLER_TYPES).flatMap(([result, types]) =>
    types.map((type, slot) => [type, { result: result as Result, slot }] as const)
  ),
);

function resultOf(format: Format, { compareMode }: SamplerParameters): Result {
  if (format.depth && compareMode) return "depth comparisons";
  if (!isInteger(format)) return "floats";
  return format.componentType === GL.INT ? "integers" : "unsigned integers";
}

/** WebGL's rules, which are stricter than a driver's: that filters all floats, and repeats any size. */
function isComplete(state: WebGLState, texture: Texture, parameters: SamplerParameters): boolean {
  const { image, mipmapComplete } = texture.levels;
  if (!image || (!mipmapComplete && parameters.usesMipmaps)) return false;
  const { format, width, height } = image;
  const compares = format.depth && parameters.compareMode;
  if (parameters.interpolates && !compares && !isFilterable(state, format)) return false;
  return state.version === 2 || (isPowerOfTwo(width) && isPowerOfTwo(height)) ||
    (!parameters.usesMipmaps && parameters.wrapS === GL.CLAMP_TO_EDGE &&
      parameters.wrapT === GL.CLAMP_TO_EDGE);
}

function checkFeedback(
  framebuffer: Framebuffer,
  texture: Texture,
  parameters: SamplerParameters,
): void {
  const { base, last } = texture.levels;
  for (const { resource, level } of framebuffer.attachments.values()) {
    if (resource === texture && level >= base && level <= (parameters.usesMipmaps ? last : base)) {
      invalidOperation("the program samples a texture that it draws on: a feedback loop");
    }
  }
}

/** Ends a draw that samples what it must not, and makes the incomplete textures black. */
export function prepareSamplers(state: WebGLState, { samplers }: Executable): void {
  if (!samplers.length) return;
  const { textures, framebuffers: { draw } } = state;
  const now = ++textures.draws;
  for (let i = 0; i < samplers.length; i++) {
    const { type, unit: index } = samplers[i]!;
    const unit = textures.units[index]!;
    if (unit.readAt === now && unit.readAs !== type) {
      invalidOperation(`samplers of two types read texture unit ${index}`);
    }
    unit.readAt = now;
    unit.readAs = type;
    const lookup = LOOKUPS.get(type)!;
    const texture = unit.textures[lookup.slot];
    const parameters = (unit.sampler ?? texture)?.parameters;
    if (!texture || !parameters || !isComplete(state, texture, parameters)) {
      blacken(state, index, lookup);
      continue;
    }
    restoreUnit(textures, index);
    const given = resultOf(texture.levels.image!.format, parameters);
    if (given !== lookup.result) {
      invalidOperation(
        `unit ${index}'s texture gives ${given}, and its sampler takes ${lookup.result}`,
      );
    }
    if (draw && texture.held) checkFeedback(draw, texture, parameters);
  }
}
