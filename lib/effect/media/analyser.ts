/** What Web Audio's AnalyserNode gives with its default settings, as a function of time. @module */
import { readSamples, SAMPLE_RATE, type Sound } from "./sound.ts";

const FFT_SIZE = 2048;
/** The spectrum's bins, of which the last is at 22,050 Hz. */
export const BINS = FFT_SIZE / 2;
const SMOOTHING = 0.8;
const [MIN_DECIBELS, MAX_DECIBELS] = [-100, -30];

/** The node smooths at each reading, and a page reads it this often in a second. */
export const READINGS = 60;
/** The readings that count. An older one is down by 100 dB. */
const HISTORY = 52;

/** The Fourier transform, in place, by radix 2. `turns` has the cosines of a whole circle. */
function transform(real: Float64Array, imaginary: Float64Array, turns: Float64Array): void {
  for (let i = 1, j = 0; i < FFT_SIZE; i++) {
    let bit = BINS;
    for (; j & bit; bit >>= 1) j ^= bit;
    j |= bit;
    if (i < j) [real[i], real[j]] = [real[j]!, real[i]!];
  }
  imaginary.fill(0);
  for (let half = 1; half < FFT_SIZE; half *= 2) {
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [turns[k * BINS / half]!, turns[k * BINS / half + BINS / 2]!];
      for (let a = k, b = k + half; a < FFT_SIZE; a += 2 * half, b += 2 * half) {
        const x = real[b]! * cos - imaginary[b]! * sin;
        const y = real[b]! * sin + imaginary[b]! * cos;
        real[b] = real[a]! - x;
        imaginary[b] = imaginary[a]! - y;
        real[a]! += x;
        imaginary[a]! += y;
      }
    }
  }
}

function toByte(value: number): number {
  return Math.max(0, Math.min(255, Math.floor(value)));
}

/** Analyses a sound at any reading, with a result that does not depend on the readings before. */
export class Analyser {
  readonly #sound: Sound;
  readonly #real = new Float64Array(FFT_SIZE);
  readonly #imaginary = new Float64Array(FFT_SIZE);
  readonly #turns = this.#real.map((_, i) => Math.cos(2 * Math.PI * i / FFT_SIZE));
  readonly #blackman = this.#turns.map((cos, i, all) =>
    0.42 - 0.5 * cos + 0.08 * all[2 * i % FFT_SIZE]!
  );
  readonly #recent: { reading: number; magnitudes: Float64Array }[] = [];

  constructor(sound: Sound) {
    this.#sound = sound;
  }

  #samples(reading: number): Float64Array {
    readSamples(this.#sound, reading * SAMPLE_RATE / READINGS, this.#real);
    return this.#real;
  }

  #magnitudes(reading: number): Float64Array {
    const known = this.#recent[reading % HISTORY];
    if (known?.reading === reading) return known.magnitudes;
    const [real, imaginary] = [this.#samples(reading), this.#imaginary];
    for (let i = 0; i < FFT_SIZE; i++) real[i]! *= this.#blackman[i]!;
    transform(real, imaginary, this.#turns);
    const magnitudes = known?.magnitudes ?? new Float64Array(BINS);
    for (let i = 0; i < BINS; i++) {
      magnitudes[i] = Math.sqrt(real[i]! ** 2 + imaginary[i]! ** 2) / FFT_SIZE;
    }
    this.#recent[reading % HISTORY] = { reading, magnitudes };
    return magnitudes;
  }

  /** `getByteFrequencyData`. */
  spectrum(reading: number): Uint8Array {
    const smoothed = new Float64Array(BINS);
    for (let past = Math.max(0, reading - HISTORY + 1); past <= reading; past++) {
      const magnitudes = this.#magnitudes(past);
      for (let i = 0; i < BINS; i++) {
        smoothed[i] = SMOOTHING * smoothed[i]! + (1 - SMOOTHING) * magnitudes[i]!;
      }
    }
    const scale = 255 / (MAX_DECIBELS - MIN_DECIBELS);
    return new Uint8Array(
      smoothed.map((value) => toByte(scale * (20 * Math.log10(value) - MIN_DECIBELS))),
    );
  }

  /** `getByteTimeDomainData`: the last 2,048 samples, with silence at 128. */
  wave(reading: number): Uint8Array {
    return new Uint8Array(this.#samples(reading).map((value) => toByte(128 * (1 + value))));
  }
}
