import { App, Draw2D, DrawingArea, Framebuffer, gl, Shell, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { smallContext } from "../../support/gl.ts";
import { startDesktop } from "../../support/x11.ts";
import { BLUE, CLEAR, drawn, drawTest, GREEN, RED, textureOf, WHITE } from "./support.ts";

const ALL = { w: 64, h: 64 };

drawTest("calls keep their order: across kinds, batches, instances and gl", (draw, ctx) => {
  using blue = textureOf([[BLUE]]);
  using other = new Draw2D();
  draw.rect(ALL);
  gl.clear(gl.COLOR_BUFFER_BIT);
  for (let i = 0; i < 5000; i++) draw.rect({ x: 1, w: 8, h: 1, color: i % 2 ? "#f00" : "#fff" });
  other.sprite(blue, { x: 2, w: 7, h: 1 });
  draw.rect({ x: 3, w: 6, h: 1, color: "#0f0" });
  other.sprite(blue, { x: 4, w: 5, h: 1 });
  const image = ctx.readPixels();
  assert.deepEqual([0, 1, 2, 3, 4].map((x) => image.pixel(x, 0)), [CLEAR, RED, BLUE, GREEN, BLUE]);
}, true);

drawTest("shapes land in the viewport, framebuffer and context of their call", (draw, ctx) => {
  using target = new Framebuffer({ width: 8, height: 8 });
  draw.rect({ w: 1, h: 1, color: "#f00" });
  gl.viewport(32, 0, 16, 16);
  draw.rect({ ...ALL, color: "#0f0" });
  target.use(() => draw.rect({ ...ALL, color: "#00f" }));
  draw.rect({ w: 1, h: 1 });
  {
    using second = smallContext();
    draw.rect({ ...ALL, color: "#00f" });
    ctx.use(() => draw.rect({ x: 1, w: 1, h: 1, color: "#f00" }));
    assert.deepEqual(second.readPixels().pixel(1, 0), BLUE);
    draw.rect(ALL);
  }
  ctx.makeCurrent();
  const image = ctx.readPixels();
  const seen = [[0, 0], [32, 48], [33, 48], [47, 63], [48, 63]].map(([x, y]) =>
    image.pixel(x!, y!)
  );
  assert.deepEqual(seen, [RED, WHITE, RED, GREEN, CLEAR]);
  assert.deepEqual(target.readPixels().pixel(7, 7), BLUE);
}, true);

drawTest("the caller's state neither matters nor changes", (draw, ctx) => {
  using texture = textureOf([[RED, GREEN]]);
  using bound = textureOf([[BLUE]]);
  const scene = (draw: Draw2D) => {
    draw.circle({ x: 20, y: 20, radius: 15, color: "#08f8" });
    draw.polygon({ points: [30, 5, 60, 10, 40, 50], outline: "#fff", color: "#f00" });
    draw.sprite(texture, { x: 5, y: 40, w: 30 }), draw.text("Hi", { x: 35, y: 30 });
  };
  const { profile } = ctx.info;
  const caps = [
    gl.DEPTH_TEST,
    gl.STENCIL_TEST,
    gl.SCISSOR_TEST,
    gl.CULL_FACE,
    gl.RASTERIZER_DISCARD,
  ];
  if (profile !== "es") caps.push(gl.COLOR_LOGIC_OP, gl.PRIMITIVE_RESTART, gl.CLIP_DISTANCE0);
  if (profile === "compatibility") caps.push(gl.ALPHA_TEST, gl.LIGHTING, gl.FOG, gl.TEXTURE_2D);
  const names = new Uint32Array(3);
  gl.genSamplers(1, names),
    gl.genBuffers(1, names.subarray(1)),
    gl.genVertexArrays(1, names.subarray(2));
  bound.bind(), gl.bindSampler(0, names[0]!), gl.activeTexture(gl.TEXTURE3);
  gl.bindBuffer(gl.ARRAY_BUFFER, names[1]!), gl.bindVertexArray(names[2]!);
  gl.depthFunc(gl.NEVER), gl.stencilFunc(gl.NEVER, 0, 0), gl.scissor(0, 0, 1, 1);
  gl.cullFace(gl.FRONT_AND_BACK), gl.colorMask(false, true, false, false);
  gl.blendFunc(gl.ZERO, gl.ONE), gl.blendEquation(gl.MAX), gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 3);
  if (profile !== "es") gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE), gl.logicOp(gl.NOOP);
  if (profile === "compatibility") gl.alphaFunc(gl.NEVER, 0), gl.scalef(0, 0, 0);
  caps.forEach((cap) => gl.enable(cap));
  const variables = [
    ...[...caps, gl.BLEND, gl.BLEND_SRC_RGB, gl.BLEND_DST_ALPHA, gl.BLEND_EQUATION_RGB],
    ...[gl.COLOR_WRITEMASK, gl.CURRENT_PROGRAM, gl.VERTEX_ARRAY_BINDING, gl.ARRAY_BUFFER_BINDING],
    ...[gl.ELEMENT_ARRAY_BUFFER_BINDING, gl.ACTIVE_TEXTURE, gl.UNPACK_ROW_LENGTH, gl.VIEWPORT],
    ...profile === "es" ? [] : [gl.POLYGON_MODE],
  ];
  const ask = (name: number) => {
    const values = new Int32Array(4);
    gl.getIntegerv(name, values);
    return [name, ...values];
  };
  const before = variables.map(ask);
  scene(draw);
  assert.deepEqual(variables.map(ask), before);
  gl.activeTexture(gl.TEXTURE0);
  assert.deepEqual([gl.TEXTURE_BINDING_2D, gl.SAMPLER_BINDING].map((name) => ask(name)[1]), [
    bound.id,
    names[0],
  ]);
  const disturbed = ctx.readPixels().data;

  using clean = smallContext({ ...{ profile, width: 64, height: 64 }, shared: ctx });
  assertClose(disturbed, drawn(clean, () => scene(draw)).data, 1);
}, true);

drawTest("a multisampled target gets the same picture", (draw, ctx) => {
  const scene = () => {
    draw.rect({ x: 3, y: 3, w: 20, h: 9, color: "#f008" }),
      draw.circle({ x: 40, y: 20, radius: 9 });
    draw.text("Hi", { y: 30 });
  };
  using target = new Framebuffer({ width: 64, height: 64, antialias: true });
  target.use(() => (gl.clear(gl.COLOR_BUFFER_BIT), scene()));
  assertClose(target.readPixels().data, drawn(ctx, scene).data, 2);
});

drawTest("it refuses where GL cannot draw", (draw) => {
  gl.begin(gl.POINTS);
  assertFails(() => draw.rect(ALL), "invalid-state", "primitive block");
  gl.end();
  gl.newList(gl.genLists(1), gl.COMPILE);
  assertFails(() => draw.text("a"), "invalid-state", "display list");
  gl.endList();
});

drawTest("fixed-function drawing goes between shapes", (draw, ctx) => {
  draw.rect({ ...ALL, color: "#f00" });
  v1.setColor("#0f0"), gl.rectf(-0.5, -1, 1, 1);
  draw.rect({ x: 32, ...ALL, color: "#00f" });
  assert.deepEqual([8, 24, 40].map((x) => ctx.readPixels().pixel(x, 8)), [RED, GREEN, BLUE]);
});

Deno.test("with no context it refuses to draw, and still measures", () => {
  smallContext().close();
  using draw = new Draw2D();
  assertFails(() => draw.rect(ALL), "no-context");
  assert.ok(draw.measureText("a").w > 0);
});

Deno.test("each widget shows its own shapes, with no flush", async () => {
  await using desktop = await startDesktop();
  using app = new App({ display: desktop.env.DISPLAY });
  using draw = new Draw2D();
  const shells = ["#f00", "#0f0"].map((color, i) => {
    const shell = new Shell(app, { x: 100 * i, y: 0, width: 40, height: 40 });
    const area = new DrawingArea(shell, { doubleBuffer: true });
    shell.realize();
    return { area, color };
  });
  for (const { area, color } of shells) {
    area.use(() => (draw.rect({ ...ALL, color }), area.swapBuffers()));
  }
  for (const { area } of shells) area.use(() => gl.finish());
  const seen = await Promise.all(shells.map(({ area }) => desktop.screenshot(area.xid)));
  assert.deepEqual(seen.map((image) => image.pixel(20, 20)), [RED, GREEN]);
});
