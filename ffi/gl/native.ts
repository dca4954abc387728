/**
 * Unchecked GL calls with which the checks ask the driver about its state. Asking, and not keeping
 * a copy, stays right through failed calls, attribute stacks and shared contexts.
 *
 * @module
 */
import { lazyLibrary, type Symbols } from "../library.ts";

const SYMBOLS = {
  glBindBuffer: { parameters: ["u32", "u32"], result: "void" },
  glClientActiveTexture: { parameters: ["u32"], result: "void" },
  glEnable: { parameters: ["u32"], result: "void" },
  glGetBufferParameteriv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetBufferParameteri64v: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetBufferSubData: { parameters: ["u32", "isize", "isize", "buffer"], result: "void" },
  glGetInteger64i_v: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetIntegerv: { parameters: ["u32", "buffer"], result: "void" },
  glGetNamedBufferParameteri64v: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetPointerv: { parameters: ["u32", "buffer"], result: "void" },
  glGetProgramInterfaceiv: { parameters: ["u32", "u32", "u32", "buffer"], result: "void" },
  glGetProgramResourceiv: {
    parameters: ["u32", "u32", "u32", "i32", "buffer", "i32", "buffer", "buffer"],
    result: "void",
  },
  glGetString: { parameters: ["u32"], result: "pointer" },
  glGetStringi: { parameters: ["u32", "u32"], result: "pointer" },
  glGetTexLevelParameteriv: { parameters: ["u32", "i32", "u32", "buffer"], result: "void" },
  glGetTextureLevelParameteriv: { parameters: ["u32", "i32", "u32", "buffer"], result: "void" },
  glGetVertexAttribPointerv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetVertexAttribiv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glIsBuffer: { parameters: ["u32"], result: "u8" },
  glIsEnabled: { parameters: ["u32"], result: "u8" },
  glIsProgram: { parameters: ["u32"], result: "u8" },
  glIsTexture: { parameters: ["u32"], result: "u8" },
  glXGetProcAddressARB: { parameters: ["buffer"], result: "pointer" },
} as const satisfies Deno.ForeignLibraryInterface;

/** The raw functions. */
export const native: Symbols<typeof SYMBOLS> = lazyLibrary("libGL.so.1", SYMBOLS);

const ints = new Int32Array(new ArrayBuffer(64));
const longs = new BigUint64Array(ints.buffer);

/** A state variable. `fallback` is what a refused query gives, as between glBegin and glEnd. */
export function integer(name: number, fallback = 0): number {
  ints[0] = fallback;
  native.glGetIntegerv(name, ints);
  return ints[0];
}

/** A property of a generic vertex attribute. */
export function attributeInteger(index: number, name: number): number {
  ints[0] = 0;
  native.glGetVertexAttribiv(index, name, ints);
  return ints[0];
}

/** A property of the buffer that is bound to `target`. */
export function bufferInteger(target: number, name: number): number {
  ints[0] = 0;
  native.glGetBufferParameteriv(target, name, ints);
  return ints[0];
}

/** A property of one level of the texture that is bound to `target`. */
export function levelInteger(target: number, level: number, name: number): number {
  ints[0] = 0;
  native.glGetTexLevelParameteriv(target, level, name, ints);
  return ints[0];
}

/** A property of one level of a texture; 0 if there is no such texture. */
export function textureInteger(texture: number, level: number, name: number): number {
  ints[0] = 0;
  if (native.glIsTexture(texture)) native.glGetTextureLevelParameteriv(texture, level, name, ints);
  return ints[0];
}

/** The pointer or 64-bit value that `query` writes. */
export function long(query: (out: BigUint64Array<ArrayBuffer>) => void): bigint {
  longs[0] = 0n;
  query(longs);
  return longs[0];
}
