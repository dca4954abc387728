import { gl } from "../../../../ffi/gl/gl.ts";
import { assemble } from "../../../../lib/glsl/assemble.ts";
import { translate } from "../../../../lib/glsl/effect/translate.ts";
import {
  ANY_SAMPLER,
  type TranslateOptions,
  VIEWPORT_UNIFORM,
} from "../../../../lib/glsl/effect/types.ts";
import { readInteger, readText } from "../../../../lib/objects/gl_calls.ts";
import { compileInto } from "../../../../lib/objects/shader/compile.ts";
import { assert } from "../../../support/assert.ts";
import { glTest } from "../../../support/gl.ts";

export type Options = Partial<TranslateOptions>;
export type Profile = TranslateOptions["profile"];

const OFFERED = new Map(Object.entries({
  iResolution: "vec3",
  iTime: "float",
  iMouse: "vec4",
  iChannel0: ANY_SAMPLER,
  iChannel1: "sampler2D",
}));

export const linesOf = (source: string, label = "a.frag") => assemble({ label, source });

/** Translates for a host that offers a few of Shadertoy's uniforms. */
export function translated(source: string, options: Options = {}) {
  const fragment = { lines: linesOf(source) };
  return translate({ label: "a.frag", profile: "core", uniforms: OFFERED, fragment, ...options });
}

/** Draws 4×4 pixels at (2, 1), with `iTime` at 2, and gives a reader of those pixels. */
export function draw(source: string, options: Options): (x?: number, y?: number) => number[] {
  const { vertex, fragment, vertexCount, uniforms } = translated(source, options);
  const program = gl.createProgram();
  for (
    const [type, lines] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]] as const
  ) {
    const shader = gl.createShader(type);
    compileInto(shader, lines, 'compile "a.frag"');
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  const log = readText(1000, (room, out) => gl.getProgramInfoLog(program, room, null, out));
  assert.ok(readInteger((out) => gl.getProgramiv(program, gl.LINK_STATUS, out)), log);
  gl.useProgram(program);
  const values: Record<string, number[]> = { iResolution: [4, 4, 1], iTime: [2] };
  const setters = { float: "uniform1fv", vec2: "uniform2fv", vec3: "uniform3fv" } as const;
  for (const { name, driverName, type, length, value = values[name] } of uniforms) {
    if (!value) continue;
    const location = gl.getUniformLocation(program, driverName);
    gl[setters[type as keyof typeof setters]](location, length || 1, new Float32Array(value));
  }
  gl.uniform4f(gl.getUniformLocation(program, VIEWPORT_UNIFORM), 2, 1, 4, 4);
  gl.bindVertexArray(readInteger((out) => gl.genVertexArrays(1, new Uint32Array(out.buffer))));
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.viewport(2, 1, 4, 4);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, vertexCount);
  const pixels = new Uint8Array(64);
  gl.readPixels(2, 1, 4, 4, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return (x = 0, y = 0) => [...pixels.subarray(16 * y + 4 * x).subarray(0, 4)];
}

/** A test that runs once in each profile. */
export function profileTest(name: string, body: (profile: Profile) => void): void {
  for (const profile of ["core", "compatibility", "es"] as const) {
    glTest(`${name} (${profile})`, () => body(profile), { profile });
  }
}

/** Each case is some global code and a condition, which must hold in `mainImage`. */
export function assertTruths(cases: readonly (readonly [string, string])[], options: Options) {
  for (const [head, truth] of cases) {
    const source = `${head}\nvoid mainImage(out vec4 O, vec2 U) { O = vec4(${truth}); }`;
    assert.deepEqual(draw(source, options)(), [255, 255, 255, 255], source);
  }
}
