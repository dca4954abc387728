/** What takes the place of a medium that cannot be had. Each is the same on every run. @module */
import type { Pixels } from "../../image/pixels.ts";
import { paintFaces } from "./cube.ts";
import { SAMPLE_RATE, type Sound } from "./sound.ts";
import type { Footage } from "./video.ts";
import type { Volume } from "./volume.ts";

const SIDE = 256;
const VOLUME_SIDE = 32;
const TURN = 2 * Math.PI;

/** A number from 0 up to 1 that looks random. */
function hash(index: number): number {
  let bits = Math.imul(index + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ bits >>> 15, 0x85ebca6b);
  bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
  return ((bits ^ bits >>> 16) >>> 0) / 2 ** 32;
}

/** Smooth noise that repeats over the unit square, with `cells` hills a side. */
function valueNoise(x: number, y: number, cells: number): number {
  const [i, j] = [Math.floor(x * cells), Math.floor(y * cells)];
  const ease = (part: number): number => part * part * (3 - 2 * part);
  const [u, v] = [ease(x * cells - i), ease(y * cells - j)];
  const at = (a: number, b: number): number => hash((cells * SIDE + b % cells) * SIDE + a % cells);
  return (at(i, j) * (1 - u) + at(i + 1, j) * u) * (1 - v) +
    (at(i, j + 1) * (1 - u) + at(i + 1, j + 1) * u) * v;
}

function square(texel: (x: number, y: number) => readonly number[]): Pixels {
  const data = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (let i = 0; i < SIDE * SIDE; i++) {
    data.set(texel(i % SIDE, Math.floor(i / SIDE)).map((part) => 255 * part), 4 * i);
  }
  return { width: SIDE, height: SIDE, data: new Uint8Array(data.buffer) };
}

/**
 * White noise, bottom row first. Green and alpha are red and blue moved by (37, 17), which the
 * usual way to get 3D noise from one lookup relies on.
 */
export function noise(): Pixels {
  const at = (x: number, y: number, layer: number): number =>
    hash((layer * SIDE + (y & SIDE - 1)) * SIDE + (x & SIDE - 1));
  return square((x, y) => [at(x, y, 0), at(x - 37, y - 17, 0), at(x, y, 1), at(x - 37, y - 17, 1)]);
}

/** Marbled colour that tiles, with edges and grain for filters and bump maps to work on. */
export function picture(): Pixels {
  return square((column, row) => {
    const [x, y] = [column / SIDE, row / SIDE];
    const relief = [4, 8, 16, 32, 64].reduce((sum, n) => sum + 2 * valueNoise(x, y, n) / n, 0);
    const hue = Math.floor(7 * valueNoise(x, y, 3) + 3 * relief) / 7;
    const light = 0.25 + 0.9 * relief + 0.12 * valueNoise(x, y, 128);
    const tint = (middle: number, phase: number): number =>
      light * (middle + 0.24 * Math.cos(TURN * (hue + phase)));
    return [tint(0.68, 0), tint(0.6, 0.12), tint(0.52, 0.27), 1];
  });
}

/** The picture, drifting. */
export function footage(): Footage {
  const { data } = picture();
  const twice = new Uint8Array(2 * data.length);
  twice.set(data);
  twice.set(data, data.length);
  return {
    fps: 30,
    frames: SIDE,
    frame(index): Pixels {
      const start = 4 * SIDE * index;
      return { width: SIDE, height: SIDE, data: twice.subarray(start, start + data.length) };
    },
  };
}

/** A blue sky with a sun, over chequered ground. */
export function sky(): Pixels[] {
  return paintFaces(128, (x, y, z, out, offset) => {
    const haze = (1 - Math.abs(y)) ** 5;
    const sun = Math.max(0, 0.48 * x + 0.6 * y + 0.64 * z) ** 60;
    const tile = 0.8 + 0.2 * Math.sign(Math.sin(4 * x / y) * Math.sin(4 * z / y));
    const base = y > 0 ? [0.22, 0.44, 0.82] : [0.42 * tile, 0.35 * tile, 0.26 * tile];
    base.forEach((part, i) => {
      out[offset + i] = 255 * Math.min(1, part + (0.86 - part) * haze + sun);
    });
    out[offset + 3] = 255;
  });
}

/** White noise in four channels. */
export function noiseVolume(): Volume {
  const data = new Uint8Array(4 * VOLUME_SIDE ** 3).map((_, i) => 256 * hash(i));
  return { size: [VOLUME_SIDE, VOLUME_SIDE, VOLUME_SIDE], channels: 4, data };
}

/** A bar of drums and an arpeggio at 120 beats a minute, with something in every band. */
export function music(): Sound {
  const notes = [220, 262, 330, 440, 392, 330, 294, 247];
  return {
    length: 2 * SAMPLE_RATE,
    sample(index): number {
      const time = index / SAMPLE_RATE;
      const [beat, eighth] = [time % 0.5, time % 0.25];
      const kick = Math.sin(TURN * (55 * beat - 3 * Math.exp(-30 * beat))) * Math.exp(-7 * beat);
      const saw = 2 * (notes[Math.floor(4 * time)]! * eighth % 1) - 1;
      const hat = (2 * hash(index) - 1) * Math.exp(-25 * eighth);
      return 0.5 * kick + 0.25 * saw * Math.exp(-5 * eighth) + 0.15 * hat;
    },
  };
}
