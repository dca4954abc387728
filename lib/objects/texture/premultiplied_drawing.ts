/** Draws with premultiplied textures in the fixed-function pipeline. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { withAttributes } from "../../context/attributes.ts";
import { BLEND_BITS, blendFactors, blendOver } from "../../context/blend.ts";
import { type HandleKind, PerShareGroup, requireContext } from "../../context/ownership.ts";
import { getInteger, isEnabled } from "../../context/query.ts";
import { generate } from "../gl_calls.ts";
import { requireTarget } from "./es_formats.ts";
import type { Storage } from "./storage.ts";

const BLACK = new Float32Array(4);

/** The textures that have the option `premultiply`, by id. */
const registries = new PerShareGroup(() => new Map<number, Storage>());

/** How the texture that has `storage` is made and freed. */
export function kindOf(storage: Storage): HandleKind {
  let registry: Map<number, Storage> | undefined;
  return {
    noun: "texture",
    shared: true,
    create(): number {
      requireTarget("create a texture", storage.target);
      const id = generate(gl.genTextures);
      if (storage.premultiply) registry = registries.get(requireContext("create a texture"));
      registry?.set(id, storage);
      return id;
    },
    destroy(id): void {
      registry?.delete(id);
      gl.deleteTextures(1, Uint32Array.of(id));
    },
  };
}

/** Whether a program stands in for the fixed-function pipeline, as far as can be known. */
export function hasProgram({ features, listMode }: GlState): boolean {
  return !listMode && features.version >= 200 && getInteger(gl.CURRENT_PROGRAM) !== 0;
}

/** The premultiplied texture that is enabled on the first unit, or 0. A list cannot know that. */
export function enabledPremultiplied(state: GlState): number {
  const textures = registries.get(state);
  if (!textures.size || state.listMode) return 0;
  const unit = getInteger(gl.ACTIVE_TEXTURE);
  if (unit !== gl.TEXTURE0) gl.activeTexture(gl.TEXTURE0);
  const id = isEnabled(gl.TEXTURE_2D) ? getInteger(gl.TEXTURE_BINDING_2D) : 0;
  if (unit !== gl.TEXTURE0) gl.activeTexture(unit);
  return textures.get(id)?.premultiplied ? id : 0;
}

/**
 * The colour that modulates the texture is not premultiplied, so the last unit, which is left active,
 * multiplies by its alpha. A unit works only while it has a texture, but this one does not read it.
 */
function multiplyByColorAlpha(texture: number): void {
  const set = (name: number, value: number): void => gl.texEnvi(gl.TEXTURE_ENV, name, value);
  // Mesa can give this unit the colour from before a glPopAttrib, until a matrix is touched.
  gl.translatef(0, 0, 0);
  gl.activeTexture(gl.TEXTURE0 + getInteger(gl.MAX_TEXTURE_UNITS) - 1);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.enable(gl.TEXTURE_2D);
  set(gl.TEXTURE_ENV_MODE, gl.COMBINE);
  set(gl.COMBINE_RGB, gl.MODULATE);
  set(gl.SOURCE0_RGB, gl.PREVIOUS);
  set(gl.SOURCE1_RGB, gl.PRIMARY_COLOR);
  set(gl.OPERAND1_RGB, gl.SRC_ALPHA);
  set(gl.COMBINE_ALPHA, gl.REPLACE);
  set(gl.SOURCE0_ALPHA, gl.PREVIOUS);
}

/**
 * Fog adds its colour whatever alpha is, which would light up the clear parts. So the fog is drawn
 * on black with straight alpha, and then the colours that get through it are added.
 */
function drawFogged(factors: [number, number, number, number], draw: () => void): void {
  const [source, ...others] = factors;
  gl.texEnvfv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_COLOR, BLACK);
  gl.texEnvi(gl.TEXTURE_ENV, gl.SOURCE1_RGB, gl.CONSTANT);
  gl.blendFuncSeparate(source === gl.ONE ? gl.SRC_ALPHA : source, ...others);
  draw();
  gl.texEnvi(gl.TEXTURE_ENV, gl.SOURCE1_RGB, gl.PRIMARY_COLOR);
  gl.blendFuncSeparate(source, gl.ONE, gl.ZERO, gl.ONE);
  gl.fogfv(gl.FOG_COLOR, BLACK);
  const test = getInteger(gl.DEPTH_FUNC);
  if (test === gl.LESS || test === gl.GREATER) {
    gl.depthFunc(test === gl.LESS ? gl.LEQUAL : gl.GEQUAL);
  }
  draw();
}

/** Sets the blending, and gives its factors. */
function blendPremultiplied(state: GlState): [number, number, number, number] {
  if (state.listMode || !isEnabled(gl.BLEND)) {
    blendOver(state, gl.ONE);
    return [gl.ONE, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA];
  }
  const factors = blendFactors();
  for (const source of [0, 2]) if (factors[source] === gl.SRC_ALPHA) factors[source] = gl.ONE;
  gl.blendFuncSeparate(...factors);
  return factors;
}

/**
 * Runs `draw`, which uses the premultiplied `texture`, so that it is laid over what is there. If
 * blending is on already, its factors apply, less the multiplication by alpha that has been done.
 * Under fog `draw` runs twice. With a program bound, or with no texture, it is simply run.
 */
export function withPremultiplied(state: GlState, texture: number, draw: () => void): void {
  if (!texture || hasProgram(state)) return draw();
  const fogged = isEnabled(gl.FOG);
  const fogBits = fogged ? gl.FOG_BIT | gl.DEPTH_BUFFER_BIT : 0;
  withAttributes(state, BLEND_BITS | gl.TEXTURE_BIT | fogBits, () => {
    const factors = blendPremultiplied(state);
    multiplyByColorAlpha(texture);
    if (fogged) drawFogged(factors, draw);
    else draw();
  });
}
