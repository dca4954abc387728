import { type Context, Effect, type EffectFrame, type EffectOptions } from "../../../mod.ts";

export const PROFILES = ["compatibility", "core", "es"] as const;

const IDS = {
  export: { A: "4dXGR8", B: "XsXGR8", C: "4sXGR8", D: "XdfGR8", Cube: "4dX3Rr", Image: "4dfGRr" },
  api: { A: 257, B: 258, C: 259, D: 260, Cube: 41, Image: 37 },
};

type Name = keyof typeof IDS.api;

/** A buffer's letter, "Cube", or a medium's type, with a file and the sampler's settings. */
export type Input = string | { from: string; file?: string; [setting: string]: string | undefined };

/** Each tab's code and inputs. */
export type Tabs = { [name in Name | "Common" | "Sound"]?: [code: string, ...inputs: Input[]] };

/** A `mainImage` that gives the colour `vec4(numbers)`. The pixel's place is `p`. */
export function image(numbers: string, declarations = "") {
  return `${declarations}\nvoid mainImage(out vec4 c, vec2 p) { c = vec4(${numbers}); }`;
}

/** The first texel of a channel. */
export const first = (channel: number) => `texelFetch(iChannel${channel}, ivec2(0), 0)`;

/** Buffer A counts the frames, and the picture's red shows the count. */
export const COUNTER = {
  A: [image(`${first(0)} + 1.0`), "A"],
  Image: [image(`${first(0)}.r / 255.0, 0, 0, 1`), "A"],
} satisfies Tabs;

/** A shader as the site exports it, or as its API gives it. */
export function shadertoy(tabs: Tabs, form: keyof typeof IDS = "export", name = "Mine") {
  const ids: Record<string, string | number> = IDS[form];
  const types: Record<string, string> = { Cube: "cubemap" };
  const typeOf = (name: string) => types[name] ?? (name.length > 1 ? name.toLowerCase() : "buffer");
  const renderpass = Object.entries(tabs).map(([tab, [code, ...inputs]]) => ({
    name: "not to be trusted",
    type: typeOf(tab),
    code,
    outputs: tab in ids ? [{ id: ids[tab], channel: 0 }] : [],
    inputs: inputs.map((input, channel) => {
      const { from, file = "", ...sampler } = typeof input === "string" ? { from: input } : input;
      return {
        channel,
        id: ids[from] ?? 5,
        [form === "api" ? "ctype" : "type"]: typeOf(from),
        [form === "api" ? "src" : "filepath"]: `/media/a/${file}`,
        sampler: { filter: "linear", wrap: "clamp", vflip: "true", srgb: "false", ...sampler },
      };
    }),
  }));
  const shader = { ver: "0.1", info: { id: `id-${name}`, name }, renderpass };
  return form === "api" ? { Shader: shader } : shader;
}

/** An effect of these tabs, whose warnings are only kept. */
export function effectOf(tabs: Tabs, options: EffectOptions = {}) {
  return new Effect({ source: JSON.stringify(shadertoy(tabs)), onWarning() {}, ...options });
}

/** Renders a frame, and gives its top left pixel. */
export function colorOf(ctx: Context, effect: Effect, frame?: EffectFrame) {
  effect.render(frame);
  return ctx.readPixels().pixel(0, 0);
}
