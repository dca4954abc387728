// Feedback: a tree made of copies of its last frame. Move the pointer, or edit res/effect/tree.fs.
import { type Context, createContext, ResMan } from "../mod.ts";

// An effect needs OpenGL 3.3 or, as on a Raspberry Pi, OpenGL ES 3.0.
function open(): Context {
  const options = { title: "Feedback", width: 800, height: 450 };
  try {
    return createContext({ ...options, version: "3.3" });
  } catch {
    return createContext({ ...options, profile: "es", version: "3.0" });
  }
}

using ctx = open();
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

using res = new ResMan({ path: new URL("res", import.meta.url) });
using _watch = res.watch();

const tree = res.effect("tree");
ctx.addEventListener("pointermove", ({ x }) => tree.set("spread", 0.3 + 0.6 * x / ctx.width));

await ctx.run(({ time, delta }) => tree.render({ time, delta }));
