import { BLUE, corners, GREEN, quarters, RED, solid, YELLOW } from "../lib/image/fixtures.ts";
import { assert, until } from "../support/assert.ts";
import { writeCountingVideo } from "../support/ffmpeg.ts";
import { isRed, openView, region, toy, workspace } from "./support.ts";
import type { Image } from "../../mod.ts";

const sampler = { filter: "nearest", wrap: "clamp", vflip: "true", srgb: "false" };
const BUFFER = { channel: 0, id: 257, ctype: "buffer", src: "", sampler };
const KEYBOARD = { channel: 1, id: 33, ctype: "keyboard", src: "", sampler };
const LAST = "texelFetch(iChannel0, ivec2(0), 0)";

/** An answer of Shadertoy's API, with Buffer A and an Image pass that share their inputs. */
function shadertoy(buffer: string, image: string, inputs: object[] = [BUFFER]) {
  const renderpass = [
    { type: "image", name: "Image", inputs, outputs: [{ id: 37, channel: 0 }], code: toy(image) },
    {
      type: "buffer",
      name: "Buffer A",
      inputs,
      outputs: [{ id: 257, channel: 0 }],
      code: toy(buffer),
    },
  ];
  return JSON.stringify({ Shader: { info: { name: "Test" }, renderpass } });
}

/** Red counts the frames that have been drawn. */
const COUNTER = { "a.json": shadertoy(`${LAST} + 1.`, `${LAST}.r / 255., 0, 0, 1`) };
/** Mesa then has OpenGL ES 3.0 and an OpenGL that is too old, as on a Raspberry Pi. */
const ONLY_ES = {
  MESA_GL_VERSION_OVERRIDE: "2.1",
  MESA_GLSL_VERSION_OVERRIDE: "120",
  MESA_GLES_VERSION_OVERRIDE: "3.0",
};

const seen = (image: Image) => image.pixel(image.width - 5, image.height - 5);

Deno.test("--time runs the frames before it, and --duration counts those after", async () => {
  using dir = workspace(COUNTER);
  const { bytes } = await dir.succeed(
    "render a.json --size 1x1 --time 2 --fps 10 --duration 0.3 -o -",
  );
  assert.deepEqual([...bytes.filter((_, i) => i % 4 === 0)], [21, 22, 23]);
});

Deno.test("--uniform, --define and --alpha reach a folder of passes", async () => {
  using dir = workspace({
    "a/common.glsl": "uniform vec2 tint; uniform bool on; uniform sampler2D mask;",
    "a/image.glsl": toy(
      "vec4(tint * float(on), texture(mask, vec2(0)).b, A + B) / vec4(255, 255, 1, 255)",
    ),
    "blue.png": solid(BLUE).encode(),
  });
  const args = "a --size 1x1 --uniform tint=9,9 --uniform tint=10,20 --uniform on=true " +
    "--uniform mask=blue.png --define A=50 --define B";
  assert.deepEqual((await dir.picture(`${args} --alpha`)).pixel(0, 0), [10, 20, 255, 51]);
  await dir.fails(`render ${args} --uniform tnit=1 -o b.png`, 1, "tnit", "tint");
  await dir.fails(`render ${args} -o blue.png`, 2, "also an input");
});

Deno.test("--media has a shader's files, and a missing one is named", async () => {
  const input = { channel: 0, id: 5, ctype: "texture", src: "/media/a/wall.png", sampler };
  using dir = workspace({
    "a.json": shadertoy("0", "texture(iChannel0, fragCoord / 8.)", [input]),
    "m/wall.png": quarters(8).encode(),
  });
  const picture = await dir.picture("a.json --size 8x8 --media m");
  assert.deepEqual(corners(picture), [RED, GREEN, BLUE, YELLOW]);
  const { stderr } = await dir.succeed("render a.json --size 8x8 -o b.png");
  assert.match(stderr, /^glsandbox: [^\n]*"wall.png" in "[^"]*\/media" or "[^"]*"\.[^\n]*\n$/);
  await dir.fails("render a.json --media none -o b.png", 1, '"none": no such folder');
});

Deno.test("an ISF filter takes --channel0, an image or a video, and has its size", async () => {
  using dir = workspace({
    "a.fs": `/*{ "INPUTS": [{ "NAME": "inputImage", "TYPE": "image" },
      { "NAME": "blue", "TYPE": "float", "DEFAULT": 0.2 }] }*/
      void main() { gl_FragColor = vec4(IMG_THIS_PIXEL(inputImage).rg, blue, 1.); }`,
    "a.png": quarters(6, 4).encode(),
  });
  const still = await dir.picture("a.fs --channel0 a.png");
  assert.deepEqual([still.width, still.height, still.pixel(0, 0)], [6, 4, [255, 0, 51, 255]]);
  const { stderr } = await dir.succeed("render a.fs --size 1x1 -o b.png");
  assert.match(stderr, /^glsandbox: inputImage is a stand-in.* --channel0 FILE\n$/);
  writeCountingVideo(`${dir.path}/v.mkv`, 20);
  const frame = await dir.picture("a.fs --channel0 v.mkv --time 1.2 --uniform blue=1");
  assert.deepEqual([frame.width, frame.pixel(0, 0)], [4, [12, 255, 255, 255]]);
});

Deno.test("with only OpenGL ES 3.0, render and view run shaders on that", async () => {
  using dir = workspace(COUNTER, ONLY_ES);
  assert.equal((await dir.picture("a.json --size 1x1 --time 1")).pixel(0, 0)[0], 31);

  await using view = await openView("a.frag", { "a.frag": toy("0, 0, 1, 1") }, ONLY_ES);
  await view.shows((image) => `${seen(image)}` === `${BLUE}`);
  view.dir.write("a.frag", toy("oops"));
  const broken = await view.shows((image) => region(image, isRed).count > 900);
  assert.deepEqual(seen(broken), BLUE);
});

Deno.test("view reaches --time through feedback, and closes after --duration", async () => {
  const files = {
    "a.json": shadertoy(
      `${LAST} + 1.`,
      `float(${LAST}.r == float(iFrame + 1) && iFrame >= 120), 0, 0, 1`,
    ),
  };
  await using view = await openView("a.json --time 2", files);
  await view.shows((image) => `${seen(image)}` === `${RED}`);
  assert.equal((await view.dir.succeed("view a.json --size 8x8 --duration 0.1")).stderr, "");
});

Deno.test("view feeds the keyboard, keeps buffers across a reload, and clears them on R", async () => {
  // The buffer counts the presses of S. Green is whether Q is down.
  const file = (blue: number) =>
    shadertoy(
      `${LAST} + texelFetch(iChannel1, ivec2(83, 1), 0)`,
      `${LAST}.r / 255., texelFetch(iChannel1, ivec2(81, 0), 0).r, ${blue}, 1`,
      [BUFFER, KEYBOARD],
    );
  await using view = await openView("a.json", { "a.json": file(1) });
  const shows = (...color: number[]) => view.shows((image) => `${seen(image)}` === `${color},255`);
  await shows(0, 0, 255);
  await view.key("s");
  await shows(1, 0, 255);
  await view.xdotool("keydown", "q", "key", "s");
  await shows(2, 255, 255);
  await view.xdotool("keyup", "q");
  view.dir.write("a.json", file(0));
  await shows(2, 0, 0);
  assert.deepEqual(view.dir.names(), ["a.json"]);
  await view.key("ctrl+s");
  await until(() => view.dir.names().includes("a-001.png"));
  await view.key("r");
  await shows(0, 0, 0);
  await view.key("Escape");
  assert.deepEqual(await view.ended(), { code: 0, stdout: "a-001.png\n", stderr: "" });
});
