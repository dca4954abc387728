/** Shadertoy's JSON, as the site exports it and as its API gives it. @module */
import { describe } from "../../../base/errors.ts";
import { didYouMean } from "../../../base/nearest.ts";
import { is } from "../../../base/options.ts";
import { assemble } from "../../glsl/assemble.ts";
import type { Line } from "../../glsl/lines.ts";
import { Field } from "../field.ts";
import type { MediumKind } from "../media/medium.ts";
import { type Channel, type EffectText, MAX_PASSES, type Plan } from "../plan.ts";
import { joinCommon, planOfTabs, type Tab, type TabName, TABS } from "./project.ts";

/** The ids of buffers A to D: in an export, and in the API. */
const BUFFER_IDS = [["4dXGR8", 257], ["XsXGR8", 258], ["4sXGR8", 259], ["XdfGR8", 260]] as const;
const CUBE_IDS = ["4dX3Rr", "41"];

const KINDS: Readonly<Record<string, MediumKind>> = {
  texture: "image",
  cubemap: "cube",
  volume: "volume",
  video: "video",
  webcam: "video",
  music: "audio",
  musicstream: "audio",
  mic: "audio",
  keyboard: "keyboard",
};

function bufferOf(id: Field): TabName {
  const index = BUFFER_IDS.findIndex((ids) => ids.map(String).includes(id.id));
  return TABS[index] ?? id.refuse(`is ${describe(id.value)}, which is none of buffers A to D`);
}

function readChannel(input: Field, index: number, warnings: string[]): Channel {
  const type = input.member("type", "ctype").as<string>(is.oneOf("buffer", ...Object.keys(KINDS)));
  const [id, sampler] = [input.member("id"), input.member("sampler")];
  const filter = sampler.member("filter").word("linear", "nearest", "mipmap", "none");
  const sampling = {
    index,
    filter: filter === "none" ? "nearest" : filter,
    wrap: sampler.member("wrap").word("clamp", "repeat"),
  } as const;
  if (type === "buffer") return { ...sampling, target: bufferOf(id) };
  const kind = KINDS[type]!;
  if (kind === "keyboard") return { ...sampling, medium: { kind } };
  if (kind === "cube" && !id.absent && CUBE_IDS.includes(id.id)) {
    return { ...sampling, target: "Cube A" };
  }
  if (type === "webcam" || type === "mic") {
    warnings.push(
      `iChannel${index} is a ${type === "mic" ? "microphone" : type}. Using a stand-in`,
    );
    return { ...sampling, medium: { kind } };
  }
  const file = input.member("filepath", "src").as<string>(is.string);
  const flip = sampler.member("vflip").flag(kind !== "cube");
  return { ...sampling, medium: { kind, file, flip, srgb: sampler.member("srgb").flag(false) } };
}

function readChannels(pass: Field, warnings: string[]): Tab["channels"] {
  const channels: Channel[] = [];
  for (const input of pass.member("inputs").elements()) {
    input.as(is.object);
    const index = input.member("channel").as<number>(is.integer(0, 3));
    channels[index] = readChannel(input, index, warnings);
  }
  return channels;
}

/** The shader that `which` stands for, where an export holds several. */
function choose(top: Field, which: number | string | undefined, warnings: string[]): Field {
  const shaders =
    (Array.isArray(top.value)
      ? top.elements()
      : top.member("shaders").absent
      ? [top]
      : top.member("shaders").elements())
      .map((each) => each.member("Shader").absent ? each : each.member("Shader"));
  if (!shaders.length) top.refuse("holds no shader");
  const namesOf = (shader: Field): string[] =>
    ["id", "name"].map((key) => shader.member("info").member(key).value)
      .filter((name) => typeof name === "string");
  if (which === undefined && shaders.length > 1) {
    warnings.push(`it holds ${shaders.length} shaders. Using the first`);
  }
  const found = typeof which === "string"
    ? shaders.find((shader) => namesOf(shader).includes(which))
    : shaders[which ?? 0];
  if (found) return found;
  const hint = typeof which === "string" ? didYouMean(which, shaders.flatMap(namesOf)) : "";
  return top.refuse(`has no shader ${describe(which)} among its ${shaders.length}.${hint}`);
}

/** Reads an export, an array of them or an answer of the API. `which` is an index, id or name. */
export function readShadertoy(text: EffectText, which?: number | string): Plan {
  const { label, filename, includePaths, stamps } = text;
  const warnings: string[] = [];
  const shader = choose(Field.parse(text.source, label), which, warnings);
  const error = shader.member("Error");
  if (typeof error.value === "string") {
    error.refuse(`is ${describe(error.value)}: it has no shader`);
  }
  const list = shader.member("renderpass");
  if (list.absent) list.refuse("is missing, so this is not a Shadertoy shader");

  const passes = new Map<TabName | "Common", Field>();
  for (const pass of list.elements(MAX_PASSES)) {
    const type = pass.member("type").as(is.oneOf("image", "buffer", "common", "cubemap", "sound"));
    if (type === "sound") {
      warnings.push("its Sound pass is skipped");
      continue;
    }
    const outputs = pass.member("outputs");
    const name = type === "buffer"
      ? bufferOf((outputs.elements()[0] ?? outputs.refuse("names no buffer")).member("id"))
      : type === "image"
      ? "Image"
      : type === "common"
      ? "Common"
      : "Cube A";
    if (passes.has(name)) pass.refuse(`is a second ${name}`);
    passes.set(name, pass);
  }
  if (!passes.has("Image")) list.refuse("has no Image pass");

  const linesOf = (name: TabName | "Common"): Line[] => {
    const source = passes.get(name)?.member("code").as<string>(is.string);
    if (source === undefined) return [];
    return assemble({ label: `${label} (${name})`, source, filename, includePaths }, stamps);
  };
  const common = linesOf("Common");
  const tabs = new Map<TabName, Tab>();
  for (const [name, pass] of passes) {
    if (name === "Common") continue;
    const lines = joinCommon(common, linesOf(name));
    tabs.set(name, { lines, channels: readChannels(pass, warnings) });
  }
  const { value: title } = shader.member("info").member("name");
  return planOfTabs(tabs, warnings, typeof title === "string" ? title : undefined);
}
