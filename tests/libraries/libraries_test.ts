/** Libraries from npm, unpatched, draw what they draw in Chromium. */
import { Image } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { createAssets } from "./assets.ts";
import { meanDifference, referencePath, renderScene, SCENES, TOLERATED } from "./render.ts";

for (const name of SCENES) {
  Deno.test(`the scene ${name} looks as it does in Chromium, with no warning`, async () => {
    using assets = createAssets();
    const { image, said } = await renderScene(name, assets.path);
    const difference = meanDifference(image, Image.read(referencePath(name)));
    assert.ok(difference < TOLERATED, `the mean difference is ${difference}`);
    assert.equal(said, "");
  });
}

Deno.test("a scene that is upside down does not pass for Chromium's picture", () => {
  for (const name of SCENES) {
    const [upright, turned] = [Image.read(referencePath(name)), Image.read(referencePath(name))];
    new Uint32Array(turned.data.buffer).reverse();
    assert.ok(meanDifference(turned, upright) > 5 * TOLERATED, name);
  }
});
