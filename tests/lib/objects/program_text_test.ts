import { type Context, gl, Program, ResMan, Shader } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { colorAt } from "../../support/drawing.ts";
import { tempDir } from "../../support/files.ts";
import { glTest } from "../../support/gl.ts";

const VERT = "void main() { gl_Position = gl_Vertex; }";
const paint = (color: string) => `void main() { gl_FragColor = vec4(${color}, 1); }`;

function colorOf(ctx: Context, program: Program): number[] {
  program.bind();
  gl.rectf(-1, -1, 1, 1);
  return colorAt(ctx, 0, 0);
}

glTest("GLSL text stands for a shader, in the options and in assignments", (ctx) => {
  using program = new Program({ shaders: { any: VERT, frag: paint("1, 0, 0") } });
  assert.deepEqual(colorOf(ctx, program), [255, 0, 0]);
  const { shaders } = program;
  const first = shaders["frag"]!;
  Object.assign(shaders, { frag: paint("0, 1, 0") });
  assert.ok(shaders["frag"] instanceof Shader && first.closed && !shaders["any"]!.closed);
  assert.deepEqual(colorOf(ctx, program), [0, 255, 0]);
  assertFails(() => program.shaders = { frag: paint("tint") }, "shader-compile", "frag:1");
  assert.deepEqual(colorOf(ctx, program), [0, 255, 0]);
  program.shaders = { frag: paint("0, 0, 1") };
  assert.deepEqual(colorOf(ctx, program), [0, 0, 255]);
});

glTest("a program frees the shaders that it made, unless another has them", (ctx) => {
  const first = new Program({ shaders: { vert: VERT, frag: paint("1, 0, 0") } }).prepare();
  using second = new Program({ shaders: { frag: first.shaders["frag"]! } });
  first.close();
  assert.ok(first.shaders["vert"]!.closed);
  assert.deepEqual(colorOf(ctx, second), [255, 0, 0]);
});

glTest("a manager takes text beside names, and a program refuses a name", (ctx) => {
  using dir = tempDir({ "shader/flat.vert": VERT });
  using res = new ResMan({ path: dir.path });
  const program = res.newProgram("a", { shaders: { vert: "flat.vert", frag: paint("0, 1, 0") } });
  assert.deepEqual(colorOf(ctx, program), [0, 255, 0]);
  assertFails(() => new Program({ shaders: { frag: "a.frag" } }), "invalid-option", "filename");
});
