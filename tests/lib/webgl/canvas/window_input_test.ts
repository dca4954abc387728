import { type Canvas, createCanvas, requestAnimationFrame } from "../../../../webgl.ts";
import { assert, assertFails, until } from "../../../support/assert.ts";
import { runScript } from "../../../support/process.ts";
import { type Desktop, startDesktop } from "../../../support/x11.ts";
import { fill, GREEN, nextFrame, once, RED } from "./support.ts";

async function open(desktop: Desktop): Promise<{ canvas: Canvas; xid: string }> {
  const { name: display } = desktop;
  const canvas = createCanvas({ target: "window", width: 64, height: 48, title: "it", display });
  return { canvas, xid: await desktop.xdotool("search", "--sync", "--name", "^it$") };
}

function shows(desktop: Desktop, xid: string, [x, y]: [number, number], color: number[]) {
  const shown = async () => (await desktop.screenshot(Number(xid))).pixel(x, y).join();
  return until(async () => await shown() === color.join(), `${color} at ${x}, ${y}`, 10_000);
}

Deno.test("three's PointerLockControls turn a camera, until Escape or unlock", async () => {
  await using desktop = await startDesktop();
  const source = `import { PerspectiveCamera } from "npm:three@0.188.0";
    import { PointerLockControls } from "npm:three@0.188.0/addons/controls/PointerLockControls.js";
    import { createCanvas } from "@/webgl.ts";
    const send = (...args) => new Deno.Command("xdotool", { args }).output();
    const next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));
    using canvas = createCanvas({ target: "window", width: 400, height: 300 });
    const camera = new PerspectiveCamera();
    const controls = new PointerLockControls(camera, canvas);
    await Promise.all([next(controls, "lock"), controls.lock()]);
    await Promise.all([next(controls, "change"), send("mousemove_relative", "100", "0")]);
    console.log(camera.rotation.y.toFixed(2));
    await Promise.all([next(controls, "unlock"), send("key", "Escape")]);
    await Promise.all([next(controls, "lock"), controls.lock()]);
    await Promise.all([next(controls, "unlock"), controls.unlock()]);
    console.log(canvas.window.pointerLocked);`;
  assert.equal(await runScript(source, { env: desktop.env, timeoutMs: 60_000 }), "-0.20\nfalse");
});

Deno.test("a window shows what is drawn, also when resized, uncovered and restored", async () => {
  await using desktop = await startDesktop();
  const { canvas, xid } = await open(desktop);
  using _ = canvas;
  const gl = canvas.getContext("webgl2")!;
  fill(gl, RED);
  fill(gl, GREEN, [32, 0, 32, 24]);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  await shows(desktop, xid, [60, 4], RED);
  await shows(desktop, xid, [60, 44], GREEN);
  assert.equal(
    gl.checkFramebufferStatus(gl.FRAMEBUFFER),
    gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
  );
  assert.equal(gl.getError(), gl.NO_ERROR);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);

  await Promise.all([once(canvas, "resize"), desktop.xdotool("windowsize", xid, 200, 100)]);
  assert.deepEqual([canvas.clientWidth, canvas.clientHeight, canvas.width], [200, 100, 64]);
  await shows(desktop, xid, [195, 95], GREEN);
  await shows(desktop, xid, [60, 44], RED);

  using cover = createCanvas({ target: "window", display: desktop.name });
  fill(cover.getContext("webgl2")!, [0, 0, 255, 255]);
  await nextFrame();
  cover.close();
  await shows(desktop, xid, [195, 95], GREEN);

  const extension = gl.getExtension("WEBGL_lose_context")!;
  extension.loseContext();
  await once(canvas, "webglcontextlost", (event) => event.preventDefault());
  extension.restoreContext();
  await once(canvas, "webglcontextrestored");
  requestAnimationFrame(() => fill(gl, RED));
  await shows(desktop, xid, [195, 95], RED);
});

Deno.test("input comes as a browser's events, which bubble to the document", async () => {
  await using desktop = await startDesktop();
  const { canvas, xid } = await open(desktop);
  using _ = canvas;
  await desktop.xdotool("mousemove", "--window", xid, 10, 20, "windowfocus", "--sync", xid);
  await nextFrame();
  const seen: string[] = [];
  const note = (target: EventTarget, types: string, ...fields: string[]) => {
    for (const type of types.split(" ")) {
      target.addEventListener(type, (event) => {
        const values = fields.map((name) => Reflect.get(event, name));
        if (event.target === canvas) seen.push([type, ...values].join(" "));
      });
    }
  };
  const after = async (input: string, expected: string[]) => {
    await desktop.xdotool(...input.split(" "));
    await until(() => seen.length >= expected.length, `${expected}`, 10_000);
    assert.deepEqual(seen.splice(0), expected);
  };
  note(
    canvas,
    "pointerdown pointermove pointerup mousedown contextmenu click",
    "button",
    "buttons",
  );
  note(canvas, "wheel", "clientX", "offsetY", "deltaY", "deltaMode");
  note(canvas.ownerDocument, "keydown keyup", "key", "code", "keyCode", "shiftKey");
  await after("mousedown 1", ["pointerdown 0 1", "mousedown 0 1"]);
  await after("click 3", [
    "pointermove 2 3",
    "mousedown 2 3",
    "contextmenu 2 3",
    "pointermove 2 1",
  ]);
  await after("mouseup 1", ["pointerup 0 0", "click 0 0"]);
  await after("click 5", ["wheel 10 20 120 0"]);
  canvas.addEventListener("keyup", (event) => event.stopPropagation());
  await after("key shift+a Left", [
    "keydown Shift ShiftLeft 16 true",
    "keydown A KeyA 65 true",
    "keydown ArrowLeft ArrowLeft 37 false",
  ]);
});

Deno.test("three.js orbits and resizes, and its process ends when the user closes it", async () => {
  await using desktop = await startDesktop({ manager: true });
  const source = `import * as THREE from "npm:three@0.188.0";
    import { OrbitControls } from "npm:three@0.188.0/addons/controls/OrbitControls.js";
    import { createCanvas, installGlobals } from "@/webgl.ts";
    installGlobals();
    const canvas = createCanvas({ target: "window", width: 100, height: 100, title: "it" });
    const renderer = new THREE.WebGLRenderer({ canvas });
    const [scene, camera] = [new THREE.Scene(), new THREE.PerspectiveCamera()];
    const sides = [0xff0000, 0xff0000, 0, 0, 0x00ff00, 0];
    scene.add(new THREE.Mesh(new THREE.BoxGeometry(), sides.map((color) => new THREE.MeshBasicMaterial({ color }))));
    camera.position.z = 4;
    const controls = new OrbitControls(camera, canvas);
    addEventListener("resize", () => renderer.setSize(innerWidth, innerHeight));
    canvas.addEventListener("close", (event) => event.preventDefault(), { once: true });
    canvas.addEventListener("close", () => console.log(canvas.width, controls.getDistance() > 4.1));
    renderer.setAnimationLoop(() => renderer.render(scene, camera));`;
  const printed = runScript(source, { env: desktop.env, timeoutMs: 60_000 });
  const xid = await desktop.xdotool("search", "--sync", "--onlyvisible", "--name", "^it$");
  await shows(desktop, xid, [50, 50], GREEN);
  // A drag of a quarter of the height is a quarter of a turn.
  const move = (x: number) => ["mousemove", "--window", xid, x, 50];
  await desktop.xdotool(...move(50), "mousedown", 1, ...move(75), "mouseup", 1, "click", 5);
  await shows(desktop, xid, [50, 50], RED);
  await desktop.xdotool("windowsize", "--sync", xid, 300, 200);
  await shows(desktop, xid, [150, 100], RED);
  for (let i = 0; i < 2; i++) await desktop.tool("wmctrl", "-ic", xid);
  assert.equal(await printed, "300 true\n300 true");
});

Deno.test("a canvas closes when its window or its X server goes", async () => {
  await using desktop = await startDesktop();
  const endings = [(xid: string) => desktop.xdotool("windowclose", xid), () => desktop.stop()];
  for (const end of endings) {
    const { canvas, xid } = await open(desktop);
    const gl = canvas.getContext("webgl2")!;
    const draw = () => (fill(gl, RED), canvas.closed || requestAnimationFrame(draw));
    draw();
    await Promise.all([once(canvas, "close"), end(xid)]);
    assert.ok(canvas.closed && gl.isContextLost());
    await nextFrame();
  }
  assertFails(
    () => createCanvas({ target: "window", display: desktop.name }),
    "display-unavailable",
  );
});
