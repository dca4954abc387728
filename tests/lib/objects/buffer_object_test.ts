import { getInteger } from "../../../lib/context/query.ts";
import { BufferObject, gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { inBothProfiles } from "./support.ts";

const bytes = (letter: string, count: number) => new TextEncoder().encode(letter.repeat(count));
const text = (data: Uint8Array) => new TextDecoder().decode(data);

inBothProfiles("a buffer is loaded whole and in part, and written through a map", () => {
  using buffer = new BufferObject();
  assertFails(() => buffer.bind(), "invalid-argument", "target");
  buffer.bind(gl.ARRAY_BUFFER).load(bytes("x", 150));
  assert.deepEqual([buffer.target, buffer.usage, buffer.size], [
    gl.ARRAY_BUFFER,
    gl.STATIC_DRAW,
    150,
  ]);
  const map = buffer.loadAt(50, bytes("y", 100), 20).mmap();
  assert.equal(text(map), "x".repeat(50) + "y".repeat(80) + "x".repeat(20));
  map.set(bytes("z", 40), 20);
  assert.equal(
    text(buffer.unmap().mmap("r+", 10, 80)),
    "x".repeat(10) + "z".repeat(40) + "y".repeat(30),
  );
  buffer.unmap().unmap().mmap("w", 1, 1)[0] = 33;
  buffer.unmap().mmap("r")[0] = 33;
  assert.equal(text(buffer.unmap().read(0, 3)), "x!x");
});

glTest("content waits for first use, and loading binds nothing", () => {
  using dir = tempDir({ "a.bin": "first" });
  using filed = new BufferObject({ filename: `${dir.path}/a.bin`, usage: gl.DYNAMIC_DRAW });
  using part = new BufferObject({ data: Uint16Array.of(1, 2, 3).subarray(1) });
  assert.equal(filed.hasId, false);
  assert.deepEqual([text(filed.read()), [...part.read()]], ["first", [2, 0, 3, 0]]);
  assert.deepEqual([...new BufferObject({ size: 3 }).read()], [0, 0, 0]);
  assert.deepEqual([new BufferObject().mmap().length, new BufferObject().read().length], [0, 0]);
  dir.write("a.bin", "second");
  filed.reload();
  Deno.removeSync(filed.filename!);
  assertFails(() => filed.reload(), "not-found", "a.bin");
  assert.deepEqual([text(filed.read()), filed.usage], ["second", gl.DYNAMIC_DRAW]);
  assert.equal(getInteger(gl.ARRAY_BUFFER_BINDING), 0);
});

glTest("a range outside the buffer or the data is refused", () => {
  using buffer = new BufferObject({ name: "b", size: 8 });
  const misuses = [
    () => buffer.loadAt(6, bytes("x", 4)),
    () => buffer.loadAt(0, bytes("x", 4), 2, 3),
    () => buffer.loadAt(-1, bytes("x", 1)),
    () => buffer.mmap("r", 9),
    () => buffer.mmap("rw" as never),
    () => buffer.read(4, 5),
    () => buffer.load([1, 2] as never),
    () => buffer.load(4, gl.RGB),
  ];
  for (const misuse of misuses) assertFails(misuse, "invalid-argument", '"b"');
  assertFails(() => buffer.load(new Uint8Array(2 ** 31)), "limit");
  const map = buffer.mmap();
  for (const use of [() => buffer.load(map), () => buffer.mmap("r", 1), () => buffer.read()]) {
    assertFails(use, "invalid-state", "unmap");
  }
});

Deno.test("no view of a map outlives an unmap, a close or the context", () => {
  for (const end of ["unmap", "close", "close elsewhere", "context"]) {
    using ctx = smallContext();
    const buffer = new BufferObject({ size: 2 ** 20 });
    const floats = new Float32Array(buffer.mmap().buffer, 16);
    using _other = end === "close elsewhere" ? smallContext() : undefined;
    if (end === "unmap") buffer.unmap();
    else (end === "context" ? ctx : buffer).close();
    floats[0] = 1;
    assert.deepEqual([floats.length, floats[0]], [0, undefined], end);
  }
});

inBothProfiles("a second map gives the same view, if that is what it asks for", () => {
  using buffer = new BufferObject({ size: 8 });
  const whole = buffer.mmap();
  for (const again of [buffer.mmap(), buffer.mmap("r"), buffer.mmap("w", 0, 8)]) {
    assert.equal(again, whole);
  }
  const part = buffer.unmap().mmap("r", 2, 4);
  assert.deepEqual([whole.length, part.length], [0, 4]);
  for (const again of [buffer.mmap(), buffer.mmap("r", 2, 4)]) assert.equal(again, part);
  assertFails(() => buffer.mmap("w", 2, 4), "invalid-state", "unmap");
  assertFails(() => buffer.mmap("r", 0, 4), "invalid-state", "unmap");
});
