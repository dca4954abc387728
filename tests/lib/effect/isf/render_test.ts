import { type Context, Effect, Image } from "../../../../mod.ts";
import { assert, assertClose, assertFails } from "../../../support/assert.ts";
import { colorAt } from "../../../support/drawing.ts";
import { tempDir, utf16 } from "../../../support/files.ts";
import { glTest } from "../../../support/gl.ts";
import { EVERYTHING, isf } from "./fixtures.ts";

const [RED, GREEN, BLUE, WHITE] = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]];
const ALL_INPUTS = { INPUTS: EVERYTHING.INPUTS };

/** A PNG file with these colours, from the top left. */
function png(width: number, ...colors: number[][]): Uint8Array {
  const image = new Image({ width, height: colors.length / width });
  image.data.set(colors.flatMap((color) => [...color, 255]));
  return image.encode();
}

const QUARTERS = png(2, RED, GREEN, BLUE, WHITE);
const paint = (color: string) => `void main() { gl_FragColor = vec4(${color}, 1.0); }`;
const corners = (ctx: Context) =>
  [[-1, 1], [1, 1], [-1, -1], [1, -1]].map(([x, y]) => colorAt(ctx, 0.95 * x!, 0.95 * y!));

function middleOf(ctx: Context, effect: Effect, frame = 0): number[] {
  effect.render({ frame, time: frame / 60 });
  return colorAt(ctx, 0, 0);
}

for (const profile of ["compatibility", "core", "es"] as const) {
  const test = (name: string, body: (ctx: Context) => void) =>
    glTest(`${name} (${profile})`, body, { profile });

  test("a filter reads channel 0 upright, by every function", (ctx) => {
    using dir = tempDir({ "in.png": QUARTERS });
    const ways = [
      "IMG_THIS_PIXEL(inputImage)",
      "IMG_THIS_NORM_PIXEL(inputImage)",
      "IMG_NORM_PIXEL(inputImage, gl_FragCoord.xy / RENDERSIZE)",
      "IMG_PIXEL(inputImage, isf_FragNormCoord * IMG_SIZE(inputImage))",
      "IMG_PIXEL(inputImage, vv_FragNormCoord * _inputImage_imgRect.zw)",
      "texture2D(inputImage, isf_FragNormCoord)",
    ];
    const INPUTS = [{ NAME: "mask", TYPE: "image" }, { NAME: "inputImage", TYPE: "image" }];
    const source = isf({ INPUTS }, paint(`(${ways.join(" + ")}).rgb / 6.0`));
    using effect = new Effect({ source, channels: [`${dir.path}/in.png`] });
    effect.render();
    assert.deepEqual(corners(ctx), [RED, GREEN, BLUE, WHITE]);
  });

  test("a persistent float buffer adds up, and a plain one starts empty", (ctx) => {
    const PASSES = [
      { TARGET: "sum", PERSISTENT: true, FLOAT: true, WIDTH: 1, HEIGHT: 1 },
      { TARGET: "fresh" },
      {},
    ];
    const code = `void main() {
      if (PASSINDEX == 0) gl_FragColor = IMG_THIS_PIXEL(sum) + 100.0;
      else if (PASSINDEX == 1) gl_FragColor = IMG_THIS_PIXEL(fresh) + 0.2;
      else gl_FragColor = vec4(IMG_THIS_PIXEL(sum).r / 1000.0, IMG_THIS_PIXEL(fresh).r, 0.0, 1.0);
    }`;
    using effect = new Effect({ source: isf({ PASSES }, code) });
    assertClose(middleOf(ctx, effect, 3), [102, 51, 0], 1);
  });

  test("the .vs file beside a shader moves its corners and feeds its varyings", (ctx) => {
    const varying = (word: string) =>
      `#if __VERSION__ <= 120\nvarying vec3 shade;\n#else\n${word} vec3 shade;\n#endif\n`;
    using dir = tempDir({
      "a.fs": isf(ALL_INPUTS, varying("in") + paint("shade")),
      "a.vs": `${varying("out")}void main() {
        isf_vertShaderInit();
        gl_Position.x = isf_FragNormCoord.x - 1.0;
        shade = tint.rgb * level * 2.0;
      }`,
    });
    using effect = Effect.read(`${dir.path}/a.fs`);
    effect.render();
    assertClose(corners(ctx).flat(), [255, 128, 0, 0, 0, 0, 255, 128, 0, 0, 0, 0], 1);
  });
}

glTest("inputs start at their defaults and can be set, and an event lasts one frame", (ctx) => {
  const color = "flash ? vec3(1.0) : vec3(level * tint.g, invert ? centre.y : 0.0, mode / 4)";
  using effect = new Effect({ source: isf(ALL_INPUTS, paint(color)) });
  assertClose(middleOf(ctx, effect), [64, 191, 0], 1);
  effect.set("level", 2).set("invert", false).set("mode", 4).set("flash", true);
  assert.deepEqual(middleOf(ctx, effect, 1), WHITE);
  assert.deepEqual(middleOf(ctx, effect, 2), [255, 0, 255]);
});

glTest("an input may have the name of a keyword or of a built-in function", (ctx) => {
  const INPUTS = ["filter", "smooth", "distance"].map((NAME) => ({ NAME, TYPE: "float" }));
  using effect = new Effect({ source: isf({ INPUTS }, paint("filter, smooth, distance")) });
  assert.deepEqual(middleOf(ctx, effect.set("filter", 1).set("distance", 1)), [255, 0, 255]);
});

glTest("the standard uniforms tell the time, the frame and the date", (ctx) => {
  const color = "vec3(TIME + 10.0 * TIMEDELTA, FRAMEINDEX, DATE.y) / 255.0";
  using effect = new Effect({ source: isf({}, paint(color)) });
  const date = new Date(2020, 11, 24);
  effect.render({ frame: 0, time: 3, date });
  assert.deepEqual(colorAt(ctx, 0, 0), [3, 0, 12]);
  effect.render({ frame: 1, time: 5, delta: 2, date });
  assert.deepEqual(colorAt(ctx, 0, 0), [25, 1, 12]);
});

glTest("a buffer's size follows an input, and is the RENDERSIZE of its pass", (ctx) => {
  const header = {
    INPUTS: [{ NAME: "n", TYPE: "float", DEFAULT: 4 }],
    PASSES: [{ TARGET: "a", WIDTH: "$WIDTH / $n", HEIGHT: "3.9" }, {}],
  };
  const color = "PASSINDEX == 0 ? vec3(RENDERSIZE.x / 255.0) : " +
    "vec3(IMG_SIZE(a) / 255.0, IMG_THIS_PIXEL(a).r)";
  using effect = new Effect({ source: isf(header, paint(color)) });
  assert.deepEqual(middleOf(ctx, effect), [8, 3, 8]);
  assert.deepEqual(middleOf(ctx, effect.set("n", 2), 1), [16, 3, 16]);
  assert.deepEqual(middleOf(ctx, effect.set("n", 64), 2), [1, 3, 1]);
  assertFails(() => middleOf(ctx, effect.set("n", 1e-6), 3), "limit", '"a"');
});

glTest("ISF 1's persistent buffer is the picture if the last pass draws it", (ctx) => {
  for (const PERSISTENT_BUFFERS of [["trail"], { trail: { WIDTH: "$WIDTH / 2" } }]) {
    const header = { ISFVSN: undefined, PERSISTENT_BUFFERS, PASSES: [{ TARGET: "trail" }] };
    const source = isf(header, paint("IMG_NORM_PIXEL(trail, vv_FragNormCoord).rgb + 0.2"));
    using effect = new Effect({ source });
    assertClose(middleOf(ctx, effect, 2), [153, 153, 153], 1);
  }
});

glTest("imported images and cube maps are found from the shader's folder", (ctx) => {
  const faces = [RED, GREEN, BLUE, WHITE, RED, GREEN];
  const PATH = faces.map((_, i) => `sky/${i}.png`);
  const IMPORTED = { tiles: { PATH: "../tiles.png" }, sky: { TYPE: "cube", PATH } };
  const color = "TIME > 0.0 ? textureCube(sky, vec3(0, 1, 0)).rgb : IMG_THIS_PIXEL(tiles).rgb";
  using dir = tempDir({ "fx/a.fs": isf({ IMPORTED }, paint(color)), "tiles.png": QUARTERS });
  faces.forEach((color, i) => dir.write(`fx/${PATH[i]}`, png(1, color)));
  using effect = Effect.read(`${dir.path}/fx/a.fs`);
  effect.render({ time: 0, frame: 0 });
  assert.deepEqual(corners(ctx), [RED, GREEN, BLUE, WHITE]);
  assert.deepEqual(middleOf(ctx, effect, 1), BLUE);
});

glTest("a missing import gets a warning that names it, and a stand-in", (ctx) => {
  const IMPORTED = [{ NAME: "grain", PATH: "gone.jpg" }];
  using dir = tempDir({ "a.fs": isf({ IMPORTED }, paint("IMG_THIS_PIXEL(grain).rgb")) });
  const warnings: string[] = [];
  using effect = Effect.read(`${dir.path}/a.fs`, { onWarning: (text) => warnings.push(text) });
  assert.notDeepEqual(middleOf(ctx, effect), [0, 0, 0]);
  assert.match(warnings.join(), /gone\.jpg/);
});

glTest("audio is one row, as wide as its MAX, and a wave is centred on a half", (ctx) => {
  const INPUTS = [{ NAME: "fft", TYPE: "audioFFT", MAX: 16 }, { NAME: "wave", TYPE: "audio" }];
  const code = `void main() {
    float mean = 0.0;
    for (int i = 0; i < 512; i++) mean += IMG_PIXEL(wave, vec2(i, 0) + 0.5).r / 512.0;
    gl_FragColor = vec4(IMG_SIZE(fft) / 255.0, mean, 1.0);
  }`;
  using effect = new Effect({ source: isf({ INPUTS }, code), onWarning() {} });
  const [width, height, mean] = middleOf(ctx, effect, 20);
  assert.deepEqual([width, height], [16, 1]);
  assertClose(mean!, 128, 10);
});

glTest("an error keeps the file and line, in either stage", () => {
  using dir = tempDir({
    "a.fs": isf({}, paint("tme")),
    "b.fs": isf({}),
    "b.vs": "\nvoid main() { x; }",
  });
  for (const [name, place] of [["a", /a\.fs:4:.*tme/], ["b", /b\.vs:2:/]] as const) {
    using effect = Effect.read(`${dir.path}/${name}.fs`);
    assertFails(() => effect.render(), "shader-compile", place);
  }
});

glTest("a file as Windows saves it gives the same picture", (ctx) => {
  const text = `\ufeff${isf(ALL_INPUTS, paint("tint.rgb")).replaceAll("\n", "\r\n")}`;
  using dir = tempDir({ "a.fs": text, "b.fs": utf16(text) });
  for (const name of ["a", "b"]) {
    using effect = Effect.read(`${dir.path}/${name}.fs`);
    assertClose(middleOf(ctx, effect), [255, 128, 0], 1);
  }
});
