import { createContext, gl, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { assertSamePicture, inked, picture, stateOf } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

const triangle = () => v1.triangles(() => v1.plotXy(null, [1, 1, 1, 0, 0, 1]));

glTest("compile records without drawing, and keeps its id", (ctx) => {
  const list = new v1.DisplayList();
  assert.equal(list.id, undefined);
  assert.equal(inked(picture(ctx, () => list.compile(triangle))), 0);
  const id = list.id!;
  assert.ok(id > 0);
  assertSamePicture(picture(ctx, () => list.call()), picture(ctx, triangle));
  assert.equal(list.compile(() => {}).id, id);
  assert.equal(inked(picture(ctx, () => list.call())), 0);
  list.close();
  list.close();
  assert.ok(!gl.isList(id));
  assertFails(() => list.call(), "closed");
});

glTest("callList records and draws the first time, and replays after that", (ctx) => {
  let list: v1.DisplayList | undefined;
  let runs = 0;
  for (let i = 0; i < 3; i++) {
    const drawn = picture(ctx, () => list = v1.callList(list, () => (runs++, triangle())));
    assertSamePicture(drawn, picture(ctx, triangle));
  }
  assert.ok(list instanceof v1.DisplayList);
  assert.equal(runs, 1);
  assert.match(warningsOf(() => new v1.DisplayList().call()).join(), /not compiled/);
});

glTest("a list whose callback throws is ended and left uncompiled", () => {
  const list = v1.compileList(triangle);
  const failing = () => {
    gl.begin(gl.LINES);
    throw new RangeError();
  };
  assert.throws(() => list.compile(failing), RangeError);
  assert.deepEqual([list.id, stateOf(gl.LIST_INDEX)], [undefined, [0]]);
});

glTest("blocks and other lists work inside a list", (ctx) => {
  const [ready, fresh] = [v1.compileList(triangle), new v1.DisplayList()];
  const scene = (first: () => void, second: () => void) => () => {
    v1.localGl(() => (v1.setColor("#FF0000"), v1.mirror("x"), first()));
    v1.localMatrix(() => (v1.trans(-1, -1), second()));
  };
  let list!: v1.DisplayList;
  const record = () => list = v1.compileList(scene(() => ready.call(), () => fresh.call(triangle)));
  assert.deepEqual(warningsOf(record), []);
  assertSamePicture(picture(ctx, () => list.call()), picture(ctx, scene(triangle, triangle)));
  assertClose(v1.getMatrix().slice(12), [0, 0, 0, 1]);
  assertFails(() => v1.compileList(() => v1.compileList(triangle)), "invalid-state", "another");
});

glTest("a list belongs to the contexts that share with its own", (ctx) => {
  const list = v1.compileList(triangle);
  const size = { target: "offscreen", width: 16, height: 16 } as const;
  using sharing = createContext({ ...size, shared: ctx });
  assert.ok(inked(picture(sharing, () => list.call())) > 0);
  using _apart = createContext(size);
  assertFails(() => list.call(), "wrong-context");
});

glTest("a throw inside glBegin ends the primitive of a list that draws as it records", (ctx) => {
  const list = new v1.DisplayList();
  const failing = () => {
    gl.begin(gl.LINES);
    throw new RangeError();
  };
  assert.throws(() => list.call(failing), RangeError);
  assert.deepEqual([list.id, stateOf(gl.LIST_INDEX)], [undefined, [0]]);
  assert.ok(inked(picture(ctx, () => list.call(triangle))) > 0);
});
