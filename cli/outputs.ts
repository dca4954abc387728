/** Where rendered frames go. @module */
import { AnimatedPngWriter, type AnimatedPngWriterOptions, type Image } from "../mod.ts";
import { UsageError } from "./arguments.ts";
import { extensionOf } from "./kind.ts";
import { messageOf, writeAll } from "./terminal.ts";

/** Takes frames one by one, and keeps none. */
export interface Output extends Disposable {
  add(image: Image): void;
}

const NUMBER = /%(\d{1,2})?d/;

function eachFrame(write: (image: Image, index: number) => void): Output {
  let index = 0;
  return { add: (image) => write(image, index++), [Symbol.dispose](): void {} };
}

function writeRaw(image: Image, index: number): void {
  try {
    writeAll(Deno.stdout, image.data);
  } catch (cause) {
    const why = cause instanceof Deno.errors.BrokenPipe ? "its reader has gone" : messageOf(cause);
    throw new Error(`Cannot write frame ${index} to standard output: ${why}`, { cause });
  }
}

/** Checks the value of `--out`, and gives the function that opens it. */
export function planOutput(out: string, animation: AnimatedPngWriterOptions): () => Output {
  if (out === "-") {
    if (!Deno.stdout.isTerminal()) return () => eachFrame(writeRaw);
    throw new UsageError("Cannot write raw frames to a terminal: send them to a pipe or a file");
  }
  const extension = extensionOf(out);
  if (!/^(a?png|rgb|bgr)$/.test(extension)) {
    throw new UsageError(
      `Cannot write "${out}": expected .png, .rgb or .bgr. For other formats, pipe --out - to ffmpeg`,
    );
  }
  if (NUMBER.test(out)) {
    const nameOf = (index: number): string =>
      out.replace(new RegExp(NUMBER, "g"), (_, digits = 0) => `${index}`.padStart(+digits, "0"));
    return () => eachFrame((image, index) => image.write(nameOf(index)));
  }
  if (animation.frames === 1) return () => eachFrame((image) => image.write(out));
  if (extension.endsWith("png")) return () => new AnimatedPngWriter(out, animation);
  throw new UsageError(
    `Cannot write several frames to "${out}": put %04d in the name, or use .png`,
  );
}
