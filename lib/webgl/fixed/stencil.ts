/** The stencil test. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { askIntegers } from "../capabilities.ts";
import { invalidEnum, invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { parametersBy, type Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import type { StencilFace } from "./state.ts";

function facesOf({ fixed }: WebGLState, face: number): StencilFace[] {
  if (face === GL.FRONT_AND_BACK) return [fixed.front, fixed.back];
  if (face !== GL.FRONT && face !== GL.BACK) invalidEnum("face", face);
  return [face === GL.FRONT ? fixed.front : fixed.back];
}

function stencilFuncSeparate(
  state: WebGLState,
  face: number,
  func: number,
  ref: number,
  valueMask: number,
): void {
  if (func < GL.NEVER || func > GL.ALWAYS) invalidEnum("func", func);
  for (const each of facesOf(state, face)) {
    each.ref = ref;
    each.valueMask = valueMask;
  }
  gl.stencilFuncSeparate(face, func, ref, valueMask);
}

function stencilMaskSeparate(state: WebGLState, face: number, mask: number): void {
  for (const each of facesOf(state, face)) each.writeMask = mask;
  gl.stencilMaskSeparate(face, mask);
}

/** Refuses a draw whose two faces differ in what WebGL needs to be the same. */
export function checkStencil({ fixed }: WebGLState, stencilBits: number): void {
  if (!stencilBits) return;
  const { front, back } = fixed;
  const most = (1 << stencilBits) - 1;
  const masks = (front.writeMask ^ back.writeMask) | (front.valueMask ^ back.valueMask);
  const sameRef = Math.min(Math.max(front.ref, 0), most) === Math.min(Math.max(back.ref, 0), most);
  if ((masks & most || !sameRef) && fixed.enabled.has(GL.STENCIL_TEST)) {
    invalidOperation("the stencil reference or masks differ between front and back");
  }
}

export const stencilCalls: Part["calls"] = {
  clearStencil: (_, value: number) => gl.clearStencil(value),
  stencilFunc: (state, func: number, ref: number, mask: number) =>
    stencilFuncSeparate(state, GL.FRONT_AND_BACK, func, ref, mask),
  stencilFuncSeparate,
  stencilMask: (state, mask: number) => stencilMaskSeparate(state, GL.FRONT_AND_BACK, mask),
  stencilMaskSeparate,
  stencilOp: (_, fail: number, zfail: number, zpass: number) => gl.stencilOp(fail, zfail, zpass),
  stencilOpSeparate: (_, face: number, fail: number, zfail: number, zpass: number) =>
    gl.stencilOpSeparate(face, fail, zfail, zpass),
};

export const stencilParameters: Part["parameters"] = {
  // Drivers clamp these in different ways.
  [GL.STENCIL_REF]: ({ fixed }) => fixed.front.ref,
  [GL.STENCIL_VALUE_MASK]: ({ fixed }) => fixed.front.valueMask,
  [GL.STENCIL_WRITEMASK]: ({ fixed }) => fixed.front.writeMask,
  [GL.STENCIL_BACK_REF]: ({ fixed }) => fixed.back.ref,
  [GL.STENCIL_BACK_VALUE_MASK]: ({ fixed }) => fixed.back.valueMask,
  [GL.STENCIL_BACK_WRITEMASK]: ({ fixed }) => fixed.back.writeMask,
  ...parametersBy([
    GL.STENCIL_CLEAR_VALUE,
    GL.STENCIL_FUNC,
    GL.STENCIL_FAIL,
    GL.STENCIL_PASS_DEPTH_FAIL,
    GL.STENCIL_PASS_DEPTH_PASS,
    GL.STENCIL_BACK_FUNC,
    GL.STENCIL_BACK_FAIL,
    GL.STENCIL_BACK_PASS_DEPTH_FAIL,
    GL.STENCIL_BACK_PASS_DEPTH_PASS,
  ], (_, name) => askIntegers(name, 1)[0]),
};
