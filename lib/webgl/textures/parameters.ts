/** The parameters of textures, and sampler objects. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { askFloats } from "../capabilities.ts";
import { invalidEnum, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { parametersBy, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { boundTexture } from "./bindings.ts";
import { lastLevel } from "./region.ts";
import { Sampler, type SamplerParameters } from "./sampler.ts";
import { restoreUnit } from "./stand_ins.ts";
import type { Texture } from "./texture.ts";

interface Parameter {
  readonly field: Exclude<keyof SamplerParameters, "usesMipmaps" | "interpolates">;
  /** What it may be, unless it is a float. */
  readonly values?: readonly number[];
}

const FILTERS = [GL.NEAREST, GL.LINEAR];
const MIPMAP_FILTERS = [
  GL.NEAREST_MIPMAP_NEAREST,
  GL.NEAREST_MIPMAP_LINEAR,
  GL.LINEAR_MIPMAP_NEAREST,
  GL.LINEAR_MIPMAP_LINEAR,
];
const WRAPS = [GL.REPEAT, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT];
// deno-fmt-ignore
const COMPARISONS = [GL.NEVER, GL.LESS, GL.EQUAL, GL.LEQUAL, GL.GREATER, GL.NOTEQUAL, GL.GEQUAL, GL.ALWAYS];

const PARAMETERS = new Map<number, Parameter>([
  [GL.TEXTURE_MIN_FILTER, { field: "minFilter", values: [...FILTERS, ...MIPMAP_FILTERS] }],
  [GL.TEXTURE_MAG_FILTER, { field: "magFilter", values: FILTERS }],
  [GL.TEXTURE_WRAP_S, { field: "wrapS", values: WRAPS }],
  [GL.TEXTURE_WRAP_T, { field: "wrapT", values: WRAPS }],
  [GL.TEXTURE_WRAP_R, { field: "wrapR", values: WRAPS }],
  [GL.TEXTURE_COMPARE_MODE, { field: "compareMode", values: [GL.NONE, GL.COMPARE_REF_TO_TEXTURE] }],
  [GL.TEXTURE_COMPARE_FUNC, { field: "compareFunc", values: COMPARISONS }],
  [GL.TEXTURE_MIN_LOD, { field: "minLod" }],
  [GL.TEXTURE_MAX_LOD, { field: "maxLod" }],
  [GL.TEXTURE_MAX_ANISOTROPY_EXT, { field: "maxAnisotropy" }],
]);

function parameterOf(state: WebGLState, name: number): Parameter {
  return (state.knows(name) && PARAMETERS.get(name)) || invalidEnum("pname", name);
}

/** Checks and records a value, and gives it as it was recorded. */
function record(state: WebGLState, into: SamplerParameters, name: number, value: number): number {
  const { field, values } = parameterOf(state, name);
  value = values ? Math.round(value) : Math.fround(value);
  if (values && !values.includes(value)) invalidEnum("param", value);
  if (field === "maxAnisotropy" && !(value >= 1)) invalidValue(`param is ${value}, less than 1`);
  return into[field] = value;
}

/**
 * Gives the driver a texture's range of levels. Mesa indexes its images by the base level, also by one
 * past the last, and does not clamp it when the storage becomes immutable.
 */
export function sendRange(state: WebGLState, texture: Texture): void {
  const { target, levels, immutableLevels, maxLevel } = texture;
  const top = lastLevel(state, texture);
  gl.texParameteri(target, GL.TEXTURE_BASE_LEVEL, Math.min(levels.base, top));
  gl.texParameteri(
    target,
    GL.TEXTURE_MAX_LEVEL,
    immutableLevels ? levels.last : Math.min(maxLevel, top),
  );
}

function texParameter(state: WebGLState, target: number, name: number, value: number): void {
  const texture = boundTexture(state, target);
  const isBase = name === GL.TEXTURE_BASE_LEVEL;
  if (state.version === 1 || !(isBase || name === GL.TEXTURE_MAX_LEVEL)) {
    return gl.texParameterf(target, name, record(state, texture.parameters, name, value));
  }
  const level = Math.min(Math.round(value) || 0, 0x7fffffff);
  if (level < 0) invalidValue(`the level is ${level}, less than 0`);
  texture.setRange(isBase ? level : texture.baseLevel, isBase ? texture.maxLevel : level);
  sendRange(state, texture);
  state.framebuffers.imageChanged(texture);
}

function getTexParameter(state: WebGLState, target: number, name: number): number | boolean {
  const texture = boundTexture(state, target);
  if (state.version === 2) {
    if (name === GL.TEXTURE_BASE_LEVEL) return texture.baseLevel;
    if (name === GL.TEXTURE_MAX_LEVEL) return texture.maxLevel;
    if (name === GL.TEXTURE_IMMUTABLE_FORMAT) return texture.immutableLevels > 0;
    if (name === GL.TEXTURE_IMMUTABLE_LEVELS) return texture.immutableLevels;
  }
  return texture.parameters[parameterOf(state, name).field];
}

function samplerParameter(state: WebGLState, sampler: Sampler, name: number, value: number): void {
  gl.samplerParameterf(sampler.id, name, record(state, sampler.parameters, name, value));
}

function bindSampler({ textures }: WebGLState, index: number, sampler: Sampler | null): void {
  const { units } = textures;
  const unit = units[index] ?? invalidValue(`unit is ${index}, and there are ${units.length}`);
  restoreUnit(textures, index);
  unit.sampler = sampler;
  gl.bindSampler(index, sampler?.id ?? 0);
}

function deleteSampler(state: WebGLState, sampler: Sampler | null): void {
  deleteResource(state, sampler, () => {
    for (const unit of state.textures.units) if (unit.sampler === sampler) unit.sampler = null;
  });
}

export const parameterPart: Part = {
  calls: {
    texParameterf: texParameter,
    texParameteri: texParameter,
    getTexParameter,
    createSampler: (state) => new Sampler(state).token,
    deleteSampler,
    isSampler: isResource,
    bindSampler,
    samplerParameterf: samplerParameter,
    samplerParameteri: samplerParameter,
    getSamplerParameter: (state, sampler: Sampler, name: number) =>
      sampler.parameters[parameterOf(state, name).field],
  },
  parameters: {
    [GL.SAMPLER_BINDING]: ({ textures: { units, active } }) =>
      units[active]!.sampler?.token ?? null,
    ...parametersBy(
      [GL.MAX_TEXTURE_LOD_BIAS, GL.MAX_TEXTURE_MAX_ANISOTROPY_EXT],
      (_, name) => askFloats(name, 1)[0],
    ),
  },
};
