/** Each has a process of its own, since the globals are for good. */
import { assert } from "../../../support/assert.ts";
import { ROOT, tempDir } from "../../../support/files.ts";
import { output, runScript } from "../../../support/process.ts";
import { quarters } from "../../image/fixtures.ts";

const START = `import assert from "node:assert/strict";
  import { createCanvas, installGlobals } from "@/webgl.ts";`;

Deno.test("nothing global changes without installGlobals, which keeps what exists", async () => {
  const source = `import assert from "node:assert/strict";
    const names = ["fetch", "Request", "Worker", "createImageBitmap", "OffscreenCanvas", "location"];
    const snapshot = () => [Reflect.ownKeys(globalThis).map(String), names.map((n) => globalThis[n])];
    const before = snapshot();
    const { createCanvas, installGlobals, requestAnimationFrame } = await import("@/webgl.ts");
    createCanvas().getContext("webgl2");
    await new Promise(requestAnimationFrame);
    assert.deepEqual(snapshot(), before);

    const theirs = globalThis.document = globalThis.Image = {};
    installGlobals();
    const installed = snapshot();
    installGlobals();
    assert.deepEqual(snapshot(), installed);
    assert.ok(document === theirs && Image === theirs && window === globalThis);
    const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
    console.log(gl instanceof WebGL2RenderingContext, gl.createBuffer() instanceof WebGLBuffer);`;
  assert.equal(await runScript(source), "true true");
});

Deno.test("a canvas of the document's is presented only while it is in that", async () => {
  const source = `${START}
    installGlobals();
    const canvas = document.createElementNS("http://www.w3.org/1999/xhtml", "canvas");
    canvas.id = "view";
    const gl = canvas.getContext("webgl2");
    const pixel = new Uint8Array(4);
    for (const parent of [document.createElement("div"), document.body]) {
      parent.appendChild(canvas);
      gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1]);
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      console.log(document.getElementById("view") === canvas, pixel[0]);
    }`;
  assert.equal(await runScript(source), "false 255\ntrue 0");
});

Deno.test("observers report a canvas's size, and that it is in view", async () => {
  const source = `${START}
    installGlobals();
    const first = (Observer) => new Promise((end) => new Observer(end).observe(createCanvas()));
    const [[sized], [seen]] = [await first(ResizeObserver), await first(IntersectionObserver)];
    console.log(sized.contentBoxSize[0].blockSize, seen.isIntersecting, matchMedia("print").matches);`;
  assert.equal(await runScript(source), "150 true false");
});

Deno.test("fetch, img, XMLHttpRequest and Worker take paths, and name a missing file", async () => {
  using dir = tempDir({
    "a #/picture.png": quarters(4).encode(),
    "a #/data.json": "[1]",
    "a #/library.js": "var factor = 2;",
    "a #/worker.js":
      `importScripts("library.js"); onmessage = (e) => postMessage(factor * e.data[0]);`,
  });
  const source = `${START}
    installGlobals();
    assert.deepEqual(await (await fetch(new Request("data.json"))).json(), [1]);
    assert.equal(await (await fetch(Deno.cwd().replace("#", "%23") + "/data.json")).text(), "[1]");
    await assert.rejects(fetch("none.json"), { name: "TypeError", message: /none.json.*no such file/ });

    const load = (src) => new Promise((end) => Object.assign(new Image(), { src, onload: end, onerror: end }));
    assert.equal((await createImageBitmap((await load("./picture.png")).target)).width, 4);
    console.warn = console.log;
    for (const src of ["none.png", "data.json", "data:,"]) assert.equal((await load(src)).type, "error");

    const request = (url) => new Promise((onloadend) => {
      const request = Object.assign(new XMLHttpRequest(), { responseType: "json", onloadend });
      request.open("GET", url), request.send();
    }).then(({ target }) => [target.readyState, target.status, target.response]);
    assert.deepEqual([await request("data.json"), await request("none")], [[4, 200, [1]], [4, 404, null]]);

    const worker = new Worker("worker.js");
    const bytes = Uint8Array.of(21);
    worker.postMessage(bytes, [bytes.buffer]);
    assert.equal((await new Promise((resolve) => worker.onmessage = resolve)).data, 42);
    worker.terminate();`;
  const flags = ["--allow-read=."];
  const warnings = (await runScript(source, { cwd: `${dir.path}/a #`, flags })).split("\n");
  assert.equal(warnings.length, 2);
  assert.match(warnings[0]!, /none.png.*no such file/);
  assert.match(warnings[1]!, /data.json.*not a PNG/);
});

Deno.test("importing webgl.ts needs no permission, and mod.ts imports none of it", async () => {
  const source = `${START} installGlobals(); console.log(createCanvas().width, innerWidth);`;
  assert.equal(await runScript(source, { flags: ["--no-prompt"] }), "300 640");
  const graph = await output(Deno.execPath(), ["info", "--json", `${ROOT}mod.ts`]);
  const files = JSON.parse(graph).modules.map(({ local = "" }) => local.replace(ROOT, ""));
  assert.ok(files.includes("lib/context/context.ts"));
  assert.deepEqual(files.filter((file: string) => /webgl/.test(file)), []);
});
