import { assert } from "../../../support/assert.ts";
import { SOAK_FLAGS } from "../../../support/memory.ts";
import { runScript } from "../../../support/process.ts";

/** The megabytes that `malloc` has handed out more after `count` further canvases. */
async function growth(count: number, ending: string): Promise<number> {
  const source = `import { createCanvas } from "@/webgl.ts";
    import { nativeMemory } from "@/tests/support/memory.ts";
    function use() {
      const canvas = createCanvas({ width: 256, height: 256 });
      const gl = canvas.getContext("webgl2");
      gl.getExtension("WEBGL_lose_context");
      gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
      gl.bufferData(gl.ARRAY_BUFFER, 1 << 16, gl.STATIC_DRAW);
      gl.clear(gl.COLOR_BUFFER_BIT);
      ${ending}
    }
    async function after(count) {
      for (let i = 0; i < count; i++) use();
      for (let i = 0; i < 4; i++) await new Promise((resolve) => setTimeout(resolve, 5)), gc();
      return nativeMemory().malloced / 2 ** 20;
    }
    console.log(-await after(5) + await after(${count}));`;
  return Number(await runScript(source, { flags: SOAK_FLAGS }));
}

// One context holds more than either limit.
Deno.test("canvases that are closed leave memory flat", async () => {
  const megabytes = await growth(100, "canvas.close();");
  assert.ok(megabytes < 3, `${megabytes} MB`);
});

Deno.test("canvases that are dropped free their contexts", async () => {
  const megabytes = await growth(20, "");
  assert.ok(megabytes < 3, `${megabytes} MB`);
});

Deno.test("dropped canvases do not pile up while V8 is left to itself", async () => {
  const source = `import { createCanvas } from "@/webgl.ts";
    let [alive, most] = [0, 0];
    const registry = new FinalizationRegistry(() => alive--);
    for (let i = 0; i < 60; i++) {
      registry.register(createCanvas({ width: 1, height: 1 }).getContext("webgl2"), i);
      most = Math.max(most, ++alive);
      await new Promise((resolve) => setTimeout(resolve));
    }
    console.log(most);`;
  const most = Number(await runScript(source));
  assert.ok(most < 40, `${most} at once`);
});
