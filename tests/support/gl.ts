import { type Context, type ContextOptions, createContext } from "../../lib/context/context.ts";
import { assert } from "./assert.ts";

/** A small offscreen context, cleared to transparent black. */
export function smallContext(options: ContextOptions = {}) {
  const ctx = createContext({ target: "offscreen", width: 32, height: 32, ...options });
  ctx.beginFrame();
  return ctx;
}

/** Stays open, so that the tests of a file share one connection and the driver is loaded once. */
let anchor: Context | undefined;

/** A test with a fresh 32×32 context of its own. It fails if it leaves a GL error behind. */
export function glTest(
  name: string | { name: string; ignore?: boolean },
  body: (ctx: Context) => unknown,
  options: ContextOptions = {},
) {
  Deno.test(typeof name === "string" ? { name } : name, async () => {
    anchor ??= createContext({ target: null });
    using ctx = smallContext(options);
    await body(ctx);
    if (!ctx.closed) assert.deepEqual(ctx.getErrors(), [], "GL errors were left behind");
  });
}
