/** `glsandbox render`. @module */
import { type Context, type ContextOptions, createContext, ResMan, SandboxError } from "../mod.ts";
import {
  type Arguments,
  type Command,
  DEFAULT_SIZE,
  numberOption,
  pairOption,
  refuseOverwrite,
  sizeOption,
  UsageError,
} from "./arguments.ts";
import { Canvas } from "./canvas.ts";
import { contextFor } from "./context.ts";
import { planOutput } from "./outputs.ts";
import { durationOf, inputsOf, planScene, SCENE_OPTIONS, startTime } from "./scenes/open.ts";
import { admitSignals, catchSignals, outliveHangUp } from "./signals.ts";
import { frameProgress, printError, showStatus } from "./terminal.ts";

const MAX_FRAMES = 10_000_000;
/** The most frames that are run to reach `--time`, and how many of them between looks at signals. */
const MAX_LEAD = 100_000;
const LEAD_STRIDE = 30;

/** EGL, even beside an X server, so that DISPLAY changes no pixel. GLX is for drivers without it. */
function offscreenContext(profile: ContextOptions): Context {
  const options = { ...profile, target: "offscreen", width: 1, height: 1 } as const;
  try {
    return createContext({ ...options, display: null });
  } catch (error) {
    if (!(error instanceof SandboxError) || error.code === "permission") throw error;
    return createContext(options);
  }
}

/** The number of frames, from `--frames` or `--duration`. */
function frameCount(args: Arguments, fps: number): number {
  const frames = numberOption(args, "frames", { min: 1, max: MAX_FRAMES, whole: true });
  const seconds = durationOf(args);
  if (seconds === undefined) return frames ?? 1;
  if (frames) throw new UsageError("Cannot use both --frames and --duration");
  const count = Math.max(1, Math.round(seconds * fps));
  if (count <= MAX_FRAMES) return count;
  throw new UsageError(`Cannot use --duration ${seconds}: that is over ${MAX_FRAMES} frames`);
}

async function run(args: Arguments): Promise<number> {
  const { out } = args.options;
  if (!out) throw new UsageError("render needs --out FILE, or --out - for raw frames");
  const size = sizeOption(args);
  const start = startTime(args);
  const fps = numberOption(args, "fps", { min: 0.001, max: 1000 }) ?? 30;
  const frames = frameCount(args, fps);
  const mouse = pairOption(args, "mouse");
  const alpha = "alpha" in args.options;
  const outputPlan = planOutput(out, { frames, fps, alpha });
  refuseOverwrite(out, inputsOf(args));
  const scenePlan = planScene(args);

  outliveHangUp();
  await using stack = new AsyncDisposableStack();
  stack.use(contextFor(scenePlan.kind, offscreenContext));
  showStatus(`Rendering ${args.files[0]}`);
  stack.defer(() => showStatus(""));
  const scene = scenePlan.open(stack.use(new ResMan()));
  scene.prepare?.();
  refuseOverwrite(out, scene.files?.() ?? []);
  const { width, height } = size ?? scene.naturalSize?.() ?? DEFAULT_SIZE;
  if (mouse) scene.press?.({ x: mouse[0], y: height - mouse[1], width, height });
  const canvas = new Canvas(scene);

  const first = Math.round(start * fps);
  // With feedback, the frames before the first are run too. The scene fills the gaps of a stride.
  const lead = scene.feedback ? Math.max(0, first) : 0;
  if (lead > MAX_LEAD) {
    const why = `with feedback, that takes ${lead} frames, and the limit is ${MAX_LEAD}`;
    throw new Error(`Cannot reach --time ${start}: ${why}`);
  }

  let status = 0;
  let interrupt = (): void => {};
  if (outputPlan.stoppable) {
    catchSignals(stack, (code) => {
      status = code;
      interrupt();
    });
  }
  const output = stack.adopt(outputPlan.open(), async (each) => await each.close?.());
  const progress = frameProgress(lead + frames);
  let index = -lead;
  try {
    for (; index < frames && !status; index += index < 0 ? Math.min(LEAD_STRIDE, -index) : 1) {
      const time = start + index / fps;
      // From a fixed midnight, so that the day of the run changes no pixel.
      const date = new Date(2000, 0, 1, 0, 0, 0, Math.round(1000 * time));
      canvas.draw({ width, height, time, delta: 1 / fps, frame: first + index, date });
      if (index >= 0) {
        // A signal also ends the wait for an encoder.
        await new Promise<void>((resolve, reject) => {
          interrupt = () => reject(new Error("interrupted"));
          Promise.resolve(output.add(canvas.read(alpha))).then(resolve, reject);
        });
      }
      if (lead + frames > 1) progress(lead + index + 1);
      await (outputPlan.stoppable
        ? admitSignals()
        : new Promise((resolve) => setImmediate(resolve)));
    }
  } catch (error) {
    // Ctrl-C reaches ffmpeg too, whose failure may be seen first.
    await admitSignals();
    if (!status) throw error;
  }
  if (index === frames) return 0;
  printError(`Stopped after ${Math.max(0, index)} of ${frames} frames`);
  return status;
}

/** Draws to files. */
export const render: Command = {
  name: "render",
  files: ["FILE"],
  summary: "Draw the same to a file, with no window and no X server",
  details: `With --duration or --frames, the output is an animated PNG, a GIF, or through
ffmpeg an MP4 or WebM; or numbered files, if its name has %d or %04d; or for "-"
raw RGBA on standard output, top row first.`,
  options: {
    out: { short: "o", value: "FILE", help: "A .png, .gif, .mp4, .webm, .rgb, .bgr, or -" },
    frames: { value: "N", help: "How many frames (default: 1)" },
    fps: { value: "F", help: "Frames a second (default: 30)" },
    alpha: { help: "Keep a shader's alpha, or draw no backdrop" },
    ...SCENE_OPTIONS,
    mouse: { value: "X,Y", help: "Shader: a held button, from the bottom left" },
  },
  examples: [
    "render waves.frag --out waves.png --size 1920x1080 --time 2.5",
    "render sea.json --media textures --out sea.mp4 --duration 10",
    "render Blur.fs --channel0 photo.jpg --uniform radius=4 --out b.png",
    "render ship.obj --out turn.gif --duration 12 --fps 10 --alpha",
    "render waves.frag --out f%04d.png --frames 90",
  ],
  run,
};
