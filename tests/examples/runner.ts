/** Runs the examples as a user does, and compares what they show. The gallery's tool shares it. */
import { Image } from "../../mod.ts";
import { assert, until } from "../support/assert.ts";
import { listFiles, ROOT } from "../support/files.ts";
import { run } from "../support/process.ts";
import type { Desktop } from "../support/x11.ts";

/** The names of the demo and of the numbered examples. */
export const EXAMPLES: string[] = listFiles("examples").map((path) => path.slice(9, -3));

/** The one example that has no window. */
export const SERVER = "14_three_server";

/** One frame of the demo takes softpipe many seconds, and more on a busy machine. */
const PATIENCE_MS = 180_000;

/** Real input that gives an example something to show, as commands of xdotool. */
const POSES: Record<string, string> = {
  "12_four_views": "key Tab",
  "13_rubber_band": "mousemove --window XID 150 150 mousedown 1 mousemove --window XID 430 346",
  "15_three_orbit": "mousemove --window XID 400 300 mousedown 1 mousemove --window XID 460 310",
  "16_feedback": "mousemove --window XID 400 300",
};

/** Where the gallery keeps an example's picture. */
export function picturePath(name: string): string {
  return `${ROOT}docs/images/${name}.png`;
}

/** An example must work with `--allow-ffi` alone, unless it names a file or a family, or is the server. */
export function flagsOf(name: string): string[] {
  if (name === SERVER) return ["--allow-ffi", "--allow-net=127.0.0.1"];
  const readsFiles = /import\.meta\.url|\bfamily\b/.test(
    Deno.readTextFileSync(`${ROOT}examples/${name}.ts`),
  );
  return readsFiles ? ["--allow-ffi", "--allow-read"] : ["--allow-ffi"];
}

/** The command that runs an example by default with its clock stopped. The demo's is the README's. */
export function commandOf(name: string, stopped = true) {
  const clock = `${ROOT}tests/examples/stopped_clock`;
  if (name === "demo") {
    const env = { NODE_OPTIONS: `--require "${clock}.cjs"` };
    return { program: `${ROOT}dev`, args: ["demo"], env };
  }
  const flags = [
    "-q",
    "--no-prompt",
    ...stopped ? [`--preload=${clock}.ts`] : [],
    ...flagsOf(name),
  ];
  return { program: Deno.execPath(), args: ["run", ...flags, `${ROOT}examples/${name}.ts`] };
}

/** The one program's window on a desktop, once it has the keyboard. Before that, 0. */
async function focusedWindow(desktop: Desktop): Promise<number> {
  if (desktop.managed) {
    const active = await desktop.tool("xprop", "-root", "_NET_ACTIVE_WINDOW");
    return Number(/0x\w+/.exec(active)?.[0] ?? 0);
  }
  const search = ["search", "--onlyvisible", "--maxdepth", "1", "--name", "."];
  const xid = Number((await run("xdotool", search, { env: desktop.env })).stdout);
  if (xid) await desktop.xdotool("windowfocus", xid);
  return xid;
}

/** Starts an example from another folder, and poses it in its window. */
export async function startExample(desktop: Desktop, name: string, stopped = true) {
  const { program, args, env } = commandOf(name, stopped);
  const child = new Deno.Command(program, {
    args,
    cwd: "/",
    env: { ...desktop.env, ...env },
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const output = child.output();
  let ended: string | undefined;
  const said = output.then(({ stderr }) => ended = new TextDecoder().decode(stderr));
  const stop = async () => {
    // `deno task` passes this signal on to the demo.
    if (ended === undefined) child.kill("SIGTERM");
    return await said;
  };
  /** Waits for `condition`, and fails with the example's own words if it ends first. */
  async function waitFor<T>(condition: () => Promise<T>, what: string) {
    const attempt = async () => {
      // Looking takes time from a software renderer.
      await new Promise((resolve) => setTimeout(resolve, 100));
      assert.equal(ended, undefined);
      return await condition();
    };
    try {
      return await until(attempt, `the ${what} of ${name}`, PATIENCE_MS);
    } catch (cause) {
      throw new Error(`${name} shows no ${what}. It said: ${await stop()}`, { cause });
    }
  }
  const xid = await waitFor(() => focusedWindow(desktop), "window");
  const pose = POSES[name]?.replaceAll("XID", String(xid));
  if (pose) await desktop.xdotool(...pose.split(" "));
  return {
    xid,
    waitFor,
    /** Presses Escape, and gives the exit code and what was printed on standard error. */
    async quit() {
      await desktop.xdotool("key", "Escape");
      await until(() => ended !== undefined, `${name} to end`, PATIENCE_MS);
      return { code: (await output).code, stderr: await said };
    },
    async [Symbol.asyncDispose]() {
      await stop();
    },
  };
}

/** Starts the server on a free port, with no display, and fetches the picture for each query. */
export async function fetchPictures(queries: string[]): Promise<Image[]> {
  const { DISPLAY: _, ...env } = Deno.env.toObject();
  const { program, args } = commandOf(SERVER);
  await using child = new Deno.Command(program, {
    // Deno says where it listens, unless it is told to be quiet.
    args: [...args.filter((arg) => arg !== "-q"), "0"],
    clearEnv: true,
    env: { ...env, NO_COLOR: "1" },
    stderr: "piped",
  }).spawn();
  let said = "";
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    const origin = /Listening on (\S+)\s/.exec(said += text)?.[1];
    if (!origin) continue;
    const responses = await Promise.all(queries.map((query) => fetch(origin + query)));
    return await Promise.all(responses.map(async (it) => Image.decode(await it.bytes())));
  }
  throw new Error(`${SERVER} does not listen. It said: ${said}`);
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

/** The {@linkcode difference} that passes. */
export const TOLERATED = 0.1;

/** How far a part of a colour may be off and still count as the same. */
const SLACK = 40;

/** Whether the pixel at byte `at` of `image` is clearly outside the colours around it in `other`. */
function standsOut(image: Image, other: Image, at: number): boolean {
  const row = 4 * other.width;
  return [at, at + 1, at + 2].some((i) => {
    const value = image.data[i]!;
    if (Math.abs(value - other.data[i]!) <= SLACK) return false;
    let [least, most] = [255, 0];
    for (let middle = i - row; middle <= i + row; middle += row) {
      for (let j = middle - 4; j <= middle + 4; j += 4) {
        least = Math.min(least, other.data[j] ?? least);
        most = Math.max(most, other.data[j] ?? most);
      }
    }
    return value < least - SLACK || value > most + SLACK;
  });
}

/**
 * How many pixels differ clearly, as a share of those in `wanted` that are not its background. An
 * edge may be one pixel off, since drivers draw thin lines differently and not all smooth them.
 */
export function difference(seen: Image, wanted: Image): number {
  if (seen.width !== wanted.width || seen.height !== wanted.height) return Infinity;
  const { data } = wanted;
  let [wrong, inked] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (standsOut(seen, wanted, at) || standsOut(wanted, seen, at)) wrong++;
    if ([0, 1, 2].some((part) => Math.abs(data[at + part]! - data[part]!) > SLACK)) inked++;
  }
  return wrong / inked;
}
