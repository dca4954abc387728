/** A folder with a plain file for each of Shadertoy's tabs. @module */
import { SandboxError } from "../../../base/errors.ts";
import { fileError } from "../../../base/files.ts";
import { stampBeforeReading } from "../../files/file_stamp.ts";
import { assemble } from "../../glsl/assemble.ts";
import { excerpt, type Line } from "../../glsl/lines.ts";
import { kindOfFile } from "../media/find.ts";
import type { Channel, EffectText, Plan } from "../plan.ts";
import { joinCommon, planOfTabs, type Tab, type TabName, TABS } from "./project.ts";

type FileName = TabName | "Common" | "Sound";

/** `// iChannel0: Buffer A, nearest`. Being a comment, it lets the code go back to the site. */
const CHANNEL_COMMENT = /^\s*\/\/\s*iChannel([0-3])\s*[:=]\s*(\S.*)/;

/** The tab that a name such as `buffer_a` or `Buf A` stands for. */
function tabOf(name: string): FileName | undefined {
  const key = (text: string): string =>
    text.toLowerCase().replace(/[ _-]/g, "").replace(/^buf(fer)?/, "buf").replace("map", "");
  return [...TABS, "Common" as const, "Sound" as const].find((tab) => key(tab) === key(name));
}

/** The file of each tab that a folder has. */
export function tabFiles(folder: string): Map<FileName, string> {
  let names: string[];
  try {
    names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  } catch (cause) {
    throw fileError(cause, "read", folder);
  }
  const files = new Map<FileName, string>();
  for (const name of names) {
    const tab = tabOf(/^([^.]+)(\.(glsl|frag|fs|fsh|txt))+$/i.exec(name)?.[1] ?? "");
    if (!tab) continue;
    if (files.has(tab)) {
      const why = `both "${files.get(tab)}" and "${name}" are its ${tab}`;
      throw new SandboxError("bad-effect", `Cannot read "${folder}": ${why}`);
    }
    files.set(tab, name);
  }
  return files;
}

function readChannel(line: Line, index: number, description: string, label: string): Channel {
  const refuse = (why: string): never => {
    const place = excerpt(line, undefined, why);
    throw new SandboxError("bad-effect", `Cannot read "${label}"\n${place}`);
  };
  const [source = "", ...rest] = description.split(",").map((part) => part.trim());
  const words = rest.join(" ").toLowerCase().match(/\S+/g) ?? [] as string[];
  const known = ["nearest", "linear", "mipmap", "clamp", "repeat", "noflip", "srgb", "cube"];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown) refuse(`"${unknown}" is no setting. The settings are ${known.join(", ")}`);
  const pick = <Word extends string>(otherwise: Word, ...others: Word[]): Word =>
    others.find((word) => words.includes(word)) ?? otherwise;

  const target = tabOf(source);
  if (target?.startsWith("Buffer") || target === "Cube A") {
    return {
      index,
      target,
      filter: pick("linear", "nearest", "mipmap"),
      wrap: pick("clamp", "repeat"),
    };
  }
  if (source.toLowerCase() === "keyboard") {
    return { index, medium: { kind: "keyboard" }, filter: "nearest", wrap: "clamp" };
  }
  if (!/\.\w+$/.test(source)) refuse("expected Buffer A to D, Cube A, keyboard or a file's name");
  const kind = words.includes("cube") ? "cube" : kindOfFile(source);
  const flip = words.includes("noflip") ? false : undefined;
  const moves = kind === "audio" || kind === "video";
  return {
    index,
    medium: { kind, file: source, flip, srgb: words.includes("srgb") },
    filter: pick(moves ? "linear" : "mipmap", "nearest", "linear", "mipmap"),
    wrap: pick(moves ? "clamp" : "repeat", "clamp", "repeat"),
  };
}

/** Reads the folder `text.filename`. Unless a comment says otherwise, iChannel0 is Buffer A, and so on. */
export function readShadertoyFolder(text: EffectText): Plan {
  const { label, includePaths, stamps } = text;
  const folder = text.filename!;
  stamps.set(folder, stampBeforeReading(folder));
  const files = tabFiles(folder);
  if (!files.has("Image")) {
    const why = "it is a folder with no image.glsl or image.frag";
    throw new SandboxError("bad-effect", `Cannot read "${label}": ${why}`);
  }
  const linesOf = (name: FileName): Line[] =>
    files.has(name)
      ? assemble({ label, filename: `${folder}/${files.get(name)}`, includePaths }, stamps)
      : [];
  const common = linesOf("Common");
  const tabs = new Map<TabName, Tab>();
  for (const name of TABS.filter((each) => files.has(each))) {
    const lines = joinCommon(common, linesOf(name));
    const channels = TABS.slice(0, 4).map((target, index): Channel | undefined =>
      files.has(target) ? { index, target, filter: "linear", wrap: "clamp" } : undefined
    );
    for (const line of lines) {
      const [, index, description] = CHANNEL_COMMENT.exec(line.text) ?? [];
      if (description) channels[+index!] = readChannel(line, +index!, description, label);
    }
    tabs.set(name, { lines, channels });
  }
  return planOfTabs(tabs, files.has("Sound") ? ["its Sound pass is skipped"] : []);
}
