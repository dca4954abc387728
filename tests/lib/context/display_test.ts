import { createContext, Display, gl, glx, type VisualRequest } from "../../../mod.ts";
import { screenRefOf } from "../../../lib/context/display.ts";
import { getInteger } from "../../../lib/context/query.ts";
import { glxInfo } from "../../../lib/context/visual/glx_info.ts";
import { assert, assertClose, assertFails, until } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { smallContext } from "../../support/gl.ts";
import { output, run } from "../../support/process.ts";
import { startDesktop } from "../../support/x11.ts";

Deno.test("a display tells its screens, its GLX and its scale", async () => {
  await using desktop = await startDesktop({ args: ["-screen", "1", "400x300x16", "-dpi", "127"] });
  using display = new Display({ name: desktop.name });
  assert.deepEqual(display.screens.map((s) => [s.width, s.height, s.widthMm, s.depth]), [
    [1280, 1024, 256, 24],
    [400, 300, 80, 16],
  ]);
  assert.deepEqual([display.glxVersion, display.glxVersionNumber], ["1.4", 104]);
  assert.ok(display.glxExtensions.includes("GLX_ARB_create_context"));
  assert.equal(display.scale, 1);
  for (const [dpi, scale] of [["192", 2], ["144.0", 1.5], ["wide", 1]]) {
    using dir = tempDir({ resources: `Xft.dpi:\t${dpi}\n` });
    await desktop.tool("xrdb", "-nocpp", `${dir.path}/resources`);
    assert.equal(display.scale, scale);
  }
  assertFails(() => new Display({ name: desktop.name, screen: 2 }), "invalid-argument", "0 to 1");

  // The default is only a preference, so a screen of 16 bits still gets a window.
  using shallow = new Display({ name: desktop.name, screen: 1 });
  using ctx = smallContext({ display: shallow, target: "window" });
  assert.deepEqual([ctx.visual.info!.screen, ctx.visual.redBits, ctx.endFrame()], [1, 5, true]);
});

Deno.test("the list of visuals agrees with glxinfo", async () => {
  using display = new Display();
  const table = (await output("glxinfo", [])).split("GLXFBConfigs")[0]!.match(/^0x.*/gm)!;
  const theirs = table.map((line) => {
    const cells = line.split(/ +/);
    const numbers = [0, 1, 4, 9, 10, 11, 12, 16, 17, 18, 22].map((column) => Number(cells[column]));
    return [...numbers, cells[7] === "y", cells.at(-1)!.toLowerCase()];
  });
  const ours = display.visuals().filter((v) => v.supportsGl).map((v) => [
    ...[v.id, v.info!.depth, v.colorBits, v.redBits, v.greenBits, v.blueBits, v.alphaBits],
    ...[v.depthBits, v.stencilBits, v.accumRedBits, v.samples, v.doubleBuffer, v.caveat],
  ]);
  assert.ok(ours.length > 10);
  assert.deepEqual(ours, theirs);
});

Deno.test("a visual is chosen by options, by either list, by fields and by id", () => {
  using display = new Display();
  const pick = (request: VisualRequest) => {
    const v = display.chooseVisual(request);
    return [v.doubleBuffer, v.alphaBits, v.depthBits, v.stencilBits, v.accumRedBits, v.samples];
  };
  assert.deepEqual(pick({}), [true, 8, 24, 0, 0, 0]);
  assert.deepEqual(pick({ doubleBuffer: false, alphaBits: 0, depthBits: 0 }), [
    false,
    0,
    0,
    0,
    0,
    0,
  ]);
  assert.deepEqual(pick({ depthBits: 16, accumRedBits: 4 }), [true, 8, 16, 0, 16, 0]);
  assert.deepEqual(pick({ stencilBits: 1, samples: 2, colorBits: 32 }), [true, 8, 24, 8, 0, 4]);
  assert.deepEqual(pick([glx.RGBA, glx.DEPTH_SIZE, 32, 0]), [false, 8, 32, 0, 0, 0]);
  assert.deepEqual(pick([glx.DOUBLEBUFFER, glx.RGBA, glx.DEPTH_SIZE, 1]), [true, 8, 24, 0, 0, 0]);
  assert.deepEqual(pick({ fbconfig: [glx.DOUBLEBUFFER, 0, glx.SAMPLES, 4] }), [
    false,
    8,
    24,
    0,
    0,
    4,
  ]);
  assert.equal(display.chooseVisual({ info: { depth: 32 } }).info!.depth, 32);
  assert.equal(display.chooseVisual({ info: { class: "DirectColor" } }).info!.class, "DirectColor");

  const wanted = display.chooseVisual({ stencilBits: 8, depthBits: 24, doubleBuffer: false });
  for (const visual of [wanted, { id: wanted.id }]) {
    // On another connection than the one that chose it.
    using ctx = smallContext({ target: "window", visual });
    assert.deepEqual([ctx.visual.id, getInteger(gl.STENCIL_BITS)], [wanted.id, 8]);
    assert.equal(getInteger(gl.DOUBLEBUFFER), 0);
  }
});

Deno.test("when nothing matches, the error names the option and the nearest value", () => {
  using display = new Display();
  const refused = (request: VisualRequest, ...words: string[]) =>
    assertFails(() => display.chooseVisual(request), "no-visual", ...words);
  refused(
    { stencilBits: 8, depthBits: 64 },
    "none has depthBits: 64. The nearest is depthBits: 32",
  );
  refused({ samples: 64 }, "nearest is samples: 4");
  refused({ stereo: true }, "stereo: true", "nearest is stereo: false");
  refused({ layer: 1 }, "nearest is layer: 0");
  refused({ auxBuffers: 2 }, "nearest is auxBuffers: 0");
  for (const pixels of ["palette", "paletted"] as const) {
    refused({ pixels }, 'pixels: "palette"', 'nearest is pixels: "rgba"');
  }
  refused({ depthBits: 32, stencilBits: 8 }, "stencilBits: 8 along with depthBits: 32");
  refused([glx.DOUBLEBUFFER], "GLX_RGBA: absent");
  refused([glx.RGBA, glx.STENCIL_SIZE, 16], "nearest is GLX_STENCIL_SIZE: 8");
  refused({ info: { depth: 30 } }, "depth: 30", "nearest is depth: 32");
  refused({ id: 1 }, "id: 1");
  assertFails(() => display.chooseVisual([glx.RGBA, glx.DEPTH_SIZE]), "invalid-option", "value");
  const headless = () =>
    createContext({ target: "offscreen", display: null, visual: { samples: 64 } });
  assertFails(headless, "no-visual", "nearest is samples: 4");
});

Deno.test("a visual answers every attribute of glXGetConfig, and names its errors", () => {
  const display = new Display();
  const visual = display.chooseVisual({ stencilBits: 8, accumRedBits: 16 });
  const expected = {
    USE_GL: 1,
    BUFFER_SIZE: 32,
    LEVEL: 0,
    RGBA: 1,
    DOUBLEBUFFER: 1,
    STEREO: 0,
    AUX_BUFFERS: 0,
    RED_SIZE: 8,
    GREEN_SIZE: 8,
    BLUE_SIZE: 8,
    ALPHA_SIZE: 8,
    DEPTH_SIZE: 24,
    STENCIL_SIZE: 8,
    ACCUM_RED_SIZE: 16,
    ACCUM_GREEN_SIZE: 16,
    ACCUM_BLUE_SIZE: 16,
    ACCUM_ALPHA_SIZE: 16,
    SAMPLE_BUFFERS: 0,
    SAMPLES: 0,
    X_VISUAL_TYPE: glx.TRUE_COLOR,
    TRANSPARENT_TYPE: glx.NONE,
    CONFIG_CAVEAT: glx.SLOW_CONFIG,
  };
  for (const [name, value] of Object.entries(expected)) {
    assert.equal(visual.get(glx[name as keyof typeof expected]), value, name);
  }
  for (const part of ["INDEX", "RED", "GREEN", "BLUE", "ALPHA"] as const) {
    assert.ok(Number.isInteger(visual.get(glx[`TRANSPARENT_${part}_VALUE`])));
  }
  assertFails(() => visual.get(0x7777), "invalid-argument", "GLX_BAD_ATTRIBUTE");
  display.close();
  assertFails(() => visual.get(glx.MAX_PBUFFER_WIDTH), "closed");
});

Deno.test("a visual without OpenGL answers only USE_GL", async () => {
  await using desktop = await startDesktop({ args: ["-screen", "1", "64x64x8"] });
  using display = new Display({ name: desktop.name, screen: 1 });
  const visual = display.visuals().find(({ info }) => info!.class === "PseudoColor")!;
  assert.deepEqual([visual.supportsGl, visual.get(glx.USE_GL)], [false, 0]);
  assertFails(() => visual.get(glx.DEPTH_SIZE), "unsupported", "GLX_BAD_VISUAL");
  assertFails(() => createContext({ display, visual }), "no-visual");
});

Deno.test("negotiate grants what is there, and leaves out planes that are not", () => {
  using display = new Display();
  const { normal, ...others } = display.negotiate({
    normal: {
      doubleBuffer: true,
      stereo: true,
      pixels: "palette",
      depthBits: "largest",
      samples: 99,
    },
    overlay: {},
    underlay: {},
    popup: {},
  });
  assert.deepEqual(others, {});
  const { visual, colormap, ...granted } = normal!;
  assert.deepEqual(granted, {
    pixels: "rgba",
    doubleBuffer: true,
    stereo: false,
    colorBits: 32,
    rgbBits: 8,
    depthBits: 32,
    stencilBits: 0,
    accumBits: 0,
    samples: 4,
  });
  assert.ok(colormap > 0 && colormap === visual.colormap());
  using _ctx = smallContext({ display, target: "window", visual });
  assert.deepEqual([getInteger(gl.DEPTH_BITS), getInteger(gl.SAMPLES)], [32, 4]);

  const sizes = (request: object) => {
    const { doubleBuffer, depthBits, stencilBits, accumBits } = display.negotiate({
      normal: request,
    }).normal!;
    return [doubleBuffer, depthBits, stencilBits, accumBits];
  };
  assert.deepEqual(sizes({}), [false, 0, 0, 0]);
  const all = { depthBits: "largest", stencilBits: "largest", accumBits: "largest" };
  assert.deepEqual(sizes(all), [false, 24, 8, 16]);
  assertFails(() => sizes({ depthBits: "huge" }), "invalid-option", "largest");
});

Deno.test("as GLX 1.2, visuals come from glXChooseVisual and every target still draws", () => {
  using display = new Display();
  // No server is that old, but every one still has the old calls.
  glxInfo(screenRefOf(display).connection).version = 102;
  assert.equal(display.chooseVisual({ stencilBits: 8 }).stencilBits, 8);
  assertFails(() => display.chooseVisual({ depthBits: 64 }), "no-visual", "depthBits: 32");
  for (const target of ["window", "pixmap", "offscreen"] as const) {
    using ctx = smallContext({ display, target });
    gl.rectf(-1, -1, 1, 1);
    assert.deepEqual([ctx.readPixels().pixel(0, 0)[0], ctx.endFrame()], [255, true]);
  }
  assertFails(() => createContext({ display, profile: "core" }), "context-creation");
});

Deno.test("the automatic aspect of a window's projection is the physical one", async () => {
  await using desktop = await startDesktop();
  const squeeze = async () => {
    using _ctx = createContext({ display: desktop.name, width: 200, height: 100, projection: {} });
    const matrix = new Float32Array(16);
    gl.getFloatv(gl.PROJECTION_MATRIX, matrix);
    return await Promise.resolve(matrix[5]! / matrix[0]!);
  };
  assertClose(await squeeze(), 2, 1e-6);
  // Half the pixels across the same millimetres, so each is twice as wide.
  await desktop.tool("xrandr", "--fbmm", "512x205");
  assertClose(await squeeze(), 4, 0.02);
});

Deno.test("a window that asks for 8 bits of alpha prefers an ARGB visual, and no other does", () => {
  using display = new Display();
  const depthOf = (request: VisualRequest) => display.chooseVisual(request).info!.depth;
  const translucent = [
    { alphaBits: 8 },
    { alphaBits: 8, antialias: true, stencilBits: 8 },
    [glx.RGBA, glx.ALPHA_SIZE, 8],
    { fbconfig: [glx.ALPHA_SIZE, 8] },
  ];
  assert.deepEqual(translucent.map(depthOf), [32, 32, 32, 32]);
  assert.deepEqual([{}, { alphaBits: 1 }, { antialias: true }].map(depthOf), [24, 24, 24]);
  // The samples are a demand, and this server has no ARGB visual with any.
  const { samples, alphaBits } = display.chooseVisual({ alphaBits: 8, samples: 4 });
  assert.deepEqual([samples, alphaBits], [4, 8]);
  using pixmap = smallContext({ target: "pixmap", visual: { alphaBits: 8 } });
  assert.equal(pixmap.visual.info!.depth, 24);
});

Deno.test("the X server gets the alpha of an ARGB window", async () => {
  await using desktop = await startDesktop();
  using ctx = smallContext({ display: desktop.name, target: "window", visual: { alphaBits: 8 } });
  gl.clearColor(0.2, 0, 0, 0.4);
  await until(async () => {
    ctx.beginFrame();
    ctx.endFrame();
    const { bytes } = await run("xwd", ["-silent", "-id", `${ctx.xid}`], { env: desktop.env });
    return bytes.slice(-4).join() === "0,0,51,102";
  });
});

Deno.test("glx has the values of the C headers, also under the extensions' names", () => {
  const headers = ["glx", "glxext"].map((name) =>
    Deno.readTextFileSync(`/usr/include/GL/${name}.h`)
  );
  const defines = headers.join().matchAll(/#define GLX_(\w+)\s+(\w+)/g);
  const theirs = new Map([...defines].map(([, name, value]) => [name, Number(value) | 0]));
  theirs.set("NON_CONFORMANT_EXT", theirs.get("NON_CONFORMANT_VISUAL_EXT")!);
  for (const [name, value] of Object.entries(glx)) assert.equal(value, theirs.get(name), name);
  using display = new Display();
  const visual = display.chooseVisual([glx.RGBA, glx.SAMPLES_SGIS, 4]);
  assert.deepEqual([glx.SAMPLES_SGIS, glx.VISUAL_CAVEAT_EXT].map(visual.get), [4, glx.NONE_EXT]);
});
