import { Framebuffer, gl, Texture } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import {
  assertCovers,
  BLUE,
  box,
  CLEAR,
  drawn,
  drawTest,
  GREEN,
  RED,
  textureOf,
  WHITE,
} from "./support.ts";

const FOUR = [[RED, GREEN], [BLUE, WHITE]];

drawTest("a sprite is upright, and can be cut, turned and flipped", (draw, ctx) => {
  using texture = textureOf(FOUR);
  const corners = (options: object, far = 1) => {
    const image = drawn(ctx, () => draw.sprite(texture, { x: 4, y: 6, ...options }));
    assertCovers(image, box(4, 6, far + 1, far + 1), { slack: 0 });
    return [[0, 0], [far, 0], [0, far], [far, far]].map(([x, y]) => image.pixel(4 + x!, 6 + y!));
  };
  assert.deepEqual(corners({}), FOUR.flat());
  assert.deepEqual(corners({ w: 40 }, 39), FOUR.flat());
  assert.deepEqual(corners({ rotation: 90 }), [BLUE, RED, WHITE, GREEN]);
  assert.deepEqual(corners({ flipX: true }), [GREEN, RED, WHITE, BLUE]);
  assert.deepEqual(corners({ flipY: true }), [BLUE, WHITE, RED, GREEN]);
  assert.deepEqual(corners({ source: { x: 1, w: 1, h: 1 }, h: 9 }, 8), Array(4).fill(GREEN));
  assert.deepEqual(corners({ source: { w: 3, h: 3 } }, 2), Array(4).fill(RED));
}, true);

drawTest("a turned sprite has smooth edges, and tiles have no seams", (draw, ctx) => {
  using texture = textureOf([[WHITE]]);
  const [cos, sin] = [Math.cos(Math.PI / 9), Math.sin(Math.PI / 9)];
  assertCovers(
    drawn(ctx, () => draw.sprite(texture, { x: 12, y: 22, w: 40, h: 20, rotation: 20 })),
    (x, y) =>
      box(-20, -10, 40, 20)((x - 32) * cos + (y - 32) * sin, (y - 32) * cos - (x - 32) * sin),
  );
  const row = drawn(ctx, () => {
    for (let i = 0; i < 10; i++) {
      draw.sprite(texture, { x: 7.3 * i - 0.5, w: 7.3, h: 8, color: "#fff9" });
    }
  });
  assertCovers(row, box(0, 0, 64, 8), { slack: 0.01, alpha: 0.6 });
}, true);

drawTest("an atlas's neighbours never show, at any size or angle", (draw, ctx) => {
  const source = { x: 13, y: 22, w: 30, h: 21 };
  const inside = box(12.5, 21.5, 30, 21);
  const rows = Array.from(
    { length: 64 },
    (_, y) => Array.from({ length: 64 }, (_, x) => inside(x, y) ? GREEN : RED),
  );
  using texture = textureOf(rows);
  for (const w of [1.5, 3, 7, 14.5, 29, 30, 47.3]) {
    for (const rotation of [0, 33]) {
      const { data } = drawn(
        ctx,
        () => draw.sprite(texture, { x: 9.3, y: 14.6, w, source, rotation }),
      );
      assert.ok(data.some((part, i) => i % 4 === 1 && part > 100));
      assert.ok(data.every((part, i) => i % 4 !== 0 || part < 3), `${w} wide, at ${rotation}°`);
    }
  }
});

drawTest("a sprite with a clear border looks the same however often it is drawn", (draw, ctx) => {
  const cell = (x: number, y: number) => x > 7 ? RED : x % 7 && y % 7 ? GREEN : CLEAR;
  const rows = Array.from(
    { length: 8 },
    (_, y) => Array.from({ length: 16 }, (_, x) => cell(x, y)),
  );
  for (const premultiply of [false, true]) {
    using texture = textureOf(rows, { premultiply });
    const place = { x: 12.3, y: 12, w: 40, source: { w: 8, h: 8 }, rotation: 20, color: "#fffc" };
    const picture = () => drawn(ctx, () => draw.sprite(texture, place)).data;
    const first = picture();
    for (let i = 0; i < 2000; i++) draw.sprite(texture, { ...place, x: 99 });
    assertClose(picture(), first, 2);
    texture.load({ data: new Uint8Array(16 * 8 * 4).fill(255) });
    assertCovers(
      drawn(ctx, () => draw.sprite(texture, { w: 40, source: place.source })),
      box(0, 0, 40, 40),
      { slack: 0 },
    );
  }
}, true);

drawTest("straight and premultiplied textures blend alike", (draw, ctx) => {
  const HALF = [255, 128, 0, 128];
  const bordered = [[CLEAR, CLEAR, CLEAR], [CLEAR, HALF, CLEAR], [CLEAR, CLEAR, CLEAR]];
  for (const rows of [bordered, bordered.map((row) => row.map(() => HALF))]) {
    for (const premultiply of [false, true]) {
      using texture = textureOf(rows, { premultiply });
      const image = drawn(ctx, () => {
        draw.rect({ w: 8, h: 8, color: "#00f" });
        for (const x of [0, 8]) draw.sprite(texture, { x, color: [1, 0.5, 1, 0.5] });
      });
      assertClose(image.pixel(1, 1), [64, 16, 191, 255], 2);
      assertClose(image.pixel(9, 1), [64, 16, 0, 64], 2);
    }
  }
}, true);

drawTest("a framebuffer's texture looks like what was drawn into it", (draw, ctx) => {
  const scene = () => {
    draw.circle({ x: 20, y: 14, radius: 12, color: "#f808" });
    draw.text("Up", { x: 4, y: 2, color: "#0ffc" });
  };
  const ground = () => draw.rect({ w: 30, h: 64, color: "#248" });
  using layer = new Framebuffer({ width: 48, height: 40 });
  const layered = drawn(ctx, () => {
    ground();
    layer.use(() => (gl.clear(gl.COLOR_BUFFER_BIT), scene()));
    draw.sprite(layer.texture);
  });
  assertClose(layered.data, drawn(ctx, () => (ground(), scene())).data, 3);
}, true);

drawTest("a sprite shows its texture as it was at the call", (draw, ctx) => {
  const texture = textureOf([[RED]]);
  draw.sprite(texture);
  texture.load({ data: Uint8Array.from(GREEN) });
  draw.sprite(texture, { x: 1 });
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(BLUE));
  draw.sprite(texture, { x: 2 });
  texture.close();
  assertFails(() => draw.sprite(texture), "closed");
  assert.deepEqual([0, 1, 2].map((x) => ctx.readPixels().pixel(x, 0)), [RED, GREEN, BLUE]);
});

drawTest("what is no sprite is refused", (draw) => {
  using texture = textureOf(FOUR);
  using cube = new Texture({ target: gl.TEXTURE_CUBE_MAP, width: 1, height: 1 });
  assertFails(() => draw.sprite("a.png" as never), "invalid-argument", "an instance of Texture");
  assertFails(() => draw.sprite(cube), "invalid-state", "not flat");
  assertFails(() => draw.sprite(texture, { angle: 1 } as never), "invalid-option", "rotation");
  assertFails(() => draw.sprite(texture, { source: { w: 1 } as never }), "invalid-option", '"h"');
});

drawTest("Texture.render points to Draw2D where it cannot work", (_, ctx) => {
  using texture = textureOf([[RED]]);
  if (ctx.info.profile !== "compatibility") {
    return assertFails(() => texture.render(), "unsupported", "Draw2D().sprite");
  }
  assert.deepEqual(drawn(ctx, () => texture.render()).pixel(40, 20), RED);
}, true);
