/** What the driver samples in place of a missing or incomplete texture, so that it reads black. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { isLayered } from "../framebuffers/framebuffer.ts";
import * as GL from "../generated/constants.js";
import type { WebGLState } from "../state.ts";
import { TIGHT, withUnpack } from "./pixel_store.ts";
import { type Lookup, TARGETS, type TextureState } from "./state.ts";
import { Texture } from "./texture.ts";

/** Runs `action` with any unit active in the driver. */
export function onUnit(textures: TextureState, index: number, action: () => void): void {
  gl.activeTexture(GL.TEXTURE0 + index);
  try {
    action();
  } finally {
    gl.activeTexture(GL.TEXTURE0 + textures.active);
  }
}

/** Makes and binds a texture of one integer 0. */
function createStandIn(state: WebGLState, target: number, signed: boolean): Texture {
  const texture = new Texture(state);
  texture.target = target;
  gl.bindTexture(target, texture.id);
  gl.texParameteri(target, GL.TEXTURE_MIN_FILTER, GL.NEAREST);
  gl.texParameteri(target, GL.TEXTURE_MAG_FILTER, GL.NEAREST);
  const format = signed ? GL.R8I : GL.R8UI;
  const pixels = [GL.RED_INTEGER, signed ? GL.BYTE : GL.UNSIGNED_BYTE, new Uint8Array(1)] as const;
  withUnpack(state, TIGHT, () => {
    if (isLayered(target)) return gl.texImage3D(target, 0, format, 1, 1, 1, 0, ...pixels);
    for (const face of texture.faces) gl.texImage2D(face, 0, format, 1, 1, 0, ...pixels);
  });
  return texture;
}

/** Makes a unit black for this lookup, until {@linkcode restoreUnit}. */
export function blacken(state: WebGLState, index: number, lookup: Lookup): void {
  const { textures } = state;
  const unit = textures.units[index]!;
  if (unit.blackFor === lookup) return;
  restoreUnit(textures, index);
  const target = TARGETS[lookup.slot]!;
  const signed = lookup.result === "integers";
  onUnit(textures, index, () => {
    // With no texture, Mesa gives an integer lookup the bits of a float 1 for its alpha.
    if ((signed || lookup.result === "unsigned integers") && !textures.standIns.has(lookup)) {
      textures.standIns.set(lookup, createStandIn(state, target, signed));
    }
    gl.bindTexture(target, textures.standIns.get(lookup)?.id ?? 0);
  });
  if (unit.sampler) gl.bindSampler(index, 0);
  unit.blackFor = lookup;
}

/** Gives the driver what the program has bound to a unit, if it has a stand-in there. */
export function restoreUnit(textures: TextureState, index: number): void {
  const unit = textures.units[index]!;
  if (unit.blackFor) rebind(textures, index, unit.blackFor.slot);
  unit.blackFor = undefined;
}

function rebind(textures: TextureState, index: number, slot: number): void {
  const { textures: bound, sampler } = textures.units[index]!;
  onUnit(textures, index, () => gl.bindTexture(TARGETS[slot]!, bound[slot]?.id ?? 0));
  if (sampler) gl.bindSampler(index, sampler.id);
}
