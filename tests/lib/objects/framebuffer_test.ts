import { getInteger, getViewport } from "../../../lib/context/query.ts";
import { Framebuffer, gl, Texture } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { BLUE, GREEN, quarters, RED, solid } from "../image/fixtures.ts";
import { colorOf, cover, COVER_VERT, drawCover, inBothProfiles, programOf } from "./support.ts";

function clearTo(color: number[]) {
  gl.clearColor(color[0]!, color[1]!, color[2]!, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
}

for (const samples of [0, 4]) {
  inBothProfiles(`each output reaches its own texture, with ${samples} samples`, (ctx) => {
    using target = new Framebuffer({
      width: 8,
      height: 4,
      colors: [gl.RGBA8, gl.RGBA32F],
      samples,
    });
    const frag = `#version 330
      layout(location = 0) out vec4 first; layout(location = 1) out vec4 second;
      void main() { first = vec4(1, 0, 0, 1); second = vec4(0, 500, 0, 1); gl_FragDepth = 0.2; }`;
    for (let round = 0; round < 2; round++) {
      target.use(() => {
        clearTo(BLUE);
        gl.enable(gl.DEPTH_TEST);
        drawCover(programOf({ vert: COVER_VERT, frag }));
        gl.enable(gl.SCISSOR_TEST);
        gl.scissor(0, 0, 1, 1);
      });
      gl.disable(gl.SCISSOR_TEST);
      assert.deepEqual(target.depth!.readPixels().pixel(7, 0), [51, 51, 51, 255]);
      assert.deepEqual([target.readPixels().pixel(7, 0), target.readPixels(1).pixel(7, 0)], [
        RED,
        GREEN,
      ]);
    }
    const program = cover("uniform sampler2D t;", "texture(t, uv).g == 500.0");
    assert.equal(colorOf(ctx, program.set("t", target.colors[1]!))[0], 255);
    assertFails(() => target.readPixels(2), "invalid-argument");
  });
}

glTest("multisampling gives an edge shades in between", () => {
  const shades = [0, 4].map((samples) => {
    using target = new Framebuffer({ width: 16, height: 16, samples });
    target.use(() => {
      clearTo([0, 0, 0]);
      gl.rotatef(20, 0, 0, 1);
      gl.rectf(-2, 0, 2, 2);
    });
    return new Set(target.readPixels().data).size;
  });
  assert.deepEqual(shades, [2, 5]);
});

inBothProfiles("use nests, and restores the target and the viewport after a throw", (ctx) => {
  using outer = new Framebuffer({ width: 4, height: 4 });
  using inner = new Framebuffer({ width: 2, height: 2, depth: false });
  outer.use(() => {
    assert.throws(() => inner.use(() => (clearTo(GREEN), assert.fail("stop"))), /stop/);
    assert.deepEqual(outer.use(getViewport), [0, 0, 4, 4]);
    clearTo(RED);
  });
  assert.deepEqual([outer.readPixels(), inner.readPixels()], [solid(RED, 4), solid(GREEN)]);
  inner.bind().bind().unbind().unbind();
  outer.bind().close();
  assert.deepEqual([getViewport(), getInteger(gl.FRAMEBUFFER_BINDING)], [[0, 0, 32, 32], 0]);
  assert.deepEqual(ctx.readPixels().pixel(0, 0), [0, 0, 0, 0]);
  assert.ok(outer.texture.closed);
  assertFails(() => outer.bind(), "closed");
  assertFails(() => inner.use(async () => {}), "invalid-argument", "async");
});

inBothProfiles("given textures, a cube's face and depth alone can be drawn to", () => {
  using texture = new Texture({ image: quarters(4) });
  new Framebuffer({ colors: [texture] }).use(() => clearTo(BLUE));
  assert.deepEqual(texture.readPixels({ level: 2 }), solid(BLUE, 1));

  using cube = new Texture({ target: gl.TEXTURE_CUBE_MAP, width: 2, height: 2 });
  const face = gl.TEXTURE_CUBE_MAP_NEGATIVE_Y;
  using side = new Framebuffer({ colors: [cube], face });
  side.use(() => clearTo(GREEN));
  side.close();
  assert.deepEqual(cube.readPixels({ target: face }), solid(GREEN));

  using shadow = new Framebuffer({ width: 2, height: 2, colors: [], depth: gl.DEPTH_COMPONENT24 });
  gl.clearDepth(0.4);
  shadow.use(() => clearTo(RED));
  assert.equal(shadow.texture.readPixels().data[0], 102);
});

inBothProfiles("resizing keeps the same textures", () => {
  using target = new Framebuffer({ width: 2, height: 2, samples: 4 });
  const { texture } = target.bind();
  target.resize(5, 5);
  clearTo(RED);
  assert.deepEqual(getViewport(), [0, 0, 5, 5]);
  target.unbind();
  assert.deepEqual([texture.readPixels(), getViewport()], [solid(RED, 5), [0, 0, 32, 32]]);
  assertFails(() => target.resize(20_000, 1), "limit");
  assert.equal(target.readPixels().width, 5);
});

glTest("attachments that cannot work are refused with the reason", () => {
  const make = (options: object) => () =>
    new Framebuffer({ width: 2, height: 2, ...options }).bind();
  assertFails(make({ colors: [], depth: false }), "framebuffer-incomplete", "no attachments");
  assertFails(make({ colors: [gl.DEPTH_COMPONENT24] }), "framebuffer-incomplete", "depth format");
  assertFails(make({ depth: gl.RGBA8 }), "framebuffer-incomplete", "colour format");
  assertFails(make({ colors: [gl.RGB9_E5] }), "framebuffer-incomplete", "formats");
  assertFails(
    make({ colors: [new Texture({ image: quarters(4) })] }),
    "framebuffer-incomplete",
    "4×4",
  );
  assertFails(make({ colors: Array(99).fill(gl.R8) }), "limit", "99 colours");
  assertFails(make({ samples: 999 }), "limit", "999 samples");
  assertFails(make({ width: undefined }), "invalid-option", "width");
  assert.equal(getInteger(gl.FRAMEBUFFER_BINDING), 0);
});
