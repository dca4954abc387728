/**
 * Unchecked GL calls that ask the driver about its state. Each makes a threaded driver finish all
 * its work first, so what a frame needs is read from the shadow, which asks here when it must.
 *
 * @module
 */
import { lazyLibrary, type Symbols } from "../library.ts";
import { GL } from "./table.ts";

const SYMBOLS = {
  glBindBuffer: { parameters: ["u32", "u32"], result: "void" },
  glCallList: { parameters: ["u32"], result: "void" },
  glClientActiveTexture: { parameters: ["u32"], result: "void" },
  glEnable: { parameters: ["u32"], result: "void" },
  glGetActiveUniform: {
    parameters: ["u32", "u32", "i32", "buffer", "buffer", "buffer", "buffer"],
    result: "void",
  },
  glGetBufferParameteriv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetBufferParameteri64v: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetBufferSubData: { parameters: ["u32", "isize", "isize", "buffer"], result: "void" },
  glGetDoublev: { parameters: ["u32", "buffer"], result: "void" },
  glGetIntegerv: { parameters: ["u32", "buffer"], result: "void" },
  glGetInteger64v: { parameters: ["u32", "buffer"], result: "void" },
  glGetInteger64i_v: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetNamedBufferParameteri64v: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetPointerv: { parameters: ["u32", "buffer"], result: "void" },
  glGetProgramiv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetProgramResourceiv: {
    parameters: ["u32", "u32", "u32", "i32", "buffer", "i32", "buffer", "buffer"],
    result: "void",
  },
  glGetString: { parameters: ["u32"], result: "pointer" },
  glGetStringi: { parameters: ["u32", "u32"], result: "pointer" },
  glGetTexLevelParameteriv: { parameters: ["u32", "i32", "u32", "buffer"], result: "void" },
  glGetTextureLevelParameteriv: { parameters: ["u32", "i32", "u32", "buffer"], result: "void" },
  glGetUniformLocation: { parameters: ["u32", "buffer"], result: "i32" },
  glGetVertexAttribPointerv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glGetVertexAttribiv: { parameters: ["u32", "u32", "buffer"], result: "void" },
  glIsBuffer: { parameters: ["u32"], result: "u8" },
  glIsEnabled: { parameters: ["u32"], result: "u8" },
  glIsProgram: { parameters: ["u32"], result: "u8" },
  glIsTexture: { parameters: ["u32"], result: "u8" },
  glMapBufferRange: { parameters: ["u32", "isize", "isize", "u32"], result: "pointer" },
  glUnmapBuffer: { parameters: ["u32"], result: "u8" },
  glXGetProcAddressARB: { parameters: ["buffer"], result: "pointer" },
} as const satisfies Deno.ForeignLibraryInterface;

/** The raw functions. */
export const native: Symbols<typeof SYMBOLS> = lazyLibrary("libGL.so.1", SYMBOLS);

const ints = new Int32Array(new ArrayBuffer(64));
const longs = new BigUint64Array(ints.buffer);

const doubles = new Float64Array(16);
const signedLongs = new BigInt64Array(16);

/** What decides how a context is asked. */
interface Dialect {
  readonly profile: string;
  readonly version: number;
  readonly absentState: ReadonlySet<number>;
}

/** The current context's, if it is OpenGL ES. */
let es: Dialect | undefined;

/** Says what the current context is. */
export function askAs(dialect: Dialect): void {
  es = dialect.profile === "es" ? dialect : undefined;
}

/** OpenGL ES has no query for doubles, and asking for state that it lacks would be a GL error. */
function askEs(dialect: Dialect, name: number): boolean {
  if (dialect.absentState.has(name)) {
    // With one binding for both, reads come from where draws go.
    return name === GL.READ_FRAMEBUFFER_BINDING && askEs(dialect, GL.FRAMEBUFFER_BINDING);
  }
  if (name >= GL.CLIP_DISTANCE0 && name <= GL.CLIP_DISTANCE7) {
    // Mesa has these for glIsEnabled alone.
    doubles[0] = native.glIsEnabled(name);
  } else if (dialect.version < 300) {
    native.glGetIntegerv(name, ints.fill(0));
    doubles.set(ints);
  } else {
    native.glGetInteger64v(name, signedLongs.fill(0n));
    signedLongs.forEach((value, i) => doubles[i] = Number(value));
  }
  return true;
}

/**
 * Fills `doubles`, unless GL refuses, as it does between glBegin and glEnd. Mesa's threaded driver
 * answers glGetIntegerv and glIsEnabled from a copy of its own, which takes no note of failed calls.
 */
function ask(name: number): boolean {
  if (es) return askEs(es, name);
  doubles[0] = NaN;
  native.glGetDoublev(name, doubles);
  return !Number.isNaN(doubles[0]);
}

/** A state variable, or one of its components; undefined if GL refuses to tell. */
export function askInteger(name: number, component = 0): number | undefined {
  return ask(name) ? Math.round(doubles[component]!) | 0 : undefined;
}

/** A state variable of 16 numbers; undefined if GL refuses to tell. */
export function askNumbers(name: number): number[] | undefined {
  return ask(name) ? [...doubles] : undefined;
}

/** {@linkcode askInteger}, with 0 if GL refuses to tell. */
export function driverInteger(name: number): number {
  return askInteger(name) ?? 0;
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
