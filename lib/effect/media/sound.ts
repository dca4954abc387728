/** The samples of a sound, by time. @module */
import { viewOf } from "../../image/pixels.ts";
import { Decoder, wrap } from "./decoder.ts";

/** Samples a second, as `iSampleRate` has it. */
export const SAMPLE_RATE = 44_100;

const PIECE_SECONDS = 60;
const PIECE_SAMPLES = PIECE_SECONDS * SAMPLE_RATE;
/** The analyser looks back across the start of a piece, and across the loop's. */
const KEPT_PIECES = 3;

/** One channel of sound. */
export interface Sound {
  /** How many samples it has. */
  readonly length: number;
  /** A sample from -1 to 1. */
  sample(index: number): number;
}

/** Fills `out` with the samples that come before `end`. The sound loops, and starts after silence. */
export function readSamples(sound: Sound, end: number, out: Float64Array): void {
  for (let i = 0, at = end - out.length; i < out.length; i++, at++) {
    out[i] = at < 0 ? 0 : sound.sample(wrap(at, sound.length));
  }
}

/** A sound file, or a video's sound. At most three minutes of it are in memory. */
export function openSound(path: string): Sound {
  const decoder = new Decoder(path, "audio");
  const pieces = new Map<number, DataView>();
  const pieceAt = (index: number): DataView => {
    if (!pieces.has(index)) {
      if (pieces.size === KEPT_PIECES) pieces.delete(pieces.keys().next().value!);
      // Into integers, ffmpeg mixes stereo by halves, as Web Audio does.
      const format = ["-ac", "1", "-ar", `${SAMPLE_RATE}`, "-f", "s16le"];
      const bytes = decoder.read(index * PIECE_SECONDS, ["-t", `${PIECE_SECONDS}`, ...format]);
      pieces.set(index, viewOf(bytes));
    }
    return pieces.get(index)!;
  };
  const opening = pieceAt(0).byteLength / 2;
  if (!opening) throw decoder.refusal("it has no audio");
  const isWhole = opening < PIECE_SAMPLES - SAMPLE_RATE;
  return {
    length: isWhole ? opening : Math.round(decoder.measure().seconds * SAMPLE_RATE),
    sample(index): number {
      const piece = pieceAt(Math.floor(index / PIECE_SAMPLES));
      const offset = 2 * (index % PIECE_SAMPLES);
      return offset < piece.byteLength ? piece.getInt16(offset, true) / 0x8000 : 0;
    },
  };
}
