/** Draws the scenes on our canvas. `tools/compare_libraries.ts` draws the same ones in Chromium. */
import { Image } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/files.ts";
import { run } from "../support/process.ts";

/** Each file's default export draws on a canvas, and may load from the folder at a URL. */
export const SCENES = [
  ...["three_shadows", "three_skinning", "three_post", "three_loaders"],
  ...["regl", "pixi", "babylon"],
];
export const SIZE = { width: 320, height: 200 };

/** The highest {@linkcode meanDifference} from Chromium's picture that passes. */
export const TOLERATED = 2;

export const scenePath = (name: string) => `${ROOT}tests/libraries/scenes/${name}.js`;
export const referencePath = (name: string) => `${ROOT}tests/libraries/chromium/${name}.png`;

/** Draws a scene in a process of its own, since it needs the globals. `said` is its stderr. */
export async function renderScene(name: string, assets: string) {
  const png = `${assets}/${name}.png`;
  const main = `import { createCanvas, installGlobals } from "${
    import.meta.resolve("../../webgl.ts")
  }";
    installGlobals();
    const { default: draw } = await import("file://${scenePath(name)}");
    const canvas = createCanvas(${JSON.stringify(SIZE)});
    await draw(canvas, "file://${assets}");
    canvas.toImage().write("${png}");
    Deno.exit();`;
  const { code, signal, stderr } = await run(Deno.execPath(), ["eval", "-q", main], { cwd: ROOT });
  assert.equal(code, 0, `${name} ended with ${signal ?? code}:\n${stderr}`);
  return { image: Image.read(png), said: stderr };
}

/** How far red, green, blue and alpha are apart on average, in levels of 255: the worst of them. */
export function meanDifference(a: Image, b: Image): number {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  const sums = [0, 0, 0, 0];
  a.data.forEach((value, at) => sums[at % 4]! += Math.abs(value - b.data[at]!));
  return Math.max(...sums) / (a.width * a.height);
}
