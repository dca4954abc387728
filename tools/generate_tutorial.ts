/** Takes the pictures of docs/tutorial.md, by following the page, and checks its listings' types. */
import { difference } from "../tests/examples/runner.ts";
import { followTutorial } from "../tests/examples/tutorial.ts";
import { until } from "../tests/support/assert.ts";

await followTutorial(async (path, shoot) => {
  let picture = await shoot();
  const hasSettled = async () => {
    await new Promise((resolve) => setTimeout(resolve, 3000));
    const earlier = picture;
    picture = await shoot();
    const isDrawn = picture.pixel(0, 0).slice(0, 3).some(Boolean);
    return isDrawn && !(difference(picture, earlier) > 0);
  };
  await until(hasSettled, `${path} to settle`, 120_000);
  picture.write(path);
}, { checkTypes: true });
