/** Runs the command as a user does. */
import { Image } from "../../mod.ts";
import { assert, until } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { run } from "../support/process.ts";
import { startDesktop } from "../support/x11.ts";

/** Deno's arguments for the command, with the permissions that the manual gives it. */
export const COMMAND = [
  "run",
  "-q",
  "--allow-ffi",
  "--allow-read",
  "--allow-write",
  "--allow-run=ffmpeg",
  `${ROOT}cli/main.ts`,
];

type Files = Record<string, string | Uint8Array>;

/** A Shadertoy shader whose colour is `expression`. */
export const toy = (expression: string) =>
  `void mainImage(out vec4 fragColor, in vec2 fragCoord) {\n  fragColor = vec4(${expression});\n}\n`;

/** A folder of files in which to run the command, with no X server unless `env` names one. */
export function workspace(files: Files = {}, env: Record<string, string> = {}) {
  const dir = tempDir(files);
  /** Arguments are split at blanks, unless they come as a list. */
  const attempt = (args: string | string[]) =>
    run(Deno.execPath(), [
      ...COMMAND,
      ...typeof args === "string" ? args.match(/\S+/g) ?? [] : args,
    ], {
      cwd: dir.path,
      env: { DISPLAY: undefined, ...env },
    });
  const succeed = async (args: string | string[]) => {
    const result = await attempt(args);
    assert.equal(result.code, 0, `${args}: ${result.stderr}`);
    return result;
  };
  const read = (name: string) => Image.read(`${dir.path}/${name}`);
  return {
    ...dir,
    attempt,
    succeed,
    read,
    names: () => Array.from(Deno.readDirSync(dir.path), ({ name }) => name).sort(),
    bytes: (name: string) => Deno.readFileSync(`${dir.path}/${name}`),
    /** The picture of `render`, which must have nothing to say. */
    async picture(args: string) {
      assert.equal((await succeed(`render ${args} --out out.png`)).stderr, "");
      return read("out.png");
    },
    /** Asserts the status, and a message that has `words` and no stack trace. */
    async fails(args: string | string[], status: number, ...words: string[]) {
      const { code, stdout, stderr } = await attempt(args);
      assert.equal(code, status, `${args}: ${stderr}`);
      assert.equal(stdout, "");
      assert.match(stderr, /^glsandbox: /);
      assert.doesNotMatch(stderr, /^\s+at |\.ts:\d|Uncaught/m);
      for (const word of words) assert.ok(stderr.includes(word), `"${word}" is not in: ${stderr}`);
    },
    /** Starts the command. It is killed at the end of the scope if it still runs. */
    start(args: string) {
      return new Deno.Command(Deno.execPath(), {
        args: [...COMMAND, ...args.split(" ")],
        cwd: dir.path,
        env: { DISPLAY: "", NO_COLOR: "1", ...env },
        stdin: "null",
        stdout: "piped",
        stderr: "piped",
      }).spawn();
    },
  };
}

/** The box around the pixels that pass `test`, with their count. */
export function region(image: Image, test: (r: number, g: number, b: number) => boolean) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, count: 0 };
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const [r, g, b] = image.pixel(x, y);
      if (!test(r, g, b)) continue;
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
      [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y + 1)];
      box.count++;
    }
  }
  return box;
}

export const isRed = (r: number, g: number, b: number) => r > 70 && r > 2 * g && r > 2 * b;
export const isGreen = (r: number, g: number, b: number) => isRed(g, r, b);

/** A cube that is red towards +z, green towards +x and blue elsewhere. */
export function cube(side = 1, offset = 0): Files {
  const vertices = Array.from(
    { length: 8 },
    (_, i) => `v ${[i & 1, i >> 1 & 1, i >> 2].map((bit) => offset + side * bit).join(" ")}\n`,
  );
  return {
    "cube.obj": `mtllib cube.mtl\n${vertices.join("")}usemtl red\nf 5 6 8 7\nusemtl green\n` +
      "f 2 4 8 6\nusemtl blue\nf 1 3 4 2\nf 1 5 7 3\nf 1 2 6 5\nf 3 7 8 4\n",
    "cube.mtl": "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl blue\nKd 0 0 1\n",
  };
}

/** `glsandbox view`, 400 by 300, on a desktop of its own, once its window has the keyboard. */
export async function openView(args: string, files: Files, env = {}) {
  await using stack = new AsyncDisposableStack();
  const desktop = stack.use(await startDesktop({ manager: true }));
  const dir = stack.use(workspace(files, { ...desktop.env, ...env }));
  const child = stack.use(dir.start(`view ${args} --size 400x300`));
  const ended = child.output();
  stack.defer(async () => {
    try {
      child.kill();
    } catch { /* it has quit */ }
    await ended;
  });
  const xid = Number(
    await until(async () => {
      const { stdout } = await run("xdotool", ["getactivewindow"], { env: desktop.env });
      return stdout.trim();
    }),
  );
  const screen = () => desktop.screenshot(xid);
  const held = stack.move();
  return {
    dir,
    desktop,
    xid,
    screen,
    xdotool: desktop.xdotool,
    stopServer: desktop.stop,
    tool: desktop.tool,
    key: (...keys: string[]) => desktop.xdotool("key", ...keys),
    moveTo: (x: number, y: number) => desktop.xdotool("mousemove", "--window", xid, x, y),
    /** Waits for the window to show something, and gives that picture. */
    shows: (test: (image: Image) => boolean) =>
      until(async () => {
        const image = await screen();
        return test(image) && image;
      }, String(test)) as Promise<Image>,
    /** The status and the output, once it has ended. */
    async ended() {
      const { code, stdout, stderr } = await ended;
      const decoder = new TextDecoder();
      return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
    },
    [Symbol.asyncDispose]: () => held.disposeAsync(),
  };
}
