import { gl, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { assertSamePicture, colorAt, picture, stateOf } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

const SIZE = { width: 100, height: 100 };
const POINTS = [[-0.9, -0.8], [0.1, -0.9], [-0.2, 0], [0.8, 0.1], [0.1, 0.9], [-0.8, 0.7]] as const;

glTest("each block draws its primitive", (ctx) => {
  const modes = {
    lines: gl.LINES,
    lineStrip: gl.LINE_STRIP,
    quads: gl.QUADS,
    quadStrip: gl.QUAD_STRIP,
    triangles: gl.TRIANGLES,
    triangleStrip: gl.TRIANGLE_STRIP,
    triangleFan: gl.TRIANGLE_FAN,
  };
  gl.shadeModel(gl.FLAT);
  for (const [name, mode] of Object.entries(modes)) {
    const ours = picture(ctx, () =>
      v1[name as "lines"](() =>
        POINTS.forEach(([x, y], i) => {
          v1.setColor(i / 5, 1, 0);
          if (i % 2) v1.vertex(x, y);
          else v1.vertex(2 * x, 2 * y, 0, 2);
        })
      ));
    const raw = picture(ctx, () => {
      gl.begin(mode);
      POINTS.forEach(([x, y], i) => (gl.color3f(i / 5, 1, 0), gl.vertex2f(x, y)));
      gl.end();
    });
    assertSamePicture(ours, raw, name);
  }
}, SIZE);

glTest("line blocks switch texturing off, and restore it and the colour after a throw", (ctx) => {
  const black = new Uint8Array([0, 0, 0, 255]);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, black);
  gl.enable(gl.TEXTURE_2D);
  const body = () => {
    v1.setColor("#00FF00");
    v1.plotXy(null, [-1, 0.01, 1, 0.01]);
    throw new RangeError();
  };
  assert.throws(() => v1.lines(body), RangeError);
  assert.deepEqual(colorAt(ctx, 0, 0.01), [0, 255, 0]);
  assert.deepEqual([stateOf(gl.TEXTURE_2D), stateOf(gl.CURRENT_COLOR, 4)], [[1], [1, 1, 1, 1]]);
}, SIZE);

glTest("blocks refuse async callbacks, and what GL forbids inside a primitive", () => {
  for (const block of [v1.localMatrix, v1.localGl, v1.lines, v1.triangles, v1.compileList]) {
    let ran = false;
    assertFails(() => block(async () => void await (ran = true)), "invalid-argument", "async");
    assert.equal(ran, false);
    assertFails(() => block(() => Promise.resolve()), "invalid-argument", "async");
    assertFails(() => v1.quads(() => block(() => {})), "invalid-state", "primitive block");
  }
  assertFails(() => v1.quads(() => v1.sphere(1, 4, 4)), "invalid-state");
  assert.deepEqual([stateOf(gl.MODELVIEW_STACK_DEPTH), stateOf(gl.ATTRIB_STACK_DEPTH)], [[1], [0]]);
});

glTest("setColor takes every form of colour", () => {
  const cases: [() => void, number[]][] = [
    [() => v1.setColor(0.25, 0.5, 0.75), [0.25, 0.5, 0.75, 1]],
    [() => v1.setColor(1, 0, 0, 0), [1, 0, 0, 0]],
    [() => v1.setColor([0, 0.5, 1]), [0, 0.5, 1, 1]],
    [() => v1.setColor("#FF000033"), [1, 0, 0, 0.2]],
    [() => v1.setColor(), [0, 0, 0, 1]],
  ];
  for (const [set, expected] of cases) {
    set();
    assertClose(stateOf(gl.CURRENT_COLOR, 4), expected);
  }
  assertFails(() => v1.setColor("#12"), "invalid-argument");
});

glTest("sunlight is light 0, from above", (ctx) => {
  v1.rotate("x", 90);
  v1.setupSunlight();
  const light = (name: number, which: number = gl.LIGHT0) => {
    const values = new Float32Array(4);
    gl.getLightfv(which, name, values);
    return values;
  };
  assertClose(light(gl.POSITION), [0, 1, 0, 0]);
  assertClose(light(gl.DIFFUSE), [1, 1, 0.8, 0]);
  for (const name of [gl.AMBIENT, gl.SPECULAR]) assertClose(light(name), [0.8, 0.8, 0.8, 0]);
  v1.sphere(1, 16, 16);
  assert.ok(colorAt(ctx, 0, 0.8)[0]! > colorAt(ctx, 0, -0.8)[0]! + 100);

  v1.setLightDiffuse(gl.LIGHT3, 0, 0.5, 1);
  assertClose(light(gl.DIFFUSE, gl.LIGHT3), [0, 0.5, 1, 1]);
  assertFails(() => v1.setLightAmbient(0, 1, 1, 1), "invalid-argument", "gl.LIGHT0");
}, SIZE);
