/** Vertex array objects, their arrays, and the values of attributes that have none. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { componentBytes, packedBytes } from "../../../ffi/gl/sizes.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { type Call, limits, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { MAX_BUFFER_SIZE } from "./buffer.ts";
import type { GenericValue } from "./state.ts";
import { type AttributeArray, type BaseType, VertexArray } from "./vertex_array.ts";

const SHORT_INTEGERS = [GL.BYTE, GL.UNSIGNED_BYTE, GL.SHORT, GL.UNSIGNED_SHORT];
const INTEGERS = [...SHORT_INTEGERS, GL.INT, GL.UNSIGNED_INT];
const SIGNED = [GL.BYTE, GL.SHORT, GL.INT];
const TYPES_OF_VERSION = {
  1: [GL.FLOAT, ...SHORT_INTEGERS],
  2: [GL.FLOAT, ...INTEGERS, GL.HALF_FLOAT, GL.INT_2_10_10_10_REV, GL.UNSIGNED_INT_2_10_10_10_REV],
};
const MAX_STRIDE = 255;

function bindVertexArray({ geometry }: WebGLState, given: VertexArray | null): void {
  const vertexArray = given ?? geometry.defaultVertexArray;
  if (vertexArray === geometry.vertexArray) return;
  gl.bindVertexArray(vertexArray.id);
  vertexArray.exists = true;
  geometry.vertexArray = vertexArray;
}

function deleteVertexArray(state: WebGLState, vertexArray: VertexArray | null): void {
  deleteResource(state, vertexArray, () => {
    if (state.geometry.vertexArray === vertexArray) bindVertexArray(state, null);
  });
}

function genericValue({ geometry: { genericValues } }: WebGLState, index: number): GenericValue {
  return genericValues[index] ?? invalidValue(`index must be below ${genericValues.length}`);
}

function arrayAt(state: WebGLState, index: number): AttributeArray {
  genericValue(state, index);
  return state.geometry.vertexArray.array(index);
}

function enableVertexAttribArray(state: WebGLState, index: number): void {
  const array = arrayAt(state, index);
  if (array.enabled) return;
  gl.enableVertexAttribArray(index);
  array.enabled = true;
  state.geometry.vertexArray.checkedFor = undefined;
}

function disableVertexAttribArray(state: WebGLState, index: number): void {
  const array = arrayAt(state, index);
  if (!array.enabled) return;
  gl.disableVertexAttribArray(index);
  array.enabled = false;
  state.geometry.vertexArray.checkedFor = undefined;
}

function vertexAttribDivisor(state: WebGLState, index: number, divisor: number): void {
  arrayAt(state, index).divisor = divisor;
  gl.vertexAttribDivisor(index, divisor);
  state.geometry.vertexArray.checkedFor = undefined;
}

/** Checks and records what both kinds of pointer have, but for whether the type is allowed. */
function setPointer(
  { geometry }: WebGLState,
  array: AttributeArray,
  components: number,
  type: number,
  stride: number,
  offset: number,
): void {
  if (components < 1 || components > 4) invalidValue("size must be from 1 to 4");
  if (stride < 0 || stride > MAX_STRIDE) invalidValue(`stride must be from 0 to ${MAX_STRIDE}`);
  if (offset < 0 || offset > MAX_BUFFER_SIZE) invalidValue("offset is negative, or 2 GiB or more");
  const packed = packedBytes(type);
  const width = packed || componentBytes(type);
  if (packed && components !== 4) invalidOperation("size must be 4 for a packed type");
  if (stride % width || offset % width) {
    invalidOperation(`stride and offset must be multiples of ${width} for this type`);
  }
  const buffer = geometry.bound(GL.ARRAY_BUFFER);
  if (!buffer && offset) invalidOperation("offset is not 0, and ARRAY_BUFFER has no buffer");
  array.set(buffer, offset);
  array.components = components;
  array.type = type;
  array.stride = stride;
  array.bytes = packed || width * components;
  geometry.vertexArray.checkedFor = undefined;
}

function vertexAttribPointer(
  state: WebGLState,
  index: number,
  components: number,
  type: number,
  normalized: boolean,
  stride: number,
  offset: number,
): void {
  const array = arrayAt(state, index);
  if (!TYPES_OF_VERSION[state.version].includes(type)) invalidEnum("type", type);
  setPointer(state, array, components, type, stride, offset);
  array.normalized = normalized;
  array.baseType = "float";
  gl.vertexAttribPointer(index, components, type, normalized, stride, array.buffer && offset);
}

function vertexAttribIPointer(
  state: WebGLState,
  index: number,
  components: number,
  type: number,
  stride: number,
  offset: number,
): void {
  const array = arrayAt(state, index);
  if (!INTEGERS.includes(type)) invalidEnum("type", type);
  setPointer(state, array, components, type, stride, offset);
  array.normalized = false;
  array.baseType = SIGNED.includes(type) ? "int" : "uint";
  gl.vertexAttribIPointer(index, components, type, stride, array.buffer && offset);
}

function setValue(
  state: WebGLState,
  index: number,
  baseType: BaseType,
  x: number,
  y = 0,
  z = 0,
  w = 1,
): void {
  const generic = genericValue(state, index);
  if (baseType === "float") gl.vertexAttrib4f(index, x, y, z, w);
  else if (baseType === "int") gl.vertexAttribI4i(index, x, y, z, w);
  else gl.vertexAttribI4ui(index, x, y, z, w);
  if (generic.baseType !== baseType) state.geometry.revision++;
  generic.baseType = baseType;
  const { values } = generic;
  values[0] = x;
  values[1] = y;
  values[2] = z;
  values[3] = w;
}

function fromNumbers(baseType: BaseType): Call {
  return (state, index: number, x: number, y?: number, z?: number, w?: number) =>
    setValue(state, index, baseType, x, y, z, w);
}

function fromList(baseType: BaseType, length: number): Call {
  return (state, index: number, list: ArrayLike<number>) => {
    if (list.length < length) invalidValue(`values must have ${length} elements or more`);
    const y = length > 1 ? list[1] : 0;
    const z = length > 2 ? list[2] : 0;
    setValue(state, index, baseType, list[0]!, y, z, length > 3 ? list[3] : 1);
  };
}

function getVertexAttrib(state: WebGLState, index: number, name: number): unknown {
  const array = arrayAt(state, index);
  switch (state.knows(name) && name) {
    case GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
      return array.buffer?.token ?? null;
    case GL.VERTEX_ATTRIB_ARRAY_ENABLED:
      return array.enabled;
    case GL.VERTEX_ATTRIB_ARRAY_SIZE:
      return array.components;
    case GL.VERTEX_ATTRIB_ARRAY_STRIDE:
      return array.stride;
    case GL.VERTEX_ATTRIB_ARRAY_TYPE:
      return array.type;
    case GL.VERTEX_ATTRIB_ARRAY_NORMALIZED:
      return array.normalized;
    case GL.VERTEX_ATTRIB_ARRAY_INTEGER:
      return array.baseType !== "float";
    case GL.VERTEX_ATTRIB_ARRAY_DIVISOR:
      return array.divisor;
    case GL.CURRENT_VERTEX_ATTRIB: {
      const { baseType, values } = genericValue(state, index);
      if (baseType === "float") return new Float32Array(values);
      return baseType === "int" ? new Int32Array(values) : new Uint32Array(values);
    }
    default:
      return invalidEnum("pname", name);
  }
}

function getVertexAttribOffset(state: WebGLState, index: number, name: number): number {
  const { offset } = arrayAt(state, index);
  return name === GL.VERTEX_ATTRIB_ARRAY_POINTER ? offset : invalidEnum("pname", name);
}

export const attributePart: Part = {
  calls: {
    createVertexArray: (state) => new VertexArray(state).token,
    isVertexArray: isResource,
    bindVertexArray,
    deleteVertexArray,
    enableVertexAttribArray,
    disableVertexAttribArray,
    vertexAttribDivisor,
    vertexAttribPointer,
    vertexAttribIPointer,
    ...Object.fromEntries([1, 2, 3, 4].flatMap((length) => [
      [`vertexAttrib${length}f`, fromNumbers("float")],
      [`vertexAttrib${length}fv`, fromList("float", length)],
    ])),
    vertexAttribI4i: fromNumbers("int"),
    vertexAttribI4iv: fromList("int", 4),
    vertexAttribI4ui: fromNumbers("uint"),
    vertexAttribI4uiv: fromList("uint", 4),
    getVertexAttrib,
    getVertexAttribOffset,
  },
  parameters: {
    [GL.VERTEX_ARRAY_BINDING]: ({ geometry: { vertexArray, defaultVertexArray } }) =>
      vertexArray === defaultVertexArray ? null : vertexArray.token,
    ...limits(GL.MAX_VERTEX_ATTRIBS),
  },
  extensions: { OES_vertex_array_object: { version: 1 } },
};
