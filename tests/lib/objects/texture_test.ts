import { getInteger } from "../../../lib/context/query.ts";
import { BufferObject, convertPng, gl, Image, Texture } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";
import {
  BLUE,
  buildJpeg,
  buildPng,
  corners,
  GREEN,
  paint,
  quarters,
  RED,
  solid,
  YELLOW,
} from "../image/fixtures.ts";
import { colorOf, cover, drawCover, inBothProfiles, textureParameter } from "./support.ts";

const QUARTERS = [RED, GREEN, BLUE, YELLOW];

inBothProfiles("four corners survive load, draw, read and save, from every kind of file", (ctx) => {
  using dir = tempDir({ "a.png": quarters(32).encode(), "a.jpg": buildJpeg(quarters(32)) });
  for (const raw of ["a.rgb", "a.bgr"]) convertPng(`${dir.path}/a.png`, `${dir.path}/${raw}`);
  const program = cover("uniform sampler2D image;", "texture(image, uv)");
  for (const name of ["a.png", "a.jpg", "a.rgb", "a.bgr"]) {
    using texture = new Texture({ filename: `${dir.path}/${name}` });
    assert.deepEqual([texture.hasId, texture.loaded], [false, false]);
    drawCover(program.set("image", texture));
    ctx.readPixels().write(`${dir.path}/out.png`);
    assertClose(corners(Image.read(`${dir.path}/out.png`)).flat(), QUARTERS.flat(), 3, name);
    assertClose(corners(texture.readPixels()).flat(), QUARTERS.flat(), 3, name);
    assert.deepEqual([texture.hasId, texture.loaded, texture.hasAlpha], [true, true, false]);
  }
});

glTest("a raw file's length tells its size and whether it has alpha", () => {
  using dir = tempDir();
  for (const side of [1, 2, 4, 16, 32, 64, 128, 1024]) {
    for (const channels of [3, 4]) {
      const filename = dir.write("a.rgb", new Uint8Array(side * side * channels).fill(0x7f));
      using texture = new Texture({ filename }).load();
      assert.deepEqual([texture.width, texture.height, texture.hasAlpha], [
        side,
        side,
        channels === 4,
      ]);
      assert.deepEqual(texture.readPixels().pixel(side - 1, 0), [
        127,
        127,
        127,
        channels === 4 ? 127 : 255,
      ]);
      assert.ok(!texture.mipmap);
    }
  }
});

glTest("a PNG keeps its size and its alpha", () => {
  using dir = tempDir({ "a.png": paint(14, 7, (x, y) => [x, y, 0, 9]).encode() });
  using texture = new Texture({ filename: new URL(`file://${dir.path}/a.png`) });
  const { width, height, srcWidth, srcHeight, hasAlpha } = texture;
  assert.deepEqual([width, height, srcWidth, srcHeight, hasAlpha], [14, 7, 14, 7, true]);
  assert.deepEqual(texture.readPixels(), Image.read(texture.filename!));
  assert.equal(getInteger(gl.TEXTURE_BINDING_2D), 0);
});

inBothProfiles("a 3×3 RGB image round-trips under any unpack state, which is restored", () => {
  const state = [[gl.UNPACK_ALIGNMENT, 8], [gl.UNPACK_ROW_LENGTH, 9], [
    gl.UNPACK_SKIP_ROWS,
    2,
  ]] as const;
  for (const [name, value] of state) gl.pixelStorei(name, value);
  using bound = new BufferObject({ size: 4 }).bind(gl.PIXEL_UNPACK_BUFFER);
  const data = Uint8Array.from({ length: 30 }, (_, i) => i - 3).subarray(3);
  using texture = new Texture().load({ width: 3, height: 3, format: gl.RGB, data });
  const first = (x: number, y: number) => 9 * (2 - y) + 3 * x;
  assert.deepEqual(
    texture.readPixels(),
    paint(3, 3, (x, y) => [0, 1, 2].map((c) => first(x, y) + c).concat(255)),
  );
  for (const [name, value] of state) assert.equal(getInteger(name), value);
  assert.equal(getInteger(gl.PIXEL_UNPACK_BUFFER_BINDING), bound.id);
});

inBothProfiles("storage takes parts, with a pitch or from a pixel buffer", () => {
  using texture = new Texture({ width: 2, height: 2, internalFormat: gl.RGB }).load();
  assert.deepEqual([texture.loaded, texture.internalFormat], [true, gl.RGB]);
  const padded = Uint8Array.of(0, 0, 255, 9, 255, 0, 0);
  texture.load({ xOffset: 0, width: 1, format: gl.RGB, data: padded, pitch: 4 });
  texture.load({ xOffset: 1, yOffset: 1, data: Uint8Array.of(0, 255, 0) });
  using buffer = new BufferObject({ data: Uint8Array.of(9, 9, 9, 9, ...YELLOW) });
  buffer.bind(gl.PIXEL_UNPACK_BUFFER);
  texture.load({ xOffset: 1, height: 1, format: gl.RGBA, data: 4 });
  assert.deepEqual(texture.readPixels(), quarters());
  assertFails(
    () => texture.load({ format: gl.RGBA, data: 4 }),
    "unsafe-call",
    "pixel buffer has 8 bytes",
  );
  texture.load({ width: 1, height: 1, format: gl.RGBA });
  assert.deepEqual(texture.readPixels().pixel(0, 0), [9, 9, 9, 255]);
});

glTest("a load that cannot work is refused, and changes nothing", (ctx) => {
  using texture = new Texture({ name: "t", image: quarters() }).bind();
  const data = new Uint8Array(16);
  const refuse = (options: object, ...words: string[]) =>
    assertFails(
      () => texture.load({ format: gl.RGB, data, ...options }),
      "invalid-option",
      '"t"',
      ...words,
    );
  refuse({ width: 4 }, "16 bytes", "needs 24");
  refuse({ pitch: 7 }, "pitch of 7");
  refuse({ pitch: 3 }, "pitch of 3");
  refuse({ xOffset: 1, width: 2 }, "outside");
  refuse({ data: 0 }, "PIXEL_UNPACK_BUFFER");
  refuse({ xoffset: 1 }, 'Did you mean "xOffset"');
  refuse({ format: gl.FLOAT }, "no pixel layout");
  refuse({ target: gl.TEXTURE_CUBE_MAP_POSITIVE_X }, "cube map");
  assertFails(() => texture.load({ width: 16_385, height: 1 }), "limit", "16384");
  gl.enable(-1);
  assertFails(() => texture.load({ internalFormat: 77, data }), "gl-error", '"t"');
  assert.deepEqual(ctx.getErrors(), ["GL_INVALID_ENUM"]);
  assert.deepEqual(texture.readPixels(), quarters());
  assertFails(() => new Texture().load({ xOffset: 1, format: gl.RGB, data }), "invalid-state");
  assertFails(() => new Texture().load({ format: gl.RGB, data }), "invalid-option", "width");
  assertFails(() => new Texture().load({ width: 1, height: 1, data }), "invalid-option", "format");
});

glTest("a bad file throws at first use with its name and the cause, each time", () => {
  const whole = quarters(8).encode();
  using dir = tempDir({
    "cut.png": whole.subarray(0, 50),
    "text.png": "Dear reader",
    "odd.rgb": new Uint8Array(50),
    "wide.png": buildPng({ width: 20_000, height: 1, rows: [0] }),
  });
  const cases = [
    ["cut.png", "bad-image", "truncated"],
    ["text.png", "bad-image", "text"],
    ["odd.rgb", "bad-image", "50 bytes"],
    ["wide.png", "limit", "20000"],
    ["absent.png", "not-found", "no such file"],
  ] as const;
  for (const [name, code, cause] of cases) {
    using texture = new Texture({ filename: `${dir.path}/${name}` });
    assertFails(() => texture.bind(), code, name, cause);
    assertFails(() => texture.render(), code, name, cause);
    dir.write(name, whole);
    assert.equal(texture.bind().width, 8);
  }
});

inBothProfiles("mipmaps are generated unless the filter or the option says no", (ctx) => {
  const image = paint(4, 4, (x, y) => (x + y) % 2 ? [255, 255, 255, 255] : [0, 0, 0, 255]);
  const program = cover("uniform sampler2D image;", "textureLod(image, vec2(0.125), 9.0)");
  const shade = (texture: Texture) => colorOf(ctx, program.set("image", texture))[0];
  assertClose(shade(new Texture({ image })), 128, 2);
  assert.equal(
    shade(new Texture({ image, mipmap: false, minFilter: gl.LINEAR_MIPMAP_LINEAR })),
    255,
  );
  assert.equal(new Texture({ image, mipmap: false }).bind().minFilter, gl.LINEAR);
  assert.equal(
    new Texture({ image, mipmap: true, minFilter: gl.LINEAR }).readPixels({ level: 2 }).width,
    1,
  );

  const texture = new Texture({ image, minFilter: gl.NEAREST });
  assertFails(() => texture.readPixels({ level: 1 }), "invalid-state", "level 1");
  texture.minFilter = gl.NEAREST_MIPMAP_NEAREST;
  assertClose(shade(texture), 128, 2);
  texture.load({ xOffset: 0, format: gl.RGBA, data: solid([40, 0, 0, 255], 4).data });
  assert.equal(shade(texture), 40);
});

inBothProfiles("levels that are loaded are not overwritten, and need not be all there", (ctx) => {
  using texture = new Texture({ image: solid(RED, 4), mipmap: false });
  texture.load({ level: 1, format: gl.RGBA, data: solid(GREEN).data });
  texture.mipmap = true;
  const program = cover("uniform sampler2D image;", "textureLod(image, uv, 9.0)");
  assert.deepEqual(colorOf(ctx, program.set("image", texture)), GREEN);
});

glTest("filters and wrapping wait for the load, and then act at once", () => {
  using texture = new Texture({ image: quarters(), wrapS: gl.CLAMP });
  texture.magFilter = gl.NEAREST;
  assert.equal(texture.hasId, false);
  texture.bind();
  assert.deepEqual([gl.TEXTURE_WRAP_S, gl.TEXTURE_MAG_FILTER].map(textureParameter), [
    gl.CLAMP,
    gl.NEAREST,
  ]);
  gl.bindTexture(gl.TEXTURE_2D, 0);
  texture.wrapT = gl.MIRRORED_REPEAT;
  assert.equal(textureParameter(gl.TEXTURE_WRAP_T), gl.MIRRORED_REPEAT);
  assertFails(() => texture.magFilter = gl.REPEAT, "invalid-option", "gl.NEAREST or gl.LINEAR");
  assert.equal(texture.magFilter, gl.NEAREST);
});

glTest("a loader runs once, and may use load or gl", () => {
  const calls: unknown[] = [];
  using padded = new Texture({
    filename: "a.xyz",
    loader(texture, filename) {
      calls.push(filename);
      texture.load(quarters(4));
      texture.srcWidth = 3;
    },
  });
  padded.bind().bind().load("b.xyz");
  assert.deepEqual([calls, padded.filename], [["a.xyz", "b.xyz"], "b.xyz"]);
  assert.deepEqual([padded.width, padded.srcWidth, padded.srcHeight], [4, 3, 4]);

  const loader = () =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(BLUE).data);
  using raw = new Texture({ loader });
  assert.deepEqual([raw.width, raw.loaded, raw.readPixels({ level: 1 }).pixel(0, 0)], [
    2,
    true,
    BLUE,
  ]);
  assertFails(() => new Texture({ loader: async () => {} }).bind(), "invalid-argument", "async");
});

inBothProfiles("float, integer and depth textures keep their values", (ctx) => {
  const sample = (sampler: string, expression: string, options: object) => {
    using texture = new Texture({ width: 1, height: 1, ...options });
    return colorOf(ctx, cover(`uniform ${sampler} t;`, expression).set("t", texture));
  };
  for (const data of [Float32Array.of(1000, -2, 0, 1), Float16Array.of(1000, -2, 0, 1)]) {
    assert.deepEqual(
      sample("sampler2D", "equal(texture(t, uv), vec4(1000, -2, 7, 1))", { format: gl.RGBA, data }),
      YELLOW,
    );
  }
  const integers = { format: gl.RED_INTEGER, data: Uint32Array.of(70_000) };
  assert.equal(sample("usampler2D", "texture(t, uv).r == 70000u", integers)[0], 255);
  const depth = { internalFormat: gl.DEPTH_COMPONENT32F, data: Float32Array.of(0.4) };
  const shadow = "texture(t, vec3(uv, 0.3)), texture(t, vec3(uv, 0.5)), 0, 1";
  assert.deepEqual(sample("sampler2DShadow", shadow, { ...depth, compare: gl.LEQUAL }), RED);
  assert.deepEqual(new Texture({ width: 1, height: 1, ...depth }).readPixels().pixel(0, 0), [
    102,
    102,
    102,
    255,
  ]);
});

inBothProfiles("a cube map has each face in its direction, the right way up", (ctx) => {
  using dir = tempDir({ "front.png": quarters(8).encode(), "small.png": quarters(4).encode() });
  const shades = [10, 20, 30, 40, 0, 60].map((red) => solid([red, 0, 0, 255], 8));
  const faces = (name: string) => shades.map((image, i) => i === 4 ? `${dir.path}/${name}` : image);
  using cube = new Texture({ faces: faces("front.png") });
  const program = cover("uniform samplerCube sky; uniform vec3 to;", "texture(sky, to)").set(
    "sky",
    cube,
  );
  const look = (...to: number[]) => colorOf(ctx, program.set("to", to));
  assert.deepEqual(
    [look(1, 0, 0), look(-1, 0, 0), look(0, 1, 0), look(0, -1, 0), look(0, 0, -1)].map(([red]) =>
      red
    ),
    [10, 20, 30, 40, 60],
  );
  assert.deepEqual([look(-0.5, 0.5, 1), look(0.5, -0.5, 1)], [RED, YELLOW]);
  assert.deepEqual(cube.readPixels({ target: gl.TEXTURE_CUBE_MAP_POSITIVE_Z }), quarters(8));
  assertFails(
    () => new Texture({ faces: faces("small.png") }).bind(),
    "bad-image",
    "small.png",
    "8×8",
  );
  assertFails(() => program.set("sky", new Texture()), "invalid-argument", "TEXTURE_CUBE_MAP");
});

Deno.test("a texture belongs to its context, and to those that share with it", () => {
  const texture = new Texture({ name: "t", image: quarters() });
  assertFails(() => texture.bind(), "no-context");
  using first = smallContext();
  texture.bind();
  using _other = smallContext();
  assertFails(() => texture.bind(), "wrong-context", '"t"');
  using _sharing = smallContext({ shared: first });
  assert.deepEqual(texture.readPixels(), quarters());
  const { id } = texture;
  texture.close();
  texture.close();
  assert.deepEqual([gl.isTexture(id), texture.closed], [false, true]);
  assertFails(() => texture.bind(), "closed", '"t"');
});

Deno.test("big files reach GL with no copy in JavaScript, and are unmapped afterwards", async () => {
  using dir = tempDir({ "big.bgr": new Uint8Array(4 * 2048 ** 2).fill(200) });
  const printed = await runScript(`
    import { BufferObject, createContext, Texture } from "@/mod.ts";
    using ctx = createContext({ target: "offscreen" });
    const filename = "${dir.path}/big.bgr";
    new Texture({ width: 1, height: 1 }).load();
    const before = Deno.memoryUsage().external;
    const [texture, buffer] = [new Texture({ filename }).load(), new BufferObject({ filename })];
    const { size } = buffer;
    const grown = Deno.memoryUsage().external - before;
    const mapped = Deno.readTextFileSync("/proc/self/maps").includes("big.bgr");
    console.log(grown < 2 ** 20, mapped, size, texture.readPixels().data[0], buffer.read(size - 1)[0]);`);
  assert.equal(printed, "true false 16777216 200 200");
});

Deno.test("mapping a file needs Deno's read permission", async () => {
  using dir = tempDir({ "big.rgb": new Uint8Array(2 ** 22) });
  const printed = await runScript(
    `import { mapFile } from "@/ffi/mmap.ts";
     try { mapFile("${dir.path}/big.rgb", 2 ** 22); } catch (error) { console.log(error.name); }`,
    { flags: ["--allow-ffi"] },
  );
  assert.equal(printed, "NotCapable");
});
