/** One fragment shader, with glslViewer's buffers or glslsandbox's backbuffer. @module */
import { SandboxError } from "../../../base/errors.ts";
import { assemble } from "../../glsl/assemble.ts";
import { translate } from "../../glsl/effect/translate.ts";
import type { Line } from "../../glsl/lines.ts";
import {
  type Channel,
  type EffectText,
  MAX_PASSES,
  type Pass,
  type Plan,
  type Target,
} from "../plan.ts";
import { emptyChannel, siteUniforms } from "../shadertoy/project.ts";
import { normalizeName, plainFeed } from "./uniforms.ts";

const BUFFER_MACRO = /^(DOUBLE_)?BUFFER_(0|[1-9]\d*)$/;
const DEFINES = { PLATFORM_LINUX: "1" };

/** glslViewer takes a buffer's size from the comment after its uniform: `512x512`, or a scale. */
function sizeOf(uniform: string, lines: readonly Line[]): Target["size"] {
  const declaration = new RegExp(`\\bsampler2D\\s+${uniform}\\s*;`);
  const { text = "" } = lines.find(({ code }) => declaration.test(code)) ?? {};
  const [, width, height, scale] = /;\s*\/\/\s*(?:(\d+)x(\d+)|(\d*\.\d+))\s*$/.exec(text) ?? [];
  if (width) return () => [Number(width), Number(height)];
  return scale ? ([x, y]) => [x * Number(scale), y * Number(scale)] : undefined;
}

/** The macros of its buffers in the order that they are drawn, and whether it has a backbuffer. */
function findBuffers(text: EffectText, lines: readonly Line[]): [string[], boolean] {
  // Most shaders have neither, and need not be parsed twice.
  if (!lines.some(({ code }) => /BUFFER_\d|back_?buffer/i.test(code))) return [[], false];
  const { testedMacros, uniforms } = translate({
    label: text.label,
    profile: "compatibility",
    fragment: { lines },
    defines: { ...DEFINES, ...text.defines },
    uniforms: siteUniforms(),
  });
  // A macro that the author defines is a switch of the author's own.
  const isOwn = (macro: string): boolean => {
    const definition = new RegExp(`^\\s*#\\s*define\\s+${macro}\\b`);
    return macro in text.defines || lines.some(({ code }) => definition.test(code));
  };
  const macros = [...testedMacros].filter((macro) => BUFFER_MACRO.test(macro));
  if (macros.length >= MAX_PASSES) {
    const why = `it has ${macros.length + 1} passes, and the limit is ${MAX_PASSES}`;
    throw new SandboxError("limit", `Cannot read "${text.label}": ${why}`);
  }
  const rank = (macro: string): number => (macro[0] === "D" ? 1e9 : 0) + +macro.split("_").pop()!;
  return [
    macros.filter((macro) => !isOwn(macro)).sort((a, b) => rank(a) - rank(b)),
    uniforms.some(({ name, type, isUsed }) =>
      isUsed && type === "sampler2D" && normalizeName(name) === "backbuffer"
    ),
  ];
}

/** Reads a shader that has a `main` or a `mainImage`. */
export function readPlain(text: EffectText): Plan {
  const { label, source, filename, includePaths, stamps } = text;
  const lines = assemble({ label, source, filename, includePaths }, stamps);
  const [macros, hasBackbuffer] = findBuffers(text, lines);
  const channels = [0, 1, 2, 3].map(emptyChannel);
  const buffers = new Map<string, Channel>();
  const targets: Target[] = [];
  const passOf = (name: string, target?: string, macro?: string): Pass => ({
    name,
    lines,
    target,
    uniforms: siteUniforms(),
    defines: macro ? { ...DEFINES, [macro]: "1" } : DEFINES,
    feed: (uniform, isSampler) => plainFeed(uniform, isSampler, channels, buffers),
  });
  const passes = macros.map((macro) => {
    const [, double, number] = BUFFER_MACRO.exec(macro)!;
    const name = `u_${double ? "doubleBuffer" : "buffer"}${number}`;
    const size = sizeOf(name, lines);
    targets.push({ name, shape: "2d", format: "rgba32f", persistent: true, size });
    buffers.set(normalizeName(name), { target: name, filter: "linear", wrap: "clamp" });
    return passOf(name, name, macro);
  });
  if (hasBackbuffer) {
    targets.push({ name: "backbuffer", shape: "2d", format: "rgba8", persistent: true });
    buffers.set("backbuffer", { target: "backbuffer", filter: "nearest", wrap: "clamp" });
  }
  passes.push(passOf("Image", hasBackbuffer ? "backbuffer" : undefined));
  return { format: "glsl", passes, targets, inputs: [], warnings: [] };
}
