import { Image } from "../../mod.ts";
import { colorOf, COUNTER, first, image, shadertoy } from "../lib/effect/support.ts";
import { assert, assertFails } from "../support/assert.ts";
import { glTest } from "../support/gl.ts";
import { project, watching } from "./support.ts";

glTest("an effect is found by its name, with includes and media from the other folders", (ctx) => {
  using p = project({
    "effect/sea.json": JSON.stringify(
      shadertoy({ Image: [image(first(0)), { from: "texture", file: "grey.png" }] }),
    ),
    "effect/sky.frag": image("TINT * LEVEL", '#include "tint.glsl"'),
    "effect/sky.png": "",
    "shader/tint.glsl": "#define TINT 0, 0, 1, 1",
    "tex/.keep": "",
  }, { effectConfig: { sky: { defines: { LEVEL: 1 } }, heaven: "sky" } });
  const grey = new Image({ width: 1, height: 1 });
  grey.data.fill(77);
  grey.write(`${p.path}/tex/grey.png`);
  assert.deepEqual(colorOf(ctx, p.res.effect("sea")), [77, 77, 77, 255]);
  assert.deepEqual(colorOf(ctx, p.res.effect("heaven")), [0, 0, 255, 255]);
  assert.equal(p.res.effect("heaven"), p.res.effect("sky"));
  const own = p.res.newEffect("own", { source: image(first(0)), channels: ["grey"] });
  assert.deepEqual(colorOf(ctx, own), [77, 77, 77, 255]);
  assertFails(() => p.res.effect("see"), "not-found", '"sea"');
  p.res.close();
  assert.ok(own.closed);
});

glTest("a save reloads an effect and keeps its buffers, and a bad one changes nothing", (ctx) => {
  const picture = (green: string) => image(`${first(0)}.r / 255.0, ${green}, 0, 1`);
  using p = project({
    "effect/life/image.glsl": picture("0"),
    "effect/life/bufferA.glsl": COUNTER.A[0],
  });
  const effect = p.res.effect("life");
  const { next } = watching(p.res, ctx);
  assert.deepEqual(colorOf(ctx, effect, { frame: 4 }), [5, 0, 0, 255]);
  p.write("effect/life/image.glsl", picture("GREEN"));
  assert.match(next(), /life\/image\.glsl:2:.*GREEN/);
  assert.deepEqual(colorOf(ctx, effect), [6, 0, 0, 255]);
  p.write("effect/life/common.glsl", "#define GREEN 1");
  assert.equal(next(), "effect life");
  assert.deepEqual(colorOf(ctx, effect), [7, 255, 0, 255]);
});

glTest("an effect that never compiled is mended by a save", (ctx) => {
  using p = project({ "effect/a.frag": '#include "later.glsl"' });
  const effect = p.res.effect("a");
  const { next } = watching(p.res, ctx);
  assertFails(() => effect.render(), "not-found", "later.glsl");
  p.write("effect/a.frag", image("1"));
  assert.equal(next(), "effect a");
  assert.deepEqual(colorOf(ctx, effect), [255, 255, 255, 255]);
});
