/** An effect over the whole picture. @module */
import { type EffectInput, Image, type ResMan } from "../../mod.ts";
import { printError } from "../terminal.ts";
import type { Scene, Size } from "./scene.ts";
import type { ShaderSettings } from "./shader_options.ts";

/** Why an input is empty, if it is: that explains most black pictures. */
function hintFor(input: EffectInput, format: string): string | undefined {
  const { name, type, value, channel, size, momentary } = input;
  if (value !== undefined || momentary) return undefined;
  if (type.includes("sampler")) {
    const option = channel === undefined ? `--uniform ${name}=FILE` : `--channel${channel} FILE`;
    if (!size) return `${name} is black. To give it an image, pass ${option}`;
    // Elsewhere this is a webcam or a microphone, of which the effect warns.
    return format === "isf"
      ? `${name} is a stand-in. To give it a file, pass ${option}`
      : undefined;
  }
  return `${name} is 0, since nothing sets it. To set it, pass --uniform ${name}=VALUE`;
}

/** The scene of a shader's file or folder. */
export function shaderScene(
  res: ResMan,
  filename: string,
  settings: ShaderSettings & { alpha: boolean },
): Scene {
  const effect = res.newEffect("effect", { filename, ...settings, onWarning: printError });
  const hinted = new Set<string>();
  let pointer = { x: 0, y: 0 };

  const giveHints = (): void => {
    for (const hint of effect.inputs.map((input) => hintFor(input, effect.format))) {
      if (hint && !hinted.has(hint)) printError(hint);
      if (hint) hinted.add(hint);
    }
  };
  return {
    motion: "running",
    shaded: true,
    get feedback(): boolean {
      return effect.prepared && effect.feedback;
    },
    get takesKeys(): boolean {
      return effect.prepared && effect.usesKeyboard;
    },
    help: [["Drag", "The shader's mouse"]],
    caption: () => effect.prepared && effect.title || "shader",
    prepare(): void {
      giveHints();
      // A damaged image is an error even while no pass samples it.
      settings.channels.forEach((path, index) => {
        const isUsed = effect.inputs.some(({ channel }) => channel === index);
        if (path && !isUsed && /\.(png|jpe?g|rgb|bgr)$/i.test(path)) Image.read(path);
      });
    },
    files: () => effect.files,
    naturalSize(): Size | undefined {
      if (!effect.prepared || effect.format !== "isf" || !settings.channels[0]) return undefined;
      const size = effect.inputs.find(({ channel }) => channel === 0)?.size;
      return size && { width: size[0]!, height: size[1]! };
    },
    reset: () => effect.reset(),
    keyChange: (event, down) => effect.key(event, down),
    press: ({ x, y }) => effect.pointer({ ...pointer = { x, y }, down: true }),
    release: () => effect.pointer({ ...pointer, down: false }),
    move: ({ x, y }) => effect.pointer(pointer = { x, y }),
    draw({ time, frame, delta, date }): void {
      if (effect.prepared) effect.render({ time, frame: Math.max(0, frame), delta, date });
    },
  };
}
