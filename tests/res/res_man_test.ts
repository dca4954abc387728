import {
  gl,
  Image,
  Model,
  res as defaultRes,
  ResMan,
  type ResManOptions,
  Shader,
} from "../../mod.ts";
import { BLUE, buildJpeg, GREEN, quarters, RED, solid } from "../lib/image/fixtures.ts";
import { colorOf, COVER_VERT, fragment } from "../lib/objects/support.ts";
import { assert, assertFails, warningsOf } from "../support/assert.ts";
import { tempDir } from "../support/files.ts";
import { glTest, smallContext } from "../support/gl.ts";
import { runScript } from "../support/process.ts";
import { fontFile, project, TRIANGLE } from "./support.ts";

const PNG = solid(RED, 8).encode();

Deno.test("a folder is relative to the root, the root, relative to the working folder or absolute", () => {
  const names = ["root/tex", "root/art", "root", "art", "far"];
  using dir = tempDir(Object.fromEntries(names.map((name) => [`${name}/a.png`, PNG])));
  const cwd = Deno.cwd();
  Deno.chdir(dir.path);
  try {
    const found = [undefined, "art", "", "./art", `${dir.path}/far`]
      .map((texturePath) => new ResMan({ path: "root", texturePath }).texture("a").filename);
    assert.deepEqual(found, names.map((name) => `${dir.path}/${name}/a.png`));
    defaultRes.path = new URL(`file://${dir.path}/root/`);
    assert.equal(defaultRes.tex("a").filename, found[0]);
  } finally {
    Deno.chdir(cwd);
    defaultRes.path = ".";
    defaultRes.close();
  }
  assertFails(
    () => new ResMan({ tex_path: "a" } as ResManOptions),
    "invalid-option",
    "texturePath",
  );
  assertFails(() => new ResMan({ textureConfig: { a: 5 as never } }), "invalid-option");
});

Deno.test('options merge as "*", the name, the call', () => {
  using p = project({ "tex/a.png": PNG, "tex/b.png": PNG, "tex/c.png": PNG }, {
    textureConfig: {
      "*": { wrapS: gl.CLAMP, wrapT: gl.CLAMP, magFilter: gl.NEAREST },
      a: { wrapS: gl.REPEAT, wrapT: gl.REPEAT },
      other: { filename: "b" },
      broken: { filename: "c.png", wrapZ: 1 } as never,
    },
  });
  const { wrapS, wrapT, magFilter } = p.res.loadTexture("a", {
    wrapT: gl.MIRRORED_REPEAT,
    magFilter: undefined,
  });
  assert.deepEqual([wrapS, wrapT, magFilter], [gl.REPEAT, gl.MIRRORED_REPEAT, gl.NEAREST]);
  assert.equal(p.res.texture("other").filename, `${p.path}/tex/b.png`);
  assertFails(() => p.res.texture("broken"), "invalid-option", "wrapZ");
});

Deno.test("aliases chain to one object, and a cycle throws", () => {
  using p = project({ "tex/c.png": PNG }, {
    textureConfig: { a: "b", b: "c", x: "y", y: "z", z: "y" },
  });
  assert.equal(p.res.texture("a"), p.res.texture("c"));
  assertFails(() => p.res.newTexture("b"), "already-exists", '"c"');
  assertFails(() => p.res.texture("x"), "cycle", "x → y → z → y");
  assertFails(() => p.res.texture(5 as never), "invalid-argument");
});

Deno.test("files are found in any subfolder and letter case, by priority", () => {
  const files = [
    "a.xcf",
    "a.jpg",
    "a.PNG",
    "b.png",
    "b.rgb",
    "c.rgb",
    "c.bgr",
    "d",
    "d.bgr",
    "ui/a.bgr",
    "ui/e.v2.png",
    "cafe\u0301.png",
    "f.aaa",
    "f.jpeg",
  ];
  using p = project(Object.fromEntries(files.map((name) => [`tex/${name}`, PNG])));
  Deno.symlinkSync("..", `${p.path}/tex/ui/loop`);
  const found = (name: string) => p.res.loadTexture(name).filename!.slice(p.path.length + 5);
  const names = ["a", "a.png", "a.JPG", "b", "c", "d", "ui/a", "e.v2", "caf\u00e9", "f"];
  assert.deepEqual(names.map(found), [
    "a.PNG",
    "a.PNG",
    "a.jpg",
    "b.rgb",
    "c.bgr",
    "d",
    "ui/a.bgr",
    "ui/e.v2.png",
    "cafe\u0301.png",
    "f.jpeg",
  ]);
  p.res.clearCache();
  p.res.texFmtPriority = { png: 0 };
  assert.equal(found("b"), "b.png");
});

glTest("links and files with no extension load, and a linked file loads once", () => {
  using p = project({
    "tex/8x8.png": PNG,
    "tex/photo": buildJpeg(quarters(16)),
    "tex/copy.png": PNG,
  });
  solid(BLUE).write(`${p.path}/raw.bgr`);
  Deno.symlinkSync("8x8.png", `${p.path}/tex/default`);
  Deno.symlinkSync("../raw.bgr", `${p.path}/tex/raw`);
  for (const name of ["hard", "own"]) {
    Deno.linkSync(`${p.path}/tex/8x8.png`, `${p.path}/tex/${name}.png`);
  }
  p.res.textureConfig.own = { magFilter: gl.NEAREST };
  const [first, ...rest] = ["default", "8x8", "hard", "own", "copy"].map((name) => p.res.tex(name));
  assert.deepEqual(rest.map((texture) => texture === first), [true, true, false, false]);
  assert.deepEqual([first!.width, p.res.tex("photo").width], [8, 16]);
  assert.deepEqual(p.res.tex("raw").readPixels(), solid(BLUE));
});

glTest("a missing texture warns once and gives the default, or a checkerboard", () => {
  using p = project({ "tex/grass.png": PNG, "tex/bad.png": "text" });
  const warnings = warningsOf(() => assert.equal(p.res.texture("gras"), p.res.texture("gras")));
  assert.equal(warnings.length, 1);
  assert.ok(
    warnings[0]!.includes(`"${p.path}/tex"`) && warnings[0]!.includes('nearest name is "grass"'),
  );
  const board = p.res.texture("gras").readPixels();
  assert.deepEqual([board.pixel(0, 0), board.pixel(8, 0)], [[255, 0, 255, 255], [0, 0, 0, 255]]);
  assertFails(() => p.res.loadTexture("gras"), "not-found", `${p.path}/tex`, '"grass"');
  assert.deepEqual(warningsOf(() => p.res.texture("gras")), []);
  assert.equal(p.res.newTexture("gras", { width: 3, height: 3 }), p.res.texture("gras"));

  p.res.textureConfig = { default: "grass", lost: { filename: "lost.png" } };
  assert.equal(
    warningsOf(() => assert.equal(p.res.texture("lost"), p.res.texture("grass"))).length,
    1,
  );
  assertFails(() => p.res.texture("bad").bind(), "bad-image", "bad.png");
  p.write("tex/late.png", PNG);
  assert.equal(p.res.loadTexture("late").width, 8);
});

Deno.test("a name never reaches outside its folder", () => {
  using p = project({
    "secret.png": PNG,
    "secret.frag": "",
    "secret.obj": TRIANGLE,
    "tex/a.png": PNG,
  });
  for (
    const name of [
      "../secret",
      "a/../../secret",
      `${p.path}/secret`,
      "..\\secret",
      "",
      "\0",
      "__proto__",
      "*",
    ]
  ) {
    for (const end of ["", ".png"]) assertFails(() => p.res.loadTexture(name + end), "not-found");
    assertFails(() => p.res.shader(`${name}.frag`), "not-found");
    assertFails(() => p.res.program(name), "not-found");
    assertFails(() => p.res.model(name), "not-found");
    assert.equal(p.res.newBuffer(`${name}.png`).filename, undefined);
  }
});

Deno.test("without read permission the error names the flag, and what needs no file works", async () => {
  const printed = await runScript(
    `import { createContext, res } from "@/mod.ts";
     using ctx = createContext({ target: "offscreen" });
     try { res.texture("a"); } catch (error) { console.log(error.code, error.message); }
     res.newShader("a.vert", { source: "void main() { gl_Position = gl_Vertex; }" });
     res.newShader("a.frag", { source: "void main() { gl_FragColor = vec4(1); }" });
     res.program("a").bind();
     res.newTexture("b", { width: 1, height: 1 }).bind();
     res.newBuffer("c", { size: 4 }).read();
     console.log(res.font("default").faceSize);`,
    { flags: ["--allow-ffi"] },
  );
  assert.match(printed, /^permission Cannot read ".*tex": run with --allow-read\n24$/);
});

glTest("programs are implied by shader names, in all six stages", (ctx) => {
  const stages = ["vert", "tesc", "tese", "geom", "frag"];
  using p = project({
    ...Object.fromEntries(stages.map((stage) => [`shader/all.${stage}`, ""])),
    "shader/sum.comp": "",
    "shader/zero.vert": COVER_VERT,
    "shader/deep/zero.FRAG.glsl": fragment('#include "tint.glsl"', "TINT"),
    "shader/zeroes.geom": "",
    "shader/tint.glsl": "#define TINT 0, 1, 0, 1",
    "shader/xy_screen.vert": "void main() { gl_Position = gl_Vertex; }",
  });
  const keys = (name: string) => Object.keys(p.res.program(name).shaders).sort();
  assert.deepEqual([keys("all"), keys("sum"), keys("zero")], [stages.toSorted(), ["comp"], [
    "frag",
    "vert",
  ]]);
  assert.equal(p.res.program("zero").shaders.vert, p.res.shader("zero.vert"));
  assert.deepEqual(colorOf(ctx, p.res.program("zero")), GREEN);
  assert.ok(p.res.program("xy_screen").bind().prepared);
  assert.equal(p.res.shader("sum").type, gl.COMPUTE_SHADER);
  assertFails(() => p.res.shader("all"), "invalid-argument", '"all.frag"');
  assertFails(() => p.res.program("zer"), "not-found", `${p.path}/shader`, '"zero"');
});

glTest('a program\'s shaders merge as implied, "*", the name, the call', (ctx) => {
  const frag = (color: string) => fragment("", color);
  using p = project({
    "shader/pass.vert": COVER_VERT,
    "shader/a.vert": "broken",
    "shader/a.geom": "broken",
    "shader/a.frag": frag("1, 0, 0, 1"),
    "shader/plain.glsl": frag("0, 1, 0, 1"),
  }, {
    shaderConfig: { "*": { type: gl.FRAGMENT_SHADER }, green: { filename: "plain.glsl" } },
    programConfig: {
      "*": { shaders: { vertex: "pass.vert" } },
      a: { shaders: { geom: null } },
      b: { shaders: { fragment: "green" } },
      c: { shaders: { fragment: "green" }, attr: { unused: 1 } },
    },
  });
  const blue = new Shader({ source: frag("0, 0, 1, 1") });
  const programs = [
    p.res.program("a"),
    p.res.program("b"),
    p.res.newProgram("c", { shaders: { frag: blue } }),
  ];
  assert.deepEqual(programs.map((program) => colorOf(ctx, program)), [RED, GREEN, BLUE]);
  assertFails(() => p.res.program("unknown"), "not-found");
  assertFails(() => p.res.newProgram("a"), "already-exists");
  assertFails(() => p.res.newShader("green"), "already-exists");
});

glTest("buffers and vertex arrays are configured, and refer to each other by name", (ctx) => {
  const corners = new Uint8Array(Float32Array.of(-1, -1, 3, -1, -1, 3).buffer);
  using p = project({ "data/corners.bin": corners }, {
    bufferConfig: { "*": { target: gl.ARRAY_BUFFER }, order: { data: Uint8Array.of(0, 1, 2) } },
    vertexArrayConfig: {
      cover: { indices: "order", attributes: { pos: { index: 0, size: 2, buffer: "corners" } } },
    },
  });
  assert.equal(p.res.newBuffer("foo"), p.res.buffer("foo"));
  assertFails(() => p.res.newBuffer("foo"), "already-exists");
  assertFails(() => p.res.buffer("bar"), "not-found");
  assertFails(() => p.res.vao("cover"), "not-found", "corners.bin", "bufferConfig");
  assertFails(() => p.res.vao("covr"), "not-found", '"cover"');
  p.res.bufferConfig.bar = p.res.bufferConfig.corners = {};
  assert.equal(p.res.buffer("bar").bind().size, 0);
  p.res.vao("cover").draw();
  assert.deepEqual(ctx.readPixels().pixel(9, 9), [255, 255, 255, 255]);
  assert.equal(p.res.newVertexArray("mine", { buffer: "corners" }).buffer, p.res.buffer("corners"));
});

Deno.test("fonts are configured, and fall back to the default and then the built-in face", () => {
  using p = project({
    "font/serif.ttf": fontFile("Serif"),
    "font/serif.md": "notes",
    "font/bad.ttf": "text",
  }, {
    fontConfig: {
      "*": { faceSize: 48 },
      title: { filename: "serif", type: "FTExtrudeFont" },
      big: { faceSize: 99 },
    },
  });
  const { res } = p;
  assert.deepEqual([res.font("title").type, res.font("title").faceSize], ["extrude", 48]);
  assert.equal(res.font("title").filename, `${p.path}/font/serif.ttf`);
  assert.equal(res.newFont("title", { faceSize: 1 }), res.font("title"));
  assert.deepEqual(warningsOf(() => res.font("default")), []);
  assert.deepEqual([res.font("default").filename, res.font("default").faceSize], [undefined, 48]);
  for (const name of ["absent", "bad"]) {
    const warnings = warningsOf(() =>
      [0, 1].map(() => assert.equal(res.font(name), res.font("default")))
    );
    assert.deepEqual(warnings.map((warning) => warning.includes(name)), [true]);
  }
  assertFails(() => res.newFont("absent"), "not-found", `${p.path}/font`);
  assertFails(() => res.newFont("bad"), "bad-font", "bad.ttf");

  res.clearCache();
  res.fontConfig.default = "serif";
  warningsOf(() => {
    assert.equal(res.font("absent"), res.font("serif"));
    assert.deepEqual([res.font("big").faceSize, res.font("big").filename], [
      99,
      res.font("serif").filename,
    ]);
    res.clearCache();
    res.fontConfig.default = "bad";
    assert.equal(res.font("absent").filename, undefined);
  });
});

Deno.test("models are found by name, past their material files", () => {
  using p = project({ "model/ship.mtl": "", "model/ship.OBJ": TRIANGLE }, {
    modelConfig: { boat: { filename: "ship" } },
  });
  assert.equal(p.res.model("ship").polygonCount, 1);
  assert.equal(p.res.model("boat"), p.res.model("ship"));
  assert.ok(p.res.newModel("blank") instanceof Model);
  assertFails(() => p.res.newModel("blank"), "already-exists");
  assertFails(() => p.res.model("shp"), "not-found", `${p.path}/model`, '"ship"');
});

glTest("clearCache leaves held resources usable, and close frees them", () => {
  using p = project({ "tex/a.png": PNG });
  const held = p.res.texture("a").bind();
  p.res.newBuffer("mine");
  p.write("tex/a.png", solid(GREEN).encode());
  p.res.clearCache();
  const fresh = p.res.texture("a");
  assert.deepEqual([held.readPixels(), fresh.readPixels()], [Image.decode(PNG), solid(GREEN)]);
  assertFails(() => p.res.buffer("mine"), "not-found");
  const { id } = fresh;
  p.res.close();
  assert.deepEqual([gl.isTexture(id), held.closed], [false, false]);
});

Deno.test("one manager serves contexts one after another, and side by side", () => {
  using p = project({
    "tex/a.png": PNG,
    "shader/a.vert": COVER_VERT,
    "shader/a.frag": fragment("uniform sampler2D a, b;", "texture(a, uv) + texture(b, uv)"),
  });
  p.res.newTexture("made", { image: solid(BLUE) });
  const draw = (ctx: ReturnType<typeof smallContext>) =>
    ctx.use(() => {
      const program = p.res.program("a").set("a", p.res.texture("a")).set(
        "b",
        p.res.texture("made"),
      );
      assert.deepEqual(colorOf(ctx, program), [255, 0, 255, 255]);
      return program;
    });
  {
    using _first = smallContext();
    p.res.program("a").shaders.vert!.prepare();
  }
  using one = smallContext();
  using two = smallContext();
  using sharing = smallContext({ shared: one });
  const [a, b, c, d] = [one, two, sharing, one].map(draw);
  assert.deepEqual([a === b, a === c, a === d], [false, true, true]);
  a!.close();
  assert.notEqual(draw(one), a);
});

Deno.test("a folder with too many files is refused", () => {
  using p = project({ "tex/a.png": PNG });
  for (let i = 0; i < 100_000; i++) Deno.symlinkSync("a.png", `${p.path}/tex/${i}`);
  assertFails(() => p.res.texture("a"), "limit", "100000");
});

glTest("a file that took over another's inode is not mistaken for a link to it", () => {
  using p = project({ "tex/a.png": solid(RED).encode() });
  const a = p.res.texture("a");
  Deno.renameSync(`${p.path}/tex/a.png`, `${p.path}/tex/b.png`);
  p.write("tex/a.png", solid(GREEN).encode());
  assert.deepEqual(p.res.texture("b").readPixels().pixel(0, 0), RED);
  assert.deepEqual(a.readPixels().pixel(0, 0), GREEN);
});
