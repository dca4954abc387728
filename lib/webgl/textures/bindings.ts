/** Texture objects, and what is bound to the units. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation } from "../errors.ts";
import { detachTexture } from "../framebuffers/attachments.ts";
import * as GL from "../generated/constants.js";
import { limits, parametersBy, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { onUnit, restoreUnit } from "./stand_ins.ts";
import { TARGETS } from "./state.ts";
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

/** The texture that a call on `target` acts on. It ends the call if there is none. */
export function boundTexture(state: WebGLState, target: number): Texture {
  const { textures } = state;
  const slot = slotOf(state, target);
  restoreUnit(textures, textures.active);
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
  const { textures } = state;
  restoreUnit(textures, textures.active);
  textures.units[textures.active]!.textures[slot] = texture;
  gl.bindTexture(target, texture?.id ?? 0);
}

function deleteTexture(state: WebGLState, texture: Texture | null): void {
  deleteResource(state, texture, (texture) => {
    state.textures.units.forEach((unit, index) => {
      const slot = unit.textures.indexOf(texture);
      if (slot < 0) return;
      restoreUnit(state.textures, index);
      unit.textures[slot] = null;
      // The driver's object lives on while a framebuffer holds it.
      onUnit(state.textures, index, () => gl.bindTexture(texture.target, 0));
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
