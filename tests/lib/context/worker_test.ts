import { assert } from "../../support/assert.ts";
import { SOAK_FLAGS } from "../../support/memory.ts";
import { runScript } from "../../support/process.ts";

Deno.test("a Worker that is told to close its context before it is ended leaks nothing", async () => {
  const source = `import { createContext } from "@/mod.ts";
    import { nativeMemory } from "@/tests/support/memory.ts";
    if (self.name) {
      const ctx = createContext({ target: "offscreen", width: 2048, height: 2048, vsync: true });
      self.onmessage = () => ctx.close();
      await ctx.run(({ frame }) => frame || self.postMessage("drawing"));
      self.postMessage("closed");
    } else {
      const used = [];
      for (let n = 0; n < 8; n++) {
        const worker = new Worker(import.meta.url, { type: "module", name: "painter" });
        const answer = () => new Promise((resolve) => worker.onmessage = resolve);
        await answer();
        worker.postMessage("stop");
        await answer();
        worker.terminate();
        used.push(nativeMemory().malloced);
      }
      // A Worker's own memory goes a little after it is ended, so the least of each half counts.
      console.log(Math.min(...used.slice(4)) - Math.min(...used.slice(0, 4)));
    }`;
  for (const env of [{}, { DISPLAY: undefined }]) {
    const growth = Number(await runScript(source, { env, flags: SOAK_FLAGS }));
    // Four open contexts of this size hold over 100 MB.
    assert.ok(growth < 50e6, `${growth} bytes`);
  }
});
