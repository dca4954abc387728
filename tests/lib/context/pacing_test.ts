import { RetraceSchedule } from "../../../lib/context/retrace_schedule.ts";
import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";
import { screenWithRetrace } from "./retrace.ts";

/** A frame's circumstances, in milliseconds. */
interface Conditions {
  hertz: number;
  /** From its start to its swap. */
  work?: number;
  /** How long before a retrace the swap must come. */
  deadline?: number;
  /** How long after the retrace the swap returns. */
  lag?: number;
}

/** Runs a schedule on a clock of its own, with timers that are up to a millisecond off. */
function simulate(seconds: number, at: (frame: number, second: number) => Conditions) {
  const schedule = new RetraceSchedule();
  const frames: { second: number; idle: number; blocked: number; dropped: boolean }[] = [];
  for (let now = 0, shown = 0, idle = 0; now < seconds * 1000;) {
    const { hertz, work = 0.5, deadline = 0, lag = 0.1 } = at(frames.length, now / 1000);
    const period = 1000 / hertz;
    const swap = now + work;
    const retrace = Math.ceil((swap + deadline) / period) * period;
    const dropped = retrace - shown > 1.5 * period;
    frames.push({ second: now / 1000, idle, blocked: retrace - swap, dropped });
    [shown, now] = [retrace, retrace + lag];
    schedule.noteSwap(swap, now);
    const delay = schedule.nextStart(now) - now;
    idle = delay < 1 ? 0 : delay + Math.sin(frames.length);
    now += idle;
  }
  /** The frames dropped from `second` on, and the share of the waiting that left the thread free. */
  return (second: number) => {
    const later = frames.filter((frame) => frame.second >= second);
    const sum = (name: "idle" | "blocked" | "dropped") =>
      later.reduce((total, frame) => total + Number(frame[name]), 0);
    return { dropped: sum("dropped"), free: sum("idle") / (sum("idle") + sum("blocked")) };
  };
}

function assertSmooth(result: { dropped: number; free: number }, leastFree: number) {
  assert.ok(!result.dropped && result.free > leastFree, JSON.stringify(result));
}

Deno.test("at any refresh rate, the wait moves out of the swap and no frame is dropped", () => {
  const rates = [[24, 0.7], [59.94, 0.7], [75, 0.7], [144, 0.6], [240, 0.3]] as const;
  for (const [hertz, leastFree] of rates) {
    assertSmooth(simulate(20, () => ({ hertz }))(0), leastFree);
  }
  assert.equal(simulate(5, () => ({ hertz: 500 }))(0).dropped, 0);
});

Deno.test("frames that vary, and swaps that return late, drop nothing", () => {
  assertSmooth(simulate(20, (n) => ({ hertz: 60, work: 1 + n * 7 % 9 }))(1), 0.15);
  assertSmooth(simulate(20, (n) => ({ hertz: 60, lag: n % 23 ? 0.1 : 9 }))(0), 0.6);
  assertSmooth(simulate(20, (n) => ({ hertz: 60, work: n ? 0.5 : 300 }))(0.3), 0.75);
  // Only the first of a run of slow frames is not foreseen.
  const spikes = simulate(20, (n) => ({ hertz: 60, work: n % 50 === 49 ? 9 : 0.5 }));
  assert.equal(spikes(0).dropped, 1);
  assertSmooth(spikes(1), 0.15);
});

Deno.test("the schedule follows a window to another screen, and a program that speeds up", () => {
  for (const [from, to] of [[60, 144], [60, 120], [144, 60], [75, 60], [60, 75], [1, 60]]) {
    assertSmooth(simulate(20, (_, second) => ({ hertz: second < 10 ? from! : to! }))(11), 0.4);
  }
  assertSmooth(simulate(20, (_, second) => ({ hertz: 60, work: second < 5 ? 20 : 1 }))(6), 0.6);
});

Deno.test("where a swap must come long before the retrace, the margin grows", () => {
  const after = simulate(30, () => ({ hertz: 60, deadline: 6 }));
  assert.ok(after(0).dropped <= 5, JSON.stringify(after(0)));
  assert.ok(after(1).dropped <= 2 && after(1).free > 0.2, JSON.stringify(after(1)));
});

Deno.test("a retrace that is missed now and then does not make the margin grow", () => {
  const after = simulate(30, (n) => ({ hertz: 60, deadline: n % 100 === 99 ? 12 : 0 }));
  assert.ok(after(20).free > 0.7, JSON.stringify(after(20)));
});

Deno.test("a swap that never waits is not waited for", () => {
  const schedule = new RetraceSchedule();
  for (let frame = 0, now = 0; frame < 500; frame++) {
    now += 1 + frame * 7 % 9;
    schedule.noteSwap(now, now += 0.1);
    assert.equal(schedule.nextStart(now), now);
  }
});

const LOOPS = {
  run: `const ctx = createContext({ width: 8, height: 8 });
    await ctx.run(() => isOver() && ctx.close());`,
  "a widget's animation": `const app = new App();
    const shell = new Shell(app);
    const area = new DrawingArea(shell, { width: 8, height: 8, doubleBuffer: true });
    area.addEventListener("expose", () => {
      gl.clear(gl.COLOR_BUFFER_BIT);
      if (isOver()) app.close();
      else area.requestRedraw();
    });
    shell.realize();
    await app.run();`,
};

for (const [name, loop] of Object.entries(LOOPS)) {
  Deno.test(`${name} lets timers run while it waits for the screen`, async () => {
    for (const waitsIn of ["swap", "clear"] as const) {
      using screen = await screenWithRetrace(10, waitsIn);
      // A thread that waits in the driver gives a timer a turn or two in a frame, however fast it is.
      const printed = await runScript(
        `import { App, createContext, DrawingArea, gl, Shell } from "@/mod.ts";
        let [ticks, frames, freeFrames] = [0, 0, 0];
        Deno.unrefTimer(setInterval(() => ticks++, 2));
        function isOver() {
          if (ticks >= 8) freeFrames++;
          ticks = 0;
          return freeFrames === 4 || ++frames === 200;
        }
        ${loop}
        console.log(freeFrames);`,
        { env: screen.env },
      );
      assert.equal(printed, "4", `with the wait in the ${waitsIn}`);
    }
  });
}
