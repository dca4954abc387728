/**
 * The GL state that text needs, set and put back. A compatibility profile uses GL's attribute stack,
 * which works in display lists too; a core profile has none, so there the state is asked for.
 *
 * @module
 */
import { gl } from "../../../ffi/gl/gl.ts";
import { popAttributes, pushAttributes } from "../../context/attributes.ts";
import { BLEND_BITS, blendOver, withBlendOver } from "../../context/blend.ts";
import { getInteger, getMatrixOf, isEnabled } from "../../context/query.ts";
import {
  enabledPremultiplied,
  withPremultiplied,
} from "../../objects/texture/premultiplied_drawing.ts";
import { colorParts } from "../../v1/color_parts.ts";
import { isImmediate } from "./batch.ts";
import type { Job } from "./painter.ts";
import { useTextProgram } from "./shader.ts";

/** What is drawn: rectangles of coverage or of colours, pixels at the raster position, or geometry. */
export type Content = "textured" | "colored" | "raster" | "lines" | "flat" | "solid";

function isTextured(content: Content): boolean {
  return content === "textured" || content === "colored";
}

function isPicture(content: Content): boolean {
  return isTextured(content) || content === "raster";
}

/** Filled geometry is left to the caller's blending, unless it is given a translucent colour. */
function isBlended({ options: { color } }: Job, content: Content): boolean {
  return isPicture(content) || content === "lines" ||
    (color !== undefined && colorParts(color)[3] < 1);
}

/** The state that every profile sets. OpenGL ES has neither smooth lines nor polygon modes. */
function setShared({ state }: Job, content: Content): void {
  if (isPicture(content)) gl.activeTexture(gl.TEXTURE0);
  if (state.features.profile === "es") return;
  if (content === "lines") gl.enable(gl.LINE_SMOOTH);
  if (isTextured(content)) gl.polygonMode(gl.FRONT_AND_BACK, gl.FILL);
}

/** Makes the first texture unit multiply the colour by a plain 2D texture, or do nothing. */
function setTextureUnit(textured: boolean): void {
  gl.disable(gl.TEXTURE_CUBE_MAP);
  gl.disable(gl.TEXTURE_3D);
  gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.MODULATE);
  if (!textured) {
    gl.disable(gl.TEXTURE_1D);
    return gl.disable(gl.TEXTURE_2D);
  }
  gl.enable(gl.TEXTURE_2D);
  gl.disable(gl.TEXTURE_GEN_S);
  gl.disable(gl.TEXTURE_GEN_T);
}

/** Makes the first texture unit give its own colour, and multiply only alpha. */
function keepTextureColor(): void {
  const set = (name: number, value: number): void => gl.texEnvi(gl.TEXTURE_ENV, name, value);
  set(gl.TEXTURE_ENV_MODE, gl.COMBINE);
  set(gl.COMBINE_RGB, gl.REPLACE);
  set(gl.SRC0_RGB, gl.TEXTURE);
  set(gl.OPERAND0_RGB, gl.SRC_COLOR);
  set(gl.RGB_SCALE, 1);
  set(gl.COMBINE_ALPHA, gl.MODULATE);
  set(gl.SRC0_ALPHA, gl.TEXTURE);
  set(gl.SRC1_ALPHA, gl.PRIMARY_COLOR);
  set(gl.OPERAND0_ALPHA, gl.SRC_ALPHA);
  set(gl.OPERAND1_ALPHA, gl.SRC_ALPHA);
  set(gl.ALPHA_SCALE, 1);
}

function hasTextureMatrix(): boolean {
  return getMatrixOf(gl.TEXTURE).some((part, i) => part !== (i % 5 === 0 ? 1 : 0));
}

function withoutTextureMatrix(draw: () => void): void {
  gl.matrixMode(gl.TEXTURE);
  gl.pushMatrix();
  gl.loadIdentity();
  try {
    draw();
  } finally {
    gl.popMatrix();
  }
}

function setColor({ options: { color } }: Job, content: Content): void {
  if (color === undefined) return;
  // Filled geometry stays lit, in this colour. The other kinds have no surface to be lit.
  if (content === "flat" || content === "solid") {
    gl.colorMaterial(gl.FRONT_AND_BACK, gl.AMBIENT_AND_DIFFUSE);
    gl.enable(gl.COLOR_MATERIAL);
  } else gl.disable(gl.LIGHTING);
  gl.color4f(...colorParts(color));
}

/**
 * Replaces the program and the sampler, which no stack holds. A display list cannot know what they
 * will be when it is called: it leaves them alone, or after our own program leaves none.
 */
function withBindings(job: Job, content: Content, draw: () => void): void {
  const { listMode, features } = job.state;
  const textured = isTextured(content);
  const program = features.version >= 200 && !listMode ? getInteger(gl.CURRENT_PROGRAM) : 0;
  const hasSamplers = features.supports.samplers;
  const sampler = hasSamplers && !listMode && textured ? getInteger(gl.SAMPLER_BINDING) : 0;
  if (job.options.matrix) {
    useTextProgram(job, { textured, colored: content === "colored", solid: content === "solid" });
  } else if (program) gl.useProgram(0);
  if (sampler) gl.bindSampler(0, 0);
  try {
    draw();
  } finally {
    if (sampler) gl.bindSampler(0, sampler);
    if (program || job.options.matrix) gl.useProgram(program);
  }
}

function inCompatibility(job: Job, content: Content, draw: () => void): void {
  const { state, options } = job;
  const recording = state.listMode !== 0;
  let bits = isBlended(job, content) ? BLEND_BITS : 0;
  if (content === "lines") bits |= gl.LINE_BIT;
  if (isPicture(content)) bits |= gl.TEXTURE_BIT | gl.POLYGON_BIT | gl.TRANSFORM_BIT;
  if (options.color !== undefined) bits |= gl.LIGHTING_BIT | gl.CURRENT_BIT;
  // These move the raster position, or leave their last normal and texture coordinates behind.
  if (content === "raster" || recording || isImmediate(state)) bits |= gl.CURRENT_BIT;

  if (bits) pushAttributes(bits);
  try {
    if (isBlended(job, content)) blendOver(state);
    setShared(job, content);
    if (options.matrix) return withBindings(job, content, draw);
    setColor(job, content);
    if (!isPicture(content)) return withPremultiplied(state, enabledPremultiplied(state), draw);
    setTextureUnit(isTextured(content));
    if (content === "colored") keepTextureColor();
    if (recording || isEnabled(gl.DEPTH_TEST)) {
      // The blank corners of one glyph must not hide the next, or whatever is drawn behind it.
      gl.enable(gl.ALPHA_TEST);
      gl.alphaFunc(gl.GREATER, 0);
    }
    if (content === "raster" || !(recording || hasTextureMatrix())) {
      withBindings(job, content, draw);
    } else withoutTextureMatrix(() => withBindings(job, content, draw));
  } finally {
    if (bits) popAttributes(state, bits);
  }
}

function inCore(job: Job, content: Content, draw: () => void): void {
  const desktop = job.state.features.profile !== "es";
  const smooth = isEnabled(gl.LINE_SMOOTH);
  const unit = getInteger(gl.ACTIVE_TEXTURE);
  const polygonMode = getInteger(gl.POLYGON_MODE);
  setShared(job, content);
  const texture = getInteger(gl.TEXTURE_BINDING_2D);
  try {
    if (isBlended(job, content)) withBlendOver(job.state, () => withBindings(job, content, draw));
    else withBindings(job, content, draw);
  } finally {
    if (isTextured(content)) {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.activeTexture(unit);
      if (desktop) gl.polygonMode(gl.FRONT_AND_BACK, polygonMode);
    }
    if (desktop && !smooth) gl.disable(gl.LINE_SMOOTH);
  }
}

/** Runs `draw` in the state that `content` needs. For pictures, it may bind a 2D texture. */
export function withPipeline(job: Job, content: Content, draw: () => void): void {
  if (job.state.features.core) inCore(job, content, draw);
  else inCompatibility(job, content, draw);
}
