import { gl, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { colorAt, stateOf } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

const numbers = (text: string) => text.split(/,? /).map(Number);
const IDENTITY = numbers("1 0 0 0, 0 1 0 0, 0 0 1 0, 0 0 0 1");
const TURNED_X = numbers("1 0 0 0, 0 0 1 0, 0 -1 0 0, 0 0 0 1");
const TURNED_Z = numbers("0 1 0 0, -1 0 0 0, 0 0 1 0, 0 0 0 1");

glTest("each matrix function gives its matrix", () => {
  const cases: [() => void, number[]][] = [
    [() => {}, IDENTITY],
    [() => v1.trans(1, 2), numbers("1 0 0 0, 0 1 0 0, 0 0 1 0, 1 2 0 1")],
    [() => v1.scale(2), numbers("2 0 0 0, 0 2 0 0, 0 0 2 0, 0 0 0 1")],
    [() => v1.scale(2, 3), numbers("2 0 0 0, 0 3 0 0, 0 0 1 0, 0 0 0 1")],
    [() => v1.transScale(1, 2, 3, 5), numbers("5 0 0 0, 0 5 0 0, 0 0 5 0, 1 2 3 1")],
    [() => v1.transScale(1, 2, 3, 5, 4), numbers("5 0 0 0, 0 4 0 0, 0 0 1 0, 1 2 3 1")],
    [() => v1.transScale(1, 2, 3, 5, 4, 3), numbers("5 0 0 0, 0 4 0 0, 0 0 3 0, 1 2 3 1")],
    [() => v1.rotate(90, 0, 0, 1), TURNED_Z],
    [() => v1.rotate("z", 90), TURNED_Z],
    [() => v1.rotate("x", 90), TURNED_X],
    [() => v1.rotate("y", 90), numbers("0 0 -1 0, 0 1 0 0, 1 0 0 0, 0 0 0 1")],
    [() => v1.mirror("y"), numbers("1 0 0 0, 0 -1 0 0, 0 0 1 0, 0 0 0 1")],
    [() => v1.mirror("zx"), numbers("-1 0 0 0, 0 1 0 0, 0 0 -1 0, 0 0 0 1")],
  ];
  for (const [change, expected] of cases) {
    v1.loadIdentity();
    change();
    assertClose(v1.getMatrix(gl.MODELVIEW_MATRIX), expected, 1e-4, String(change));
  }
  assertFails(() => v1.rotate("w" as "x", 1), "invalid-argument", "axis");
  assertFails(() => v1.mirror("q"), "invalid-argument", "axes");
  assertFails(() => v1.getMatrix(gl.MODELVIEW), "invalid-argument", "MODELVIEW_MATRIX");
});

glTest("a frame starts with the identity", (ctx) => {
  v1.scale(2, 3);
  ctx.nextFrame();
  assertClose(v1.getMatrix(), IDENTITY);
  assert.deepEqual(v1.getViewportRect(), [0, 0, ctx.width, ctx.height]);
});

glTest("the projection's edges hold at z = 0 for any near plane", (ctx) => {
  for (const near of [0.1, 1, 4]) {
    gl.clear(gl.COLOR_BUFFER_BIT);
    v1.setupProjection({ left: -10, right: 10, bottom: -4, top: 4, near, z: 11 });
    v1.plotRect(0, 0, 5, 2);
    const reds = [[0.45, 0.45], [0.55, 0.45], [0.45, 0.55]].map(([x, y]) =>
      colorAt(ctx, x!, y!)[0]
    );
    assert.deepEqual(reds, [255, 0, 0]);
  }
}, { width: 64, height: 64 });

glTest("localMatrix restores the matrix, when nested and after a throw", () => {
  assert.equal(v1.localMatrix(() => (v1.rotate("x", 90), 7)), 7);
  assertClose(v1.getMatrix(), IDENTITY);

  v1.rotate("z", 90);
  const error = new Error("mine");
  const within = (change: () => void, inner: () => void) => () =>
    v1.localMatrix(() => (change(), inner()));
  const innermost = within(() => v1.rotate(50, 1, 2, 3), () => {
    gl.begin(gl.POINTS);
    throw error;
  });
  const outermost = within(() => v1.rotate("x", 45), within(() => v1.rotate("y", -60), innermost));
  assert.throws(outermost, (thrown) => thrown === error);
  assertClose(v1.getMatrix(), TURNED_Z);

  v1.loadIdentity();
  v1.rotate("x", 90);
  v1.localMatrix(() => {
    v1.localMatrix(() => v1.rotate("z", 45));
    v1.localMatrix(() => v1.rotate("y", 30));
  });
  assertClose(v1.getMatrix(), TURNED_X);
});

glTest("localMatrix repairs an unbalanced stack and warns", () => {
  v1.rotate("x", 90);
  gl.pushMatrix();
  const faults: [() => void, RegExp][] = [
    [() => (v1.scale(2), gl.pushMatrix(), gl.pushMatrix()), /pushed more than it popped, by 2/],
    [() => gl.popMatrix(), /popped more than it pushed, by 1/],
    [() => (gl.popMatrix(), gl.popMatrix()), /popped more than it pushed, by 2/],
  ];
  for (const [fault, warning] of faults) {
    assert.match(warningsOf(() => v1.localMatrix(fault)).join(), warning);
    assert.deepEqual(stateOf(gl.MODELVIEW_STACK_DEPTH), [2]);
    assertClose(v1.getMatrix(), TURNED_X);
  }
});

glTest("localMatrix pops the stack that it pushed", () => {
  gl.matrixMode(gl.PROJECTION);
  assert.deepEqual(warningsOf(() => v1.localMatrix(() => v1.setupProjection({ z: 3 }))), []);
  assertClose(v1.getMatrix(gl.PROJECTION_MATRIX), IDENTITY);
  assert.deepEqual(stateOf(gl.MATRIX_MODE), [gl.PROJECTION]);
});

glTest("blocks that are nested too deeply are refused, and all unwound", () => {
  for (const block of [v1.localMatrix, v1.localGl]) {
    const recurse = (): void => block(recurse);
    assertFails(recurse, "limit", "stack is full");
    assert.deepEqual([stateOf(gl.MODELVIEW_STACK_DEPTH), stateOf(gl.ATTRIB_STACK_DEPTH)], [[1], [
      0,
    ]]);
  }
});

glTest("localGl restores attributes too", () => {
  const change = () => {
    gl.enable(gl.BLEND);
    v1.setColor("#FF0000");
    v1.scale(3);
    gl.pushAttrib(gl.FOG_BIT);
    throw new RangeError();
  };
  assert.match(
    warningsOf(() => assert.throws(() => v1.localGl(change), RangeError)).join(),
    /attribute/,
  );
  assert.deepEqual([stateOf(gl.BLEND), stateOf(gl.CURRENT_COLOR, 4)], [[0], [1, 1, 1, 1]]);
  assertClose(v1.getMatrix(), IDENTITY);
});

glTest("a block may close its context", (ctx) => {
  assert.equal(v1.localGl(() => v1.lines(() => (ctx.close(), 1))), 1);
});

glTest("in a core profile every drawing function names the option to change", () => {
  const nothing = () => {};
  const calls = [
    ...[v1.loadIdentity, v1.setupProjection, v1.setupSunlight, v1.drawAxesXy, v1.getMatrix],
    ...[v1.localMatrix, v1.localGl, v1.lines, v1.quads, v1.compileList].map((f) => () =>
      f(nothing)
    ),
    () => v1.vertex(0, 0),
    () => v1.setColor("#FFFFFF"),
    () => v1.rotate("x", 1),
    () => v1.plotXy(gl.POINTS, [0, 0]),
    () => v1.sphere(1, 4, 4),
  ];
  for (const call of calls) assertFails(call, "unsupported", 'profile: "compatibility"');
}, { profile: "core", version: "3.3" });
