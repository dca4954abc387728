import { versionText } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { requireContext } from "./ownership.ts";

/** Who draws, and what they can do. */
export interface ContextInfo {
  /** `"glx"` with the X server's driver, and `"egl"` on a device or with no X server. */
  readonly api: "glx" | "egl";
  /** Who made the driver. */
  readonly vendor: string;
  /** The GPU, or the software that stands in for one. */
  readonly renderer: string;
  /** Whether the CPU draws, and not a GPU. */
  readonly software: boolean;
  /** The OpenGL version that was granted, such as `"4.5"`. In `"es"`, that of OpenGL ES. */
  readonly version: string;
  /** The driver's own words for its version. */
  readonly versionString: string;
  /** The driver's words for the highest GLSL version; empty before OpenGL 2.0. */
  readonly glslVersion: string;
  /** Desktop OpenGL with the fixed-function commands, the same without them, or OpenGL ES. */
  readonly profile: "compatibility" | "core" | "es";
  /** The full names of the OpenGL extensions. */
  readonly extensions: ReadonlySet<string>;
}

/** OpenGL tells it in no other way. Zink's name holds that of its Vulkan driver. */
const SOFTWARE_RENDERERS = /llvmpipe|softpipe|swrast|swiftshader|software|basic render|\bSWR\b/i;

/** Whether the current context draws on the CPU. */
export function isSoftwareRenderer(): boolean {
  return SOFTWARE_RENDERERS.test(gl.getString(gl.RENDERER) ?? "");
}

/** Asks the current context. */
export function readContextInfo(api: ContextInfo["api"]): ContextInfo {
  const { version, profile, extensions } = requireContext("describe the context").features;
  const renderer = gl.getString(gl.RENDERER) ?? "";
  return {
    api,
    vendor: gl.getString(gl.VENDOR) ?? "",
    renderer,
    software: isSoftwareRenderer(),
    version: versionText(version),
    versionString: gl.getString(gl.VERSION) ?? "",
    glslVersion: version >= 200 ? gl.getString(gl.SHADING_LANGUAGE_VERSION) ?? "" : "",
    profile,
    extensions: new Set(extensions),
  };
}
