import { assert } from "../../support/assert.ts";
import { SOAK_FLAGS } from "../../support/memory.ts";
import { runScript } from "../../support/process.ts";

const FLAGS = { flags: SOAK_FLAGS };

const PRELUDE = `
  import { createContext, Font, gl } from "@/mod.ts";
  import { countObjects, usePixels } from "@/tests/lib/font/canvas.ts";
  import { KINDS } from "@/tests/lib/font/shapes.ts";
  import { nativeMemory } from "@/tests/support/memory.ts";
  using ctx = createContext({ target: "offscreen", width: 32, height: 16 });

  async function usage() {
    for (let i = 0; i < 3; i++) {
      gc();
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    ctx.beginFrame();
    ctx.endFrame();
    const { heapUsed, external } = Deno.memoryUsage();
    const files = [...Deno.readDirSync("/proc/self/fd")].length;
    return { ...nativeMemory(), heap: heapUsed + external, files, objects: countObjects() };
  }`;

function assertFlat(printed: string) {
  const [before, after] = JSON.parse(printed);
  assert.deepEqual([after.objects, after.files], [before.objects, before.files]);
  assert.ok(after.heap - before.heap < 2 ** 20, printed);
  assert.ok(after.malloced - before.malloced < 2 * 2 ** 20, printed);
  // The heap that V8 reserves moves this by up to 20 MiB either way.
  assert.ok(after.rss - before.rss < 32 * 2 ** 20, printed);
}

Deno.test("100,000 frames of changing text leave memory and GL objects flat", async () => {
  assertFlat(
    await runScript(
      `${PRELUDE}
    const fonts = KINDS.map((type) => new Font({ type, faceSize: 8, depth: 1 }));
    usePixels();
    function frames(from: number, to: number) {
      for (let frame = from; frame < to; frame++) {
        const text = String.fromCodePoint(0x410 + frame % 64) + frame;
        ctx.beginFrame();
        fonts[0].render(text);
        fonts[1 + frame % 6].render(text);
        if (!ctx.endFrame()) throw new Error("GL reported errors");
        // Otherwise the driver's pool of frames under way grows as the scheduler has it.
        gl.finish();
      }
    }
    frames(0, 10_000);
    const before = await usage();
    frames(10_000, 110_000);
    console.log(JSON.stringify([before, await usage()]));`,
      FLAGS,
    ),
  );
});

Deno.test("fonts that are dropped or resized leave nothing behind", async () => {
  assertFlat(
    await runScript(
      `${PRELUDE}
    const resized = new Font();
    function cycles(count: number) {
      for (let i = 0; i < count; i++) {
        new Font({ type: KINDS[i % 7] }).render("Hi");
        resized.faceSize = 10 + i % 50;
        resized.render("Hi");
        gl.finish();
      }
    }
    cycles(1000);
    const before = await usage();
    cycles(1000);
    console.log(JSON.stringify([before, await usage()]));`,
      FLAGS,
    ),
  );
});
