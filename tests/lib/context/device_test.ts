import { createContext, gl, listDevices } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { ROOT } from "../../support/files.ts";
import { output, runScript } from "../../support/process.ts";
import { startDesktop } from "../../support/x11.ts";
import { preload } from "./preload.ts";

/** Puts two GPUs before EGL's own devices. The first does not open, and the second is llvmpipe. */
function machineWithGpus() {
  return preload(
    ["eglQueryDevicesEXT", "eglQueryDeviceStringEXT", "eglGetPlatformDisplayEXT", "glGetString"],
    `static char gpus[2];
    static EGLBoolean my_eglQueryDevicesEXT(EGLint room, EGLDeviceEXT *all, EGLint *count) {
      all[0] = gpus, all[1] = gpus + 1;
      return REAL(eglQueryDevicesEXT)(room - 2, all + 2, count) && (*count += 2);
    }
    static const char *my_eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name) {
      if (device != gpus && device != gpus + 1) return REAL(eglQueryDeviceStringEXT)(device, name);
      if (name == EGL_EXTENSIONS) return "EGL_EXT_device_query_name EGL_EXT_device_drm_render_node";
      if (name == EGL_RENDERER_EXT) return "Card";
      return device == gpus ? "/dev/dri/renderD128" : "/dev/dri/renderD129";
    }
    static EGLDisplay gpu;
    static EGLDisplay my_eglGetPlatformDisplayEXT(EGLenum platform, void *device, const EGLint *list) {
      if (device == gpus) return EGL_NO_DISPLAY;
      if (device != gpus + 1) return REAL(eglGetPlatformDisplayEXT)(platform, device, list);
      return gpu = REAL(eglGetPlatformDisplayEXT)(EGL_PLATFORM_SURFACELESS_MESA, NULL, list);
    }
    static const void *my_glGetString(GLenum name) {
      if (name != GL_RENDERER || !gpu) return REAL(glGetString)(name);
      EGLDisplay (*current)(void) = dlsym(dlopen("libEGL.so.1", RTLD_LAZY), "eglGetCurrentDisplay");
      return current() == gpu ? (void *)"Card" : REAL(glGetString)(name);
    }`,
  );
}

Deno.test("a context draws on the device that it names, and a wrong device is refused", () => {
  const devices = listDevices();
  const device = devices.find((each) => each.software)!;
  using ctx = createContext({ target: "offscreen", width: 1, height: 1, device });
  assert.deepEqual([ctx.info.api, ctx.info.software], ["egl", true]);
  gl.clearColor(0, 1, 0, 1);
  ctx.beginFrame();
  assert.deepEqual(ctx.readPixels().pixel(0, 0), [0, 255, 0, 255]);
  createContext({ target: "offscreen", device: device.index, shared: ctx }).close();

  assertFails(() => createContext({ device: devices.length }), "invalid-option", "the last one is");
  for (const bad of [-1, "gpu", {}, null]) {
    assertFails(() => createContext({ device: bad as never }), "invalid-option", "listDevices");
  }
  assertFails(() => createContext({ device, direct: false }), "unsupported", "EGL device");
  using window = createContext({ hidden: true });
  assertFails(() => createContext({ device, shared: window }), "invalid-option", "same device");
});

Deno.test("offscreen takes a GPU that opens and meets the request, unless it names X", async () => {
  using machine = await machineWithGpus();
  const source = `import { createContext, Display, listDevices } from "@/mod.ts";
    using display = new Display();
    const window = createContext({ hidden: true });
    const requests = {
      plain: {},
      core: { profile: "core" },
      properties: { visual: { stencilBits: 8 } },
      noServer: { display: null },
      display: { display },
      visual: { visual: display.chooseVisual() },
      shared: { shared: window },
      accum: { visual: { accumRedBits: 8 } },
      window: { target: "window", hidden: true },
      software: { device: listDevices().at(-1) },
      broken: { device: 0 },
    };
    console.log(JSON.stringify(Object.fromEntries(Object.entries(requests).map(([name, request]) => {
      try {
        using ctx = createContext({ target: "offscreen", width: 1, height: 1, ...request });
        return [name, ctx.info.api + (ctx.info.software ? " software" : " GPU")];
      } catch (error) {
        return [name, error.message];
      }
    }))));`;
  const flags = ["--no-prompt", "--allow-ffi"];
  assert.deepEqual(JSON.parse(await runScript(source, { env: machine.env, flags })), {
    plain: "egl GPU",
    core: "egl GPU",
    properties: "egl GPU",
    noServer: "egl GPU",
    display: "glx software",
    visual: "glx software",
    shared: "glx software",
    accum: "glx software",
    window: "glx software",
    software: "egl software",
    broken: "Cannot create a context on device 0: it does not open. " +
      "Check that this user may read and write /dev/dri/renderD128",
  });
  const env = { ...machine.env, LIBGL_ALWAYS_SOFTWARE: "1" };
  assert.equal(JSON.parse(await runScript(source, { env })).plain, "glx software");
});

Deno.test("windows and widgets can share with an offscreen context that took a GPU", async () => {
  using machine = await machineWithGpus();
  await using desktop = await startDesktop({ args: ["-screen", "0", "64x64x24"] });
  await runScript(
    `import { App, createContext, DrawingArea, gl, Shell, Texture } from "@/mod.ts";
    import { assert, until } from "@/tests/support/assert.ts";
    import { run } from "@/tests/support/process.ts";
    import { decodeXwd } from "@/tests/support/x11.ts";
    const loader = createContext({ target: "offscreen", width: 1, height: 1 });
    const data = Uint8Array.of(0, 255, 0, 255);
    const green = new Texture({ width: 1, height: 1, format: gl.RGBA, data }).bind();
    function draw() {
      gl.clearColor(1, 0, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.enable(gl.TEXTURE_2D);
      green.bind();
      gl.rectf(0, 0, 1, 1);
    }
    /** Waits until the top right quarter of a square at the screen's corner is green, on red. */
    const shows = (side, step) => until(async () => {
      step();
      const screen = decodeXwd((await run("xwd", ["-silent", "-root"])).bytes);
      const [near, far] = [side / 2 - 1, Math.min(side - 1, 63)];
      return [[far, near], [near, near], [far, near + 1]].map((at) => screen.pixel(...at)).join(" ") ===
        "0,255,0,255 255,0,0,255 255,0,0,255";
    });
    const frame = (ctx) => () => (ctx.beginFrame(), draw(), assert.ok(ctx.endFrame()));

    const window = createContext({ shared: loader, x: 0, y: 0, width: 20, height: 20 });
    assert.equal(window.info.renderer, "Card");
    await shows(20, frame(window));
    for (const side of [40, 100]) {
      window.window.resizeTo(side, side);
      await shows(side, frame(window));
    }
    window.close();

    const app = new App();
    const shell = new Shell(app, { x: 0, y: 0 });
    const area = new DrawingArea(shell, { width: 30, height: 30, shared: loader });
    area.addEventListener("expose", draw);
    shell.realize();
    await shows(30, () => app.pollEvents());
    app.close();

    loader.setTarget("window", { x: 0, y: 0, width: 50, height: 50 });
    await shows(50, frame(loader));
    loader.close();`,
    { env: { ...machine.env, ...desktop.env } },
  );
});

Deno.test("info lists each device, with its renderer or why it has none", async () => {
  using machine = await machineWithGpus();
  const command = ["run", "-q", "--allow-ffi", `${ROOT}cli/main.ts`, "info"];
  const info = (...flags: string[]) =>
    output(Deno.execPath(), [...command, ...flags], { env: machine.env });
  assert.match(
    await info(),
    /\n {2}0: GPU at \S+128, .*does not open\n {2}1: GPU at \S+129, Card\n[^]* {2}\d: software, \w/,
  );
  assert.deepEqual(JSON.parse(await info("--json")).devices[1], {
    index: 1,
    software: false,
    name: "Card",
    file: "/dev/dri/renderD129",
    renderer: "Card",
    error: null,
  });
});
