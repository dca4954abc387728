import { toUserName } from "../../../lib/glsl/log.ts";
import { Editor } from "../../../lib/glsl/passes/editor.ts";
import { renameDefinitions, toDriverName } from "../../../lib/glsl/passes/names.ts";
import {
  deferInitializers,
  upgradeColors,
  upgradeWords,
} from "../../../lib/glsl/passes/upgrade.ts";
import { zeroVariables } from "../../../lib/glsl/passes/zero.ts";
import { preprocess } from "../../../lib/glsl/preprocess/preprocess.ts";
import { parse } from "../../../lib/glsl/syntax/parse.ts";
import { typeNamed } from "../../../lib/glsl/syntax/types.ts";
import { createContext, gl, Program, Shader, VertexArray } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";

function translate(source: string): string {
  const { tokens, version } = preprocess(source, { macros: () => ({}) });
  const builtins = { gl_FragColor: typeNamed("vec4") };
  const editor = new Editor(parse(tokens, { version, stage: "fragment", builtins }));
  renameDefinitions(editor);
  upgradeWords(editor, "fragment");
  upgradeColors(editor, 1);
  zeroVariables(editor);
  deferInitializers(editor);
  return `#version 330\n${editor.print()}`;
}

Deno.test("the passes also give desktop GLSL 3.30", () => {
  using _ = createContext({ profile: "core", target: "offscreen", width: 1, height: 1 });
  const vert = new Shader({
    source: `#version 330
      void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }`,
  });
  const frag = new Shader({
    type: gl.FRAGMENT_SHADER,
    source: translate(`precision mediump float; uniform float sample; float one = sample + 1.;
      struct S { vec2 a[2]; }; float big[100];
      void main() { S S; gl_FragColor.ga += S.a[1] + big[99] + one; }`),
  });
  using program = new Program({ shaders: { vert, frag } });
  new VertexArray().bind(program).draw({ count: 3 });
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  assert.deepEqual([...pixel], [0, 255, 0, 255]);
});

Deno.test("each variable that is used and has no initializer gets a zero", () => {
  const code = translate(`struct S { int a; bool b[2]; }; mat2 g; uniform float u; float big[99];
    void f(out S s, inout int k) { vec3 a, unused, b = a; float c[70]; g; u; big; c; }
    void main() {}`).replaceAll(" ", "");
  for (
    const part of [
      "mat2g=mat2(0);uniformfloatu;",
      "{s=S(int(0),bool[2](bool(0),bool(0)));vec3a=vec3(0),unused,b=a;",
      "webgl_i0<70;webgl_i0++){c[webgl_i0]=float(0);}",
      "{big[webgl_i0]=float(0);}webgl_main();",
    ]
  ) assert.ok(code.includes(part), `${part} in ${code}`);
});

Deno.test("a path goes to the driver's names and back", () => {
  assert.equal(toDriverName("lights[2].color gl_Position"), "lights[2].color gl_Position");
  const path = "texture[0].sample.GL_ES.a__0_";
  assert.doesNotMatch(toDriverName(path), /\b(texture|sample|GL_ES)\b|__/);
  assert.equal(toUserName(toDriverName(path)), path);
});
