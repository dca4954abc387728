/** Objects and bindings that let most calls succeed. */
import { type Gl, useProgram } from "../../../support/webgl.ts";
import type { Layout } from "./enums.ts";

export const SOURCES = [
  `attribute vec4 position; uniform mat2 m2; uniform mat3 m3; uniform mat4 m4;
   uniform float f; uniform vec2 f2; uniform vec3 f3; uniform vec4 v[2]; uniform bvec2 b2;
   uniform int i; uniform ivec3 i3; uniform ivec4 i4; varying vec4 tint;
   void main() {
     tint = v[i] + m4[0] + vec4(m2[0], f2) + vec4(m3[0] + f3, f) + vec4(i4) + vec4(b2, i3.xy);
     gl_Position = position;
     gl_PointSize = 2.0;
   }`,
  `precision highp float; varying vec4 tint; uniform sampler2D maps[2];
   void main() { gl_FragColor = tint + texture2D(maps[1], tint.xy); }`,
  `#version 300 es
   in vec4 position; uniform Block { vec4 member; };
   uniform uint u; uniform uvec2 u2; uniform uvec3 u3; uniform uvec4 u4; out vec4 tint;
   uniform mat2x3 m23; uniform mat2x4 m24; uniform mat3x2 m32;
   uniform mat3x4 m34; uniform mat4x2 m42; uniform mat4x3 m43;
   void main() {
     tint = member + vec4(u4 + uvec4(u3, u) + u2.x) + vec4(m23 * m32 * m43 * m34 * m23 * m42 * m24[0], 1);
     gl_Position = position;
     gl_PointSize = 2.0;
   }`,
  `#version 300 es
   precision highp float; in vec4 tint; uniform highp sampler3D volume; out vec4 color;
   void main() { color = tint + texture(volume, tint.xyz); }`,
];

/** Every uniform of `SOURCES`, and some of their other names. */
export const NAMES = [
  ..."f f2 f3 v v[1] b2 i i3 i4 m2 m3 m4 maps maps[1] volume u u2 u3 u4".split(" "),
  ..."m23 m24 m32 m34 m42 m43 position tint color Block member gl_Position gl_NextBuffer".split(
    " ",
  ),
];

/** The objects that a call may be given, by the name of their class. */
export class Pool {
  readonly #objects = new Map<string, object[]>();

  /** Keeps a result, if it is one of WebGL's objects. */
  add<Result>(result: Result): Result {
    const name = result?.constructor.name ?? "";
    if (name.startsWith("WebGL")) this.#objects.set(name, [...this.of(name), result as object]);
    return result;
  }

  of(name: string): object[] {
    return this.#objects.get(name) ?? [];
  }
}

/** Makes one object of each kind, with storage, and gives a function that binds them all. */
export function makeScene(gl: Gl, version: number, pool: Pool) {
  const programs = [0, 2].slice(0, version).map((first) => {
    const program = pool.add(useProgram(gl, SOURCES[first]!, SOURCES[first + 1]!));
    if (version === 2) gl.transformFeedbackVaryings(program, ["tint"], gl.SEPARATE_ATTRIBS);
    if (version === 2) gl.linkProgram(program);
    for (const shader of gl.getAttachedShaders(program)!) pool.add(shader);
    return program;
  });
  const buffers = [
    gl.ARRAY_BUFFER,
    gl.ELEMENT_ARRAY_BUFFER,
    ...version === 2 ? [gl.UNIFORM_BUFFER, gl.TRANSFORM_FEEDBACK_BUFFER, gl.COPY_READ_BUFFER] : [],
  ].map((target) => [target, pool.add(gl.createBuffer())] as const);
  const textures = [
    gl.TEXTURE_2D,
    gl.TEXTURE_CUBE_MAP,
    ...version === 2 ? [gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY] : [],
  ].map((target) => [target, pool.add(gl.createTexture())] as const);
  const renderbuffer = pool.add(gl.createRenderbuffer());
  const framebuffer = pool.add(gl.createFramebuffer());

  /** The bits of `which` choose among the bindings. */
  return (which: number, { internalformat, format, type }: Layout) => {
    const program = programs[which % version]!;
    gl.useProgram(program);
    for (const name of NAMES) pool.add(gl.getUniformLocation(program, name));
    for (const [target, buffer] of buffers) {
      gl.bindBuffer(target, buffer);
      gl.bufferData(target, Uint16Array.from({ length: 256 }, (_, i) => i % 4), gl.STATIC_DRAW);
      if (target === gl.UNIFORM_BUFFER || target === gl.TRANSFORM_FEEDBACK_BUFFER) {
        gl.bindBufferBase(target, 0, buffer);
      }
    }
    if (version === 2) gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
    gl.vertexAttribPointer(0, 2, gl.SHORT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    for (const [target, texture] of textures) {
      gl.bindTexture(target, texture);
      gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      // Whichever of these suits the target and the layout gives it an image.
      gl.texImage2D(target, 0, internalformat, 8, 8, 0, format, type, null);
      if (version === 2) gl.texImage3D(target, 0, internalformat, 8, 8, 4, 0, format, type, null);
      for (const bytes of [32, 64]) {
        gl.compressedTexImage2D(target, 0, format, 8, 8, 0, new Uint8Array(bytes));
        if (version === 1) continue;
        gl.compressedTexImage3D(target, 0, format, 8, 8, 4, 0, new Uint8Array(4 * bytes));
      }
    }
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA4, 8, 8);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer);
    if (which & 16) {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, ...textures[0]!, 0);
      if (which & 32) gl.bindTexture(gl.TEXTURE_2D, null);
    }
    if (which & 2) gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    if (version === 2 && which & 4) {
      gl.bindBuffer(which & 8 ? gl.PIXEL_UNPACK_BUFFER : gl.PIXEL_PACK_BUFFER, buffers[4]![1]);
    }
  };
}
