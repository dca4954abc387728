/** `glsandbox view`. @module */
import { basename } from "node:path";
import { type Context, type ContextOptions, createContext, ResMan, SandboxError } from "../mod.ts";
import { type Arguments, type Command, DEFAULT_SIZE, sizeOption } from "./arguments.ts";
import { contextFor } from "./context.ts";
import { durationOf, planScene, SCENE_OPTIONS, startTime } from "./scenes/open.ts";
import { firstSentence, showStatus } from "./terminal.ts";
import { Viewer } from "./viewer.ts";

function openWindow(file: string, options: ContextOptions): Context {
  try {
    return createContext({ ...options, title: `${basename(file)} – glsandbox`, clearBits: 0 });
  } catch (cause) {
    if (!(cause instanceof SandboxError) || cause.code !== "display-unavailable") throw cause;
    throw new Error(`${firstSentence(cause)}. To draw with no X server, use glsandbox render`, {
      cause,
    });
  }
}

async function run(args: Arguments): Promise<void> {
  const file = args.files[0]!;
  const [size, time, duration] = [sizeOption(args), startTime(args), durationOf(args)];
  const plan = planScene(args);
  using ctx = contextFor(
    plan.kind,
    (profile) => openWindow(file, { ...profile, ...size ?? DEFAULT_SIZE }),
  );
  using res = new ResMan();
  showStatus(`Reading ${file}`);
  const scene = plan.open(res);
  showStatus("");
  const viewer = new Viewer(ctx, scene, { file, time });
  res.watch({
    onReload: ({ kind, name }) => viewer.reloaded(kind === "texture" ? name : kind),
    onError: (error, { kind, name }) => viewer.fail(kind === "texture" ? name : kind, error),
  });
  viewer.prepare();
  const natural = !size && scene.naturalSize?.();
  if (natural) ctx.window!.resizeTo(natural.width, natural.height);
  await viewer.run(duration);
}

/** Opens a window. */
export const view: Command = {
  name: "view",
  files: ["FILE"],
  summary: "Show a shader, a model, an image or a font in a window",
  details: `A shader may be GLSL, Shadertoy's code or JSON, a folder of passes, or ISF.
The file reloads when it is saved. Keys: Space pauses, R restarts, S saves a
screenshot, F1 shows all keys, and Escape quits.`,
  options: SCENE_OPTIONS,
  examples: [
    "view waves.frag --channel0 noise.png",
    "view sea.json --media textures --define STEPS=32",
    "view ship.obj --wireframe",
    "view photo.jpg --size 1280x720",
    'view Serif.otf --text "Hamburgefonstiv"',
  ],
  run,
};
