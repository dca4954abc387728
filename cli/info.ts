/** `glsandbox info`. @module */
import {
  type ContextOptions,
  createContext,
  Display,
  gl,
  listDevices,
  SandboxError,
  type Visual,
} from "../mod.ts";
import type { Arguments, Command } from "./arguments.ts";
import { firstSentence, print } from "./terminal.ts";

const LIMITS = {
  textureSize: gl.MAX_TEXTURE_SIZE,
  textureUnits: gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS,
  samples: gl.MAX_SAMPLES,
};

/** The result of `attempt`, or the library's reason why there is none. */
function resultOrError<Result>(attempt: () => Result): Result | SandboxError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SandboxError && error.code !== "permission") return error;
    throw error;
  }
}

function openDisplay(): Display {
  using stack = new DisposableStack();
  const display = stack.use(new Display());
  // It throws if the server has no GLX.
  void display.glxVersion;
  stack.move();
  return display;
}

function describeContext(options: ContextOptions) {
  using ctx = createContext({ target: "offscreen", width: 1, height: 1, ...options });
  const { api, vendor, renderer, software } = ctx.info;
  const { version, versionString, glslVersion, extensions } = ctx.info;
  const limits = Object.entries(LIMITS).map(([name, parameter]) => {
    const value = new Int32Array(1);
    gl.getIntegerv(parameter, value);
    return [name, value[0]!] as const;
  });
  return {
    driver: {
      api,
      vendor,
      renderer,
      software,
      direct: ctx.isDirect,
      limits: Object.fromEntries(limits) as Record<keyof typeof LIMITS, number>,
    },
    profile: { version, versionString, glslVersion, extensions: [...extensions].sort() },
  };
}

function describeDevices() {
  return listDevices().map(({ index, software, name = null, file = null }) => {
    const driver = resultOrError(() => describeContext({ device: index }).driver);
    const [renderer, error] = driver instanceof Error
      ? [null, firstSentence(driver)]
      : [driver.renderer, null];
    return { index, software, name, file, renderer, error };
  });
}

function gather() {
  const opened = resultOrError(openDisplay);
  using display = opened instanceof Display ? opened : null;
  const { driver, profile } = describeContext({ display });
  const core = resultOrError(() => describeContext({ display, profile: "core" }).profile);
  return {
    ...driver,
    compatibility: profile,
    core: core instanceof Error ? null : core,
    display: display && {
      name: display.name,
      screen: display.screen,
      glxVersion: display.glxVersion,
      glxExtensions: display.glxExtensions.sort(),
    },
    displayError: opened instanceof Error ? firstSentence(opened) : null,
    devices: describeDevices(),
    visuals: display?.visuals().filter((visual) => visual.supportsGl) ?? [],
  };
}

const yes = (flag: boolean): string => flag ? "y" : ".";

const COLUMNS: Record<string, (visual: Visual) => string | number | undefined> = {
  id: ({ id }) => `0x${id.toString(16).padStart(3, "0")}`,
  class: ({ info }) => `${info?.class}/${info?.depth}`,
  layer: ({ layer }) => layer,
  color: (v) =>
    v.pixels === "palette"
      ? `index/${v.colorBits}`
      : [v.redBits, v.greenBits, v.blueBits, v.alphaBits].join("/"),
  dbl: ({ doubleBuffer }) => yes(doubleBuffer),
  stereo: ({ stereo }) => yes(stereo),
  srgb: ({ srgb }) => yes(srgb),
  depth: ({ depthBits }) => depthBits,
  stencil: ({ stencilBits }) => stencilBits,
  accum: (v) => v.accumRedBits + v.accumGreenBits + v.accumBlueBits + v.accumAlphaBits,
  ms: ({ samples }) => samples,
  caveat: ({ caveat }) => caveat,
};

function table(rows: readonly (readonly unknown[])[]): string {
  const widths = rows[0]!.map((_, i) => Math.max(...rows.map((row) => `${row[i]}`.length)));
  return rows.map((row) => row.map((cell, i) => `${cell}`.padEnd(widths[i]!)).join(" ").trimEnd())
    .join("\n");
}

function list(title: string, names: readonly string[]): string {
  const lines = `${names.join(" ")} `.match(/\S.{0,77}(?= )|\S+/g) ?? [];
  return [`${title} (${names.length}):`, ...lines].join("\n  ");
}

function asText(facts: ReturnType<typeof gather>): string {
  const { compatibility, core, devices, display, limits, visuals } = facts;
  const versions = (profile: typeof core): string =>
    profile ? `${profile.versionString}, GLSL ${profile.glslVersion}` : "none";
  const sections = [
    table([
      ["Renderer:", `${facts.renderer}${facts.software ? ", in software" : ""}`],
      ["Vendor:", facts.vendor],
      ["Compatibility:", versions(compatibility)],
      ["Core:", versions(core)],
      [
        "Limits:",
        `textures of ${limits.textureSize} a side, ${limits.textureUnits} texture units, ` +
        `${limits.samples} samples`,
      ],
      [
        "Interface:",
        display ? `GLX ${display.glxVersion}, ${facts.direct ? "" : "in"}direct` : "EGL",
      ],
      [
        "Display:",
        display
          ? `${display.name}, ${display.screen.width}x${display.screen.height}`
          : `none, so no visuals. ${facts.displayError}`,
      ],
    ]),
    [
      `Devices (${devices.length}):`,
      ...devices.map(({ index, software, file, renderer, error }) =>
        `${index}: ${software ? "software" : "GPU"}${file ? ` at ${file}` : ""}, ${
          renderer ?? error
        }`
      ),
    ].join("\n  "),
    list("OpenGL extensions", compatibility.extensions),
  ];
  if (display) {
    const rows = visuals.map((visual) => Object.values(COLUMNS).map((cell) => cell(visual)));
    sections.push(
      list("GLX extensions", display.glxExtensions),
      `Visuals (${visuals.length}):\n${table([Object.keys(COLUMNS), ...rows])}`,
    );
  }
  return sections.join("\n\n");
}

function run({ options }: Arguments): void {
  const facts = gather();
  print("json" in options ? JSON.stringify(facts, null, 2) : asText(facts));
}

/** Describes the driver. */
export const info: Command = {
  name: "info",
  files: [],
  summary: "List the driver, its versions and extensions, the devices and the visuals",
  details: "With no X server it describes the driver that EGL gives, which has no visuals.",
  options: { json: { help: "Print JSON" } },
  examples: ["info", "info --json | jq .compatibility.version"],
  run,
};
