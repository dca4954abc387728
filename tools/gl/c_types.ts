/** How each scalar type of GL crosses the FFI, and the typed array that holds many of it. */
export interface Scalar {
  ffi: string;
  array: string;
}

const GROUPS: [ffi: string, array: string, names: string][] = [
  ["bool", "Uint8Array", "GLboolean"],
  ["i8", "Int8Array", "GLbyte"],
  ["u8", "Uint8Array", "GLubyte GLchar GLcharARB"],
  ["i16", "Int16Array", "GLshort"],
  ["u16", "Uint16Array", "GLushort GLhalfNV"],
  ["i32", "Int32Array", "GLint GLsizei GLfixed"],
  ["u32", "Uint32Array", "GLuint GLenum GLbitfield GLhandleARB"],
  ["f32", "Float32Array", "GLfloat GLclampf"],
  ["f64", "Float64Array", "GLdouble GLclampd"],
  ["isize", "BigInt64Array", "GLintptr GLsizeiptr GLintptrARB GLsizeiptrARB GLvdpauSurfaceNV"],
  ["u64", "BigInt64Array", "GLint64 GLint64EXT"],
  ["u64", "BigUint64Array", "GLuint64 GLuint64EXT"],
];

/** The scalar types, by their C name. The rest are `void` and opaque pointers. */
export const SCALARS: ReadonlyMap<string, Scalar> = new Map(
  GROUPS.flatMap(([ffi, array, names]) => names.split(" ").map((name) => [name, { ffi, array }])),
);
