/** `glsandbox render`. @module */
import { type Context, createContext, ResMan, SandboxError } from "../mod.ts";
import {
  type Arguments,
  type Command,
  numberOption,
  pairOption,
  refuseOverwrite,
  sizeOption,
  UsageError,
} from "./arguments.ts";
import { Canvas } from "./canvas.ts";
import { planOutput } from "./outputs.ts";
import { inputsOf, planScene, SCENE_OPTIONS, startTime } from "./scenes/open.ts";
import { frameProgress, printError, showStatus } from "./terminal.ts";

/** Shaders see this local midnight plus the time, so that the day of the run changes no pixel. */
const FIRST_DAY = new Date(2000, 0, 1);

/** Whether there is no terminal to lose, which is how `nohup` leaves a program. */
const DETACHED = ![Deno.stdin, Deno.stdout, Deno.stderr].some((stream) => stream.isTerminal());

/** EGL, even beside an X server, so that DISPLAY changes no pixel. GLX is for drivers without it. */
function offscreenContext(): Context {
  const options = { target: "offscreen", width: 1, height: 1 } as const;
  try {
    return createContext({ ...options, display: null });
  } catch (error) {
    if (!(error instanceof SandboxError) || error.code === "permission") throw error;
    return createContext(options);
  }
}

/** Turns the signals that end a program into a status, so that a half-written file is removed. */
function catchSignals(stack: DisposableStack, stop: (status: number) => void): void {
  for (const [signal, number] of [["SIGHUP", 1], ["SIGINT", 2], ["SIGTERM", 15]] as const) {
    if (signal === "SIGHUP" && DETACHED) continue;
    const listener = (): void => stop(128 + number);
    Deno.addSignalListener(signal, listener);
    stack.defer(() => Deno.removeSignalListener(signal, listener));
  }
}

async function run(args: Arguments): Promise<number> {
  const { out } = args.options;
  if (!out) throw new UsageError("render needs --out FILE, or --out - for raw frames");
  const { width, height } = sizeOption(args);
  const start = startTime(args);
  const frames = numberOption(args, "frames", { min: 1, max: 10_000_000, whole: true }) ?? 1;
  const fps = numberOption(args, "fps", { min: 0.001, max: 1000 }) ?? 30;
  const mouse = pairOption(args, "mouse");
  const openOutput = planOutput(out, { frames, fps });
  refuseOverwrite(out, inputsOf(args));
  const openScene = planScene(args);

  // Deno ends at a hang-up even under `nohup`, unless something listens.
  if (DETACHED) Deno.addSignalListener("SIGHUP", () => {});
  using stack = new DisposableStack();
  stack.use(offscreenContext());
  showStatus(`Rendering ${args.files[0]}`);
  stack.defer(() => showStatus(""));
  const scene = openScene(stack.use(new ResMan()));
  scene.prepare?.();
  if (mouse) scene.press?.({ x: mouse[0], y: height - mouse[1], width, height });
  const canvas = new Canvas(scene);
  let status = 0;
  // A write to a full pipe blocks, and a caught signal could not end that.
  const catches = frames > 1 && out !== "-";
  if (catches) catchSignals(stack, (code) => status = code);
  const output = stack.use(openOutput());
  const progress = frameProgress(frames);
  for (let done = 0; done < frames; done++) {
    if (status) {
      printError(`Stopped after ${done} of ${frames} frames`);
      return status;
    }
    const time = start + done / fps;
    const frame = Math.round(start * fps) + done;
    const date = { day: FIRST_DAY, seconds: time };
    canvas.draw({ width, height, time, delta: 1 / fps, frame, date });
    output.add(canvas.read());
    if (frames > 1) progress(done + 1);
    // Lets a signal in. Between immediates, Deno looks for one only once in dozens of turns.
    await new Promise((resolve) => catches ? setTimeout(resolve, 1) : setImmediate(resolve));
  }
  return 0;
}

/** Draws to files. */
export const render: Command = {
  name: "render",
  files: ["FILE"],
  summary: "Draw the same to a file, with no window and no X server",
  details: `With --frames, the output is an animated PNG; or numbered files, if its name has
%d or %04d; or for "-" raw RGBA on standard output, top row first.`,
  options: {
    out: { short: "o", value: "FILE", help: "Where to write: .png, .rgb, .bgr or -" },
    frames: { value: "N", help: "How many frames (default: 1)" },
    fps: { value: "F", help: "Frames a second (default: 30)" },
    ...SCENE_OPTIONS,
    mouse: { value: "X,Y", help: "Shader: a held button, in pixels from the bottom left" },
  },
  examples: [
    "render waves.frag --out waves.png --size 1920x1080 --time 2.5",
    "render ship.obj --out turn.png --frames 120 --fps 10",
    "render waves.frag --out f%04d.png --frames 90",
    "render waves.frag --out - --frames 300 --size 1280x720 |\n" +
    "    ffmpeg -f rawvideo -pix_fmt rgba -s 1280x720 -r 30 -i - waves.mp4",
  ],
  run,
};
