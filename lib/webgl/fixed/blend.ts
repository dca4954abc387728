/** Blending and the colour mask, for all draw buffers or for one. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { getInteger } from "../../context/query.ts";
import { askFloats } from "../capabilities.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { parametersBy, type Part } from "../part.ts";
import type { WebGLState } from "../state.ts";

/** Drivers also take the advanced equations and the factors of dual-source blending. */
const EQUATIONS = [GL.FUNC_ADD, GL.FUNC_SUBTRACT, GL.FUNC_REVERSE_SUBTRACT, GL.MIN, GL.MAX];

function checkEquations(state: WebGLState, rgb: number, alpha: number): void {
  state.checkEnum("the equation", rgb, EQUATIONS);
  state.checkEnum("the equation", alpha, EQUATIONS);
}

function checkFactor(factor: number, last: number): void {
  const valid = factor <= GL.ONE || (factor >= GL.SRC_COLOR && factor <= last) ||
    (factor >= GL.CONSTANT_COLOR && factor <= GL.ONE_MINUS_CONSTANT_ALPHA);
  if (!valid) invalidEnum("the factor", factor);
}

const COLOR = 1;
const ALPHA = 2;

/** Which of the blend colour's parts a factor reads. */
function constantOf(factor: number): number {
  if (factor < GL.CONSTANT_COLOR) return 0;
  return factor <= GL.ONE_MINUS_CONSTANT_COLOR ? COLOR : ALPHA;
}

type Factors = [source: number, destination: number, sourceAlpha: number, destinationAlpha: number];

/** Gives the parts of the blend colour that the factors for RGB read. */
function checkFactors({ version }: WebGLState, factors: Factors): number {
  const lastDestination = version === 2 ? GL.SRC_ALPHA_SATURATE : GL.ONE_MINUS_DST_COLOR;
  factors.forEach((each, i) => checkFactor(each, i % 2 ? lastDestination : GL.SRC_ALPHA_SATURATE));
  const constants = constantOf(factors[0]) | constantOf(factors[1]);
  if (constants === (COLOR | ALPHA)) {
    invalidOperation("the constant colour and the constant alpha cannot be used together");
  }
  return constants;
}

function blendFuncSeparate(state: WebGLState, ...factors: Factors): void {
  state.fixed.blendConstants.fill(checkFactors(state, factors));
  gl.blendFuncSeparate(...factors);
}

function blendEquationSeparate(state: WebGLState, rgb: number, alpha: number): void {
  checkEquations(state, rgb, alpha);
  gl.blendEquationSeparate(rgb, alpha);
}

/** Refuses a draw in which one draw buffer blends with the constant colour and another with its alpha. */
export function checkBlendConstants(
  { fixed }: WebGLState,
  isActive: (index: number) => boolean,
): void {
  let constants = 0;
  fixed.blendConstants.forEach((each, i) => constants |= fixed.blends[i] && isActive(i) ? each : 0);
  if (constants === (COLOR | ALPHA)) {
    invalidOperation("the constant colour and the constant alpha cannot be used together");
  }
}

type Channels = [red: boolean, green: boolean, blue: boolean, alpha: boolean];

function toMask([red, green, blue, alpha]: Channels): number {
  return +red | +green << 1 | +blue << 2 | +alpha << 3;
}

function channelsOf(mask: number): boolean[] {
  return [1, 2, 4, 8].map((bit) => (mask & bit) !== 0);
}

function checkIndex({ fixed }: WebGLState, index: number): number {
  return index < fixed.blends.length ? index : invalidValue(`there is no draw buffer ${index}`);
}

function switchBlending(state: WebGLState, target: number, index: number, on: boolean): void {
  if (target !== GL.BLEND) invalidEnum("target", target);
  state.fixed.blends[checkIndex(state, index)] = on;
  (on ? gl.enablei : gl.disablei)(target, index);
}

function blendFuncSeparatei(state: WebGLState, index: number, ...factors: Factors): void {
  state.fixed.blendConstants[checkIndex(state, index)] = checkFactors(state, factors);
  gl.blendFuncSeparatei(index, ...factors);
}

function blendEquationSeparatei(
  state: WebGLState,
  index: number,
  rgb: number,
  alpha: number,
): void {
  checkEquations(state, rgb, alpha);
  gl.blendEquationSeparatei(checkIndex(state, index), rgb, alpha);
}

export const blendCalls: Part["calls"] = {
  blendColor(state, ...color: [number, number, number, number]) {
    const floats = state.version === 2 || state.knows(GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
    const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);
    gl.blendColor(...(floats ? color : color.map(clamp) as typeof color));
  },
  blendEquation: (state, mode: number) => blendEquationSeparate(state, mode, mode),
  blendEquationSeparate,
  blendFunc: (state, from: number, to: number) => blendFuncSeparate(state, from, to, from, to),
  blendFuncSeparate,
  colorMask({ fixed }, ...channels: Channels) {
    fixed.colorMasks.fill(toMask(channels));
    gl.colorMask(...channels);
  },

  enablei: (state, target: number, index: number) => switchBlending(state, target, index, true),
  disablei: (state, target: number, index: number) => switchBlending(state, target, index, false),
  blendEquationi: (state, index: number, mode: number) =>
    blendEquationSeparatei(state, index, mode, mode),
  blendEquationSeparatei,
  blendFunci: (state, index: number, from: number, to: number) =>
    blendFuncSeparatei(state, index, from, to, from, to),
  blendFuncSeparatei,
  colorMaski(state, index: number, ...channels: Channels) {
    state.fixed.colorMasks[checkIndex(state, index)] = toMask(channels);
    gl.colorMaski(index, ...channels);
  },
};

const SETTINGS = [
  GL.BLEND_EQUATION_RGB,
  GL.BLEND_EQUATION_ALPHA,
  GL.BLEND_SRC_RGB,
  GL.BLEND_SRC_ALPHA,
  GL.BLEND_DST_RGB,
  GL.BLEND_DST_ALPHA,
];

export const blendParameters: Part["parameters"] = {
  ...parametersBy(SETTINGS, (_, name) => getInteger(name)),
  [GL.BLEND_COLOR]: () => askFloats(GL.BLEND_COLOR, 4),
  [GL.COLOR_WRITEMASK]: ({ fixed }) => channelsOf(fixed.colorMasks[0]!),
};

function getIndexed(state: WebGLState, name: number, index: number): unknown {
  if (!state.extensions.has("OES_draw_buffers_indexed")) invalidEnum("target", name);
  checkIndex(state, index);
  if (name === GL.COLOR_WRITEMASK) return channelsOf(state.fixed.colorMasks[index]!);
  const value = new Int32Array(1);
  gl.getIntegeri_v(name, index, value);
  return value[0];
}

export const indexedBlendParameters: NonNullable<Part["indexedParameters"]> = Object.fromEntries(
  [...SETTINGS, GL.COLOR_WRITEMASK]
    .map((name) => [name, (state: WebGLState, index: number) => getIndexed(state, name, index)]),
);
