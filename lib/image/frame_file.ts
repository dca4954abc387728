import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, is, type Rule, rule } from "../../base/options.ts";
import { AtomicFile } from "../files/atomic_file.ts";
import { Image } from "./image.ts";

/** The rule for a number of frames a second. */
export function rateRule(min: number, max: number): Rule {
  return rule(
    `a number from ${min} to ${max}`,
    (fps) => typeof fps === "number" && fps >= min && fps <= max,
  );
}

/** A file of a known number of frames of one size, which appears whole or not at all. */
export class FrameFile {
  readonly #action: string;
  readonly #frames: number;
  #file: AtomicFile | undefined;
  #size = "";
  #added = 0;

  constructor(path: string | URL, frames: number) {
    this.#action = `write "${toPath(path)}"`;
    checkArgument(this.#action, "the number of frames", frames, is.integer(1));
    this.#frames = frames;
    this.#file = new AtomicFile(path);
  }

  /** Checks and counts a frame, and tells where it goes. */
  accept(image: Image): { file: AtomicFile; index: number; isLast: boolean } {
    const file = this.#file;
    const isFull = this.#added === this.#frames;
    if (!file || isFull) {
      const why = isFull ? "it has all its frames" : "the writer is closed";
      throw new SandboxError("closed", `Cannot ${this.#action}: ${why}`);
    }
    checkArgument(this.#action, "the frame", image, is.instance(Image));
    const size = `${image.width}×${image.height}`;
    if (size !== (this.#size ||= size)) {
      throw new SandboxError(
        "invalid-argument",
        `Cannot ${this.#action}: the frame is ${size}, expected ${this.#size} like the first`,
      );
    }
    return { file, index: this.#added++, isLast: this.#added === this.#frames };
  }

  /** Appends the bytes that `encode` gives for a frame. The last frame puts the file in place. */
  add(image: Image, encode: (index: number, isLast: boolean) => Iterable<Uint8Array>): void {
    const { file, index, isLast } = this.accept(image);
    try {
      for (const bytes of encode(index, isLast)) file.write(bytes);
      if (isLast) file.commit();
    } catch (error) {
      this.close();
      throw error;
    }
    if (isLast) this.close();
  }

  /** Discards the file, unless it is in place. */
  close(): void {
    this.#file?.[Symbol.dispose]();
    this.#file = undefined;
  }
}
