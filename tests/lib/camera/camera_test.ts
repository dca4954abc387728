// deno-lint-ignore-file no-import-prefix
import glMatrix from "npm:gl-matrix@3.4.4/gl-matrix-min.js";
import { Camera, Font, gl, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { assertSamePicture, colorAt, inked, picture, stateOf } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

const { mat4, vec3 } = glMatrix;
const WIDE = { width: 64, height: 32 };

glTest("the matrices are gl-matrix's, and the aspect follows the viewport", () => {
  const position = vec3.fromValues(1, 2, 6);
  const camera = new Camera({ position, target: [0, 1, 0], fov: 60, near: 1, far: 50 });
  const view = mat4.lookAt([], position, [0, 1, 0], [0, 1, 0]);
  const lens = (aspect: number) => mat4.perspective([], Math.PI / 3, aspect, 1, 50);
  assertClose(camera.view, view);
  assertClose(camera.matrix, mat4.multiply([], lens(2), view));
  gl.viewport(0, 0, 8, 32);
  assertClose(camera.projection, lens(0.25));
  camera.aspect = 1;
  assertClose(camera.projection, lens(1));
  camera.height = 4;
  assert.equal(camera.fov, undefined);
  assertClose(camera.projection, mat4.ortho([], -2, 2, -2, 2, 1, 50));
  camera.position[0] = 0;
  vec3.set(camera.target, 0, 2, 0);
  assertClose(camera.view.slice(12), [0, -2, -6, 1]);
}, WIDE);

glTest("a point is drawn where project says, and lies on that pixel's ray", (ctx) => {
  const point = [0.9, 0.4, -0.5] as const;
  for (const lens of [{ fov: 50 }, { height: 3 }]) {
    for (const position of [[1, 2, 4], [0, 5, 0], [0, -5, 0]]) {
      const camera = new Camera({ position, ...lens });
      const [x, y, depth] = camera.project(point);
      camera.apply();
      gl.pointSize(3);
      picture(ctx, () => (gl.begin(gl.POINTS), gl.vertex3f(...point), gl.end()));
      assert.equal(ctx.readPixels().pixel(Math.floor(x), Math.floor(y))[0], 255);
      assert.ok(depth > 0 && depth < 1);
      const { origin, direction } = camera.ray(x, y);
      assertClose(vec3.scaleAndAdd([], origin, direction, vec3.distance(origin, point)), point);
    }
  }
  assert.ok(new Camera().project([0, 0, 9])[2] > 1);
  assert.ok(new Camera().project([1, 0, 5])[2] < 0);
}, WIDE);

glTest("fit shows a sphere whole and large, at any scale and in any viewport", () => {
  for (const lens of [{ fov: 70 }, { height: 1 }]) {
    for (const [radius, width] of [[1e-9, 64], [3, 8], [1e9, 32]] as const) {
      gl.viewport(0, 0, width, 32);
      const camera = new Camera(lens).fit({ center: [radius, 0, 0], radius });
      let reach = 0;
      for (let angle = 0; angle < 6.3; angle += 0.05) {
        const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
        const [x, , depth] = camera.project([radius + cos, 0, sin]);
        assert.ok(depth > 0 && depth < 1);
        reach = Math.max(reach, Math.abs(x - width / 2) / Math.min(width / 2, 16));
      }
      assert.ok(reach > 0.9 && reach < 1, `${reach}`);
    }
  }
}, WIDE);

Deno.test("turn, pan, zoom and fit need no context, and stop before the camera degenerates", () => {
  assertClose(new Camera().turn(90).position, [5, 0, 0]);
  assertClose(new Camera({ position: [0, -5, 0], up: [0, 0, 1] }).turn(90).position, [5, 0, 0]);
  assertClose(new Camera().turn(90, 500).turn(0, -90).position, [5, 0, 0], 1e-3);
  assertClose(new Camera({ position: [0, 5, 0] }).turn(0, -90).position, [0, 0, 5]);
  assertClose(new Camera({ fov: 90 }).pan(0.5, 1).target, [5, 10, 0]);
  assert.equal(new Camera({ height: 4 }).zoom(2).height, 2);
  assertClose(new Camera().fit({ min: [0, 0, 0], max: [2, 4, 6] }).target, [1, 2, 3]);
  const camera = new Camera({ target: [1, 2, 3], aspect: 1 });
  for (const factor of [2, 0.5]) {
    for (let i = 0; i < 2000; i++) camera.zoom(factor);
    assert.ok(camera.matrix.every(Number.isFinite));
  }
});

Deno.test("a camera names what is wrong with it", () => {
  assertFails(() => new Camera({ fov: 45, height: 2 }), "invalid-option", "not both");
  assertFails(() => new Camera({ position: [0, 1] }), "invalid-option", "3 finite numbers");
  assertFails(() => new Camera({ up: [0, 0, 0] }), "invalid-option", "not all 0");
  assertFails(() => new Camera().fov = 180, "invalid-argument", "degrees");
  assertFails(() => new Camera({ target: [0, 0, 5] }).view, "invalid-state", "both [0, 0, 5]");
  assertFails(() => new Camera({ near: 0 }).projection, "invalid-state", "above 0");
  assertFails(() => new Camera({ near: 2, far: 1 }).projection, "invalid-state", "far");
  assertFails(() => new Camera().matrix, "no-context", '"aspect"');
  assertFails(() => new Camera().fit({} as never), "invalid-argument", "model.bounds");
  assertFails(() => new Camera().orbit({} as never), "invalid-argument", "context");
  const camera = new Camera();
  camera.position[1] = NaN;
  assertFails(() => camera.view, "invalid-argument", "its position");
});

glTest("a field of view given to a projection points to Camera", (ctx) => {
  assertFails(() => v1.setupProjection({ fov: 45 } as never), "invalid-option", "new Camera(");
  assertFails(() => ctx.projection = { fovY: 45 } as never, "invalid-option", "new Camera(");
});

glTest("text with a camera is text with its matrix, and has the depth test", (ctx) => {
  const camera = new Camera({ position: [1, 1, 4] });
  const moved = mat4.fromTranslation([], [-1, 0, 0]);
  for (const type of ["texture", "polygon"] as const) {
    using font = new Font({ type });
    assertSamePicture(
      picture(ctx, () => font.render("HH", { h: 1.5, camera, matrix: moved })),
      picture(
        ctx,
        () => v1.localMatrix(() => (camera.apply(), font.render("HH", { h: 1.5, x: -1 }))),
      ),
      type,
      12,
    );
  }
  using font = new Font({ type: "polygon" });
  const block = { h: 9, xAlign: 0.5, yAlign: 0.4, camera };
  picture(ctx, () => {
    font.render("I", { ...block, color: "#f00" });
    font.render("I", { ...block, z: -0.2, color: "#0f0" });
  });
  assert.deepEqual(colorAt(ctx, 0, 0), [255, 0, 0]);
  assert.equal(gl.isEnabled(gl.DEPTH_TEST), false);
}, WIDE);

glTest("a camera puts raster text at the place of its matrix, and leaves GL's matrices", (ctx) => {
  using font = new Font({ type: "pixmap", faceSize: 12 });
  gl.translatef(9, 0, 0);
  const before = [gl.MODELVIEW_MATRIX, gl.PROJECTION_MATRIX].map((name) => stateOf(name, 16));
  const draw = (x: number) =>
    font.render("H", { camera: new Camera(), matrix: mat4.fromTranslation([], [x, 0, 0]) });
  assert.ok(inked(picture(ctx, () => draw(1))) > 10);
  assert.equal(inked(picture(ctx, () => draw(50))), 0);
  assert.deepEqual([stateOf(gl.MODELVIEW_MATRIX, 16), stateOf(gl.PROJECTION_MATRIX, 16)], before);
});
