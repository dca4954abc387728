/** From a command line to a scene. @module */
import { dirname, resolve } from "node:path";
import type { ResMan } from "../../mod.ts";
import { type Arguments, numberOption, type Option, pairOption, UsageError } from "../arguments.ts";
import { type Kind, kindOf, requireFolder } from "../kind.ts";
import { fontScene } from "./font.ts";
import { imageScene } from "./image.ts";
import { modelScene } from "./model.ts";
import type { Scene } from "./scene.ts";
import { shaderScene } from "./shader.ts";
import { SHADER_OPTIONS, shaderSettings } from "./shader_options.ts";

/** The options that `view` and `render` share. */
export const SCENE_OPTIONS: Readonly<Record<string, Option>> = {
  size: { value: "WxH", help: "The size in pixels (default: 800x600)" },
  time: { value: "T", help: "The time to start at, in seconds (default: 0)" },
  duration: { value: "SECONDS", help: "How long to run" },
  ...SHADER_OPTIONS,
  orbit: { value: "YAW,PITCH", help: "Model: where to look from (default: 35,22 degrees)" },
  wireframe: { help: "Model: draw the edges" },
  "z-up": { help: "Model: its z axis points up, not its y axis" },
  text: { value: "TEXT", help: "Font: the sample sentence" },
};

const OWN_OPTIONS: Partial<Record<Kind, readonly string[]>> = {
  shader: [...Object.keys(SHADER_OPTIONS), "mouse"],
  model: ["orbit", "wireframe", "z-up"],
  font: ["text"],
};

/** The value of `--time`. */
export function startTime(args: Arguments): number {
  return numberOption(args, "time", { min: -1e6, max: 1e6 }) ?? 0;
}

/** The value of `--duration`, if it is given. */
export function durationOf(args: Arguments): number | undefined {
  return numberOption(args, "duration", { min: 0.001, max: 1e6 });
}

/** The files that the command line names for reading. */
export function inputsOf(args: Arguments): (string | undefined)[] {
  const { channels, uniforms } = shaderSettings(args);
  const files = Object.values(uniforms).filter((value) => typeof value === "string");
  return [...args.files, ...channels, ...files];
}

/** Checks the file's kind and its options. `open` loads it, in a context. */
export function planScene(args: Arguments): { kind: Kind; open(res: ResMan): Scene } {
  const { files: [file], options } = args;
  const orbit = pairOption(args, "orbit");
  const settings = shaderSettings(args);
  const kind = kindOf(file!);
  for (const [owner, names] of Object.entries(OWN_OPTIONS)) {
    const stray = owner !== kind && names.find((name) => name in options);
    if (stray) {
      throw new UsageError(`Cannot use --${stray} for the ${kind} "${file}": it is for a ${owner}`);
    }
  }
  if (options["media"]) requireFolder(options["media"]);
  const path = resolve(file!);
  const alpha = "alpha" in options;
  const open = (res: ResMan): Scene => {
    // The working folder must not change which includes are found.
    res.effectPath = res.shaderPath = dirname(path);
    switch (kind) {
      case "shader":
        return shaderScene(res, path, { ...settings, alpha });
      case "model":
        return modelScene(res, path, {
          orbit,
          wireframe: "wireframe" in options,
          zUp: "z-up" in options,
          alpha,
        });
      case "image":
        return imageScene(res, path, { alpha });
      case "font":
        return fontScene(res, path, { text: options["text"], alpha });
    }
  };
  return { kind, open };
}
