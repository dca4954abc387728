import { assert } from "../../support/assert.ts";
import { ROOT } from "../../support/files.ts";
import { SOAK_FLAGS } from "../../support/memory.ts";
import { output } from "../../support/process.ts";

Deno.test("10,000 frames of an effect with feedback, at changing sizes, leave memory flat", async () => {
  const args = ["run", "-q", ...SOAK_FLAGS, `${ROOT}bench/effect/soak.ts`];
  const printed = await output(Deno.execPath(), args, { timeoutMs: 300_000 });
  const [before, after] = JSON.parse(printed);
  assert.deepEqual([before.errors, after.errors], [[], []]);
  // Optimised code adds a little. Keeping 200 bytes of each frame would add 2 MiB.
  assert.ok(after.heap - before.heap < 2 && after.native - before.native < 2, printed);
  assert.ok(after.resident - before.resident < 20, printed);
});
