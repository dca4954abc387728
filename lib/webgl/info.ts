/** What a context tells about itself. @module */
import { gl } from "../../ffi/gl/gl.ts";
import * as GL from "./generated/constants.js";
import type { Part } from "./part.ts";

export const infoPart: Part = {
  calls: { finish: () => gl.finish(), flush: () => gl.flush() },
  parameters: {
    [GL.VENDOR]: () => "glsandbox",
    [GL.RENDERER]: () => gl.getString(GL.RENDERER),
    [GL.VERSION]: ({ version }) => `WebGL ${version}.0 (${gl.getString(GL.VERSION)})`,
    [GL.SHADING_LANGUAGE_VERSION]: ({ version }) =>
      `WebGL GLSL ES ${version === 1 ? "1.0" : "3.00"} (${
        gl.getString(GL.SHADING_LANGUAGE_VERSION)
      })`,
    [GL.UNMASKED_VENDOR_WEBGL]: () => gl.getString(GL.VENDOR),
    [GL.UNMASKED_RENDERER_WEBGL]: () => gl.getString(GL.RENDERER),
  },
  extensions: { WEBGL_debug_renderer_info: {} },
};
