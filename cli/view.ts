/** `glsandbox view`. @module */
import { basename } from "node:path";
import { type Context, createContext, ResMan, SandboxError } from "../mod.ts";
import { type Arguments, type Command, sizeOption } from "./arguments.ts";
import { planScene, SCENE_OPTIONS, startTime } from "./scenes/open.ts";
import type { Size } from "./scenes/scene.ts";
import { firstSentence, showStatus } from "./terminal.ts";
import { Viewer } from "./viewer.ts";

function openWindow(file: string, size: Size): Context {
  try {
    return createContext({ ...size, title: `${basename(file)} – glsandbox`, clearBits: 0 });
  } catch (cause) {
    if (!(cause instanceof SandboxError) || cause.code !== "display-unavailable") throw cause;
    throw new Error(`${firstSentence(cause)}. To draw with no X server, use glsandbox render`, {
      cause,
    });
  }
}

async function run(args: Arguments): Promise<void> {
  const file = args.files[0]!;
  const [size, time] = [sizeOption(args), startTime(args)];
  const openScene = planScene(args);
  using ctx = openWindow(file, size);
  using res = new ResMan();
  showStatus(`Reading ${file}`);
  const scene = openScene(res);
  showStatus("");
  const viewer = new Viewer(ctx, scene, { file, time });
  res.watch({
    onReload: ({ kind, name }) => viewer.reloaded(kind === "texture" ? name : kind),
    onError: (error, { kind, name }) => viewer.fail(kind === "texture" ? name : kind, error),
  });
  try {
    scene.prepare?.();
  } catch (error) {
    viewer.fail("shader", error);
  }
  await viewer.run();
}

/** Opens a window. */
export const view: Command = {
  name: "view",
  files: ["FILE"],
  summary: "Show a fragment shader, a model, an image or a font in a window",
  details: `A shader may be plain or in Shadertoy's form. The file reloads when it is saved.
Keys: Space pauses, S saves a screenshot, H shows all keys, and Q quits.`,
  options: SCENE_OPTIONS,
  examples: [
    "view waves.frag --channel0 noise.png",
    "view ship.obj --wireframe",
    "view photo.jpg --size 1280x720",
    'view Serif.otf --text "Hamburgefonstiv"',
  ],
  run,
};
