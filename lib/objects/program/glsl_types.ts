/** What GL's constant for the type of a uniform or an attribute stands for. @module */
import { gl } from "../../../ffi/gl/gl.ts";

/** A GLSL type. */
export interface GlslType {
  /** Its name in GLSL. */
  readonly name: string;
  readonly kind: "float" | "double" | "int" | "uint" | "bool" | "sampler" | "image" | "atomic";
  /** The components of a vector or of a matrix's column. */
  readonly rows: number;
  readonly columns: number;
  /** For a sampler or an image, its shape, such as "2D" or "CUBE". */
  readonly shape?: string;
}

const SCALARS = [
  ["FLOAT", "float", ""],
  ["INT", "int", "i"],
  ["UNSIGNED_INT", "uint", "u"],
  ["BOOL", "bool", "b"],
  ["DOUBLE", "double", "d"],
] as const;

const SHAPES = "2D CUBE 3D 1D 2D_ARRAY 1D_ARRAY 2D_RECT BUFFER CUBE_MAP_ARRAY 2D_MULTISAMPLE " +
  "2D_MULTISAMPLE_ARRAY";

/** Each type with the name of its constant, the common ones first. Some of these do not exist. */
function* allTypes(): Generator<[string, GlslType]> {
  for (const [constant, kind, letter] of SCALARS) {
    yield [constant, { name: kind, kind, rows: 1, columns: 1 }];
    for (const rows of [2, 3, 4]) {
      yield [`${constant}_VEC${rows}`, { name: `${letter}vec${rows}`, kind, rows, columns: 1 }];
      for (const columns of kind === "float" || kind === "double" ? [2, 3, 4] : []) {
        const size = rows === columns ? rows : `${columns}x${rows}`;
        yield [`${constant}_MAT${size}`, { name: `${letter}mat${size}`, kind, rows, columns }];
      }
    }
  }
  for (const kind of ["sampler", "image"] as const) {
    for (const [prefix, letter] of [["", ""], ["INT_", "i"], ["UNSIGNED_INT_", "u"]]) {
      for (const shape of SHAPES.split(" ")) {
        const spelt = shape.replace("_MAP", "").replace("MULTISAMPLE", "MS")
          .replace(/[A-Z]{4,}/g, (word) => word[0] + word.slice(1).toLowerCase()).replaceAll(
            "_",
            "",
          );
        const constant = `${prefix}${kind.toUpperCase()}_${shape}`;
        const type = { name: letter + kind + spelt, kind, rows: 1, columns: 1, shape };
        yield [constant, type];
        if (kind === "sampler" && !prefix) {
          yield [`${constant}_SHADOW`, { ...type, name: `${type.name}Shadow` }];
        }
      }
    }
  }
  yield ["UNSIGNED_INT_ATOMIC_COUNTER", {
    name: "atomic_uint",
    kind: "atomic",
    rows: 1,
    columns: 1,
  }];
}

const known = new Map<unknown, GlslType>();
let unseen: ReturnType<typeof allTypes> | undefined;

/** The type for a constant. The table is built only as far as is needed. */
export function glslType(constant: number): GlslType | undefined {
  unseen ??= allTypes();
  while (!known.has(constant)) {
    const { done, value } = unseen.next();
    if (done) return undefined;
    const found = gl[value[0] as keyof typeof gl];
    if (found !== undefined) known.set(found, value[1]);
  }
  return known.get(constant);
}

/**
 * The GLSL name of a uniform's or an attribute's type.
 *
 * @param type A GL constant, such as `gl.FLOAT_MAT4`.
 * @returns The name, or undefined if the number is not a GLSL type.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { gl, glslTypeName } from "../../../mod.ts";
 *
 * assert.equal(glslTypeName(gl.FLOAT_MAT4), "mat4");
 * ```
 */
export function glslTypeName(type: number): string | undefined {
  return glslType(type)?.name;
}
