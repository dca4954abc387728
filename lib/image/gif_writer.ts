import { toPath } from "../../base/files.ts";
import { checkOptions, is } from "../../base/options.ts";
import { GIF_TRAILER, gifFrame, gifHeader } from "./encode_gif.ts";
import { FrameFile, rateRule } from "./frame_file.ts";
import type { Image } from "./image.ts";

/** The options of a {@linkcode GifWriter}. */
export interface GifWriterOptions {
  /** How many frames will be added. */
  frames: number;
  /** Frames a second, from 0.002 to 50. Browsers slow down a faster GIF. Default: 30. */
  fps?: number;
  /** How many times the animation plays, up to 65,536. Default: 0, which is for ever. */
  plays?: number;
}

/**
 * Writes a GIF frame by frame, keeping none of them in memory. The file appears when the last frame
 * is added; closing the writer before that leaves any old file as it was.
 *
 * Each frame has its own 256 colours, and is dithered if it had more. A pixel that is less than half
 * opaque becomes clear, and any other opaque.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { GifWriter, Image } from "../../mod.ts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".gif" });
 * using writer = new GifWriter(path, { frames: 2, fps: 4 });
 * writer.add(new Image({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) }));
 * writer.add(new Image({ width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 255) }));
 * assert.match(Deno.readTextFileSync(path), /^GIF89a/);
 * Deno.removeSync(path);
 * ```
 */
export class GifWriter implements Disposable {
  readonly #file: FrameFile;
  readonly #fps: number;
  readonly #plays: number;

  /**
   * Starts the file.
   *
   * @throws {SandboxError} `invalid-option` for a wrong option, `invalid-argument` if `frames` is
   * missing, and `not-found`, `permission` or `io` if the file cannot be written.
   */
  constructor(path: string | URL, options: GifWriterOptions) {
    checkOptions(`write "${toPath(path)}"`, options, {
      frames: is.integer(1),
      fps: rateRule(0.002, 50),
      plays: is.integer(0, 0x10000),
    });
    this.#fps = options.fps ?? 30;
    this.#plays = options.plays ?? 0;
    this.#file = new FrameFile(path, options.frames);
  }

  /**
   * Appends a frame. The last frame completes the file and closes the writer.
   *
   * @throws {SandboxError} `invalid-argument` if its size differs from the first frame's, `closed`
   * after the last frame or `close`, and `io` if writing fails.
   */
  add(image: Image): void {
    // Delays are whole hundredths of a second. Rounding each frame's start keeps the total right.
    const start = (index: number): number => Math.round(100 * index / this.#fps);
    this.#file.add(image, (index, isLast) => [
      ...index ? [] : [gifHeader(image, this.#plays)],
      gifFrame(image, start(index + 1) - start(index)),
      ...isLast ? [Uint8Array.of(GIF_TRAILER)] : [],
    ]);
  }

  /** Releases the file, and discards it if it lacks frames. Closing again does nothing. */
  close(): void {
    this.#file.close();
  }

  /** Calls {@linkcode GifWriter.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
