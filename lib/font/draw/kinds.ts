/** Which painter draws each kind, and where it can. @module */
import { type ErrorCode, SandboxError } from "../../../base/errors.ts";
import { profileText } from "../../../ffi/gl/features.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { requireCompatibility, requireContext } from "../../context/ownership.ts";
import type { TextOptions } from "../options.ts";
import { isRaster, type Style } from "../style.ts";
import { BufferPainter } from "./buffer_painter.ts";
import { MeshPainter } from "./mesh_painter.ts";
import type { Painter } from "./painter.ts";
import { RasterPainter } from "./raster_painter.ts";
import { TexturePainter } from "./texture_painter.ts";

function refuse(code: ErrorCode, why: string): never {
  throw new SandboxError(code, `Cannot render text: ${why}`);
}

/** A painter for the style's kind. */
export function newPainter(style: Style): Painter {
  if (style.type === "texture") return new TexturePainter(style);
  if (style.type === "buffer") return new BufferPainter(style);
  return isRaster(style) ? new RasterPainter(style) : new MeshPainter(style);
}

/** The current context, if it can draw this kind with these options now. */
export function contextFor(style: Style, { matrix }: TextOptions): GlState {
  const state = requireContext("render text");
  if (state.inPrimitive) refuse("invalid-state", "it is not allowed inside a primitive block");
  if (isRaster(style)) {
    requireCompatibility(`render ${style.type} text`);
    if (matrix) refuse("invalid-option", `the ${style.type} kind takes no "matrix"`);
  } else if (matrix && state.features.version < 300) {
    refuse("unsupported", 'the option "matrix" needs OpenGL 3.0 or OpenGL ES 3.0');
  } else if (!matrix && state.features.core) {
    const where = profileText(state.features.profile);
    refuse("unsupported", `${where} has no matrices, so pass the option "matrix" or "camera"`);
  }
  return state;
}
