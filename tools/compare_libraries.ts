/**
 * Draws the scenes of `tests/libraries/`, or those named, in Chromium and on our canvas, and prints
 * how far the pictures differ. `--update` stores Chromium's as the tests' references, and
 * `--out DIR` keeps both.
 */
import { parseArgs } from "node:util";
import { Image } from "../mod.ts";
import { createAssets } from "../tests/libraries/assets.ts";
import {
  meanDifference,
  referencePath,
  renderScene,
  scenePath,
  SCENES,
  SIZE,
  TOLERATED,
} from "../tests/libraries/render.ts";
import { bundleForBrowser, launchChromium, rendererOf, serveFolder } from "./chromium.ts";
import { startXvfb } from "./xvfb.ts";

const { values: { update, out }, positionals: names } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { update: { type: "boolean" }, out: { type: "string" } },
});

using assets = createAssets();
assets.write("index.html", `<canvas width="${SIZE.width}" height="${SIZE.height}"></canvas>`);
await using server = serveFolder(assets.path);
await using display = await startXvfb();
await using browser = await launchChromium("system", display.name);

async function renderInChromium(name: string): Promise<Image> {
  await bundleForBrowser(scenePath(name), `${assets.path}/${name}.js`);
  await using tab = await browser.newPage();
  await tab.goto(`${server.origin}/index.html`);
  const url = await tab.evaluate<string>(`import("./${name}.js").then(async ({ default: draw }) => {
    const canvas = document.querySelector("canvas");
    await draw(canvas, location.origin);
    return canvas.toDataURL();
  })`);
  return Image.decode(Uint8Array.fromBase64(url.split(",")[1]!));
}

console.log(`Chromium ${browser.version()} on ${await rendererOf(browser)}\n`);
console.log("| Scene | Mean difference, of 255 |\n| --- | --- |");
for (const name of names.length ? names : SCENES) {
  const theirs = await renderInChromium(name);
  if (update) theirs.write(referencePath(name));
  if (out) theirs.write(`${out}/${name}.chromium.png`);
  try {
    const { image } = await renderScene(name, assets.path);
    if (out) image.write(`${out}/${name}.png`);
    const difference = meanDifference(image, theirs);
    console.log(`| ${name} | ${difference.toFixed(3)} |`);
    if (difference >= TOLERATED) Deno.exitCode = 1;
  } catch (error) {
    console.error((error as Error).message);
    Deno.exitCode = 1;
  }
}
