import { assemble } from "../../../lib/glsl/assemble.ts";
import { explainLog } from "../../../lib/glsl/log.ts";
import { gl, Program, Shader, Texture } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { tempDir, utf16 } from "../../support/files.ts";
import { glTest } from "../../support/gl.ts";
import { BLUE, GREEN, RED, solid, YELLOW } from "../image/fixtures.ts";
import { colorOf, COVER_VERT, fragment, inBothProfiles } from "./support.ts";

function covering(frag: Shader) {
  return new Program({ shaders: { vert: new Shader({ source: COVER_VERT }), frag } });
}

const fileShader = (dir: { path: string }, name = "a.frag") =>
  new Shader({ filename: `${dir.path}/${name}` });

for (const version of [120, 330]) {
  glTest(`an error gives the true file, line and column in GLSL ${version}`, () => {
    using dir = tempDir({
      "a.frag":
        `// top\n#version ${version}\n#include "lib/b.glsl"\n#line 50\nvoid main() {\n  late;\n}`,
      "lib/b.glsl": '/* two\n   lines */\n#include "c.glsl"\n',
      "lib/c.glsl": `${
        "\n".repeat(10)
      }float f(float p) {\n\t  p   +=  /* é */ tme * 0.1;\n  return p;\n}`,
    });
    assert.equal(
      assertFails(() => fileShader(dir).prepare(), "shader-compile").message.replaceAll(
        `${dir.path}/`,
        "",
      ),
      [
        'Cannot compile "a.frag"',
        "  lib/c.glsl:12:20: `tme' undeclared",
        "  12 |    p   +=  /* é */ tme * 0.1;",
        "     |                    ^",
        "  a.frag:6:3: `late' undeclared",
        "  6 |   late;",
        "    |   ^",
      ].join("\n"),
    );
  });
}

glTest("a syntax error points at its token, also at the end of the text", () => {
  const prepare = (source: string) => () => new Shader({ name: "a.frag", source }).prepare();
  assertFails(
    prepare("void main() {\n    float   a  =   ;\n}"),
    "shader-compile",
    "a.frag:2:20: syntax error",
  );
  assertFails(prepare("void main() {\n  float a;"), "shader-compile", "a.frag:2");
  assertFails(
    prepare("void main() {}\n/* open\nmore"),
    "shader-compile",
    "a.frag:2",
    "never closed",
  );
  assertFails(prepare("void main() {}\n\0hidden"), "shader-compile", "a.frag:2");
  assertFails(
    prepare("#define A 1 + \\\n 2\nvoid main() {\n  x;\n}"),
    "shader-compile",
    "a.frag:4:3",
  );
});

Deno.test("logs in Mesa's, NVIDIA's and AMD's formats give the same place", () => {
  const lines = assemble({
    label: "a.frag",
    prefix: "#version 330\n",
    source: "float p;\n  p += tme;",
  });
  const logs = [
    "0:4(2): warning: `p' used uninitialized\n0:4(7): error: `tme' undeclared\n",
    '0(4) : error C1008: undefined variable "tme"\n',
    "Fragment shader failed to compile with the following errors:\n" +
    "ERROR: 0:4: error(#143) Undeclared identifier: tme\nERROR: error(#273) 1 compilation errors.  No code generated\n",
    "ERROR: 0:4: 'tme' : undeclared identifier \r\nERROR: 0:4: '' : compilation terminated",
  ];
  for (const log of logs) {
    assert.match(
      explainLog(log, lines),
      /^ {2}a\.frag:2:8: .*tme.*\n {2}2 \| {3}p \+= tme;\n {4}\| {8}\^$/,
    );
  }
  assert.equal(explainLog("out of memory", lines), "  out of memory");
});

inBothProfiles("a BOM, CRLF, UTF-16 or a non-ASCII comment changes nothing", (ctx) => {
  const main = fragment(
    '// Größe → 光 \\ x\n#include "b.glsl" // née\n/* #include "no" */',
    "TINT",
  );
  const included = "#define TINT 0, /* é\n */ 1, 0, 1\n";
  const forms = [
    (text: string) => `\ufeff${text}`,
    (text: string) => text.replaceAll("\n", "\r\n"),
    (text: string) => text.replaceAll("\n", "\r"),
    (text: string) => text.replaceAll(" ", "\u00a0"),
    (text: string) => utf16(`\ufeff${text}`),
    (text: string) => utf16(text, false),
    (text: string) => Uint8Array.from(text.replace(/[→光]/g, ""), (letter) => letter.charCodeAt(0)),
  ];
  for (const save of forms) {
    using dir = tempDir({
      "a.frag": save(main),
      "b.glsl": save(included),
      "bad.frag": save(`${main}\n\n  oops`),
    });
    assert.deepEqual(colorOf(ctx, covering(fileShader(dir))), GREEN);
    assertFails(() => fileShader(dir, "bad.frag").prepare(), "shader-compile", "bad.frag:8");
  }
});

glTest("includes honour guards, #pragma once, branches and search paths", (ctx) => {
  using dir = tempDir({
    "a.frag": fragment(
      '#if 0\n#include "once.glsl"\n#include "absent.glsl"\n#endif\n#include "once.glsl"\n' +
        '# include <once.glsl>\n#include "sub\\guard.glsl"\n#include "sub//guard.glsl"',
      "red(), green(), 0, 1",
    ),
    "lib/once.glsl":
      '#version 330\n#pragma once\n#include "once.glsl"\nfloat red() { return 1.0; }',
    "sub/guard.glsl": "#ifndef G\n#define G\nfloat green() { return 1.0; }\n#endif",
  });
  const shader = new Shader({ filename: `${dir.path}/a.frag`, includePaths: [`${dir.path}/lib`] });
  assert.deepEqual(colorOf(ctx, covering(shader)), YELLOW);
  assertFails(
    () => fileShader(dir).prepare(),
    "not-found",
    "a.frag:7",
    'cannot find "once.glsl"',
    dir.path,
  );
  dir.write("b.frag", '#if 1\n#include "absent.glsl"\n#endif');
  assertFails(
    () => fileShader(dir, "b.frag").prepare(),
    "shader-compile",
    "b.frag:2",
    "absent.glsl",
  );
});

Deno.test("a cycle, deep nesting and a flood of includes are refused", () => {
  const chain = (prefix: string, length: number, copies: number) =>
    Object.fromEntries(
      Array.from(
        { length: length + 1 },
        (
          _,
          i,
        ) => [`${prefix}${i}`, `#include "${prefix}${i + 1}"\n`.repeat(i < length ? copies : 0)],
      ),
    );
  using dir = tempDir({
    a: '#include "b"',
    b: '\n#include "./a"',
    ...chain("deep", 65, 1),
    ...chain("wide", 40, 2),
  });
  const run = (name: string) => () => assemble({ label: name, filename: `${dir.path}/${name}` });
  assertFails(run("a"), "cycle", "b:2", /a → .*b → .*a/);
  assertFails(run("deep0"), "limit", "64 deep");
  run("deep1")();
  assertFails(run("wide0"), "limit", "500000 lines");
  assertFails(() => assemble({ label: "a", source: " ".repeat(2 ** 24 + 1) }), "limit", "16777216");
  assertFails(() => assemble({ label: "a", source: "#include b" }), "shader-compile", "expected");
  assertFails(
    () => assemble({ label: "a", source: `#include "${dir.path}"` }),
    "io",
    "a:1",
    "folder",
  );
});

inBothProfiles(
  "a prefix and a suffix wrap the text, whose lines, version and extensions hold",
  (ctx) => {
    const wrap = (source: string) =>
      new Shader({
        name: "toy.frag",
        source,
        prefix: "#version 330\nuniform float time; out vec4 color;",
        suffix: "void main() { image(color); }",
      });
    const modern =
      "#version 400\n#extension GL_ARB_gpu_shader5 : enable\nvoid image(out vec4 c) { c = vec4(dvec4(time, 0, 0, 1)); }";
    assert.deepEqual(colorOf(ctx, covering(wrap(modern)).set("time", 1)), RED);
    assertFails(
      () => wrap("void image(out vec4 c) {\n  c = oops;\n}").prepare(),
      "shader-compile",
      "toy.frag:2:7",
    );
    assertFails(() => wrap("float x;").prepare(), "shader-compile", "<suffix>:1");
  },
);

glTest("the type comes from the option, the name or the text; source beats filename", () => {
  const source = "void main() { gl_FragColor = vec4(1); }";
  const types = [{ name: "a.VERT" }, { filename: "a.comp.glsl" }, {
    name: "a.vert",
    type: gl.GEOMETRY_SHADER,
  }, {}]
    .map((options) => new Shader({ source, ...options }).type);
  assert.deepEqual(types, [
    gl.VERTEX_SHADER,
    gl.COMPUTE_SHADER,
    gl.GEOMETRY_SHADER,
    gl.FRAGMENT_SHADER,
  ]);
  using shader = new Shader({
    filename: "absent.frag",
    loader: (_, filename) => `${source} // ${filename}`,
  });
  assert.deepEqual([shader.prepared, shader.bind().prepared, gl.isShader(shader.id)], [
    false,
    true,
    true,
  ]);
  assertFails(() => new Shader({}), "invalid-option", "source");
  shader.close();
  assertFails(() => shader.prepare(), "closed");
});

inBothProfiles(
  "a reload keeps the id and what was set, and a broken one keeps everything",
  (ctx) => {
    const uniforms =
      "uniform vec4 tint; uniform sampler2D image; uniform float own = 1.0, later, w[3];";
    using dir = tempDir({ "a.frag": fragment(uniforms, "tint * own + texture(image, uv) * w[0]") });
    const save = (declarations: string, color: string) =>
      dir.write("a.frag", fragment(declarations, color));
    const frag = fileShader(dir);
    using program = covering(frag);
    program.set("tint", 1, 0, 0, 1).set("image", new Texture({ image: solid(GREEN) }));
    const { id } = program.set("later", 0.2).set("w", 1, 0, 0.4);
    assert.deepEqual(colorOf(ctx, program), YELLOW);

    save(uniforms, "oops");
    assertFails(() => frag.reload(), "shader-compile", "oops");
    save("vec4 f();", "f()");
    assertFails(() => program.reload(), "program-link");
    assert.deepEqual(colorOf(ctx, program), YELLOW);

    save("", "0, 0, 1, 1");
    frag.reload();
    assert.deepEqual(colorOf(ctx, program.set("tint", 0.6, 0, 0, 1)), BLUE);
    save(uniforms.replace("1.0", "0.8"), "tint.r, texture(image, uv).g * later, w[2], own");
    frag.reload();
    assert.deepEqual([colorOf(ctx, program), program.id], [[153, 51, 102, 204], id]);
  },
);

glTest("a transform rewrites the whole text, and errors still name the author's line", (ctx) => {
  using dir = tempDir({
    "a.frag": '#include "b.glsl"\nvoid main() { gl_FragColor = TINT; } // TINT',
    "b.glsl": "float unused;",
  });
  const filename = `${dir.path}/a.frag`;
  const seen: string[][] = [];
  const shader = new Shader({
    filename,
    transform(lines) {
      seen.push(lines.map((line) => line.trim()));
      return lines.map((line) => `\n\n${line.replace("TINT", "vec4(0, 1, 0, 1)")}`);
    },
  });
  assert.deepEqual(colorOf(ctx, covering(shader)), GREEN);
  assert.deepEqual(seen, [["float unused;", "void main() { gl_FragColor = TINT; }"]]);
  dir.write("a.frag", "void main() {\n  gl_FragColor = TINT * oops;\n}");
  assertFails(() => shader.reload(), "shader-compile", "a.frag:2:25", "= TINT * oops;");
  const short = new Shader({ filename, transform: (lines) => lines.slice(1) });
  assertFails(() => short.prepare(), "invalid-argument", "3 strings, one for each line");
});

glTest("a stray letter past ASCII is an error in its line, but not in a dead branch", () => {
  const shader = (line: string) =>
    new Shader({ type: gl.FRAGMENT_SHADER, source: `float a;\n${line}\nvoid main() {}` });
  assertFails(() => shader("шум").prepare(), "shader-compile", "2 | шум");
  shader("#if 0\nшум\n#endif").prepare();
  const { message } = assertFails(() => shader("float b = sin();").prepare(), "shader-compile");
  assert.doesNotMatch(message, /candidates/);
});

glTest("after a failed reload, the last good version still links into a new program", (ctx) => {
  using dir = tempDir({ "a.frag": fragment("", "0, 1, 0, 1") });
  using frag = new Shader({ filename: `${dir.path}/a.frag` }).prepare();
  dir.write("a.frag", fragment("", "undeclared"));
  assertFails(() => frag.reload(), "shader-compile", "undeclared");
  using program = new Program({ shaders: { vert: new Shader({ source: COVER_VERT }), frag } });
  assert.deepEqual(colorOf(ctx, program), [0, 255, 0, 255]);
});
