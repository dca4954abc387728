import { assert } from "../../support/assert.ts";
import { output } from "../../support/process.ts";

Deno.test("no kind of shape allocates", async () => {
  // Optimising on the main thread makes the outcome the same on a busy machine.
  const flags = ["-qA", "--v8-flags=--no-concurrent-recompilation"];
  const script = new URL("allocation.ts", import.meta.url).href;
  const bytes: Record<string, number> = JSON.parse(
    await output(Deno.execPath(), ["run", ...flags, script]),
  );
  assert.equal(Object.keys(bytes).length, 9);
  // The smallest object takes 16 bytes.
  assert.deepEqual(Object.entries(bytes).filter(([, each]) => each >= 8), []);
});
