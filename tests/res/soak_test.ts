import { quarters } from "../lib/image/fixtures.ts";
import { COVER_VERT } from "../lib/objects/support.ts";
import { assert } from "../support/assert.ts";
import { SOAK_FLAGS } from "../support/memory.ts";
import { runScript } from "../support/process.ts";
import { fontFile, project, TRIANGLE } from "./support.ts";

const SOAK = `
import { createContext, Framebuffer, gl, ResMan } from "@/mod.ts";
import { nativeMemory } from "@/tests/support/memory.ts";
using ctx = createContext({ target: "offscreen", width: 16, height: 16 });
const res = new ResMan({
  path: Deno.env.get("PROJECT"),
  bufferConfig: { a: {} },
  vertexArrayConfig: { a: { buffer: "a", attributes: { pos: { index: 0, size: 2 } } } },
});
let highest = 0;

function cycle(watched: boolean) {
  using _ = watched ? res.watch() : undefined;
  ctx.nextFrame();
  const program = res.program("a").set("image", res.texture("a"));
  new Framebuffer({ width: 8, height: 8, samples: 4 }).use(() => res.vao("a").bind(program).draw({ count: 3 }));
  res.vao("a").unbind();
  program.unbind();
  res.texture("raw").render();
  res.font("a").render("Soak");
  res.model("a").render();
  const all = [program, res.texture("a"), res.buffer("a"), res.font("a"), res.model("a")];
  for (const each of all) each.reload();
  highest = Math.max(highest, program.id, res.texture("a").id, res.buffer("a").id, res.vao("a").id);
  res.clearCache();
}

async function collect() {
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve));
    gc();
  }
}

async function measure(cycles: number) {
  for (let i = 0; i < cycles; i++) {
    cycle(i % 2 === 1);
    if (i % 25 === 24) await collect();
  }
  cycle(false);
  await collect();
  const tests = [gl.isTexture, gl.isBuffer, gl.isShader, gl.isProgram, gl.isVertexArray, gl.isFramebuffer, gl.isRenderbuffer];
  let objects = 0;
  for (let id = 1; id < highest + 1000; id++) for (const test of tests) objects += Number(test(id));
  const { heapUsed, external } = Deno.memoryUsage();
  const descriptors = [...Deno.readDirSync("/proc/self/fd")].length;
  const maps = Deno.readTextFileSync("/proc/self/maps").split("raw.rgb").length - 1;
  return { objects, descriptors, maps, rss: nativeMemory().rss / 2 ** 20, heap: (heapUsed + external) / 2 ** 20, errors: ctx.getErrors() };
}

console.log(JSON.stringify([await measure(200), await measure(1000)]));
`;

Deno.test("1,000 cycles of load, reload and clearCache leave nothing behind", async () => {
  using p = project({
    "tex/a.png": quarters(64).encode(),
    "tex/raw.rgb": new Uint8Array(2 ** 20),
    "data/a.bin": new Uint8Array(2 ** 16),
    "font/a.ttf": fontFile("SansMono"),
    "model/a.obj": TRIANGLE,
    "shader/a.vert": COVER_VERT,
    "shader/a.frag": '#version 330\n#include "a.glsl"\nvoid main() { color = texture(image, uv); }',
    "shader/a.glsl": "uniform sampler2D image; in vec2 uv; out vec4 color;",
  });
  const options = { flags: SOAK_FLAGS, env: { PROJECT: p.path } };
  const printed = await runScript(SOAK, options);
  const [before, after] = JSON.parse(printed);
  assert.ok(before.objects > 0 && after.objects <= before.objects, printed);
  assert.deepEqual([after.descriptors, after.maps, after.errors], [before.descriptors, 0, []]);
  // Optimised code adds a few MiB. Keeping just the smallest picture of each cycle would add 16.
  assert.ok(after.heap - before.heap < 8 && after.rss - before.rss < 50, printed);
});
