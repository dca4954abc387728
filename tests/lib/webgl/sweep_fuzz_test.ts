import { readInterfaces } from "../../../tools/webgl/idl.ts";
import { sweep } from "../../ffi/gl/sweep/parent.ts";
import { assert } from "../../support/assert.ts";
import { FUZZ_SCALE, FUZZ_SEED } from "../../support/fast_check.ts";
import { tempDir } from "../../support/files.ts";

Deno.test("no WebGL method dies, or throws anything but a TypeError for a wrong type", async () => {
  const interfaces = await readInterfaces();
  using dir = tempDir({ interfaces: JSON.stringify(interfaces) });
  const args = [`${dir.path}/interfaces`, FUZZ_SEED, 4 * FUZZ_SCALE];
  const { deaths, reached } = await sweep("lib/webgl/sweep/child.ts", args);
  assert.deepEqual(deaths, []);
  // A sweep that is refused everywhere would prove nothing.
  const names = new Set(interfaces.flatMap(({ operations }) => operations.map(({ name }) => name)));
  const missed = [...names.difference(new Set(reached))];
  assert.ok(missed.length < 25, `never ran without an error: ${missed}`);
});
