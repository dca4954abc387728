/** The frames of a video, by time. @module */
import { checkSize, type Pixels } from "../../image/pixels.ts";
import { Decoder, wrap } from "./decoder.ts";

/** A piece is as long as both allow. Each costs a process, and a seek from the last key frame. */
const PIECE_BYTES = 128 << 20;
const PIECE_FRAMES = 120;
/** Past this, a stated rate is only the unit of a variable rate's time stamps. */
const MAX_FPS = 240;

/** Pictures at a steady rate. */
export interface Footage {
  readonly fps: number;
  readonly frames: number;
  /** Its pixels are valid until the next call. */
  frame(index: number): Pixels;
}

/** Which frame is up at a time, in a loop. */
export function frameAt({ fps, frames }: Footage, time: number): number {
  // The margin keeps a time such as 7 / 30 from rounding into the frame before.
  return wrap(Math.floor(time * fps + 1e-3), frames);
}

/**
 * A video file. One piece of it is in memory. The pieces start at fixed frames, so a frame is the
 * same whatever was shown before it.
 */
export function openVideo(path: string, flip: boolean): Footage {
  const decoder = new Decoder(path, "video");
  // A decoded frame has the size that a phone's rotation tag leads to.
  const { listing, tick } = decoder.list(["-frames:v", "1"]);
  const [width = 0, height = 0] = /^#dimensions 0: (\d+)x(\d+)/m.exec(listing)?.slice(1)
    .map(Number) ?? [];
  if (!width || !height) throw decoder.refusal("it has no video");
  checkSize({ action: `read "${path}"` }, width, height);
  const { seconds, packets } = decoder.measure();
  const fps = 1 / tick <= MAX_FPS ? 1 / tick : Math.min(MAX_FPS, packets / seconds);
  const bytes = 4 * width * height;
  const length = Math.max(1, Math.min(PIECE_FRAMES, Math.floor(PIECE_BYTES / bytes)));

  const readPiece = (first: number): Uint8Array => {
    const data = decoder.read(first / fps, [
      ...["-vf", `fps=${fps}:start_time=0,scale=${width}:${height}${flip ? ",vflip" : ""}`],
      ...["-frames:v", `${length}`, "-pix_fmt", "rgba", "-f", "rawvideo"],
    ]);
    if (data.length >= bytes) return data;
    if (!first) throw decoder.refusal("it has no video");
    // The file is cut short, or its last frame stays up for long.
    return readPiece(first - length).slice(-bytes);
  };
  let piece = { first: 0, data: readPiece(0) };
  return {
    fps,
    frames: Math.max(1, Math.round(seconds * fps)),
    frame(index): Pixels {
      const first = index - index % length;
      if (first !== piece.first) {
        const { buffer } = piece.data;
        piece = { first, data: readPiece(first) };
        // The collector lets gigabytes of a child's output pile up, and this frees it now.
        (buffer as ArrayBuffer).transfer(0);
      }
      const at = Math.min((index - first) * bytes, piece.data.length - bytes);
      return { width, height, data: piece.data.subarray(at, at + bytes) };
    },
  };
}
