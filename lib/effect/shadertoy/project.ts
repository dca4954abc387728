/** A shader as Shadertoy's editor holds it, and the plan that runs it as the site does. @module */
import { ANY_SAMPLER } from "../../glsl/effect/types.ts";
import type { Line } from "../../glsl/lines.ts";
import { directiveOf } from "../../glsl/preprocessor.ts";
import type { Channel, Feed, Pass, Plan, Quantity, Target } from "../plan.ts";

/** The tabs that draw, in the order in which the site runs them. */
export const TABS = ["Buffer A", "Buffer B", "Buffer C", "Buffer D", "Cube A", "Image"] as const;

export type TabName = typeof TABS[number];

/** The side of Cube A's faces. */
const CUBE_SIZE = 1024;

/** A tab's code, with Common before it, and its four channels. */
export interface Tab {
  readonly lines: readonly Line[];
  readonly channels: readonly (Channel | undefined)[];
}

const TYPES = {
  iResolution: "vec3",
  iTime: "float",
  iGlobalTime: "float",
  iTimeDelta: "float",
  iFrame: "int",
  iFrameRate: "float",
  iMouse: "vec4",
  iDate: "vec4",
  iSampleRate: "float",
  iChannelTime: "float[4]",
  iChannelResolution: "vec3[4]",
};

const QUANTITIES: Readonly<Record<string, Quantity>> = {
  iResolution: "resolution",
  iTime: "time",
  iGlobalTime: "time",
  iTimeDelta: "delta",
  iFrame: "frame",
  iFrameRate: "frameRate",
  iMouse: "drag",
  iDate: "date",
};

function samplerType(channel: Channel | undefined): string {
  const kind = channel?.target === "Cube A" ? "cube" : channel?.medium?.kind;
  if (kind === "cube" || kind === "volume") return kind === "cube" ? "samplerCube" : "sampler3D";
  return kind ?? channel?.target ? "sampler2D" : ANY_SAMPLER;
}

/** The types of the uniforms that the site declares. */
export function siteUniforms(channels: Tab["channels"] = []): Map<string, string> {
  return new Map([
    ...Object.entries(TYPES),
    ...[0, 1, 2, 3].map((i) => [`iChannel${i}`, samplerType(channels[i])] as const),
  ]);
}

/** The site also has each channel as a struct, such as `iCh0`. Few shaders know of them. */
function channelStructs(lines: readonly Line[], channels: Tab["channels"]): string {
  return channels.map((channel, i) => {
    const use = new RegExp(`\\biCh${i}\\s*\\.\\s*(sampler|size|time|loaded)\\b`);
    if (!lines.some(({ code }) => use.test(code))) return "";
    const type = samplerType(channel) === ANY_SAMPLER ? "sampler2D" : samplerType(channel);
    return `struct glsandbox_Channel${i} { ${type} sampler; vec3 size; float time; int loaded; };
      uniform glsandbox_Channel${i} iCh${i};\n`;
  }).join("");
}

/** What the site gives a uniform of this name. */
export function siteFeed(name: string, channels: Tab["channels"]): Feed | undefined {
  if (Object.hasOwn(QUANTITIES, name)) return { quantity: QUANTITIES[name]! };
  if (name === "iSampleRate") return { constant: [44100] };
  if (name === "iChannelResolution") return { sizes: channels };
  if (name === "iChannelTime") return { times: channels };
  const [, index, member = "sampler"] = /^iChannel([0-3])$/.exec(name) ??
    /^iCh([0-3])\.(sampler|size|time|loaded)$/.exec(name) ?? [];
  const channel = channels[Number(index)];
  if (!channel) return undefined;
  if (member === "sampler") return { channel };
  if (member === "loaded") return { constant: [Number(!!(channel.target ?? channel.medium))] };
  return member === "size" ? { sizes: [channel] } : { times: [channel] };
}

/** A channel that is black until the user gives it something. */
export function emptyChannel(index: number): Channel {
  return { index, filter: "mipmap", wrap: "repeat" };
}

/** A tab's code after Common's. A `#version` must stay the first line. */
export function joinCommon(common: readonly Line[], own: readonly Line[]): Line[] {
  const isVersion = (line?: Line): boolean => !!line && directiveOf(line.code) === "version";
  const version = [own[0], common[0]].find(isVersion);
  const rest = [common, own].flatMap((lines) => isVersion(lines[0]) ? lines.slice(1) : lines);
  return version ? [version, ...rest] : rest;
}

function targetOf(name: TabName): Target {
  return name === "Cube A"
    ? {
      name,
      shape: "cube",
      format: "rgba16f",
      persistent: true,
      size: () => [CUBE_SIZE, CUBE_SIZE],
    }
    : { name, shape: "2d", format: "rgba32f", persistent: true };
}

/** The plan for some tabs, of which Image must be one. */
export function planOfTabs(
  tabs: ReadonlyMap<TabName, Tab>,
  warnings: readonly string[],
  title?: string,
): Plan {
  const passes = TABS.filter((name) => tabs.has(name)).map((name): Pass => {
    const { lines, channels: given } = tabs.get(name)!;
    const channels = [0, 1, 2, 3].map((index) => given[index] ?? emptyChannel(index));
    return {
      name,
      lines,
      uniforms: siteUniforms(channels),
      helpers: channelStructs(lines, channels),
      entry: name === "Cube A" ? "mainCubemap" : "mainImage",
      target: name === "Image" ? undefined : name,
      feed: (uniform) => siteFeed(uniform, channels),
    };
  });
  const used = TABS.filter((name) => name !== "Image" && tabs.has(name));
  return { format: "shadertoy", title, passes, targets: used.map(targetOf), inputs: [], warnings };
}
