import { Display } from "../../../../mod.ts";
import { createCanvas } from "../../../../webgl.ts";
import { assert, assertFails, warningsOf } from "../../../support/assert.ts";
import { assertGlError, pixelAt } from "../../../support/webgl.ts";
import { startDesktop } from "../../../support/x11.ts";
import { BLANK, fill, once, RED } from "./support.ts";

Deno.test("a context is lost and restored, with none of its objects and state", async () => {
  using canvas = createCanvas({ width: 2, height: 2 });
  const gl = canvas.getContext("webgl2")!;
  const extension = gl.getExtension("WEBGL_lose_context")!;
  assertGlError(gl, gl.INVALID_OPERATION, () => extension.restoreContext());
  for (const width of [3, 5]) {
    const buffer = gl.createBuffer();
    fill(gl, RED);
    warningsOf(() => gl.enable(0));
    extension.loseContext();
    assert.deepEqual([gl.getError(), gl.getError()], [gl.CONTEXT_LOST_WEBGL, gl.NO_ERROR]);
    assert.deepEqual([gl.isContextLost(), gl.drawingBufferWidth], [true, 0]);
    assert.deepEqual(canvas.toImage().pixel(0, 0), BLANK);
    assertGlError(gl, gl.INVALID_OPERATION, () => extension.loseContext());
    assertGlError(gl, gl.INVALID_OPERATION, () => extension.restoreContext());
    await once(canvas, "webglcontextlost", (event) => event.preventDefault());
    canvas.width = width;
    extension.restoreContext();
    assert.ok(gl.isContextLost());
    await once(canvas, "webglcontextrestored");

    assert.deepEqual([...gl.getParameter<Int32Array>(gl.VIEWPORT)], [0, 0, width, 2]);
    assert.equal(gl.getExtension("WEBGL_lose_context"), extension);
    assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindBuffer(gl.ARRAY_BUFFER, buffer));
    fill(gl, RED);
    assert.deepEqual(pixelAt(gl), RED);
  }
});

Deno.test("a loss whose event is not cancelled is for good", async () => {
  using canvas = createCanvas();
  const gl = canvas.getContext("webgl2")!;
  const extension = gl.getExtension("WEBGL_lose_context")!;
  extension.loseContext();
  await once(canvas, "webglcontextlost");
  gl.getError();
  assertGlError(gl, gl.INVALID_OPERATION, () => extension.restoreContext());
});

Deno.test("a closed canvas acts as lost, and has no picture", () => {
  const [canvas, unused] = [createCanvas(), createCanvas()];
  const gl = canvas.getContext("webgl2")!;
  for (const each of [canvas, canvas, unused]) each.close();
  fill(gl, RED);
  canvas.width = 7;
  assert.deepEqual([canvas.closed, gl.isContextLost()], [true, true]);
  assert.deepEqual([gl.getError(), gl.getError()], [gl.CONTEXT_LOST_WEBGL, gl.NO_ERROR]);
  assertFails(() => canvas.toImage(), "closed");
  assertFails(() => unused.getContext("webgl"), "closed");
});

Deno.test("a context on an X server is lost when that goes, or its Display is closed", async () => {
  await using desktop = await startDesktop();
  const display = new Display({ name: desktop.name });
  using first = createCanvas({ display });
  using second = createCanvas({ display: desktop.name });
  const contexts = [first, second].map((canvas) => canvas.getContext("webgl2")!);
  for (const gl of contexts) fill(gl, RED);
  assert.match(warningsOf(() => display.close()).join(), /display has been closed/);
  await once(first, "webglcontextlost");
  assert.deepEqual(second.toImage().pixel(0, 0), RED);

  await desktop.stop();
  const warnings = warningsOf(() => {
    fill(contexts[1]!, RED);
    assert.deepEqual(second.toImage().pixel(0, 0), BLANK);
  });
  assert.match(warnings.join(), /X server has broken/);
  await once(second, "webglcontextlost");
  assert.deepEqual(
    contexts.map((gl) => gl.getError()),
    contexts.map((gl) => gl.CONTEXT_LOST_WEBGL),
  );
});
