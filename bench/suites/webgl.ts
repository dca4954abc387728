/** WebGL against Chromium, on its own SwiftShader and on our driver, and against C and headless-gl. */
import { existsSync } from "node:fs";
import { Image } from "../../mod.ts";
import { meanDifference, scenePath, TOLERATED } from "../../tests/libraries/render.ts";
import { ROOT, tempDir } from "../../tests/support/files.ts";
import { SOAK_FLAGS } from "../../tests/support/memory.ts";
import { output } from "../../tests/support/process.ts";
import {
  type Backend,
  bundleForBrowser,
  launchChromium,
  serveFolder,
} from "../../tools/chromium.ts";
import { createCanvas } from "../../webgl.ts";
import { interleave, type Row } from "../measure.ts";
import { compilePeer, execute } from "../peer.ts";
import prepareMeshes from "../webgl/meshes.js";
import { peakMemory } from "../webgl/peak_memory.ts";

const HERE = `${ROOT}bench/webgl`;
const [WIDTH, HEIGHT] = [800, 600];
const [FRAMES, DRAWS] = [20, "100000"];

/** With no GPU, Chromium takes SwiftShader unless it is told otherwise. */
const PEERS: [Backend, string][] = [["swiftshader", "Chromium"], ["system", "Chromium on Mesa"]];

/** A folder with a page and the scenes' bundles, and where it is served. */
interface Site {
  path: string;
  origin: string;
}

/** Chromium's side leaves out the script that drives it, the bundling, and the time to quit. */
async function* launchToPng({ path, origin }: Site, backend: Backend, peerName: string) {
  const [ourFile, theirFile] = [`${path}/ours.png`, `${path}/theirs.png`];
  const args = ["run", "--allow-ffi", "--allow-read", "--allow-write", `${HERE}/write_png.ts`];
  async function ours(): Promise<number> {
    const start = performance.now();
    await output(Deno.execPath(), [...args, ourFile, String(WIDTH), String(HEIGHT)]);
    return performance.now() - start;
  }
  async function peer(): Promise<number> {
    const start = performance.now();
    await using browser = await launchChromium(backend);
    const tab = await browser.newPage();
    await tab.goto(`${origin}/index.html`);
    const url = await tab.evaluate<string>(
      `import("./scene.js").then(({ default: draw }) => (draw(canvas), canvas.toDataURL()))`,
    );
    Deno.writeFileSync(theirFile, Uint8Array.fromBase64(url.split(",")[1]!));
    return performance.now() - start;
  }

  const name = "Launch to a PNG of a three.js scene";
  const times = await interleave({ ours, peer }, 5);
  const difference = meanDifference(Image.read(ourFile), Image.read(theirFile));
  if (difference >= TOLERATED) throw new Error(`${peerName}: the pictures differ by ${difference}`);
  yield { name, unit: "ms", ...times, peerName, target: 0.5 };
  // Looking at the memory takes time, so it has runs of its own.
  const peaks = await interleave({ ours: () => peakMemory(ours), peer: () => peakMemory(peer) }, 3);
  yield { name: `${name}, peak memory`, unit: "MB", ...peaks, peerName, target: 0.5 };
}

async function frameOfMeshes({ origin }: Site, backend: Backend, peerName: string): Promise<Row> {
  using canvas = createCanvas({ width: WIDTH, height: HEIGHT });
  const drawFrames = prepareMeshes(canvas);
  await using browser = await launchChromium(backend);
  const tab = await browser.newPage();
  await tab.goto(`${origin}/index.html`);
  await tab.evaluate(
    `import("./meshes.js").then((m) => { window.drawFrames = m.default(canvas) })`,
  );
  const times = await interleave({
    ours: () => drawFrames(FRAMES),
    peer: () => tab.evaluate<number>(`drawFrames(${FRAMES})`),
  });
  return { name: "A three.js frame of 2,000 meshes", unit: "ms", ...times, peerName, target: 1 };
}

/** Compiles headless-gl at the first run, which takes minutes. It has only WebGL 1, so no three.js. */
function installHeadlessGl(): string {
  const project = `${ROOT}bench/build/headless-gl`;
  if (!existsSync(`${project}/node_modules/gl/build/Release/webgl.node`)) {
    execute("env", ["JOBS=max", "npm", "install", "--silent", "--prefix", project, "gl@8.1.6"]);
  }
  return project;
}

async function* uniformAndDraw(): AsyncIterable<Row> {
  const name = "A WebGL uniform and a draw";
  const ours = () =>
    Number(execute(Deno.execPath(), ["run", "-A", `${HERE}/time_draws.ts`, DRAWS]));
  const program = compilePeer("es_draws.c", ["-lEGL"]);
  const inC = await interleave({ ours, peer: () => Number(execute(program, [DRAWS])) });
  yield { name, unit: "ns", ...inC, peerName: "C", target: 2 };
  const args = [`${HERE}/headless_gl.js`, installHeadlessGl(), DRAWS];
  const inNode = await interleave({ ours, peer: () => Number(execute("node", args)) });
  yield { name, unit: "ns", ...inNode, peerName: "headless-gl" };
}

function manyCanvases(): Row {
  const printed = execute(Deno.execPath(), ["run", ...SOAK_FLAGS, `${HERE}/open_canvases.ts`]);
  const [peer, ours] = JSON.parse(printed);
  const name = "Memory after 1,000 canvases are opened and closed";
  return { name, unit: "MB", ours, peer, peerName: "after 100", target: 1.05 };
}

export default async function* (): AsyncIterable<Row> {
  // The canvas is not shown, so that Chromium spends nothing on compositing it.
  using dir = tempDir({
    "index.html": `<canvas id="canvas" width="${WIDTH}" height="${HEIGHT}" hidden></canvas>`,
  });
  await bundleForBrowser(scenePath("three_shadows"), `${dir.path}/scene.js`);
  await bundleForBrowser(`${HERE}/meshes.js`, `${dir.path}/meshes.js`);
  await using server = serveFolder(dir.path);
  const site = { path: dir.path, origin: server.origin };
  for (const peer of PEERS) yield* launchToPng(site, ...peer);
  for (const peer of PEERS) yield await frameOfMeshes(site, ...peer);
  yield manyCanvases();
  yield* uniformAndDraw();
}
