import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { getInteger } from "../../context/query.ts";
import { constant } from "../rules.ts";

const SHAPES = [
  "2D",
  "CUBE_MAP",
  "1D",
  "3D",
  "RECTANGLE",
  "1D_ARRAY",
  "2D_ARRAY",
  "CUBE_MAP_ARRAY",
] as const;

/** A target that a texture can have. */
export const TARGET = constant(...SHAPES.map((shape) => `TEXTURE_${shape}` as const));

/** Runs `commands` with a texture bound, and then binds the one that was there. */
export function withTexture<Result>(target: number, id: number, commands: () => Result): Result {
  const shape = SHAPES.find((each) => gl[`TEXTURE_${each}`] === target)!;
  const previous = getInteger(gl[`TEXTURE_BINDING_${shape}`]);
  gl.bindTexture(target, id);
  try {
    return commands();
  } finally {
    gl.bindTexture(target, previous);
  }
}

/** The targets that a texture's images are loaded through: its own, or a cube map's six faces. */
export function imageTargets(target: number): number[] {
  if (target !== gl.TEXTURE_CUBE_MAP) return [target];
  return Array.from({ length: 6 }, (_, face) => gl.TEXTURE_CUBE_MAP_POSITIVE_X + face);
}

/** Throws for a texture that cannot be drawn as a rectangle, such as a cube map. */
export function refuseNotFlat(action: string): never {
  throw new SandboxError("invalid-state", `Cannot ${action}: it is not flat`);
}
