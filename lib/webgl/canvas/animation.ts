/** Animation frames: the callbacks of `requestAnimationFrame`, and then the windows' swaps. @module */
import { checkArgument, is } from "../../../base/options.ts";
import { FRAME_MS, FramePacer, yieldToEventLoop } from "../../context/frame_pacer.ts";

/** A window, as the frames see it. */
export interface Screen {
  /** The shortest time from its last frame to its next, in milliseconds. */
  readonly frameMs: number;
  pollEvents(): void;
  /** Shows what has been drawn, if anything has. `continues` tells whether a frame follows. */
  present(pacer: FramePacer, continues: boolean): void;
}

interface Request {
  /** Whether the last window has closed since its loop began. */
  orphaned: boolean;
  /** Whether the process waits for it. It does not for an orphaned loop, which would never end. */
  readonly awaited: boolean;
}

const pacer = new FramePacer();
const screens = new Set<Screen>();
const requests = new Map<number, Request>();
const clock = { ended: 0 };
let lastId = 0;
/** The request whose callback is running. */
let running: Request | undefined;
/** Callbacks hang on a promise, so that each runs in the async flow that asked for it. */
let start = Promise.withResolvers<number>();
let timer: ReturnType<typeof setTimeout> | undefined;
/** When the next frame starts. It outlives a cancelled timer, so that no frame is put off twice. */
let due: number | undefined;
let inFrame = false;
/** Whether a window has something to show. */
let wanted = false;

/** How many frames have ended. */
export const frames: Readonly<typeof clock> = clock;

function schedule(): void {
  if (inFrame || (!requests.size && !wanted)) return;
  if (timer === undefined) {
    const times = screens.size ? [...screens].map(({ frameMs }) => frameMs) : [FRAME_MS.timed];
    due ??= pacer.delay(Math.min(...times)) + performance.now();
    timer = setTimeout(runFrame, Math.max(due - performance.now(), 0));
  }
  const awaited = wanted || requests.values().some((each) => each.awaited);
  (awaited ? Deno.refTimer : Deno.unrefTimer)(timer);
}

async function runFrame(): Promise<void> {
  timer = due = undefined;
  inFrame = true;
  try {
    for (const screen of screens) screen.pollEvents();
    start.resolve(performance.now());
    start = Promise.withResolvers();
    // What follows an `await` of the frame is drawn in that frame too.
    await yieldToEventLoop();
    clock.ended++;
    wanted = false;
    for (const screen of screens) screen.present(pacer, requests.size > 0);
    if (!requests.size) pacer.reset();
  } finally {
    inFrame = false;
    schedule();
  }
}

/** Has a frame come, for a window that has something new to show. */
export function requestPresentation(): void {
  wanted = true;
  schedule();
}

export function addScreen(screen: Screen): void {
  screens.add(screen);
}

export function removeScreen(screen: Screen): void {
  screens.delete(screen);
  if (screens.size) return;
  for (const request of [running, ...requests.values()]) if (request) request.orphaned = true;
}

/**
 * Calls `callback` once, in the next animation frame. Frames come at the screen's rate while a canvas
 * has a window, and otherwise 60 times a second. Once the last window has closed, the loops that ran
 * until then no longer keep the process alive.
 *
 * @param callback It gets the frame's start, as `performance.now` counts.
 * @returns A number for {@linkcode cancelAnimationFrame}.
 * @throws {SandboxError} `invalid-argument` if `callback` is not a function.
 */
export function requestAnimationFrame(callback: (time: number) => unknown): number {
  checkArgument("request an animation frame", "the callback", callback, is.function);
  const id = ++lastId;
  const orphaned = !!running?.orphaned && !screens.size;
  const request = { orphaned, awaited: !orphaned };
  requests.set(id, request);
  start.promise.then((time) => {
    if (!requests.delete(id)) return;
    running = request;
    try {
      callback(time);
    } catch (error) {
      reportError(error);
    } finally {
      running = undefined;
    }
  });
  schedule();
  return id;
}

/**
 * Takes back a request that has not had its frame yet.
 *
 * @param id What {@linkcode requestAnimationFrame} gave.
 */
export function cancelAnimationFrame(id: number): void {
  requests.delete(id);
  if (requests.size || wanted) return;
  clearTimeout(timer);
  timer = undefined;
  start = Promise.withResolvers();
}
