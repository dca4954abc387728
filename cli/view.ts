/** `glsandbox view`. @module */
import { basename } from "node:path";
import { type Context, type ContextOptions, createContext, ResMan, SandboxError } from "../mod.ts";
import { type Arguments, type Command, DEFAULT_SIZE, sizeOption } from "./arguments.ts";
import { contextFor } from "./context.ts";
import { durationOf, planScene, SCENE_OPTIONS, startTime } from "./scenes/open.ts";
import { firstSentence, showStatus } from "./terminal.ts";
import { Viewer } from "./viewer.ts";

function titleOf(file: string): string {
  return `${basename(file)} – glsandbox`;
}

function openWindow(file: string, options: ContextOptions): Context {
  try {
    return createContext({ ...options, title: titleOf(file), clearBits: 0 });
  } catch (cause) {
    if (!(cause instanceof SandboxError) || cause.code !== "display-unavailable") throw cause;
    throw new Error(`${firstSentence(cause)}. To draw with no X server, use glsandbox render`, {
      cause,
    });
  }
}

function watch(res: ResMan, viewer: Viewer): void {
  res.watch({
    onReload: ({ kind, name }) => viewer.reloaded(kind === "texture" ? name : kind),
    onError: (error, { kind, name }) => viewer.fail(kind === "texture" ? name : kind, error),
  });
}

/** Has files that are dropped on the window take the place of the one that `first` has loaded. */
function openDrops(ctx: Context, viewer: Viewer, first: ResMan): Disposable {
  let shown = first;
  const open = (file: string): void => {
    const res = new ResMan();
    let scene;
    try {
      // The options of the command line were for its own file.
      const plan = planScene({ files: [file], options: {}, repeats: {} });
      if (plan.kind !== "shader" && ctx.info.profile === "es") {
        throw new Error(`Cannot show "${file}" in a window of OpenGL ES: run glsandbox view on it`);
      }
      scene = plan.open(res);
    } catch (error) {
      res.close();
      return viewer.complain(error);
    }
    shown.close();
    watch(shown = res, viewer);
    viewer.replace(scene, file);
    ctx.window!.title = titleOf(file);
  };
  ctx.addEventListener("drop", ({ files, urls }) => {
    if (!files[0]) {
      return viewer.complain(`Cannot open ${urls[0]}: it is not a file on this machine`);
    }
    let index = 0;
    const turnPage = (step: number): void => open(files.at(index = (index + step) % files.length)!);
    viewer.turnPage = files.length > 1 ? turnPage : undefined;
    open(files[0]);
  });
  return { [Symbol.dispose]: () => shown.close() };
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
  watch(res, viewer);
  using _dropped = openDrops(ctx, viewer, res);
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
