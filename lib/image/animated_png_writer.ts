import { toPath } from "../../base/files.ts";
import { checkOptions, is } from "../../base/options.ts";
import { compressPixels, pngHeader } from "./encode_png.ts";
import { FrameFile, rateRule } from "./frame_file.ts";
import type { Image } from "./image.ts";
import { writeChunk } from "./png_chunks.ts";

/** The options of an {@linkcode AnimatedPngWriter}. */
export interface AnimatedPngWriterOptions {
  /** How many frames will be added. The format states it before the first. */
  frames: number;
  /** Frames a second, from 0.001 to 65,535. Default: 30. */
  fps?: number;
  /** How many times the animation plays. Default: 0, which is for ever. */
  plays?: number;
}

const MAX_TERM = 0xffff;

/** A frame's duration as a fraction of two 16-bit numbers, packed in one word. */
function packDelay(fps: number): number {
  let best = 0;
  let least = Infinity;
  for (let seconds = 1; seconds <= MAX_TERM && least > 1e-12; seconds++) {
    const frames = Math.round(seconds * fps);
    const error = Math.abs(frames / seconds - fps);
    if (frames < 1 || frames > MAX_TERM || error >= least) continue;
    [best, least] = [seconds * 0x10000 + frames, error];
  }
  return best;
}

/**
 * Writes an animated PNG frame by frame, keeping none of them in memory. The file appears when the
 * last frame is added; closing the writer before that leaves any old file as it was.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { AnimatedPngWriter, Image } from "../../mod.ts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".png" });
 * using writer = new AnimatedPngWriter(path, { frames: 2, fps: 4 });
 * writer.add(new Image({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) }));
 * writer.add(new Image({ width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 255) }));
 * assert.deepEqual(Image.read(path).pixel(0, 0), [255, 0, 0, 255]);
 * Deno.removeSync(path);
 * ```
 */
export class AnimatedPngWriter implements Disposable {
  readonly #file: FrameFile;
  readonly #frames: number;
  readonly #plays: number;
  readonly #delay: number;
  #sequence = 0;

  /**
   * Starts the file.
   *
   * @throws {SandboxError} `invalid-option` for a wrong option, `invalid-argument` if `frames` is
   * missing, and `not-found`, `permission` or `io` if the file cannot be written.
   */
  constructor(path: string | URL, options: AnimatedPngWriterOptions) {
    checkOptions(`write "${toPath(path)}"`, options, {
      frames: is.integer(1),
      fps: rateRule(0.001, MAX_TERM),
      plays: is.integer(),
    });
    this.#frames = options.frames;
    this.#plays = options.plays ?? 0;
    this.#delay = packDelay(options.fps ?? 30);
    this.#file = new FrameFile(path, options.frames);
  }

  /**
   * Appends a frame. The last frame completes the file and closes the writer.
   *
   * @throws {SandboxError} `invalid-argument` if its size differs from the first frame's, `closed`
   * after the last frame or `close`, and `io` if writing fails.
   */
  add(image: Image): void {
    this.#file.add(image, (index, isLast) => this.#chunks(image, index === 0, isLast));
  }

  *#chunks(image: Image, isFirst: boolean, isLast: boolean): Generator<Uint8Array> {
    if (isFirst) {
      yield pngHeader(image, 4);
      yield writeChunk("acTL", [this.#frames, this.#plays]);
    }
    const area = [image.width, image.height, 0, 0];
    // The two zeros say that the frame stays up, and that it replaces the one before it.
    yield writeChunk("fcTL", [this.#sequence++, ...area, this.#delay], [0, 0]);
    const data = compressPixels(image, 4);
    yield isFirst ? writeChunk("IDAT", [], data) : writeChunk("fdAT", [this.#sequence++], data);
    if (isLast) yield writeChunk("IEND");
  }

  /** Releases the file, and discards it if it lacks frames. Closing again does nothing. */
  close(): void {
    this.#file.close();
  }

  /** Calls {@linkcode AnimatedPngWriter.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
