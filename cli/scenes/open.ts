/** From a command line to a scene. @module */
import { dirname, resolve } from "node:path";
import type { ResMan } from "../../mod.ts";
import { type Arguments, numberOption, type Option, pairOption, UsageError } from "../arguments.ts";
import { type Kind, kindOf } from "../kind.ts";
import { fontScene } from "./font.ts";
import { imageScene } from "./image.ts";
import { modelScene } from "./model.ts";
import type { Scene } from "./scene.ts";
import { shaderScene } from "./shader.ts";

const CHANNELS = ["channel0", "channel1", "channel2", "channel3"];

/** The options that `view` and `render` share. */
export const SCENE_OPTIONS: Readonly<Record<string, Option>> = {
  size: { value: "WxH", help: "The size in pixels (default: 800x600)" },
  time: { value: "T", help: "The time to start at, in seconds (default: 0)" },
  ...Object.fromEntries(CHANNELS.map((name, i) => {
    return [name, { value: "FILE", help: `Shader: the image for iChannel${i}` }];
  })),
  orbit: { value: "YAW,PITCH", help: "Model: where to look from, in degrees (default: 35,22)" },
  wireframe: { help: "Model: draw the edges" },
  "z-up": { help: "Model: its z axis points up, not its y axis" },
  text: { value: "TEXT", help: "Font: the sample sentence" },
};

const OWN_OPTIONS: Partial<Record<Kind, readonly string[]>> = {
  shader: [...CHANNELS, "mouse"],
  model: ["orbit", "wireframe", "z-up"],
  font: ["text"],
};

/** The value of `--time`. */
export function startTime(args: Arguments): number {
  return numberOption(args, "time", { min: -1e6, max: 1e6 }) ?? 0;
}

/** The files that the command line names for reading. */
export function inputsOf({ files, options }: Arguments): (string | undefined)[] {
  return [...files, ...CHANNELS.map((name) => options[name])];
}

/** Checks the file's kind and its options, and gives the function that loads it, in a context. */
export function planScene(args: Arguments): (res: ResMan) => Scene {
  const { files: [file], options } = args;
  const orbit = pairOption(args, "orbit");
  const kind = kindOf(file!);
  for (const [owner, names] of Object.entries(OWN_OPTIONS)) {
    const stray = owner !== kind && names.find((name) => name in options);
    if (stray) {
      throw new UsageError(`Cannot use --${stray} for the ${kind} "${file}": it is for a ${owner}`);
    }
  }
  const channels = CHANNELS.map((name) => options[name] && resolve(options[name]));
  const path = resolve(file!);
  return (res) => {
    res.shaderPath = dirname(path);
    switch (kind) {
      case "shader":
        return shaderScene(res, path, channels);
      case "model":
        return modelScene(res, path, {
          orbit,
          wireframe: "wireframe" in options,
          zUp: "z-up" in options,
        });
      case "image":
        return imageScene(res, path);
      case "font":
        return fontScene(res, path, options["text"]);
    }
  };
}
