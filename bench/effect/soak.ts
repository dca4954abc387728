/** Prints what is in use after 2,000 frames of an effect, and after 10,000 more. Needs `gc`. */
import { createContext, Effect, gl } from "../../mod.ts";
import { nativeMemory } from "../../tests/support/memory.ts";
import { SOURCE } from "./smoke.ts";

declare function gc(): void;

using ctx = createContext({ target: "offscreen", width: 16, height: 16 });
using effect = new Effect({ source: SOURCE });
let frame = 0;

async function usageAfter(count: number) {
  for (const end = frame + count; frame < end; frame++) {
    ctx.nextFrame();
    // A new size makes new buffers.
    if (frame % 200 >= 100) gl.viewport(0, 0, 12, 12);
    else gl.viewport(0, 0, 16, 16);
    effect.render({ frame, time: frame / 60 });
  }
  gl.finish();
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve));
    gc();
  }
  const { heapUsed, external } = Deno.memoryUsage();
  const { rss, malloced } = nativeMemory();
  const [resident, native, heap] = [rss, malloced, heapUsed + external].map((it) => it / 2 ** 20);
  return { resident, native, heap, errors: ctx.getErrors() };
}

console.log(JSON.stringify([await usageAfter(2000), await usageAfter(10_000)]));
