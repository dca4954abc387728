import { Context, gl } from "../../../mod.ts";
import { GlHandle, type HandleKind } from "../../../lib/context/ownership.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

const kind = (shared: boolean): HandleKind => ({
  noun: "program",
  shared,
  create: () => gl.createProgram(),
  destroy: (id) => gl.deleteProgram(id),
});

glTest("a handle works in its share group, and a container only in its own context", (ctx) => {
  const [shared, container] = [new GlHandle(kind(true), "water"), new GlHandle(kind(false))];
  const id = shared.id;
  assert.ok(gl.isProgram(id) && gl.isProgram(container.id));
  using sharing = smallContext({ shared: ctx });
  assert.equal(shared.id, id);
  assertFails(() => container.id, "wrong-context", "never shared");
  using _apart = smallContext();
  assertFails(() => shared.id, "wrong-context", '"water"', "shared option");
  Context.release();
  assertFails(() => shared.id, "no-context");
  ctx.close();
  assert.deepEqual([shared.closed, container.closed], [false, true]);
  sharing.close();
  assertFails(() => shared.id, "closed", "its context");
});

glTest("closing from elsewhere frees the object in its own context, and no other", (ctx) => {
  const handle = new GlHandle(kind(true));
  const id = handle.id;
  using _apart = smallContext();
  assert.equal(gl.createProgram(), id);
  handle.close();
  handle.close();
  assert.deepEqual([gl.isProgram(id), ctx.use(() => gl.isProgram(id))], [true, false]);
  assertFails(() => handle.id, "closed");
});

Deno.test("an object that is dropped is freed later, in its own context", async () => {
  const printed = await runScript(
    `import { createContext, gl, Texture } from "@/mod.ts";
    const make = () => new Texture({ width: 1, height: 1 }).bind().id;
    const [home, other] = [0, 1].map(() => createContext({ target: "offscreen", width: 1, height: 1 }));
    const id = home.use(make);
    const kept = new Texture({ width: 1, height: 1 }).bind();
    for (let i = 0; i < 5; i++) await new Promise((resolve) => setTimeout(resolve, gc()));
    other.nextFrame();
    console.log(kept.id === id, gl.isTexture(id), home.use(() => gl.isTexture(id)));`,
    { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] },
  );
  assert.equal(printed, "true true false");
});
