import { Image } from "../../mod.ts";
import { assert, until } from "../support/assert.ts";
import { difference } from "./runner.ts";
import { followTutorial } from "./tutorial.ts";

Deno.test("each step of the tutorial runs as written, and shows its picture", async () => {
  const steps = await followTutorial(async (path, shoot) => {
    const wanted = Image.read(path);
    // An empty window's picture has no ink, and gives NaN where it matches.
    await until(async () => !(difference(await shoot(), wanted) > 0.02), path, 60_000);
  });
  assert.equal(steps, 6);
});
