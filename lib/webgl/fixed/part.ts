/** The settings of the fixed stages. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { getViewport } from "../../context/query.ts";
import { askFloats, askIntegers } from "../capabilities.ts";
import { invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { limits, parametersBy, type Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { blendCalls, blendParameters, indexedBlendParameters } from "./blend.ts";
import { stencilCalls, stencilParameters } from "./stencil.ts";

const CAPABILITIES = [
  GL.BLEND,
  GL.CULL_FACE,
  GL.DEPTH_TEST,
  GL.DITHER,
  GL.POLYGON_OFFSET_FILL,
  GL.RASTERIZER_DISCARD,
  GL.SAMPLE_ALPHA_TO_COVERAGE,
  GL.SAMPLE_COVERAGE,
  GL.SCISSOR_TEST,
  GL.STENCIL_TEST,
];

const HINTS = [GL.GENERATE_MIPMAP_HINT, GL.FRAGMENT_SHADER_DERIVATIVE_HINT];

function switchCapability(state: WebGLState, cap: number, on: boolean): void {
  state.checkEnum("cap", cap, CAPABILITIES);
  const { blends, enabled } = state.fixed;
  if (cap === GL.BLEND) blends.fill(on);
  else if (on) enabled.add(cap);
  else enabled.delete(cap);
  if (on) gl.enable(cap);
  else gl.disable(cap);
}

function isEnabled(state: WebGLState, cap: number): boolean {
  state.checkEnum("cap", cap, CAPABILITIES);
  return cap === GL.BLEND ? state.fixed.blends[0]! : state.fixed.enabled.has(cap);
}

type Four = [number, number, number, number];

export const fixedPart: Part = {
  calls: {
    ...blendCalls,
    ...stencilCalls,
    enable: (state, cap: number) => switchCapability(state, cap, true),
    disable: (state, cap: number) => switchCapability(state, cap, false),
    isEnabled,
    clearColor: (_, ...color: Four) => gl.clearColor(...color),
    clearDepth: (_, depth: number) => gl.clearDepthf(depth),
    cullFace: (_, mode: number) => gl.cullFace(mode),
    depthFunc: (_, func: number) => gl.depthFunc(func),
    depthMask: ({ fixed }, flag: boolean) => gl.depthMask(fixed.depthMask = flag),
    depthRange(_, near: number, far: number) {
      if (near > far) invalidOperation("zNear is greater than zFar");
      gl.depthRangef(near, far);
    },
    frontFace: (_, mode: number) => gl.frontFace(mode),
    hint(state, target: number, mode: number) {
      state.checkEnum("target", target, HINTS);
      gl.hint(target, mode);
    },
    lineWidth(_, width: number) {
      if (!(width > 0)) invalidValue("the width must be above 0");
      gl.lineWidth(width);
    },
    polygonOffset: (_, factor: number, units: number) => gl.polygonOffset(factor, units),
    sampleCoverage: (_, value: number, invert: boolean) => gl.sampleCoverage(value, invert),
    scissor: (_, ...box: Four) => gl.scissor(...box),
    viewport: (_, ...box: Four) => gl.viewport(...box),
  },
  parameters: {
    ...blendParameters,
    ...stencilParameters,
    ...parametersBy(CAPABILITIES, isEnabled),
    ...parametersBy(
      [GL.CULL_FACE_MODE, GL.DEPTH_FUNC, GL.FRONT_FACE, ...HINTS],
      (_, name) => askIntegers(name, 1)[0],
    ),
    ...parametersBy([
      GL.DEPTH_CLEAR_VALUE,
      GL.LINE_WIDTH,
      GL.POLYGON_OFFSET_FACTOR,
      GL.POLYGON_OFFSET_UNITS,
      GL.SAMPLE_COVERAGE_VALUE,
    ], (_, name) => askFloats(name, 1)[0]),
    ...parametersBy(
      [GL.ALIASED_LINE_WIDTH_RANGE, GL.ALIASED_POINT_SIZE_RANGE, GL.DEPTH_RANGE],
      (_, name) => askFloats(name, 2),
    ),
    ...limits(GL.SUBPIXEL_BITS),
    [GL.COLOR_CLEAR_VALUE]: () => askFloats(GL.COLOR_CLEAR_VALUE, 4),
    [GL.DEPTH_WRITEMASK]: ({ fixed }) => fixed.depthMask,
    [GL.MAX_VIEWPORT_DIMS]: () => askIntegers(GL.MAX_VIEWPORT_DIMS, 2),
    [GL.SAMPLE_COVERAGE_INVERT]: () => askIntegers(GL.SAMPLE_COVERAGE_INVERT, 1)[0] !== 0,
    [GL.SCISSOR_BOX]: () => askIntegers(GL.SCISSOR_BOX, 4),
    [GL.VIEWPORT]: () => Int32Array.from(getViewport()),
  },
  indexedParameters: indexedBlendParameters,
  extensions: {
    EXT_blend_minmax: { version: 1 },
    OES_draw_buffers_indexed: {
      version: 2,
      supported: ({ features }) =>
        features.version >= 320 || features.has("GL_OES_draw_buffers_indexed") ||
        features.has("GL_EXT_draw_buffers_indexed"),
    },
  },
};
