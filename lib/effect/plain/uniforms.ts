/** The values that a lone fragment shader gets, under the names that people give them. @module */
import type { Channel, Feed, Quantity } from "../plan.ts";
import { siteFeed } from "../shadertoy/project.ts";

const QUANTITIES: Readonly<Record<string, Quantity>> = {
  // glslViewer gives the window's size to a scaled buffer too.
  resolution: "pictureResolution",
  surfacesize: "aspect",
  time: "time",
  globaltime: "time",
  delta: "delta",
  timedelta: "delta",
  deltatime: "delta",
  frame: "frame",
  framecount: "frame",
  framerate: "frameRate",
  mouse: "pointer",
  date: "date",
};

/** A name less its prefix, its case and its underscores: `u_time`, `uTime` and `iTime` are one. */
export function normalizeName(name: string): string {
  return name.replace(/^([ui]_|(u|i|f|v2)(?=[A-Z]))/, "").replaceAll("_", "").toLowerCase();
}

/** What a uniform gets. `buffers` has the shader's own targets, by their normalized names. */
export function plainFeed(
  name: string,
  isSampler: boolean,
  channels: readonly Channel[],
  buffers: ReadonlyMap<string, Channel>,
): Feed | undefined {
  const channelOf = (stem: string): Channel | undefined =>
    buffers.get(stem) ??
      channels[Number(/^(?:channel|tex|texture|image|sampler)([0-3]?)$/.exec(stem)?.[1])];
  const stem = normalizeName(name);
  if (name === "iMouse") return siteFeed(name, channels);
  if (isSampler) {
    const channel = channelOf(stem);
    return channel && { channel };
  }
  if (name === "mouse") return { quantity: "unitPointer" };
  if (Object.hasOwn(QUANTITIES, stem)) return { quantity: QUANTITIES[stem]! };
  if (stem === "samplerate") return { constant: [44100] };
  if (stem === "channeltime") return { quantity: "time" };
  if (stem === "channelresolution") return { sizes: channels };
  const [, owner = "", fact] = /^(.*\d|backbuffer)(resolution|time)$/.exec(stem) ?? [];
  const channel = channelOf(owner);
  return channel && (fact === "time" ? { times: [channel] } : { sizes: [channel] });
}
