/** The uniforms that an adapted shader can use without declaring them. @module */

/** The name of the vec2 with the picture's size, which the added code reads. */
export const PICTURE_SIZE = "glsandbox_resolution";

/** The types of the uniforms that Shadertoy declares, by name. */
export const SHADERTOY_UNIFORMS: ReadonlyMap<string, string> = new Map(Object.entries({
  iResolution: "vec3",
  iTime: "float",
  iGlobalTime: "float",
  iTimeDelta: "float",
  iFrame: "int",
  iFrameRate: "float",
  iMouse: "vec4",
  iDate: "vec4",
  iSampleRate: "float",
  iChannelTime: "float[4]",
  iChannelResolution: "vec3[4]",
  iChannel0: "sampler2D",
  iChannel1: "sampler2D",
  iChannel2: "sampler2D",
  iChannel3: "sampler2D",
}));
