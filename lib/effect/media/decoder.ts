/** Reads pieces of a video or sound file through ffmpeg, and waits for each. @module */
import { SandboxError } from "../../../base/errors.ts";
import { statFile } from "../../../base/files.ts";
import { ffmpegError, fileArgument, startFfmpeg } from "../../files/ffmpeg.ts";

/** Formats that hold their own data. A playlist would lead ffmpeg to other files. */
const CONTAINERS = "mov,matroska,ogg,avi,asf,flv,gif,apng,mp3,wav,flac,aac,aiff";

/** The file's first stream of video or of audio. */
export class Decoder {
  readonly #path: string;
  readonly #stream: "video" | "audio";

  /** It throws unless the program itself may read the file. */
  constructor(path: string, stream: "video" | "audio") {
    statFile(path);
    this.#path = path;
    this.#stream = stream;
  }

  /** The error for a file that ffmpeg reads, and that is of no use. */
  refusal(why: string): SandboxError {
    return new SandboxError("io", `Cannot read "${this.#path}": ${why}`);
  }

  /** What ffmpeg writes with the options `output`, from `start` seconds on. */
  read(start: number, output: readonly string[]): Uint8Array {
    const action = `read "${this.#path}"`;
    const args = [
      ...["-protocol_whitelist", "file", "-format_whitelist", CONTAINERS],
      // An accurate seek would drop a frame that starts earlier and is still up.
      ...this.#stream === "video" ? ["-noaccurate_seek"] : [],
      ...start > 0 ? ["-ss", start.toFixed(6)] : [],
      ...["-i", fileArgument(this.#path), "-map", `0:${this.#stream[0]}:0`, ...output, "pipe:1"],
    ];
    const result = startFfmpeg(action, { args, stdin: "null" }, (ffmpeg) => ffmpeg.outputSync());
    if (result.success) return result.stdout;
    const log = new TextDecoder().decode(result.stderr);
    if (log.includes("matches no streams")) throw this.refusal(`it has no ${this.#stream}`);
    if (log.includes("not on whitelist")) {
      throw this.refusal(
        "its format is not one of those that are read, such as MP4, WebM, Ogg, MP3 and WAV",
      );
    }
    throw ffmpegError(action, result, log);
  }

  /** The listing of packets that ffmpeg calls framecrc, and the seconds in one of its ticks. */
  list(output: readonly string[]): { listing: string; tick: number } {
    const listing = new TextDecoder().decode(this.read(0, [...output, "-f", "framecrc"]));
    const [, above, below] = /^#tb 0: (\d+)\/(\d+)/m.exec(listing) ?? [];
    return { listing, tick: Number(above) / Number(below) };
  }

  /** Its length and its packets, counted with no decoding. Headers often lack them, or are wrong. */
  measure(): { seconds: number; packets: number } {
    const { listing, tick } = this.list(["-c", "copy"]);
    let [first, end, packets] = [Infinity, -Infinity, 0];
    for (const [, decoded, shown, length] of listing.matchAll(/^0, *(\S+), *(\S+), *(\d+),/gm)) {
      // AVI has no times of showing, which are then listed as the least 64-bit number.
      const time = Number(Number.isSafeInteger(Number(shown)) ? shown : decoded);
      first = Math.min(first, time);
      end = Math.max(end, time + Number(length));
      packets++;
    }
    if (!packets) throw this.refusal(`it has no ${this.#stream}`);
    return { seconds: (end - first) * tick, packets };
  }
}

/** `value` brought into the range from 0 up to `period`, also from below. */
export function wrap(value: number, period: number): number {
  return value - Math.floor(value / period) * period;
}
