/** What `view` and `render` know of the things that they draw. @module */
import type { Camera, KeyEvent } from "../../mod.ts";

/** A picture's size in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Which frame to draw. Times are in seconds. */
export interface FrameState extends Size {
  readonly time: number;
  readonly delta: number;
  readonly frame: number;
  readonly date: Date;
}

/** The pointer's place from the top left, in a picture of this size. */
export interface Point extends Size {
  readonly x: number;
  readonly y: number;
}

/** A movement with buttons down, which are summed: 1 left, 2 right, 4 middle. */
export interface Drag extends Point {
  readonly dx: number;
  readonly dy: number;
  readonly buttons: number;
}

/** A file on view. */
export interface Scene {
  /** Whether time changes it, and if so whether it waits for the user to start the clock. */
  readonly motion?: "running" | "paused";
  /** Whether it needs a depth buffer and smooth edges. */
  readonly solid?: boolean;
  /** Whether it draws without the fixed-function commands, and puts GL's state back itself. */
  readonly shaded?: boolean;
  /** Whether a frame builds on the one before. */
  readonly feedback?: boolean;
  /** Whether it reads the keyboard, and so takes the keys that would be the viewer's. */
  readonly takesKeys?: boolean;
  /** What drags and the wheel move, if it is seen through a camera. */
  readonly camera?: Camera;
  /** Its own keys and gestures, each with what it does. */
  readonly help: readonly (readonly [string, string])[];
  /** A few words about the file. */
  caption(): string;
  /** Does the part of loading whose failure a window outlives, since a save can mend it. */
  prepare?(): void;
  /** The files that it has read, once it is prepared. */
  files?(): readonly string[];
  /** The size that suits it, once it is prepared, if there is one. */
  naturalSize?(): Size | undefined;
  /** Draws on a cleared picture, where one unit is one pixel. GL's state is restored afterwards. */
  draw(frameState: FrameState): void;
  /** Goes back to how it was first shown. */
  reset?(): void;
  /** A key went down. Letters are in lower case. */
  key?(key: string): void;
  /** Any key went down or up. */
  keyChange?(event: KeyEvent, down: boolean): void;
  /** The left button went down. */
  press?(point: Point): void;
  /** The left button went up. */
  release?(): void;
  /** The pointer moved, with or without buttons. */
  move?(drag: Drag): void;
  /** The wheel turned by `notches` towards the user. */
  wheel?(notches: number, point: Point): void;
}

/** `value`, kept from `min` to `max`. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}
