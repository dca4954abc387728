import { getInteger } from "../../../lib/context/query.ts";
import {
  BufferObject,
  Framebuffer,
  gl,
  glslTypeName,
  Program,
  Shader,
  Texture,
  v1,
  VertexArray,
} from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";
import { BLUE, GREEN, RED, solid, YELLOW } from "../image/fixtures.ts";
import { colorOf, cover, COVER_VERT, inBothProfiles, programOf } from "./support.ts";

const WHITE = [255, 255, 255, 255];
const range = (length: number, from = 0) => Array.from({ length }, (_, i) => from + i);

inBothProfiles("a matrix is described, and is set spread, flat, nested, typed or packed", (ctx) => {
  using program = cover("uniform mat4 mat;", `mat == mat4(${range(16)}) && mat[1][0] == 4.0`);
  assert.deepEqual({ ...program.uniforms }, {
    mat: { name: "mat", location: 0, type: gl.FLOAT_MAT4, size: 1 },
  });
  assert.deepEqual([glslTypeName(gl.FLOAT_MAT4), glslTypeName(gl.RGB)], ["mat4", undefined]);
  const floats = new Float32Array(range(16));
  const forms = [
    range(16),
    [range(16)],
    [range(4).map((i) => range(4, 4 * i))],
    [floats],
    [new Float64Array(floats)],
    [floats.buffer],
    [new Uint8Array(floats.buffer)],
  ];
  for (const values of forms) {
    assert.notDeepEqual(colorOf(ctx, program.set("mat", new Float32Array(16))), WHITE);
    assert.deepEqual(colorOf(ctx, program.set("mat", ...values)), WHITE);
  }
});

inBothProfiles("every numeric type is set alone and as an array, and outlasts a link", (ctx) => {
  const types: [string, number][] = ["float", "double", "int", "uint", "bool"].map((
    name,
  ) => [name, 1]);
  for (const rows of [2, 3, 4]) {
    for (const letter of ["", "d", "i", "u", "b"]) types.push([`${letter}vec${rows}`, rows]);
    for (const columns of [2, 3, 4]) {
      const size = rows === columns ? rows : `${columns}x${rows}`;
      types.push([`mat${size}`, rows * columns], [`dmat${size}`, rows * columns]);
    }
  }
  for (const [type, count] of types) {
    const values = [1, 21, 41].map((from) =>
      range(count, from).map((n) => type[0] === "b" ? n % 2 === 1 : n)
    );
    const [a, b, c] = values.map((each) => `${type}(${each})`);
    using program = cover(
      `uniform ${type} one, two[2];`,
      `one == ${a} && two[0] == ${b} && two[1] == ${c}`,
      400,
    );
    program.set("one", ...values[0]!).set("two", values.slice(1));
    assert.equal(glslTypeName(program.uniforms.two!.type), type);
    assert.deepEqual(colorOf(ctx, program), WHITE, type);
    assert.deepEqual(colorOf(ctx, program.unprepare()), WHITE, type);
  }
});

inBothProfiles("structs, arrays of them and arrays of arrays take values of their shape", (ctx) => {
  using program = cover(
    `struct Light { vec3 color; float gain[2]; bool unused; };
     uniform Light sun, lamps[2]; uniform int grid[2][2]; uniform float w[4];`,
    "sun.color * sun.gain[1] + lamps[0].color + lamps[1].color * grid[1][0] * grid[0][1], w[1] + w[2]",
    430,
  );
  program.set("sun", { color: [0.2, 0, 0], gain: [0, 2], unused: true });
  program.set("lamps", [{ color: [0, 0.2, 0] }, { color: [0, 0, 1] }]).set(
    "lamps[1].color",
    0,
    0,
    0.1,
  );
  program.set("grid", [[0, 2], [3, 0]]).set("w", 9, 9, 9, 9).set("w[1]", [0.2, 0.6]);
  assert.deepEqual(colorOf(ctx, program), [102, 51, 153, 204]);
  assertFails(
    () => program.set("sun", { colour: [1, 1, 1] }),
    "not-found",
    'Did you mean "sun.color"',
  );
  assertFails(() => program.set("sun", 1), "invalid-argument", "struct");
  assertFails(() => program.set("lamps", [{}, {}, {}]), "invalid-argument", "expected 2");
  assertFails(() => program.set("w[4]", 1), "not-found");
});

glTest("wrong values and unknown names throw, but a name that was optimised away does not", () => {
  const long = "a_uniform_whose_name_has_far_more_than_thirty_characters";
  using program = cover(
    `#define N 3\nuniform vec4 tint; uniform uint count; uniform float w[N], idle, ${long}; // uniform float gone;`,
    `tint * float(count) * w[1] * ${long}`,
  );
  program.set("idle", 1).set(long, 2).set("w", 1, 2, 3);
  assert.deepEqual([program.uniformLocation("idle"), program.attrByName("none")], [-1, undefined]);
  const loop: unknown[] = [];
  loop.push(loop);
  for (
    const values of [
      [1, 2, 3],
      [range(5)],
      [range(8)],
      [1, 2, 3, "4"],
      [],
      [null],
      [new Uint8Array(4)],
      [loop],
      [new Texture()],
    ]
  ) {
    assertFails(
      () => program.set("tint", ...values as number[]),
      "invalid-argument",
      '"tint" (vec4)',
    );
  }
  for (const value of [1.5, -1, NaN]) {
    assertFails(() => program.set("count", value), "invalid-argument");
  }
  for (const length of [1, 4]) {
    assertFails(() => program.set("w", range(length)), "invalid-argument", "expected 3");
  }
  assertFails(() => program.set("tnit", 1), "not-found", 'Did you mean "tint"');
  for (const name of ["gone", "constructor", "N", "vec4"]) {
    assertFails(() => program.set(name, 1), "not-found");
  }
  assertFails(() => program.uniformLocation("tnit"), "not-found");
});

inBothProfiles("a uniform goes to its own program, whichever is bound", (ctx) => {
  const [first, second] = [0, 1].map(() => cover("uniform vec4 tint;", "tint")) as [
    Program,
    Program,
  ];
  first.bind().set("tint", Float32Array.of(1, 0, 0, 1));
  second.set("tint", [0, 1, 0, 1]);
  assert.equal(getInteger(gl.CURRENT_PROGRAM), first.id);
  assert.deepEqual([colorOf(ctx, first), colorOf(ctx, second)], [RED, GREEN]);
  second.close();
  assert.equal(getInteger(gl.CURRENT_PROGRAM), 0);
  assertFails(() => second.set("tint", 1, 1, 1, 1), "closed");
});

Deno.test("OpenGL 2.1 with no way to set an unbound program works, with only --allow-ffi", async () => {
  const printed = await runScript(
    `import { createContext, gl, Program, Shader } from "@/mod.ts";
     using ctx = createContext({ target: "offscreen" });
     const source = "uniform vec4 tint; uniform mat2 m; void main() { gl_FragColor = tint * m[1][0]; }";
     const [a, b] = [0, 1].map(() => new Program({ shaders: { frag: new Shader({ source }) } }));
     a.set("tint", 1, 0, 0, 1).set("m", 0, 0, 1, 0).bind();
     b.set("tint", 0, 1, 0, 1);
     gl.rectf(-1, -1, 1, 1);
     const direct = gl.getString(gl.EXTENSIONS).includes("ARB_separate_shader_objects");
     console.log(direct, ctx.readPixels().pixel(0, 0).join(), ctx.getErrors().length);`,
    {
      flags: ["--allow-ffi"],
      env: {
        MESA_GL_VERSION_OVERRIDE: "2.1",
        MESA_EXTENSION_OVERRIDE: "-GL_ARB_separate_shader_objects",
      },
    },
  );
  assert.match(printed, /^false 255,0,0,255 0$/m);
});

inBothProfiles(
  "samplers get units of their own, and their textures come back at each bind",
  (ctx) => {
    const [red, green, blue] = [RED, GREEN, BLUE].map((color) =>
      new Texture({ image: solid(color) })
    ) as [Texture, Texture, Texture];
    using sum = cover(
      "uniform sampler2D a, b[2];",
      "texture(a, uv).r, texture(b[0], uv).g, texture(b[1], uv).b, 1",
    );
    using other = cover("uniform sampler2D a;", "texture(a, uv)");
    sum.set("a", red).set("b", [green, blue]);
    other.set("a", blue);
    assert.deepEqual([colorOf(ctx, sum), colorOf(ctx, other), colorOf(ctx, sum)], [
      WHITE,
      BLUE,
      WHITE,
    ]);
    assert.deepEqual([gl.ACTIVE_TEXTURE, gl.TEXTURE_BINDING_2D].map(getInteger), [gl.TEXTURE0, 0]);

    sum.set("b[1]", red);
    new VertexArray().draw({ count: 3 });
    assert.deepEqual(ctx.readPixels().pixel(0, 0), YELLOW);
    green.bind();
    assert.deepEqual(colorOf(ctx, other.set("a", 0)), GREEN);
    assertFails(() => other.set("a", "tiles" as never), "invalid-argument", "Texture");
    assertFails(() => other.set("a", 9999), "gl-error", "9999");
    red.close();
    assert.deepEqual(colorOf(ctx, sum), GREEN);
  },
);

inBothProfiles("uniform blocks are described, and each reads its own buffer", (ctx) => {
  using program = cover(
    "layout(std140) uniform A { float red; vec3 rest[2]; }; layout(std140) uniform B { float green; } b;",
    "red, b.green, rest[1].z, 1",
  );
  const { size, members, target } = program.blocks.A!;
  assert.deepEqual([size, target, members.rest!.offset, members.rest!.arrayStride], [
    48,
    gl.UNIFORM_BUFFER,
    16,
    16,
  ]);
  const a = new BufferObject({ size }).loadAt(0, Float32Array.of(0.2)).loadAt(
    40,
    Float32Array.of(1),
  );
  const b = new BufferObject({ data: Float32Array.of(0.4, 0, 0, 0) });
  program.set("A", a).set("B", b);
  assert.deepEqual(colorOf(ctx, program), [51, 102, 255, 255]);
  assert.deepEqual(colorOf(ctx, program.unprepare()), [51, 102, 255, 255]);
  assertFails(() => program.set("A", b), "invalid-argument", "16 bytes", "needs 48");
  assertFails(() => program.set("red", 1), "invalid-argument", 'Set "A"');
});

inBothProfiles("a compute shader writes storage blocks, an image and a counter", () => {
  using program = programOf({
    comp: `#version 430
      layout(local_size_x = 2) in;
      layout(std430) buffer In { float given[]; }; layout(std430) buffer Out { float taken[]; };
      layout(rgba8) uniform writeonly image2D picture;
      layout(binding = 1) uniform atomic_uint runs;
      uniform float gain;
      void main() {
        uvec2 at = gl_GlobalInvocationID.xy;
        taken[at.x + 2 * at.y] = gain * given[at.x + 2 * at.y];
        imageStore(picture, ivec2(at), vec4(0, 1, 0, 1));
        atomicCounterIncrement(runs);
      }`,
  });
  const [out, runs] = [new BufferObject({ size: 16 }), new BufferObject({ size: 4 })];
  const picture = new Texture({ width: 2, height: 2 });
  program.set("In", new BufferObject({ data: Float32Array.of(1, 2, 3, 4) })).set("Out", out);
  program.set("picture", picture).set("runs", runs).set("gain", 10).dispatch(1, 2);
  assert.deepEqual([...new Float32Array(out.read().buffer), runs.read()[0]], [10, 20, 30, 40, 4]);
  assert.deepEqual(picture.readPixels(), solid(GREEN));
  assert.equal(program.blocks.Out!.members.taken!.arrayStride, 4);
  assertFails(() => program.dispatch(2 ** 30, 2 ** 30), "gl-error");
  assertFails(() => cover("", "1").dispatch(1), "invalid-state", "compute");
});

inBothProfiles("all five drawing stages link, each detected from its text alone", () => {
  const sources = [
    COVER_VERT,
    `#version 400\nlayout(vertices = 3) out; void main() {
      gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
      gl_TessLevelOuter = float[](1, 1, 1, 1); gl_TessLevelInner = float[](1, 1); }`,
    `#version 400\nlayout(triangles) in; void main() { gl_Position =
      mat3x4(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) * gl_TessCoord; }`,
    `#version 400\nlayout(triangles) in; layout(triangle_strip, max_vertices = 3) out;
      void main() { for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; EmitVertex(); } }`,
    "#version 400\nout vec4 color; // gl_Position = 1\nvoid main() { color = vec4(0, 0, 1, 1); }",
  ];
  using program = new Program({
    shaders: { ...sources.map((source) => new Shader({ source })) } as never,
  });
  using target = new Framebuffer({ width: 2, height: 2 });
  target.use(() => new VertexArray().bind(program).draw({ mode: gl.PATCHES, count: 3 }));
  assert.deepEqual(target.readPixels(), solid(BLUE));
  assertFails(() => new Shader({ source: "void main() {}" }).type, "invalid-option", "type");
});

glTest("attr places attributes, and a failed link names the shaders and the cause", () => {
  const vert = new Shader({ source: "attribute vec4 pos; void main() { gl_Position = pos; }" });
  assert.equal(new Program({ shaders: { vert }, attr: { pos: 7 } }).attrByName("pos"), 7);
  const broken = programOf({
    vert: COVER_VERT,
    frag: "#version 330\nvoid f(); void main() { f(); }",
  });
  assertFails(() => broken.bind(), "program-link", '"test.vert" and "test.frag"', "unresolved");
  assertFails(() => new Program().bind(), "program-link", "no shaders");
  assertFails(
    () => new Program({ shaders: { vert: "a.vert" as never } }),
    "invalid-option",
    "Shader",
  );
});

glTest("a value reaches its own program, whatever has been bound since", (ctx) => {
  const [a, b] = [cover("uniform vec4 tint;", "tint"), cover("uniform vec4 tint;", "tint")];
  using bindsB = v1.compileList(() => b.bind());
  for (const replace of [() => b.bind(), () => gl.useProgram(b.id), () => bindsB.call()]) {
    b.set("tint", 0, 0, 1, 1);
    a.bind().set("tint", 1, 0, 0, 1);
    replace();
    a.set("tint", 0, 1, 0, 1);
    assert.deepEqual([colorOf(ctx, a), colorOf(ctx, b)], [GREEN, BLUE]);
  }
  a.bind();
  using setsA = v1.compileList(() => a.set("tint", 1, 0, 0, 1));
  b.bind();
  setsA.call();
  assert.deepEqual([colorOf(ctx, a), colorOf(ctx, b)], [RED, BLUE]);
});

glTest("a shader's key tells its type, where its text cannot and nothing else does", (ctx) => {
  const source = "#version 330\nout vec3 color;\nvoid main() { color = vec3(0, 1, 0); }";
  const typed = new Shader({ type: gl.VERTEX_SHADER, source: COVER_VERT });
  using program = new Program({ shaders: { geom: typed, fragment: new Shader({ source }) } });
  assert.deepEqual(colorOf(ctx, program).slice(0, 3), [0, 255, 0]);
});

glTest("a storage buffer need not hold the padding at its block's end", () => {
  using program = programOf({
    comp: `#version 430
      layout(local_size_x = 1) in;
      layout(std430) buffer Count { uint count; };
      layout(std430) buffer Step { uvec3 by; };
      void main() { atomicAdd(count, by.z); }`,
  });
  using count = new BufferObject({ size: 4 });
  assertFails(() => program.set("Step", count), "invalid-argument", "it needs 12");
  program.set("Count", count).set("Step", new BufferObject({ data: Uint32Array.of(0, 0, 7) }));
  program.dispatch(3);
  assert.deepEqual([...new Uint32Array(count.read().buffer)], [21]);
});
