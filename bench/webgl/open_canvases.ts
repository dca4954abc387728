/** Opens, uses and closes 1,000 canvases. Prints the resident MB after 100 and after all. */
import { nativeMemory } from "../../tests/support/memory.ts";
import { createCanvas } from "../../webgl.ts";
import timeDraws from "./draws.js";

async function megabytesAfter(count: number): Promise<number> {
  for (let i = 0; i < count; i++) {
    using canvas = createCanvas({ width: 256, height: 256 });
    timeDraws(canvas.getContext("webgl2"), 1);
    await new Promise((resolve) => setImmediate(resolve));
  }
  Reflect.get(globalThis, "gc")();
  return nativeMemory().rss / 1e6;
}

console.log(JSON.stringify([await megabytesAfter(100), await megabytesAfter(900)]));
