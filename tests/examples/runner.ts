/** Runs the examples as a user does, and compares what they show. The gallery's tool shares it. */
import { Image } from "../../mod.ts";
import { until } from "../support/assert.ts";
import { listFiles, ROOT } from "../support/files.ts";
import type { Desktop } from "../support/x11.ts";

/** The names of the demo and of the numbered examples. */
export const EXAMPLES: string[] = listFiles("examples").map((path) => path.slice(9, -3));

/** Real input that gives an example something to show, as commands of xdotool. */
const POSES: Record<string, string> = {
  "12_four_views": "key Tab",
  "13_rubber_band": "mousemove --window XID 150 150 mousedown 1 mousemove --window XID 430 346",
};

/** Where the gallery keeps an example's picture. */
export function picturePath(name: string): string {
  return `${ROOT}docs/images/${name}.png`;
}

/** An example must work with `--allow-ffi` alone, unless it names a file. */
export function flagsOf(name: string): string[] {
  const readsFiles = /import\.meta\.url/.test(Deno.readTextFileSync(`${ROOT}examples/${name}.ts`));
  return readsFiles ? ["--allow-ffi", "--allow-read"] : ["--allow-ffi"];
}

/** Starts an example with its clock stopped, from another folder, and poses it in its window. */
export async function startExample(desktop: Desktop, name: string) {
  const clock = `--preload=${ROOT}tests/examples/stopped_clock.ts`;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-q", "--no-prompt", clock, ...flagsOf(name), `${ROOT}examples/${name}.ts`],
    cwd: "/",
    env: desktop.env,
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const output = child.output();
  let ended: string | undefined;
  output.then(({ stderr }) => ended = new TextDecoder().decode(stderr));
  const xid = await until(async () => {
    if (ended !== undefined) throw new Error(`${name} ended with no window: ${ended}`);
    const active = await desktop.tool("xprop", "-root", "_NET_ACTIVE_WINDOW");
    return Number(/0x\w+/.exec(active)?.[0]);
  }, `the window of ${name}`);
  const pose = POSES[name]?.replaceAll("XID", String(xid));
  if (pose) await desktop.xdotool(...pose.split(" "));
  return {
    xid,
    /** Presses Escape, and gives the exit code and what was printed on standard error. */
    async quit() {
      await desktop.xdotool("key", "Escape");
      await until(() => ended !== undefined, `${name} to end`);
      return { code: (await output).code, stderr: ended };
    },
    async [Symbol.asyncDispose]() {
      if (ended === undefined) child.kill("SIGKILL");
      await output;
    },
  };
}

/** `image` at half its size. */
export function halve(image: Image): Image {
  const half = new Image({ width: image.width >> 1, height: image.height >> 1 });
  half.data.forEach((_, at) => {
    const [x, y] = [(at >> 2) % half.width, Math.floor((at >> 2) / half.width)];
    const first = (2 * y * image.width + 2 * x) * 4 + (at & 3);
    const four = [0, 4, 4 * image.width, 4 * image.width + 4].map((to) => image.data[first + to]!);
    half.data[at] = Math.round((four[0]! + four[1]! + four[2]! + four[3]!) / 4);
  });
  return half;
}

/** How many pixels differ clearly, as a share of those in `wanted` that are not its background. */
export function difference(seen: Image, wanted: Image): number {
  if (seen.width !== wanted.width || seen.height !== wanted.height) return Infinity;
  const differ = (a: Uint8Array, i: number, j: number) =>
    [0, 1, 2].some((part) => Math.abs(a[i + part]! - wanted.data[j + part]!) > 40);
  let [wrong, inked] = [0, 0];
  for (let at = 0; at < wanted.data.length; at += 4) {
    if (differ(seen.data, at, at)) wrong++;
    if (differ(wanted.data, at, 0)) inked++;
  }
  return wrong / inked;
}
