import { getInteger } from "../../lib/context/query.ts";
import { fileBytes } from "../../lib/objects/file_bytes.ts";
import { Context, gl, Program, ResMan, Shader } from "../../mod.ts";
import { BLUE, GREEN, RED, solid, YELLOW } from "../lib/image/fixtures.ts";
import { colorOf, COVER_VERT, fragment } from "../lib/objects/support.ts";
import { assert, until, warningsOf } from "../support/assert.ts";
import { glTest, smallContext } from "../support/gl.ts";
import { runScript } from "../support/process.ts";
import { fontFile, project, TRIANGLE, watching } from "./support.ts";

const SHADERS = {
  "shader/a.vert": COVER_VERT,
  "shader/a.frag": fragment('uniform float level;\n#include "lib/tint.glsl"', "TINT"),
  "shader/lib/tint.glsl": "#define TINT level, 0, 0, 1",
};

glTest("saving a shader or an include updates the same program, and keeps its uniforms", (ctx) => {
  using p = project(SHADERS);
  const program = p.res.program("a").set("level", 1);
  const own = new Program({
    shaders: { vert: new Shader({ source: COVER_VERT }), frag: p.res.shader("a.frag") },
  });
  own.set("level", 0.2);
  p.write("shader/lib/tint.glsl", "#define TINT 0, level, 0, 1");
  const { next, assertQuiet } = watching(p.res, ctx);
  assert.deepEqual(colorOf(ctx, program), RED);
  assert.equal(next(), "shader a.frag");
  assert.deepEqual([colorOf(ctx, program), colorOf(ctx, own)], [GREEN, [0, 51, 0, 255]]);
  p.write("shader/a.frag", fragment("uniform float level;", "0, 0, level, 1"));
  assert.equal(next(), "shader a.frag");
  assert.deepEqual([colorOf(ctx, program), p.res.program("a") === program], [BLUE, true]);
  p.write("shader/lib/tint.glsl", "no longer included");
  assertQuiet();
});

glTest("a broken save is reported once, and the last good version stays", (ctx) => {
  using p = project(SHADERS);
  const program = p.res.program("a").set("level", 1);
  const { next, assertQuiet } = watching(p.res, ctx);
  const breakages: [() => unknown, RegExp][] = [
    [
      () => p.write("shader/lib/tint.glsl", "\nfloat x = oops;"),
      /tint\.glsl:2:11: `oops' undeclared/,
    ],
    [() => p.write("shader/a.frag", ""), /Cannot (link|compile)/],
    [() => Deno.removeSync(`${p.path}/shader/a.frag`), /a\.frag": no such file/],
    [
      () => p.write("shader/a.frag", fragment('#include "new.glsl"', "TINT")),
      /cannot find "new.glsl"/,
    ],
  ];
  for (const [breakIt, message] of breakages) {
    breakIt();
    assert.match(next(), message);
    assert.deepEqual(colorOf(ctx, program), RED);
  }
  assertQuiet();
  p.write("shader/new.glsl", "uniform float level;\n#define TINT level, level, 0, 1");
  assert.equal(next(), "shader a.frag");
  assert.deepEqual(colorOf(ctx, program), YELLOW);
});

glTest("stages that must change together can be saved one after the other", (ctx) => {
  using p = project({
    "shader/a.vert": COVER_VERT,
    "shader/a.frag": fragment("", "uv.x > 0.0, 0, 0, 1"),
  });
  const program = p.res.program("a").prepare();
  const { next } = watching(p.res, ctx);
  p.write(
    "shader/a.vert",
    COVER_VERT.replace("out vec2 uv", "vec2 own; out vec3 uv").replace(/uv(?= [=-])/g, "own")
      .replace("}", "uv = vec3(1); }"),
  );
  assert.match(next(), /Cannot link the program "a"/);
  assert.deepEqual(colorOf(ctx, program), RED);
  p.write("shader/a.frag", fragment("", "0, uv.z, 0, 1").replace("vec2", "vec3"));
  assert.equal(next(), "shader a.frag");
  assert.deepEqual(colorOf(ctx, program), GREEN);
});

glTest("a shader that was broken from the start works after a good save", (ctx) => {
  using p = project({ ...SHADERS, "shader/lib/tint.glsl": "oops" });
  const { next } = watching(p.res, ctx);
  assert.throws(() => p.res.program("a").bind(), { code: "shader-compile" });
  p.write("shader/lib/tint.glsl", "#define TINT 0, 0, 1, 1");
  assert.equal(next(), "shader a.frag");
  assert.ok(p.res.program("a").prepared);
  assert.deepEqual(colorOf(ctx, p.res.program("a")), BLUE);
});

glTest("saves by rename work, and ten quick saves end on the last", (ctx) => {
  using p = project(SHADERS);
  const program = p.res.program("a").prepare();
  const { next, assertQuiet } = watching(p.res, ctx);
  const path = `${p.path}/shader/lib/tint.glsl`;
  for (let save = 0; save < 10; save++) {
    if (save % 2) Deno.renameSync(path, `${path}~`);
    ctx.nextFrame();
    Deno.renameSync(p.write("shader/lib/.tint.tmp", `#define TINT 1${save}.0 / 255.0`), path);
  }
  while (colorOf(ctx, program)[0] !== 19) assert.notEqual(next(), "");
  assertQuiet();
});

glTest("a texture is updated in place with its settings, and survives a truncated file", (ctx) => {
  using p = project({ "tex/a.png": solid(RED).encode() }, {
    textureConfig: { a: { magFilter: gl.NEAREST } },
  });
  const texture = p.res.texture("a");
  const { id } = texture;
  const { next } = watching(p.res, ctx);
  const larger = solid([0, 255, 0, 9], 4);
  p.write("tex/a.png", larger.encode().subarray(0, 40));
  assert.match(next(), /a\.png.*truncated/);
  assert.deepEqual(texture.readPixels(), solid(RED));
  larger.write(`${p.path}/tex/a.png`);
  assert.equal(next(), "texture a");
  assert.deepEqual([texture.readPixels(), texture.readPixels({ level: 1 }).data[1]], [larger, 255]);
  assert.deepEqual([texture.id, texture.srcWidth, texture.magFilter], [id, 4, gl.NEAREST]);
  assert.equal(getInteger(gl.TEXTURE_BINDING_2D), 0);
});

glTest(
  "a missing texture appears when its file does, and a link that is cut gets its own",
  (ctx) => {
    using p = project({ "tex/a.png": solid(RED).encode() });
    Deno.linkSync(`${p.path}/tex/a.png`, `${p.path}/tex/b.png`);
    assert.equal(p.res.texture("a").bind(), p.res.texture("b"));
    const { next } = watching(p.res, ctx);
    warningsOf(() => p.res.texture("late"));
    solid(GREEN).write(`${p.path}/tex/late.png`);
    assert.equal(next(), "texture late");
    solid(BLUE).write(`${p.path}/tex/b.png`);
    for (let events = ""; !events.includes("texture b");) assert.ok(events = next());
    assert.deepEqual(
      ["a", "late", "b"].map((name) => p.res.texture(name).readPixels().pixel(0, 0)),
      [RED, GREEN, BLUE],
    );
  },
);

glTest("fonts, models with their materials, and buffers reload too", (ctx) => {
  using p = project({
    "font/a.ttf": fontFile("Sans"),
    "model/a.obj": `mtllib a.mtl\nusemtl paint\n${TRIANGLE}`,
    "model/a.mtl": "newmtl paint\nKd 1 0 0",
    "data/a.bin": "one",
  }, { bufferConfig: { a: {} } });
  const [font, model, buffer] = [p.res.font("a"), p.res.model("a"), p.res.buffer("a")];
  assert.deepEqual([font.advance("i") < font.advance("m"), buffer.size], [true, 3]);
  const { next } = watching(p.res, ctx);
  const save = (name: string, content: string | Uint8Array) => (p.write(name, content), next());
  assert.equal(save("font/a.ttf", fontFile("SansMono")), "font a");
  assert.match(save("font/a.ttf", "cut"), /a\.ttf/);
  assert.equal(font.advance("i"), font.advance("m"));
  assert.equal(save("model/a.mtl", "newmtl paint\nKd 0 1 0"), "model a");
  assert.match(save("model/a.obj", "v 1 2 3\nf 1 2 9"), /a\.obj/);
  assert.deepEqual(model.getPolygonColor(1), [0, 1, 0, 1]);
  assert.deepEqual([save("data/a.bin", "three"), buffer.size], ["buffer a", 5]);
});

Deno.test("with no frames and no current context a timer reloads, in each context", async () => {
  using p = project({ "tex/a.png": solid(RED).encode() });
  using one = smallContext();
  using two = smallContext();
  const textures = [one, two].map((ctx) => ctx.use(() => p.res.texture("a").bind()));
  Context.release();
  let reloads = 0;
  using _ = p.res.watch({ onReload: () => reloads++ });
  p.write("tex/a.png", solid(GREEN).encode());
  await until(() => reloads === 2);
  assert.equal(Context.current, undefined);
  [one, two].forEach((ctx, i) =>
    assert.deepEqual(ctx.use(() => textures[i]!.readPixels()), solid(GREEN))
  );
});

glTest("an error is a warning by default, and a closed watch does nothing", (ctx) => {
  using p = project({ "tex/a.png": solid(RED).encode() });
  const texture = p.res.texture("a").bind();
  const frames = (milliseconds: number) =>
    warningsOf(() => {
      for (const end = Date.now() + milliseconds; Date.now() < end;) ctx.nextFrame();
    });
  const watch = p.res.watch();
  p.write("tex/a.png", "text");
  let warnings: string[] = [];
  for (let tries = 0; !warnings.length && tries < 300; tries++) warnings = frames(100);
  assert.match(warnings.join(), /a\.png.*\n.*last good version/);
  watch.close();
  watch.close();
  p.write("tex/a.png", solid(GREEN).encode());
  frames(300);
  assert.deepEqual(texture.readPixels(), solid(RED));
});

Deno.test("a watch does not keep the process alive", async () => {
  const source = 'import { res } from "@/mod.ts"; res.watch(); console.log("end");';
  assert.equal(await runScript(source, { flags: [], timeoutMs: 60_000 }), "end");
});

Deno.test("while any watch is open, a big file is read and not mapped", () => {
  using p = project({ "data/big.bin": new Uint8Array(2 ** 20).fill(7) });
  const path = `${p.path}/data/big.bin`;
  const isMapped = () => {
    using file = fileBytes(path);
    assert.equal(file.bytes.at(-1), 7);
    return Deno.readTextFileSync("/proc/self/maps").includes(path);
  };
  using other = new ResMan();
  assert.equal(isMapped(), true);
  const [first, second] = [p.res.watch(), other.watch()];
  assert.equal(isMapped(), false);
  first.close();
  first.close();
  assert.equal(isMapped(), false);
  second.close();
  assert.equal(isMapped(), true);
});

glTest("a reload waits for the end of a display list or a primitive", async () => {
  using p = project({ "tex/a.png": solid(RED).encode() });
  const texture = p.res.texture("a").load();
  const events: string[] = [];
  p.res.watch({
    onReload: ({ name }) => events.push(name),
    onError: (error) => events.push(error.message),
  });
  const blocks = [
    { open: () => gl.newList(gl.genLists(1), gl.COMPILE), close: () => gl.endList(), color: GREEN },
    { open: () => gl.begin(gl.POINTS), close: () => gl.end(), color: BLUE },
  ];
  for (const { open, close, color } of blocks) {
    open();
    p.write("tex/a.png", solid(color).encode());
    await new Promise((resolve) => setTimeout(resolve, 600));
    close();
    assert.deepEqual(events, []);
    await until(() => events.length);
    assert.deepEqual([events.splice(0), texture.readPixels().pixel(0, 0)], [["a"], color]);
  }
});
