/** Texture objects, and what is bound to the units. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation } from "../errors.ts";
import { detachTexture } from "../framebuffers/attachments.ts";
import * as GL from "../generated/constants.js";
import { limits, parametersBy, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { TARGETS, type TextureState } from "./state.ts";
import { Texture } from "./texture.ts";

/** In the order of `TARGETS`. */
const BINDINGS: readonly number[] = [
  GL.TEXTURE_BINDING_2D,
  GL.TEXTURE_BINDING_CUBE_MAP,
  GL.TEXTURE_BINDING_3D,
  GL.TEXTURE_BINDING_2D_ARRAY,
];

function slotOf(state: WebGLState, target: number): number {
  const slot = TARGETS.indexOf(target);
  return slot < 0 || (slot > 1 && state.version === 1) ? invalidEnum("target", target) : slot;
}

/** Binds in the driver alone, on any unit. */
function bindInDriver(textures: TextureState, index: number, slot: number, id: number): void {
  if (index !== textures.active) gl.activeTexture(GL.TEXTURE0 + index);
  gl.bindTexture(TARGETS[slot]!, id);
  if (index !== textures.active) gl.activeTexture(GL.TEXTURE0 + textures.active);
}

/** Takes a unit's texture from the driver, so that shaders read black, or gives it back. */
export function setHidden(
  textures: TextureState,
  index: number,
  slot: number,
  hide: boolean,
): void {
  const unit = textures.units[index]!;
  if (((unit.hidden >> slot & 1) === 1) === hide) return;
  unit.hidden ^= 1 << slot;
  bindInDriver(textures, index, slot, hide ? 0 : unit.textures[slot]?.id ?? 0);
}

/** The texture that a call on `target` acts on. It ends the call if there is none. */
export function boundTexture(state: WebGLState, target: number): Texture {
  const { textures } = state;
  const slot = slotOf(state, target);
  setHidden(textures, textures.active, slot, false);
  return textures.units[textures.active]!.textures[slot] ??
    invalidOperation("no texture is bound to the target");
}

function activeTexture({ textures }: WebGLState, unit: number): void {
  if (!textures.units[unit - GL.TEXTURE0]) invalidEnum("texture", unit);
  textures.active = unit - GL.TEXTURE0;
  gl.activeTexture(unit);
}

function bindTexture(state: WebGLState, target: number, texture: Texture | null): void {
  const slot = slotOf(state, target);
  if (texture) {
    if (texture.exists && texture.target !== target) {
      invalidOperation("the texture has been bound to another target");
    }
    texture.target = target;
    texture.exists = true;
  }
  const unit = state.textures.units[state.textures.active]!;
  unit.textures[slot] = texture;
  unit.hidden &= ~(1 << slot);
  gl.bindTexture(target, texture?.id ?? 0);
}

function deleteTexture(state: WebGLState, texture: Texture | null): void {
  deleteResource(state, texture, (texture) => {
    state.textures.units.forEach((unit, index) => {
      const slot = unit.textures.indexOf(texture);
      if (slot < 0) return;
      unit.textures[slot] = null;
      // The driver's object lives on while a framebuffer holds it.
      bindInDriver(state.textures, index, slot, 0);
    });
    detachTexture(state, texture);
  });
}

export const bindingPart: Part = {
  calls: {
    activeTexture,
    bindTexture,
    createTexture: (state) => new Texture(state).token,
    deleteTexture,
    isTexture: isResource,
  },
  parameters: {
    [GL.ACTIVE_TEXTURE]: ({ textures }) => GL.TEXTURE0 + textures.active,
    ...parametersBy(
      BINDINGS,
      ({ textures: { units, active } }, name) =>
        units[active]!.textures[BINDINGS.indexOf(name)]?.token ?? null,
    ),
    ...limits(
      GL.MAX_TEXTURE_SIZE,
      GL.MAX_CUBE_MAP_TEXTURE_SIZE,
      GL.MAX_3D_TEXTURE_SIZE,
      GL.MAX_ARRAY_TEXTURE_LAYERS,
      GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS,
    ),
  },
};
