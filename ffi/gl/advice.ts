/** What to tell a caller who takes `gl` for WebGL. None of it runs for a call that is right. @module */
import { warn } from "../../base/warn.ts";
import { findRow } from "./table.ts";

const USE_WEBGL = "For WebGL's own API, use createCanvas from webgl.ts";

/** WebGL's members that C lacks, each with the command that does its work, if there is one. */
const COUNTERPARTS: Readonly<Record<string, string>> = {
  canvas: "",
  createBuffer: "genBuffers",
  createFramebuffer: "genFramebuffers",
  createQuery: "genQueries",
  createRenderbuffer: "genRenderbuffers",
  createSampler: "genSamplers",
  createTexture: "genTextures",
  createTransformFeedback: "genTransformFeedbacks",
  createVertexArray: "genVertexArrays",
  deleteBuffer: "deleteBuffers",
  deleteFramebuffer: "deleteFramebuffers",
  deleteQuery: "deleteQueries",
  deleteRenderbuffer: "deleteRenderbuffers",
  deleteSampler: "deleteSamplers",
  deleteTexture: "deleteTextures",
  deleteTransformFeedback: "deleteTransformFeedbacks",
  deleteVertexArray: "deleteVertexArrays",
  drawingBufferHeight: "",
  drawingBufferStorage: "",
  drawingBufferWidth: "",
  getActiveUniformBlockParameter: "getActiveUniformBlockiv",
  getActiveUniforms: "getActiveUniformsiv",
  getBufferParameter: "getBufferParameteriv",
  getContextAttributes: "",
  getExtension: "getStringi",
  getFramebufferAttachmentParameter: "getFramebufferAttachmentParameteriv",
  getIndexedParameter: "getIntegeri_v",
  getInternalformatParameter: "getInternalformativ",
  getParameter: "getIntegerv",
  getProgramParameter: "getProgramiv",
  getQuery: "getQueryiv",
  getQueryParameter: "getQueryObjectuiv",
  getRenderbufferParameter: "getRenderbufferParameteriv",
  getSamplerParameter: "getSamplerParameteriv",
  getShaderParameter: "getShaderiv",
  getSupportedExtensions: "getStringi",
  getSyncParameter: "getSynciv",
  getTexParameter: "getTexParameteriv",
  getUniform: "getUniformfv",
  getVertexAttrib: "getVertexAttribiv",
  getVertexAttribOffset: "getVertexAttribPointerv",
  isContextLost: "getGraphicsResetStatus",
};

/** The commands to which WebGL adds an offset into the array, after all of C's arguments. */
export const TAKES_OFFSET = /^(tex(Sub)?Image[23]D|readPixels|clearBuffer(f|i|ui)v)$/;

function signatureOf(name: string): string {
  const parameters = findRow(name)![2] ?? "";
  return `gl.${name}(${parameters.replace(/:\w+/g, "").replaceAll(",", ", ")})`;
}

/** What to add to the refusal of an argument's type. WebGL's commands are those of OpenGL ES 3.0. */
export function signatureAdvice(name: string, needs: string): string {
  const inWebGl = /\bes[23]00\b/.test(needs) || name === "getBufferSubData";
  return `. It takes C's arguments: ${signatureOf(name)}${inWebGl ? `. ${USE_WEBGL}` : ""}`;
}

const advised = new Set<string>();

/**
 * Warns once if `name` is WebGL's. A function that throws would say it better, but it would pass a
 * program's test for the command's presence.
 */
export function adviseOnMissing(name: string): void {
  if (!Object.hasOwn(COUNTERPARTS, name) || advised.has(name)) return;
  advised.add(name);
  const instead = COUNTERPARTS[name] && `, such as ${signatureOf(COUNTERPARTS[name])}`;
  warn(`gl.${name} is WebGL's, and is undefined here. gl has C's commands${instead}. ${USE_WEBGL}`);
}
