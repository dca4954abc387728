import { OffscreenCanvas } from "../../../../lib/webgl/canvas/offscreen_canvas.ts";
import { Image } from "../../../../mod.ts";
import {
  cancelAnimationFrame,
  createCanvas,
  requestAnimationFrame,
  WebGL2RenderingContext,
  type WebGLContextEvent,
  WebGLRenderingContext,
} from "../../../../webgl.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../../support/assert.ts";
import { runScript } from "../../../support/process.ts";
import { pixelAt } from "../../../support/webgl.ts";
import { BLANK, fill, GREEN, nextFrame, RED } from "./support.ts";

Deno.test("bad options are refused by name", () => {
  assertFails(() => createCanvas({ widht: 1 } as never), "invalid-option", '"width"');
  assertFails(() => createCanvas({ width: 0.5 }), "invalid-option", "width");
  assertFails(() => createCanvas({ height: 1e5 }), "limit", "16384");
  assertFails(() => createCanvas({ target: "window", display: null }), "invalid-option", "display");
  assert.throws(() => new OffscreenCanvas(-1, 1), TypeError);
});

Deno.test("a canvas has one context, of one version", () => {
  using canvas = createCanvas();
  assert.equal(canvas.getContext("2d"), null);
  assert.throws(() => canvas.getContext("webgl", { powerPreference: "x" as never }), TypeError);
  const gl = canvas.getContext("experimental-webgl")!;
  assert.ok(gl instanceof WebGLRenderingContext && !(gl instanceof WebGL2RenderingContext));
  assert.equal(canvas.getContext("webgl"), gl);
  assert.deepEqual([canvas.getContext("webgl2"), canvas.getContext("2d")], [null, null]);
  assert.equal(gl.canvas, canvas);
  assert.deepEqual([gl.drawingBufferWidth, gl.drawingBufferHeight], [300, 150]);
  assert.equal(gl.drawingBufferFormat, gl.RGBA8);
});

Deno.test("the contexts are shaped as Web IDL says", () => {
  for (const Class of [WebGLRenderingContext, WebGL2RenderingContext]) {
    assert.equal(Object.getPrototypeOf(Class.prototype), Object.prototype);
    assert.ok(Object.keys(Class.prototype).includes("drawingBufferWidth"));
    assert.throws(() => Reflect.construct(Class, []), TypeError);
    assert.throws(() => Class.prototype.canvas, TypeError);
  }
  using canvas = createCanvas();
  const gl = canvas.getContext("webgl2")!;
  assert.deepEqual(Object.keys(gl), []);
  fill(gl, RED);
  gl.drawingBufferColorSpace = "srgb";
  gl.unpackColorSpace = "none" as never;
  assert.deepEqual([pixelAt(gl), gl.unpackColorSpace], [RED, "srgb"]);
  gl.drawingBufferColorSpace = "display-p3";
  assert.deepEqual([pixelAt(gl), gl.drawingBufferColorSpace], [BLANK, "display-p3"]);
});

Deno.test("a context that cannot be made is null, with an event and a warning", () => {
  using canvas = createCanvas({ display: "not a display" });
  const events: WebGLContextEvent[] = [];
  canvas.addEventListener("webglcontextcreationerror", (event) => events.push(event));
  const [warning] = warningsOf(() => assert.equal(canvas.getContext("webgl2"), null));
  assert.match(events[0]!.statusMessage, /not a display/);
  assert.ok(warning!.includes(events[0]!.statusMessage));
});

Deno.test("failIfMajorPerformanceCaveat refuses software, with only the event", () => {
  using canvas = createCanvas();
  let message = "";
  canvas.addEventListener("webglcontextcreationerror", (event) => message = event.statusMessage);
  const ask = () => canvas.getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  assert.deepEqual(warningsOf(ask), []);
  const gl = canvas.getContext("webgl2")!;
  const renderer = gl.getParameter<string>(gl.RENDERER);
  assert.equal(message.includes(renderer), /llvmpipe|softpipe/.test(renderer));
});

Deno.test("it needs --allow-ffi, and neither another permission nor an X server", async () => {
  const source = `import { createCanvas } from "@/webgl.ts";
    const canvas = createCanvas();
    try {
      console.log(canvas.getContext("webgl2").isContextLost(), canvas.toDataURL().slice(0, 14));
    } catch (error) {
      console.log(error.code);
    }`;
  const env = { DISPLAY: undefined };
  assert.equal(await runScript(source, { flags: ["--no-prompt"], env }), "permission");
  assert.equal(await runScript(source, { flags: ["--allow-ffi"], env }), "false data:image/png");
});

Deno.test("a new size clears the picture, and the same size does not", () => {
  using canvas = createCanvas({ width: 4, height: 4 });
  const gl = canvas.getContext("webgl2")!;
  fill(gl, RED);
  canvas.width = 4.5;
  assert.deepEqual(pixelAt(gl), RED);
  canvas.setAttribute("height", "6");
  assert.deepEqual([pixelAt(gl), gl.drawingBufferHeight, canvas.toImage().height], [BLANK, 6, 6]);
  canvas.width = -1;
  assert.equal(canvas.width, 300);
  canvas.width = 0;
  assert.deepEqual([gl.drawingBufferWidth, canvas.toDataURL()], [1, "data:,"]);
  assertFails(() => canvas.toImage(), "invalid-state", "0×6");
});

Deno.test("toImage has its top row first, and straight alpha", () => {
  for (
    const [attributes, expected] of [
      [{}, [128, 0, 0, 128]],
      [{ premultipliedAlpha: false }, [64, 0, 0, 128]],
      [{ alpha: false }, [64, 0, 0, 255]],
    ] as const
  ) {
    using canvas = createCanvas({ width: 1, height: 2 });
    assert.deepEqual(canvas.toImage().pixel(0, 0), BLANK);
    const gl = canvas.getContext("webgl2", attributes)!;
    fill(gl, GREEN);
    fill(gl, [64, 0, 0, 128], [0, 1, 1, 1]);
    assertClose(canvas.toImage().data, [...expected, ...GREEN], 1);
  }
});

Deno.test("it makes PNG and JPEG files", async () => {
  using canvas = createCanvas({ width: 8, height: 8 });
  fill(canvas.getContext("webgl2")!, [128, 0, 0, 128]);
  const files = [
    await (await fetch(canvas.toDataURL("image/webp"))).blob(),
    await canvas.convertToBlob(),
    (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/jpeg", 1)))!,
  ];
  assert.deepEqual(files.map(({ type }) => type), ["image/png", "image/png", "image/jpeg"]);
  const [first, second, jpeg] = await Promise.all(
    files.map(async (file) => Image.decode(await file.bytes()).pixel(3, 3)),
  );
  assert.deepEqual([first, second], [[255, 0, 0, 128], [255, 0, 0, 128]]);
  assertClose(jpeg!, [128, 0, 0, 255], 2);
});

Deno.test("an animation frame presents, and toImage keeps the picture until the next draw", async () => {
  using canvas = createCanvas({ width: 2, height: 1 });
  const gl = canvas.getContext("webgl2")!;
  fill(gl, RED);
  await new Promise((resolve) => setTimeout(resolve));
  assert.deepEqual(pixelAt(gl), RED);
  await nextFrame();
  assert.deepEqual([...canvas.toImage().data], [...RED, ...RED]);
  fill(gl, GREEN, [0, 0, 1, 1]);
  assert.deepEqual([...canvas.toImage().data], [...GREEN, ...BLANK]);
  await nextFrame();
  assert.deepEqual(pixelAt(gl), BLANK);
});

Deno.test("a preserved buffer and an OffscreenCanvas keep their pixels through frames", async () => {
  using preserved = createCanvas();
  using offscreen = new OffscreenCanvas(1, 1);
  const contexts = [
    preserved.getContext("webgl2", { preserveDrawingBuffer: true })!,
    offscreen.getContext("webgl2")!,
  ];
  for (const gl of contexts) fill(gl, RED);
  await nextFrame();
  assert.deepEqual(contexts.map((gl) => pixelAt(gl)), [RED, RED]);
});

Deno.test("callbacks run in order with one time, and a new request waits for the next frame", async () => {
  const calls: [string, number][] = [];
  const note = (name: string) => (time: number) => calls.push([name, time]);
  // If each of these put the frame off, the test would take minutes.
  for (let i = 0; i < 20_000; i++) cancelAnimationFrame(requestAnimationFrame(note("never")));
  await new Promise((resolve) => {
    requestAnimationFrame((time) => {
      note("first")(time);
      cancelAnimationFrame(cancelled);
      requestAnimationFrame((time) => resolve(note("later")(time)));
    });
    const cancelled = requestAnimationFrame(note("cancelled"));
    requestAnimationFrame(note("second"));
  });
  assert.deepEqual(calls.map(([name]) => name), ["first", "second", "later"]);
  assert.ok(calls[0]![1] === calls[1]![1] && calls[2]![1] > calls[1]![1]);
  assertFails(() => requestAnimationFrame(null as never), "invalid-argument", "callback");
  await nextFrame();
});

Deno.test("it has what libraries read of an element", () => {
  using canvas = createCanvas({ width: 40, height: 20 });
  assert.equal(Object.prototype.toString.call(canvas), "[object HTMLCanvasElement]");
  canvas.style.width = "20px";
  const { left, right, bottom } = canvas.getBoundingClientRect();
  assert.deepEqual([left, right, bottom, canvas.width], [0, 20, 20, 40]);
  assert.ok("onwheel" in canvas);
  assert.equal(canvas.getRootNode(), canvas.ownerDocument);
  canvas.setAttribute("data-engine", "x");
  assert.deepEqual(["data-engine", "width", "y"].map((n) => canvas.getAttribute(n)), [
    "x",
    "40",
    null,
  ]);
});
