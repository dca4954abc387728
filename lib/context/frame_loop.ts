import type { Surface } from "./drivers/driver.ts";
import { FramePacer, type Pace } from "./frame_pacer.ts";

/** What `run` passes to each frame. */
export interface Frame {
  /** Seconds since `run` began. */
  readonly time: number;
  /** Seconds since the frame before. */
  readonly delta: number;
  /** The frame's number, from 0. */
  readonly frame: number;
}

/** What the loop needs of a context. */
export interface FrameSteps {
  closed(): boolean;
  surface(): Surface | undefined;
  pace(): Pace;
  pollEvents(): void;
  /** Draws a frame and then calls `present`, unless the context has closed. */
  draw(frame: Frame, present: () => void): Promise<void>;
  swap(): void;
  reportErrors(): void;
}

/** Delivers events, draws and waits, until the context closes. */
export async function runFrames(steps: FrameSteps): Promise<void> {
  const pacer = new FramePacer();
  const swap = (): boolean => (steps.swap(), true);
  const present = (): void =>
    pacer.endFrame(steps.pace(), { swap, continues: true, reportErrors: steps.reportErrors });
  const start = performance.now();
  for (let frame = 0, last = 0; !steps.closed(); frame++) {
    steps.pollEvents();
    if (steps.closed()) break;
    const time = frame ? (performance.now() - start) / 1000 : 0;
    await steps.draw({ time, delta: time - last, frame }, present);
    last = time;
    const window = steps.surface()?.window;
    const hidden = (): boolean =>
      !steps.closed() && !!window && !window.mapped && !window.destroyed;
    if (hidden()) await pacer.waitHidden(window!.connection, hidden);
    else if (!steps.closed()) await pacer.wait(steps.pace());
  }
}
