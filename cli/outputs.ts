/** Where rendered frames go. @module */
import { AnimatedPngWriter, GifWriter, type Image, VideoWriter } from "../mod.ts";
import { UsageError } from "./arguments.ts";
import { extensionOf } from "./kind.ts";
import { messageOf, writeAll } from "./terminal.ts";

/** Takes frames one by one, and keeps none. */
export interface Output {
  add(image: Image): void | Promise<void>;
  close?(): void | Promise<void>;
}

/** An output that has been checked. */
export interface OutputPlan {
  /** Whether it is worth a clean stop on a signal: a file is under way, or a sequence. */
  readonly stoppable: boolean;
  open(): Output;
}

const NUMBER = /%(\d{1,2})?d/;
const GIF_RATES = { min: 0.002, max: 50 };

function eachFrame(write: (image: Image, index: number) => void): Output {
  let index = 0;
  return { add: (image) => write(image, index++) };
}

function writeRaw(image: Image, index: number): void {
  try {
    writeAll(Deno.stdout, image.data);
  } catch (cause) {
    const why = cause instanceof Deno.errors.BrokenPipe ? "its reader has gone" : messageOf(cause);
    throw new Error(`Cannot write frame ${index} to standard output: ${why}`, { cause });
  }
}

function writeStill(image: Image, path: string): void {
  if (extensionOf(path) === "gif") new GifWriter(path, { frames: 1, plays: 1 }).add(image);
  else image.write(path);
}

/** Checks the value of `--out`. */
export function planOutput(
  out: string,
  { frames, fps, alpha }: { frames: number; fps: number; alpha: boolean },
): OutputPlan {
  const refuse = (why: string): never => {
    throw new UsageError(`Cannot write "${out}": ${why}`);
  };
  if (out === "-") {
    // A write to a full pipe blocks, and a caught signal could not end that.
    if (!Deno.stdout.isTerminal()) return { stoppable: false, open: () => eachFrame(writeRaw) };
    throw new UsageError("Cannot write raw frames to a terminal: send them to a pipe or a file");
  }
  const extension = extensionOf(out);
  if (/^(mp4|webm)$/.test(extension)) {
    if (alpha && extension === "mp4") refuse("MP4 has no alpha. Use .webm, .png or .gif");
    return { stoppable: true, open: () => new VideoWriter(out, { frames, fps, alpha }) };
  }
  if (!/^(a?png|gif|rgb|bgr)$/.test(extension)) {
    refuse("expected .png, .gif, .mp4, .webm, .rgb or .bgr. For others, pipe --out - to ffmpeg");
  }
  const stoppable = frames > 1;
  if (NUMBER.test(out) || frames === 1) {
    const nameOf = (index: number): string =>
      out.replace(new RegExp(NUMBER, "g"), (_, digits = 0) => `${index}`.padStart(+digits, "0"));
    return { stoppable, open: () => eachFrame((image, index) => writeStill(image, nameOf(index))) };
  }
  if (extension === "gif") {
    const { min, max } = GIF_RATES;
    if (fps < min || fps > max) {
      refuse(`a GIF plays at ${min} to ${max} frames a second. Set --fps`);
    }
    return { stoppable, open: () => new GifWriter(out, { frames, fps }) };
  }
  if (extension.endsWith("png")) {
    return { stoppable, open: () => new AnimatedPngWriter(out, { frames, fps }) };
  }
  throw new UsageError(
    `Cannot write several frames to "${out}": put %04d in the name, or use .png`,
  );
}
