/** How one attribute lies in a buffer, and the calls that tell GL so. @module */
import { SandboxError } from "../../base/errors.ts";
import { is, rule, type Rules } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { current } from "../../ffi/gl/state.ts";
import { componentBytes, packedBytes } from "../../ffi/gl/sizes.ts";
import { BufferObject, type BufferObjectOptions, bufferSize } from "./buffer_object.ts";
import { setDivisor } from "./instancing.ts";
import type { GlslType } from "./program/glsl_types.ts";
import { ENUM, MEMORY } from "./rules.ts";
import { typeOfArray } from "./texture/formats.ts";

/** A buffer, GL's name for one, or the data or options to make one from. */
export type VertexData =
  | BufferObject
  | number
  | ArrayBufferView
  | ArrayBuffer
  | BufferObjectOptions;

/** Where an attribute's values are. Offsets and strides are in bytes. */
export interface VertexAttribute {
  /** Its location. By default the program is asked, by name. */
  index?: number;
  /** Its buffer, if that is not the array's. */
  buffer?: VertexData;
  /** The numbers in one value: 1 to 4, or all of a matrix's, such as 16. */
  size: number;
  /** The type of each number. Default: that of a typed array given as the buffer, and `gl.FLOAT` for bytes or any other buffer. */
  type?: number;
  /** Whether integers become fractions, so that the byte 255 is 1. */
  normalized?: boolean;
  /** From one value to the next. Default: 0, for values with nothing between them. */
  stride?: number;
  /** Where the first value is in the buffer. Default: 0. */
  pointer?: number;
  /** Advances once for this many instances, and not for each vertex. Default: 0. */
  divisor?: number;
  /** Whether a program may lack it with no warning. */
  optional?: boolean;
}

/** An attribute as GL has it now. */
export interface BoundAttribute {
  readonly name: string;
  readonly attribute: VertexAttribute;
  readonly buffer: BufferObject | number;
  /** The same for attributes that read one buffer, or copies of one typed array. */
  readonly source: unknown;
  readonly locations: readonly number[];
}

export const VERTEX_DATA = is.either(
  is.instance(BufferObject),
  rule("a buffer's id", is.integer(1).test),
  MEMORY,
  rule("a buffer's options", is.object.test),
);

export const ATTRIBUTE_RULES: Rules<VertexAttribute> = {
  index: is.integer(),
  buffer: VERTEX_DATA,
  size: is.oneOf(1, 2, 3, 4, 6, 8, 9, 12, 16),
  type: rule(
    "a type such as gl.FLOAT",
    (type) =>
      ENUM.test(type) && (componentBytes(type as number) || packedBytes(type as number)) > 0,
  ),
  normalized: is.boolean,
  stride: is.integer(),
  pointer: is.integer(),
  divisor: is.integer(),
  optional: is.boolean,
};

/** The type of the numbers in a typed array. Bytes may hold anything, so they tell none. */
export function typeOfData(data: VertexData | undefined): number | undefined {
  return data instanceof Float64Array ? gl.DOUBLE : typeOfArray(data, "integer");
}

/** The bytes in one value. */
export function valueBytes({ size, type = gl.FLOAT }: VertexAttribute): number {
  return packedBytes(type) || size * componentBytes(type);
}

/** How many whole values a buffer of `bytes` holds. */
export function valuesIn(bytes: number, attribute: VertexAttribute): number {
  const { stride, pointer = 0 } = attribute;
  const width = valueBytes(attribute);
  return Math.max(0, Math.floor((bytes - pointer - width) / (stride || width)) + 1);
}

/** GL's name for a buffer. */
export function idOf(buffer: BufferObject | number): number {
  return typeof buffer === "number" ? buffer : buffer.id;
}

/** How many vertices, and how many instances, every attribute has values for. */
export function capacityOf(
  attributes: readonly BoundAttribute[],
): { vertices: number; instances: number } {
  let [vertices, instances] = [Infinity, Infinity];
  let last: BufferObject | number | undefined;
  let bytes = 0;
  for (const { attribute, buffer } of attributes) {
    if (buffer !== last) bytes = bufferSize(idOf(last = buffer));
    const values = valuesIn(bytes, attribute);
    if (attribute.divisor) instances = Math.min(instances, values * attribute.divisor);
    else vertices = Math.min(vertices, values);
  }
  return { vertices, instances };
}

/**
 * Points `location` at the bound array buffer, and returns the locations that it enabled: a matrix
 * takes one for each column. `declared` is the type in the shader, if that is known.
 */
export function setAttributePointer(
  name: string,
  attribute: VertexAttribute,
  location: number,
  declared: GlslType | undefined,
): number[] {
  const { size, type = gl.FLOAT, normalized = false, pointer = 0, divisor = 0 } = attribute;
  const { kind = "float", columns = size === 9 ? 3 : Math.ceil(size / 4) } = declared ?? {};
  const rows = size / columns;
  const whole = kind === "int" || kind === "uint";
  const suits = kind === "double"
    ? type === gl.DOUBLE
    : !whole || (type >= gl.BYTE && type <= gl.UNSIGNED_INT);
  if (!Number.isInteger(rows) || rows > 4 || !suits) {
    throw new SandboxError(
      "invalid-option",
      `Cannot bind the attribute "${name}": its size or type does not suit a ${declared?.name}`,
    );
  }
  if (type === gl.DOUBLE && current.features?.profile === "es") {
    const why = "OpenGL ES has no doubles. Use a Float32Array";
    throw new SandboxError("unsupported", `Cannot bind the attribute "${name}": ${why}`);
  }
  const width = valueBytes(attribute);
  const stride = attribute.stride || width;
  return Array.from({ length: columns }, (_, column) => {
    const [index, start] = [location + column, pointer + column * width / columns];
    if (whole) gl.vertexAttribIPointer(index, rows, type, stride, start);
    else if (kind === "double") gl.vertexAttribLPointer(index, rows, type, stride, start);
    else gl.vertexAttribPointer(index, rows, type, normalized, stride, start);
    if (divisor) setDivisor(index, divisor);
    gl.enableVertexAttribArray(index);
    return index;
  });
}
