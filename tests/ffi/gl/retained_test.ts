/** Memory that GL keeps, and memory that it lends. */
import { gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

const square = () => Float32Array.of(-1, -1, 1, -1, 1, 1, -1, 1);
const refused = (call: () => unknown, ...words: string[]) =>
  assertFails(call, "unsafe-call", ...words);

function useSquare(vertices = square()) {
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.vertexPointer(2, gl.FLOAT, 0, vertices);
}

function fillBuffer(target: number, id: number, data: ArrayBufferView) {
  gl.bindBuffer(target, id);
  gl.bufferData(target, data.byteLength, data, gl.STATIC_DRAW);
}

Deno.test("client arrays, saved ones and result buffers outlive garbage collection", async () => {
  const printed = await runScript(
    `import { createContext, gl } from "@/mod.ts";
    using ctx = createContext({ target: "offscreen", width: 4, height: 4 });
    const refs = [];
    const tracked = (array) => (refs.push(new WeakRef(array)), array);
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.vertexPointer(2, gl.FLOAT, 0, tracked(Float32Array.of(-1, -1, 1, -1, 1, 1, -1, 1)));
    gl.pushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT);
    gl.vertexPointer(2, gl.FLOAT, 0, tracked(new Float32Array(8)));
    gl.feedbackBuffer(1 << 20, gl["2D"], new Float32Array(1 << 20));
    gl.selectBuffer(1 << 20, new Uint32Array(1 << 20));
    async function churn() {
      for (let i = 0; i < 5; i++) {
        await new Promise((resolve) => setTimeout(resolve));
        gc();
        Array.from({ length: 2000 }, () => new Float32Array(8).fill(9).buffer);
      }
      return refs.map((ref) => !!ref.deref()).join();
    }
    console.log(await churn());
    gl.popClientAttrib();
    console.log(await churn());
    for (const mode of [gl.FEEDBACK, gl.SELECT, gl.RENDER]) {
      gl.renderMode(mode);
      gl.drawArrays(gl.QUADS, 0, 4);
    }
    console.log(ctx.readPixels().data.every((value) => value === 255));`,
    { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
  );
  assert.equal(printed, "true,true\ntrue,false\ntrue");
});

glTest("a draw must stay inside every enabled client array", (ctx) => {
  useSquare();
  gl.drawArrays(gl.QUADS, 0, 4);
  assert.equal(ctx.readPixels().pixel(0, 0)[0], 255);
  refused(() => gl.drawArrays(gl.POINTS, 1, 4), "VERTEX_ARRAY has 4 elements", "needs 5");
  refused(() => gl.multiDrawArrays(gl.POINTS, Int32Array.of(0, 4), Int32Array.of(4, 1), 2));
  refused(() => gl.drawArraysIndirect(gl.POINTS, Uint32Array.of(99, 1, 0, 0)), "cannot be checked");
  gl.begin(gl.POINTS);
  gl.arrayElement(3);
  refused(() => gl.arrayElement(4));
  gl.end();

  gl.clientActiveTexture(gl.TEXTURE2);
  gl.enableClientState(gl.TEXTURE_COORD_ARRAY);
  gl.texCoordPointer(1, gl.SHORT, 6, new Int16Array(7));
  gl.clientActiveTexture(gl.TEXTURE0);
  gl.drawArrays(gl.POINTS, 0, 3);
  refused(() => gl.drawArrays(gl.POINTS, 0, 4), "TEXTURE_COORD_ARRAY of unit 2 has 3");

  gl.enableVertexAttribArray(5);
  gl.vertexAttribPointer(5, 1, gl.FLOAT, false, 0, new Float32Array(2));
  gl.vertexAttribDivisor(5, 2);
  gl.drawArraysInstanced(gl.POINTS, 0, 3, 4);
  refused(() => gl.drawArraysInstanced(gl.POINTS, 0, 3, 5), "vertex attribute 5");
  refused(() => gl.drawArraysInstancedBaseInstance(gl.POINTS, 0, 3, 4, 1));
});

glTest("indices are checked, in an array or in a buffer", () => {
  useSquare();
  const draw = (...indices: number[]) =>
    gl.drawElements(gl.LINE_STRIP, indices.length, gl.UNSIGNED_SHORT, Uint16Array.from(indices));
  draw(0, 3);
  refused(() => draw(0, 4));
  refused(() => draw(0, 0xffff));
  gl.enable(gl.PRIMITIVE_RESTART_FIXED_INDEX);
  draw(0, 1, 0xffff, 2, 3);
  const two = Uint8Array.of(1, 2);
  refused(() => gl.drawElements(gl.POINTS, 3, gl.UNSIGNED_BYTE, two), "indices has 2 bytes");
  refused(() => gl.drawElementsBaseVertex(gl.POINTS, 2, gl.UNSIGNED_BYTE, two, 2));
  refused(() => gl.drawElementsBaseVertex(gl.POINTS, 2, gl.UNSIGNED_BYTE, two, -2), "below 0");
  refused(() => gl.drawRangeElements(gl.POINTS, 0, 9, 2, gl.UNSIGNED_BYTE, two));
  const both = (second: Uint8Array) =>
    gl.multiDrawElements(gl.POINTS, Int32Array.of(2, 1), gl.UNSIGNED_BYTE, [two, second], 2);
  both(Uint8Array.of(3));
  refused(() => both(Uint8Array.of(4)));
  fillBuffer(gl.ELEMENT_ARRAY_BUFFER, 1, Uint8Array.of(9, 1, 2));
  gl.drawElements(gl.POINTS, 2, gl.UNSIGNED_BYTE, 1);
  refused(() => gl.drawElements(gl.POINTS, 2, gl.UNSIGNED_BYTE, 0), "needs 10");
  refused(() => gl.drawElements(gl.POINTS, 3, gl.UNSIGNED_BYTE, 1), "index buffer has 3 bytes");
});

glTest("an array with nothing behind it is refused, however that came about", () => {
  const draw = () => gl.drawArrays(gl.POINTS, 0, 4);
  gl.enable(gl.VERTEX_ARRAY);
  refused(draw, "neither an array nor a buffer");
  fillBuffer(gl.ARRAY_BUFFER, 1, square());
  gl.vertexPointer(1, gl.FLOAT, 0, null);
  gl.getError();
  gl.vertexPointer(2, gl.FLOAT, 0, 0);
  draw();
  // A display list reads the buffer with the CPU.
  gl.newList(1, gl.COMPILE);
  draw();
  refused(() => gl.drawArrays(gl.POINTS, 0, 5));
  gl.endList();
  gl.deleteBuffers(1, Uint32Array.of(1));
  refused(draw, "neither");

  const resizable = new ArrayBuffer(32, { maxByteLength: 32 });
  const moved = square();
  for (
    const [array, spoil] of [
      [new Float32Array(resizable), () => resizable.resize(8)],
      [moved, () => moved.buffer.transfer()],
    ] as const
  ) {
    useSquare(array);
    draw();
    spoil();
    refused(draw, "detached or shrunk");
  }
});

glTest("a buffer that another context of the group shrinks is measured again", (ctx) => {
  using sharing = smallContext({ shared: ctx });
  ctx.makeCurrent();
  fillBuffer(gl.ARRAY_BUFFER, 1, square());
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.vertexPointer(2, gl.FLOAT, 0, 0);
  const drawInList = (count: number) => {
    gl.newList(1, gl.COMPILE);
    try {
      gl.drawArrays(gl.POINTS, 0, count);
    } finally {
      gl.endList();
    }
  };
  drawInList(4);
  sharing.use(() => fillBuffer(gl.ARRAY_BUFFER, 1, new Float32Array(2)));
  refused(() => drawInList(4), "has 1 element", "needs 4");
  drawInList(1);
  gl.begin(gl.POINTS);
  refused(() => gl.arrayElement(3));
  gl.end();
});

glTest("interleaved arrays are kept and measured", (ctx) => {
  const vertices = [[-1, -1], [3, -1], [-1, 3]].flatMap(([x, y]) => [0, 1, 0, x!, y!, 0]);
  gl.interleavedArrays(gl.C3F_V3F, 0, Float32Array.from(vertices));
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  assert.deepEqual(ctx.readPixels().pixel(9, 9), [0, 255, 0, 255]);
  refused(() => gl.drawArrays(gl.POINTS, 0, 4));
});

glTest("switching vertex array objects does not hide a bad one", () => {
  const ids = new Uint32Array(2);
  gl.genVertexArrays(2, ids);
  gl.bindVertexArray(ids[1]!);
  gl.enableVertexAttribArray(0);
  for (let round = 0; round < 2; round++) {
    gl.bindVertexArray(ids[0]!);
    gl.drawArrays(gl.POINTS, 0, 1);
    gl.bindVertexArray(ids[1]!);
    refused(() => gl.drawArrays(gl.POINTS, 0, 1), "vertex attribute 0");
  }
  assertFails(
    () => gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, square()),
    "invalid-argument",
    "client",
  );
});

glTest("selection and feedback results arrive at renderMode", () => {
  const [hits, feedback] = [new Uint32Array(5).fill(9), new Float32Array(3)];
  gl.selectBuffer(4, hits);
  gl.feedbackBuffer(3, gl["2D"], feedback);
  gl.renderMode(gl.SELECT);
  gl.pushName(42);
  gl.rectf(0, 0, 1, 1);
  assert.equal(gl.renderMode(gl.FEEDBACK), 1);
  gl.begin(gl.POINTS);
  gl.vertex2f(0, 0.5);
  gl.end();
  assert.equal(gl.renderMode(gl.RENDER), 3);
  assert.deepEqual([hits[0], hits[3], hits[4], ...feedback], [1, 42, 9, gl.POINT_TOKEN, 16, 24]);
});

glTest("mapped memory is cut off by whatever takes it away", (ctx) => {
  const target = gl.ARRAY_BUFFER;
  const enders = [
    () => gl.unmapBuffer(target),
    () => gl.unmapNamedBuffer(1),
    () => gl.bufferData(target, 1, null, gl.STATIC_DRAW),
    () => gl.deleteBuffers(1, Uint32Array.of(1)),
    () => {
      using _sharing = smallContext({ shared: ctx });
      gl.deleteBuffers(1, Uint32Array.of(1));
    },
    () => ctx.close(),
  ];
  for (const end of enders) {
    ctx.makeCurrent();
    gl.bindBuffer(target, 0);
    fillBuffer(target, 1, Uint8Array.of(1, 2, 3, 4));
    const view = new Uint8Array(
      gl.mapBufferRange(target, 1, 2, gl.MAP_READ_BIT | gl.MAP_WRITE_BIT)!,
    );
    assert.deepEqual([...view], [2, 3]);
    end();
    assert.deepEqual([view.length, view[0]], [0, undefined]);
  }
});

glTest(
  "writes through a map reach the buffer, but not through one that is only for reading",
  () => {
    fillBuffer(gl.ARRAY_BUFFER, 1, new Uint8Array(2));
    for (const [access, value] of [[gl.WRITE_ONLY, 5], [gl.READ_ONLY, 6]] as const) {
      new Uint8Array(gl.mapBuffer(gl.ARRAY_BUFFER, access)!).fill(value);
      gl.unmapBuffer(gl.ARRAY_BUFFER);
    }
    assert.deepEqual([...new Uint8Array(gl.mapNamedBuffer(1, gl.READ_ONLY)!)], [5, 5]);
  },
);

glTest("a sync object is opaque, and dead after its deletion", (ctx) => {
  const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)!;
  const wait = (on: unknown) => gl.clientWaitSync(on as never, gl.SYNC_FLUSH_COMMANDS_BIT, 1e10);
  assert.ok([gl.ALREADY_SIGNALED, gl.CONDITION_SATISFIED].includes(wait(sync)));
  gl.waitSync(sync, 0, gl.TIMEOUT_IGNORED);
  for (const fake of [1234, { ...sync }, null]) assertFails(() => wait(fake), "invalid-argument");
  using _apart = smallContext();
  assertFails(() => wait(sync), "wrong-context");
  ctx.makeCurrent();
  gl.deleteSync(sync);
  gl.deleteSync(sync);
  assert.ok(!gl.isSync(sync));
  assertFails(() => wait(sync), "closed");
});
