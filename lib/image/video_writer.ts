import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkOptions, is } from "../../base/options.ts";
import { extensionOf } from "../files/extension.ts";
import { ffmpegError, fileArgument, startFfmpeg } from "../files/ffmpeg.ts";
import { FrameFile, rateRule } from "./frame_file.ts";
import type { Image } from "./image.ts";

/** The options of a {@linkcode VideoWriter}. */
export interface VideoWriterOptions {
  /** How many frames will be added. */
  frames: number;
  /** Frames a second, from 0.001 to 1,000. Default: 30. */
  fps?: number;
  /** Whether it keeps the frames' alpha, which only WebM can. Default: false. */
  alpha?: boolean;
}

/** With no tags, players guess the colours from the size. The frames are sRGB. */
const COLORS = "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv";
const TO_YUV = "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int";

/** The options for a format, as browsers and phones play it. */
function encoding(format: string, { width, height }: Image, alpha: boolean): string {
  if (format === "webm") {
    const pixels = alpha ? "yuva420p" : "yuv420p";
    return `-vf ${TO_YUV} -pix_fmt ${pixels} -c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1`;
  }
  // H.264 at 4:2:0 has even sides, so an odd one gets its last line twice.
  const [right, bottom] = [width % 2, height % 2];
  const even = `format=gbrp,pad=iw+${right}:ih+${bottom},` +
    `fillborders=right=${right}:bottom=${bottom}:mode=smear,`;
  return `-vf ${
    right || bottom ? even : ""
  }${TO_YUV} -pix_fmt yuv420p -crf 18 -movflags +faststart`;
}

/** A running ffmpeg. */
interface Encoder {
  readonly child: Deno.ChildProcess;
  readonly input: WritableStreamDefaultWriter<Uint8Array>;
  readonly log: Promise<string>;
}

/**
 * Writes an MP4 (H.264) or WebM (VP9) video frame by frame, through the system's `ffmpeg`. It needs
 * `--allow-run=ffmpeg`. The file appears when the last frame is added; a failure, or closing the
 * writer before that, leaves any old file as it was. An MP4 with an odd side grows by one pixel.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Image, VideoWriter } from "../../mod.ts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".mp4" });
 * await using writer = new VideoWriter(path, { frames: 2, fps: 4 });
 * await writer.add(new Image({ width: 16, height: 16 }));
 * await writer.add(new Image({ width: 16, height: 16 }));
 * assert.match(Deno.readTextFileSync(path), /ftyp/);
 * Deno.removeSync(path);
 * ```
 */
export class VideoWriter implements AsyncDisposable {
  readonly #action: string;
  readonly #format: string;
  readonly #fps: number;
  readonly #alpha: boolean;
  readonly #file: FrameFile;
  #encoder: Encoder | undefined;
  #closed = false;

  /**
   * Starts the file, whose name ends in `.mp4` or `.webm`.
   *
   * @throws {SandboxError} `invalid-option` for a wrong option, `invalid-argument` for another
   * extension or if `frames` is missing, `library-missing` if ffmpeg is not installed, `permission`
   * if it may not be run, and `not-found`, `permission` or `io` if the file cannot be written.
   */
  constructor(path: string | URL, options: VideoWriterOptions) {
    const action = this.#action = `write "${toPath(path)}"`;
    const rules = { frames: is.integer(1), fps: rateRule(0.001, 1000), alpha: is.boolean };
    checkOptions(action, options, rules);
    this.#format = extensionOf(toPath(path));
    this.#fps = options.fps ?? 30;
    this.#alpha = options.alpha ?? false;
    if (this.#format !== "mp4" && this.#format !== "webm") {
      throw new SandboxError("invalid-argument", `Cannot ${action}: expected .mp4 or .webm`);
    }
    if (this.#alpha && this.#format === "mp4") {
      throw new SandboxError("invalid-option", `Cannot ${action}: MP4 has no alpha. Use .webm`);
    }
    // The first frame may take minutes to draw, which is too late to learn that ffmpeg is missing.
    startFfmpeg(action, { args: ["-version"], stdin: "null" }, (ffmpeg) => ffmpeg.outputSync());
    this.#file = new FrameFile(path, options.frames);
  }

  #start(image: Image, path: string): Encoder {
    const input = `-f rawvideo -pix_fmt rgba -s ${image.width}x${image.height} -r ${this.#fps}`;
    const output = `${encoding(this.#format, image, this.#alpha)} ${COLORS} -fflags +bitexact`;
    const args = [
      ...`${input} -i pipe:0 ${output} -f ${this.#format} -y`.split(" "),
      fileArgument(path),
    ];
    const pipes = { stdin: "piped", stdout: "null", stderr: "piped" } as const;
    const child = startFfmpeg(this.#action, { args, ...pipes }, (ffmpeg) => ffmpeg.spawn());
    return { child, input: child.stdin.getWriter(), log: new Response(child.stderr).text() };
  }

  /**
   * Appends a frame. Await it before changing the image. The last frame completes the file and
   * closes the writer.
   *
   * @throws {SandboxError} `invalid-argument` if its size differs from the first frame's, `closed`
   * after the last frame or `close`, and `io` if ffmpeg fails.
   */
  async add(image: Image): Promise<void> {
    const { file, isLast } = this.#file.accept(image);
    try {
      const { child, input, log } = this.#encoder ??= this.#start(image, file.temporary);
      const sent = await input.write(image.data).then(() => true, () => false);
      if (sent && !isLast) return;
      await input.close().catch(() => {});
      const [status, said] = await Promise.all([child.status, log]);
      if (this.#closed) {
        throw new SandboxError("closed", `Cannot ${this.#action}: the writer is closed`);
      }
      if (!sent || !status.success) throw ffmpegError(this.#action, status, said);
      file.commit();
    } catch (error) {
      await this.close();
      throw error;
    }
    await this.close();
  }

  /** Ends ffmpeg, and discards the file if it lacks frames. Closing again does nothing. */
  async close(): Promise<void> {
    this.#closed = true;
    if (this.#encoder) {
      const { child, input, log } = this.#encoder;
      try {
        child.kill("SIGKILL");
      } catch { /* it has ended */ }
      // The file goes only after ffmpeg, which could otherwise create it again.
      await Promise.allSettled([input.abort(), child.status, log]);
    }
    this.#file.close();
  }

  /** Calls {@linkcode VideoWriter.close}. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
