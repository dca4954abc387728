/** Builds and runs the C programs of `c/`. @module */
import { BLOCK_BYTES } from "../ffi/heap.ts";
import { type Context, gl } from "../mod.ts";
import { interleave, time } from "./measure.ts";

const HERE = decodeURIComponent(new URL(".", import.meta.url).pathname);
const BUILD = `${HERE}build`;

/** The font of all text, and the flags that link FTGL. */
export const FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
export const FTGL = ["-I/usr/include/freetype2", "-lftgl"];

/** Roughly how long a sample and a row last. Many short turns give both sides the same noise. */
const [SAMPLE_MS, ROW_MS] = [40, 8000];
const MIN_ROUNDS = 15;

/** Runs a program that must succeed, and returns what it printed. */
export function execute(command: string, args: readonly string[] = [], cwd = "."): string {
  const { success, stdout } = new Deno.Command(command, { args: [...args], cwd, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`${command} ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout);
}

/** Compiles a `.c` or `.cpp` file with optimisation and our heap settings, and returns its path. */
export function compilePeer(file: string, flags: readonly string[] = []): string {
  const program = `${BUILD}/${file.replace(/\.\w+$/, "")}`;
  Deno.mkdirSync(BUILD, { recursive: true });
  const heap = ["-include", `${HERE}c/heap.h`, `-DBLOCK_BYTES=${BLOCK_BYTES}`];
  const args = ["-O2", ...heap, "-o", program, `${HERE}c/${file}`, ...flags];
  execute(file.endsWith(".c") ? "gcc" : "g++", [...args, "-lGL", "-lX11", "-lm"]);
  return program;
}

/** Writes a peer's input to a file, and returns the path. */
export function inputFile(name: string, data: Uint8Array | Uint32Array | Float32Array): string {
  const path = `${BUILD}/${name}.bin`;
  Deno.mkdirSync(BUILD, { recursive: true });
  Deno.writeFileSync(path, new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  return path;
}

/**
 * Times `run` in the current context, in turns with a peer that calls `serve` of `c/peer.h`.
 *
 * @returns Each side's milliseconds for a count of 1, and what the peer printed as it ended.
 */
export async function compare(
  [program, ...args]: readonly string[],
  run: (count: number) => void,
): Promise<{ ours: number; peer: number; output: Uint8Array }> {
  const child = new Deno.Command(program!, { args, stdin: "piped", stdout: "piped" }).spawn();
  const [requests, replies] = [child.stdin.getWriter(), child.stdout.getReader()];
  let count = 1;
  const sides = {
    ours: () => time(() => (run(count), gl.finish())) / count,
    async peer(): Promise<number> {
      await requests.write(new TextEncoder().encode(`${count}\n`));
      const { value } = await replies.read();
      if (!value) throw new Error(`${program} ended early`);
      return Number(new TextDecoder().decode(value)) / count;
    },
  };
  // Finding the count also warms up both sides.
  let slower = 0;
  for (let round = 0; round < 8; round++) {
    slower = Math.max(sides.ours(), await sides.peer());
    count = Math.min(16 * count, Math.ceil(SAMPLE_MS / slower));
  }
  const rounds = Math.max(MIN_ROUNDS, Math.round(ROW_MS / (2 * count * slower)));
  const times = await interleave(sides, rounds);
  await requests.close();
  replies.releaseLock();
  const output = await new Blob(await Array.fromAsync(child.stdout)).bytes();
  if (!(await child.status).success) throw new Error(`${program} failed`);
  if (gl.getError()) throw new Error(`GL reported an error beside ${program}`);
  return { ...times, output };
}

/** What both sides draw. */
export interface Scene {
  /** With `discarded` nothing is rasterised or swapped, which leaves the cost of feeding GL. */
  mode: "whole" | "discarded";
  /** The peer, which calls `serve_frames` of `c/peer.h`, and its arguments after the mode. */
  peer: readonly string[];
  draw(frame: number): void;
  /** The share of the picture's brightness in which the sides may differ. Default: 0.01. */
  tolerance?: number;
}

/** How a row's name ends. */
export const MODE_NAMES = { whole: "whole frame", discarded: "rasteriser discarded" } as const;

/** Compares the brightness of two pictures in tiles, so that a glyph may move by a pixel. */
function difference(ours: ArrayLike<number>, theirs: Uint8Array, width: number): number {
  const TILE = 64;
  const tiles: number[] = [];
  let total = 0;
  for (let at = 0; at < ours.length; at += 4) {
    const [x, y] = [at / 4 % width, at / 4 / width];
    const tile = Math.floor(y / TILE) * Math.ceil(width / TILE) + Math.floor(x / TILE);
    tiles[tile] = (tiles[tile] ?? 0) + ours[at]! - theirs[at]!;
    total += theirs[at]!;
  }
  return tiles.reduce((sum, each) => sum + Math.abs(each), 0) / total;
}

/** Each side's milliseconds for a frame. It throws if the two draw different pictures. */
export async function compareFrames(
  ctx: Context,
  { mode, peer: [program, ...args], draw, tolerance = 0.01 }: Scene,
): Promise<{ ours: number; peer: number }> {
  let frame = 0;
  ctx.beginFrame();
  if (mode === "discarded") gl.enable(gl.RASTERIZER_DISCARD);
  const { ours, peer, output } = await compare([program!, mode, ...args], (count) => {
    for (let i = 0; i < count; i++) {
      draw(frame++);
      if (mode === "whole") ctx.nextFrame();
      else gl.flush();
    }
  });
  gl.disable(gl.RASTERIZER_DISCARD);
  ctx.nextFrame();
  draw(0);
  const share = difference(ctx.readPixelData({ format: gl.RGBA }).data, output, ctx.width);
  if (!(share <= tolerance)) throw new Error(`${program} ${args}: the pictures differ by ${share}`);
  ctx.endFrame();
  return { ours, peer };
}
