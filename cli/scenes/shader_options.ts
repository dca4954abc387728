/** The options of the command line that are for shaders. @module */
import { resolve } from "node:path";
import { type Arguments, type Option, refuse, toNumber } from "../arguments.ts";

const CHANNELS = ["channel0", "channel1", "channel2", "channel3"];

export const SHADER_OPTIONS: Readonly<Record<string, Option>> = {
  ...Object.fromEntries(CHANNELS.map((name, i) => {
    const help = i
      ? `Shader: the same for iChannel${i}`
      : "Shader: an image, video or sound for iChannel0";
    return [name, { value: "FILE", help }];
  })),
  uniform: { value: "NAME=VALUE", help: "Shader: numbers, true, false or a file. Repeatable" },
  define: { value: "NAME=VALUE", help: "Shader: a macro. Repeatable" },
  media: { value: "DIR", help: "Shader: the folder of the media that it names" },
  pick: { value: "WHICH", help: "Shader: the id, name or index of one in an export" },
};

/** What the command line says about a shader. */
export interface ShaderSettings {
  readonly channels: (string | undefined)[];
  /** Numbers, or the path of a file. */
  readonly uniforms: Record<string, number[] | string>;
  readonly defines: Record<string, string>;
  readonly media: string[];
  readonly shader: string | number | undefined;
}

function uniformOf(text: string): [string, number[] | string] {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.+)$/s.exec(text) ?? [];
  if (!name || !value) refuse("uniform", text, "NAME=VALUE, such as tint=1,0.5,0");
  const numbers = value.split(",").map((part) =>
    toNumber(part.replace(/^\s*true\s*$/, "1").replace(/^\s*false\s*$/, "0"))
  );
  if (numbers.every(Number.isFinite)) return [name, numbers];
  // What has no extension and no folder is a mistyped number.
  if (/\.[a-z]\w+$|[a-z.~]\/|^\//i.test(value)) return [name, resolve(value)];
  refuse("uniform", text, "numbers with commas between them, true, false or a file");
}

function defineOf(text: string): [string, string] {
  const [, name, value = "1"] = /^([A-Za-z_]\w*)(?:=(.*))?$/.exec(text) ?? [];
  return name ? [name, value] : refuse("define", text, "NAME or NAME=VALUE, such as STEPS=64");
}

/** Reads them. Of two values for one name, the later counts. */
export function shaderSettings({ options, repeats }: Arguments): ShaderSettings {
  const { media, pick } = options;
  return {
    channels: CHANNELS.map((name) => options[name] && resolve(options[name])),
    uniforms: Object.fromEntries(repeats["uniform"]?.map(uniformOf) ?? []),
    defines: Object.fromEntries(repeats["define"]?.map(defineOf) ?? []),
    media: media ? [resolve(media)] : [],
    // An id has six characters, which may all be digits.
    shader: pick && /^\d{1,5}$/.test(pick) ? Number(pick) : pick,
  };
}
