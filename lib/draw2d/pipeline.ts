/** The GL state that a batch is drawn in, set and put back. @module */
import type { Features } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { withBlendOver } from "../context/blend.ts";
import { PerContext } from "../context/ownership.ts";
import { getInteger, getVector, isEnabled } from "../context/query.ts";

/** The capabilities that would hide or change shapes, of those that a context has. */
const obstacles = new PerContext(({ features }) => {
  const caps = [gl.DEPTH_TEST, gl.STENCIL_TEST, gl.SCISSOR_TEST, gl.CULL_FACE];
  caps.push(gl.SAMPLE_ALPHA_TO_COVERAGE);
  if (features.version >= 300) caps.push(gl.RASTERIZER_DISCARD);
  if (features.supports.restartIndex) caps.push(gl.PRIMITIVE_RESTART);
  if (!features.core) caps.push(gl.ALPHA_TEST, gl.POLYGON_STIPPLE);
  if (features.profile === "es") return caps;
  for (let plane = 0; plane < 6; plane++) caps.push(gl.CLIP_PLANE0 + plane);
  return [...caps, gl.COLOR_LOGIC_OP, gl.POLYGON_SMOOTH];
});

/** Each viewport has a scissor test of its own, and only the first matters here. */
function toggle({ supports }: Features, cap: number, on: boolean): void {
  if (cap === gl.SCISSOR_TEST && supports.viewportArrays) (on ? gl.enablei : gl.disablei)(cap, 0);
  else (on ? gl.enable : gl.disable)(cap);
}

function maskColor({ supports }: Features, mask: [number, number, number, number]): void {
  if (supports.drawBufferMasks) gl.colorMaski(0, ...mask);
  else gl.colorMask(...mask);
}

/** Chooses between straight and premultiplied colours, inside {@linkcode withPipeline}. */
export function setBlending({ features }: GlState, premultiplied: boolean): void {
  const source = premultiplied ? gl.ONE : gl.SRC_ALPHA, under = gl.ONE_MINUS_SRC_ALPHA;
  if (features.supports.drawBufferBlending) gl.blendFuncSeparatei(0, source, under, gl.ONE, under);
  else gl.blendFuncSeparate(source, under, gl.ONE, under);
}

/** Runs `draw`, which may bind a program, a vertex array, an array buffer and a 2D texture. */
export function withPipeline(state: GlState, draw: () => void): void {
  const { features } = state;
  const enabled = obstacles.get(state).filter(isEnabled);
  const mask = getVector(gl.COLOR_WRITEMASK);
  const front = features.profile === "es" ? gl.FILL : getInteger(gl.POLYGON_MODE);
  const back = features.core ? front : state.shadow.get(gl.POLYGON_MODE, 1);
  const filled = front === gl.FILL && back === gl.FILL;
  const program = getInteger(gl.CURRENT_PROGRAM);
  const array = getInteger(gl.VERTEX_ARRAY_BINDING);
  const buffer = getInteger(gl.ARRAY_BUFFER_BINDING);
  const unit = getInteger(gl.ACTIVE_TEXTURE);
  gl.activeTexture(gl.TEXTURE0);
  const texture = getInteger(gl.TEXTURE_BINDING_2D);
  const sampler = features.supports.samplers ? getInteger(gl.SAMPLER_BINDING) : 0;

  for (const cap of enabled) toggle(features, cap, false);
  if (mask.includes(0)) maskColor(features, [1, 1, 1, 1]);
  if (!filled) gl.polygonMode(gl.FRONT_AND_BACK, gl.FILL);
  if (sampler) gl.bindSampler(0, 0);
  try {
    withBlendOver(state, draw);
  } finally {
    if (sampler) gl.bindSampler(0, sampler);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.activeTexture(unit);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bindVertexArray(array);
    gl.useProgram(program);
    if (!filled) gl.polygonMode(gl.FRONT_AND_BACK, front);
    if (back !== front) gl.polygonMode(gl.BACK, back);
    if (mask.includes(0)) maskColor(features, mask);
    for (const cap of enabled) toggle(features, cap, true);
  }
}
