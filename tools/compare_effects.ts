/** Compares a frame of Shadertoy shaders that have buffers with the same passes in Chromium. */
// deno-lint-ignore-file no-import-prefix
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Browser } from "npm:playwright-core@1.66.1";
import { Image } from "../mod.ts";
import { meanDifference, TOLERATED } from "../tests/libraries/render.ts";
import { ROOT } from "../tests/support/files.ts";
import { type Backend, launchChromium, serveFolder } from "./chromium.ts";
import { SCENE, writeSample } from "./compare_effects/sample.ts";
import { startXvfb } from "./xvfb.ts";

const USAGE = `usage: deno run -A tools/compare_effects.ts SHADERS WORK [ID...] [OPTIONS]
  SHADERS        a folder of JSON files from Shadertoy's API
  WORK           a folder for the pictures. Chromium's are drawn only if they are not there
  ID             only these shaders of the sample
  --count N      the size of the sample (default: 100)
  --seed TEXT    chooses the sample (default: 1)
  --timeout N    seconds that a side may take for a shader (default: 300)
  --swiftshader  run Chromium on its own renderer, and not on our driver`;

const HERE = `${ROOT}tools/compare_effects`;

const { values, positionals: [corpus, folder, ...only] } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    count: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
    timeout: { type: "string", default: "300" },
    swiftshader: { type: "boolean" },
  },
});
if (!corpus || !folder) {
  console.error(USAGE);
  Deno.exit(2);
}
const work = resolve(folder);
const backend: Backend = values.swiftshader ? "swiftshader" : "system";
const timeoutMs = 1000 * Number(values.timeout);
const ids = writeSample(corpus, work, Number(values.count), values.seed)
  .filter((id) => !only.length || only.includes(id));
Deno.copyFileSync(`${HERE}/player.js`, `${work}/player.js`);
Deno.writeTextFileSync(`${work}/index.html`, "<!doctype html>");

await using server = serveFolder(work);
await using display = await startXvfb();
let browser: Browser | undefined;

async function drawTheirs(id: string): Promise<Image> {
  const path = `${work}/${id}.${backend}.png`;
  if (existsSync(path)) return Image.read(path);
  browser ??= await launchChromium(backend, display.name);
  const tab = browser.contexts()[0]?.pages()[0] ?? await browser.newPage();
  const timer = setTimeout(() => tab.close(), timeoutMs);
  try {
    await tab.goto(`${server.origin}/index.html`, { timeout: 0 });
    const url = await tab.evaluate<string>(`(async () => {
      const { Shader } = await (await fetch(${JSON.stringify(`${id}.json`)})).json();
      return (await import("./player.js")).play(Shader, ${JSON.stringify(SCENE)});
    })()`);
    Deno.writeFileSync(path, Uint8Array.fromBase64(url.split(",")[1]!));
    return Image.read(path);
  } catch (error) {
    const why = tab.isClosed() ? "out of time" : String(error);
    // Its GPU process may still be busy, or have given up.
    await browser.close();
    browser = undefined;
    throw new Error(`Chromium: ${why}`);
  } finally {
    clearTimeout(timer);
  }
}

async function drawOurs(id: string): Promise<Image> {
  const path = `${work}/${id}.ours.png`;
  const { success, signal, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-qA", `${HERE}/ours.ts`, `${work}/${id}.json`, path],
    env: { DISPLAY: display.name, NO_COLOR: "1" },
    signal: AbortSignal.timeout(timeoutMs),
  }).output();
  if (success) return Image.read(path);
  throw new Error(
    `ours: ${signal === "SIGTERM" ? "out of time" : new TextDecoder().decode(stderr)}`,
  );
}

let [agreeing, flat] = [0, 0];
for (const id of ids) {
  try {
    const theirs = await drawTheirs(id);
    const difference = meanDifference(await drawOurs(id), theirs);
    const isFlat = new Set(new Uint32Array(theirs.data.buffer)).size === 1;
    const agrees = difference < TOLERATED;
    agreeing += Number(agrees);
    flat += Number(agrees && isFlat);
    console.log(`${id} ${agrees ? "agrees" : "differs"} ${difference.toFixed(2)}`);
  } catch (error) {
    console.log(`${id} fails in ${(error as Error).message.split("\n", 3).join(" ")}`);
  }
}
await browser?.close();
console.log(`${agreeing} of ${ids.length} agree, of which ${flat} are one flat colour`);
