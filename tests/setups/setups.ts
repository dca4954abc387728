/** The drivers and servers that stand in for users' machines. `tools/setups.ts` runs each. */
import type { DesktopOptions } from "../support/x11.ts";

/** What `in_force.ts` finds. */
export interface Facts {
  api: string;
  renderer: string;
  version: string;
  /** Whether Mesa runs GL's calls on a thread of its own. */
  threaded: boolean;
  depth?: number;
  manager?: string;
  /** Whether the server is in another IPC namespace. */
  ownIpc?: boolean;
}

export interface Setup {
  /** Added to the environment of the tests. */
  env?: Record<string, string>;
  /** The X server, or null for none. */
  desktop: DesktopOptions | null;
  /** What shows that the set-up is in force. */
  facts: { [Name in keyof Facts]?: Facts[Name] | RegExp };
  /** The test files that it runs, besides those of the examples. */
  tests: string[];
}

/** The files of `names` in one folder of the tests. */
function within(folder: string, names: string): string[] {
  return names.split(" ").map((name) => `tests/${folder}/${name}_test.ts`);
}

/** Drawing that any driver can do. */
const BASIC = [
  ...within("ffi/gl", "gl"),
  ...within("lib/camera", "camera"),
  ...within("lib/context", "clear ownership projection"),
  ...within("lib/draw2d", "shapes sprites text"),
  ...within("lib/font", "render raster_depth"),
  ...within("lib/model", "blending camera"),
  ...within("lib/v1", "display_list plot primitives quadric state"),
];

/** That, and what needs OpenGL 3.3. */
const MODERN = [
  ...BASIC,
  ...within("ffi/gl", "retained"),
  ...within("lib/draw2d", "state"),
  ...within("lib/font", "contexts blending"),
  ...within("lib/model", "render"),
  ...within("lib/objects", "buffer_object texture texture_render premultiply"),
  ...within("lib/webgl", "geometry/draws framebuffers/drawing_buffer textures/sampling"),
  ...within("lib/effect", "shadertoy"),
];

/** That, and what needs OpenGL 4.3 or multisampling. */
const FULL = [
  ...MODERN,
  ...within("ffi/gl", "shadow_fuzz"),
  ...within("lib/context", "pixel_transfer"),
  ...within("lib/objects", "framebuffer program vertex_array"),
];

/** What depends on the X server more than on the driver. */
const WINDOWS = [
  ...within("lib/context", "context loop"),
  ...within("lib/x11", "window"),
  ...within("widgets", "drawing_area glx_win"),
];

function ofVersion(version: string, glsl: string): Setup {
  return {
    env: { MESA_GL_VERSION_OVERRIDE: version, MESA_GLSL_VERSION_OVERRIDE: glsl },
    desktop: {},
    facts: { version },
    tests: [...BASIC, ...within("lib/context", "loop"), ...within("lib/x11", "window")],
  };
}

function ofDepth(depth: number): Setup {
  return {
    desktop: { depth },
    facts: { depth },
    tests: [
      ...BASIC,
      ...within("lib/context", "pixel_transfer loop"),
      ...within("widgets", "drawing_area"),
    ],
  };
}

/** The slowest come first, so that the others fill the time beside them. */
export const SETUPS: Record<string, Setup> = {
  "softpipe": {
    env: { GALLIUM_DRIVER: "softpipe" },
    desktop: {},
    facts: { renderer: "softpipe" },
    tests: [...MODERN, ...within("widgets", "app")],
  },
  "zink": {
    // Without the override its windows stay blank. The layer that selects a Vulkan device would
    // complain that there is no Wayland session.
    env: { MESA_LOADER_DRIVER_OVERRIDE: "zink", GALLIUM_DRIVER: "zink", NODEVICE_SELECT: "1" },
    desktop: {},
    facts: { renderer: /^zink.*llvmpipe/ },
    tests: [...FULL, ...within("lib/context", "antialias"), ...within("lib/x11", "window")],
  },
  "glthread": {
    env: { mesa_glthread: "true" },
    desktop: {},
    facts: { threaded: true },
    tests: [...FULL, ...WINDOWS],
  },
  "llvmpipe": {
    desktop: {},
    facts: { renderer: /^llvmpipe/, threaded: false, depth: 24, manager: undefined, ownIpc: false },
    tests: BASIC,
  },
  "gl-2.1": ofVersion("2.1", "120"),
  "gl-3.1": ofVersion("3.1", "140"),
  "depth-16": ofDepth(16),
  "depth-30": ofDepth(30),
  "ipc": { desktop: { ownIpc: true }, facts: { ownIpc: true }, tests: WINDOWS },
  "openbox": {
    desktop: { manager: true },
    facts: { manager: "Openbox" },
    tests: [
      ...within("lib/context", "context loop antialias"),
      ...within("lib/x11", "window_state"),
    ],
  },
  "egl": { desktop: null, facts: { api: "egl" }, tests: FULL },
};

/** The set-up that these tests run in, if any. */
export const SETUP: Setup | undefined = SETUPS[Deno.env.get("GLSANDBOX_SETUP") ?? ""];

/** Whether that set-up's OpenGL is too old to have a core profile. */
export const LACKS_CORE: boolean = Number(SETUP?.facts.version) < 3.2;
