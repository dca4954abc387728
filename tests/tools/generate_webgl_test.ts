import { generate } from "../../tools/generate_webgl.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/files.ts";

Deno.test("the committed WebGL methods are what the generator writes", async () => {
  for (const [path, text] of Object.entries(await generate())) {
    assert.ok(Deno.readTextFileSync(ROOT + path) === text, `${path} is stale: run ./dev generate`);
  }
});
