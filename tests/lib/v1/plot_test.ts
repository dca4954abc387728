import { gl, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { assertSamePicture, colorAt, inked, picture, stateOf } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

const SIZE = { width: 64, height: 64 };

/** A fan whose vertices are a normal, s, t and x, y, z. A long one is drawn from an array. */
function fan(count: number): number[][] {
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [Math.cos(5 * i / count), Math.sin(5 * i / count)];
    return [0.6 * x, 0.6 * y, 0.8, x, y, 0.9 * x, 0.8 * y, 0.1];
  });
}

const XY = fan(600).flatMap((vertex) => vertex.slice(5, 7));

const PLOTS = {
  plotXy: [5, 6],
  plotXyz: [5, 6, 7],
  plotStXy: [3, 4, 5, 6],
  plotStXyz: [3, 4, 5, 6, 7],
  plotNormStXyz: [0, 1, 2, 3, 4, 5, 6, 7],
};

glTest("plots draw what a glBegin loop draws", (ctx) => {
  const texels = new Uint8Array([255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 9, 99, 9, 255]);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  for (const capability of [gl.TEXTURE_2D, gl.LIGHTING, gl.LIGHT0]) gl.enable(capability);
  const current =
    () => [...stateOf(gl.CURRENT_NORMAL, 3), ...stateOf(gl.CURRENT_TEXTURE_COORDS, 2)];
  const reset = () => (gl.normal3f(0, 0, 1), gl.texCoord2f(0, 0));
  for (const count of [5, 600]) {
    for (const [name, parts] of Object.entries(PLOTS)) {
      const expected = picture(ctx, () => {
        reset();
        gl.begin(gl.TRIANGLE_FAN);
        for (const [nx, ny, nz, s, t, x, y, z] of fan(count)) {
          if (parts.includes(0)) gl.normal3f(nx!, ny!, nz!);
          if (parts.includes(3)) gl.texCoord2f(s!, t!);
          gl.vertex3f(x!, y!, parts.includes(7) ? z! : 0);
        }
        gl.end();
      });
      const left = current();
      const plot = v1[name as "plotXy"];
      const numbers = fan(count).flatMap((vertex) => parts.map((part) => vertex[part]!));
      const ways = [
        () => plot(gl.TRIANGLE_FAN, numbers),
        () => plot(gl.TRIANGLE_FAN, new Float32Array([7, ...numbers]).subarray(1)),
        () => plot(gl.TRIANGLE_FAN, new Float64Array(numbers)),
        () => v1.triangleFan(() => plot(null, numbers)),
        () => v1.triangleFan(() => plot(gl.TRIANGLE_FAN, numbers)),
        () => v1.compileList(() => plot(gl.TRIANGLE_FAN, numbers)).call(),
      ];
      for (const way of ways) {
        assertSamePicture(picture(ctx, () => (reset(), way())), expected, `${name} ${way}`);
        assertClose(current(), left);
      }
    }
  }
}, SIZE);

Deno.test("plots and quadrics draw on a driver without vertex array objects", async () => {
  const script = `
    import { createContext, gl, v1 } from "@/mod.ts";
    using ctx = createContext({ target: "offscreen", width: 16, height: 16 });
    const draws = [
      () => v1.plotXy(gl.TRIANGLE_FAN, ${JSON.stringify(XY)}),
      () => v1.sphere(1, 32, 32),
    ];
    const reds = draws.map((draw) => (ctx.beginFrame(), draw(), ctx.readPixels().pixel(8, 8)[0]));
    console.log(gl.getString(gl.VERSION).slice(0, 3), ...reds, ...ctx.getErrors());`;
  const env = { MESA_GL_VERSION_OVERRIDE: "2.1" };
  assert.equal(await runScript(script, { env }), "2.1 255 255");
});

glTest("a plot ignores the caller's arrays and buffers, and leaves them as they were", (ctx) => {
  const expected = picture(ctx, () => v1.triangleFan(() => v1.plotXy(null, XY)));
  gl.vertexPointer(2, gl.FLOAT, 0, new Float32Array([-1, -1, 3, -1, -1, 3]));
  gl.colorPointer(3, gl.FLOAT, 0, new Float32Array([0, 0, 1, 0, 0, 1, 0, 0, 1]));
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.enableClientState(gl.COLOR_ARRAY);
  const names = new Uint32Array(2);
  gl.genBuffers(1, names);
  gl.genVertexArrays(1, names.subarray(1));
  gl.bindBuffer(gl.ARRAY_BUFFER, names[0]!);
  for (const object of [names[1]!, 0]) {
    gl.bindVertexArray(object);
    assertSamePicture(picture(ctx, () => v1.plotXy(gl.TRIANGLE_FAN, XY)), expected);
    assert.deepEqual(stateOf(gl.ARRAY_BUFFER_BINDING), [names[0]]);
    assert.deepEqual(stateOf(gl.VERTEX_ARRAY_BINDING), [object]);
  }
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  assert.deepEqual(colorAt(ctx, 0.9, 0.9), [0, 0, 255]);
}, SIZE);

glTest("a list keeps the numbers that a plot had when it was recorded", (ctx) => {
  const numbers = new Float32Array(XY);
  const expected = picture(ctx, () => v1.plotXy(gl.TRIANGLE_FAN, numbers));
  using whole = v1.compileList(() => v1.plotXy(gl.TRIANGLE_FAN, numbers));
  using bare = v1.compileList(() => v1.plotXy(null, numbers));
  v1.plotXy(gl.TRIANGLE_FAN, numbers.fill(0));
  assertSamePicture(picture(ctx, () => whole.call()), expected);
  assertSamePicture(picture(ctx, () => v1.triangleFan(() => bare.call())), expected);
}, SIZE);

glTest("mode 0 is points, and an incomplete vertex is dropped with a warning", (ctx) => {
  const plot = () => v1.plotXy(0, new Int8Array([0, 0, 1]));
  assert.match(warningsOf(() => assert.equal(inked(picture(ctx, plot)), 1)).join(), /last 1/);
  assert.equal(inked(picture(ctx, () => v1.plotXyz(gl.LINES, []))), 0);
}, SIZE);

glTest("a plot that cannot be drawn is refused", () => {
  assertFails(() => v1.plotXy(null, [0, 0]), "invalid-state", "no primitive block");
  assertFails(() => v1.quads(() => v1.plotXy(gl.LINES, [0, 0])), "invalid-state", "another kind");
  assertFails(() => v1.plotXy(gl.BLEND, [0, 0]), "invalid-argument", "mode");
  assertFails(() => v1.plotXy(gl.LINES, [[0, 0], [1, 1]] as never), "invalid-argument", "flat");
  for (const list of [1, "12", new BigInt64Array(2), new DataView(new ArrayBuffer(8))]) {
    assertFails(() => v1.plotXy(gl.LINES, list as never), "invalid-argument", "typed array");
  }
});

glTest("rectangles and boxes are whole and face outwards", (ctx) => {
  gl.enable(gl.CULL_FACE);
  assert.equal(inked(picture(ctx, () => v1.quads(() => v1.plotRect(-1, -1, 0, 0.5)))), 32 * 48);
  const views = [["y", 0], ["y", 90], ["y", 180], ["y", 270], ["x", 90], ["x", 270]] as const;
  for (const [axis, degrees] of views) {
    v1.loadIdentity();
    // Only the face towards +z is inside the clip volume.
    v1.trans(0, 0, -1);
    v1.rotate(axis, degrees);
    const draw = () => v1.plotRect3(-0.5, -0.5, -0.5, 0.5, 0.5, 0.5);
    assert.equal(inked(picture(ctx, draw)), 32 * 32, `${axis} ${degrees}`);
  }
}, SIZE);
