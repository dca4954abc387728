/** The GLSL that the author wrote in, and the directives that ask the driver for ours. @module */
import { joinLines, type Line } from "../lines.ts";
import { type Directive, preprocess, type Preprocessed } from "../preprocess/preprocess.ts";
import { directiveOf, nestingOf } from "../preprocessor.ts";
import { isPrecision } from "../syntax/declarations.ts";
import { GlslError, type Token } from "../token.ts";
import type { TranslateOptions } from "./types.ts";

export const ES_VERSIONS = [100, 300, 310, 320];
const DESKTOP_VERSIONS = [110, 120, 130, 140, 150, 330, 400, 410, 420, 430, 440, 450, 460];
/** The desktop versions that have all of a later GLSL ES. */
const DESKTOP_FOR_ES = new Map([[310, 430], [320, 450]]);

/** Extensions of WebGL 1 that both targets have built in. */
const WEB_EXTENSIONS = [
  "GL_OES_standard_derivatives",
  "GL_EXT_shader_texture_lod",
  "GL_EXT_frag_depth",
  "GL_EXT_draw_buffers",
];

/** The lines as the preprocessor is to read them: one `#version`, the host's, then the author's. */
export function arrange(lines: readonly Line[], helpers: readonly Line[]): Line[] {
  let version: Line | undefined;
  let depth = 0;
  const rest = lines.filter((line) => {
    const directive = directiveOf(line.code);
    depth += nestingOf(directive);
    if (directive !== "version" || depth) return true;
    version ??= line;
    return false;
  });
  return [...version ? [version] : [], ...helpers, ...rest];
}

function predefine(code: string, version: number, options: TranslateOptions) {
  const names = ["HW_PERFORMANCE", "GL_FRAGMENT_PRECISION_HIGH", ...WEB_EXTENSIONS];
  if (ES_VERSIONS.includes(version)) names.push("GL_ES");
  else {
    if (version >= 150) names.push("GL_core_profile");
    const named = new Set(code.match(/\bGL_\w+/g));
    names.push(...[...named].filter((name) => options.hasExtension?.(name)));
  }
  return { ...Object.fromEntries(names.map((name) => [name, "1"])), ...options.defines };
}

/** How many tokens from `at` on are to be left out. */
function countUnwanted(tokens: readonly Token[], at: number): number {
  const { text } = tokens[at]!;
  // Browsers on the desktop compute with 32 bits, whatever a shader asks for.
  if (isPrecision(text)) return 1;
  if (text === "precision") {
    return isPrecision(tokens[at + 1]?.text ?? "") && tokens[at + 3]?.text === ";" ? 4 : 0;
  }
  if (text !== "uniform") return 0;
  // People paste the list of inputs that Shadertoy shows, and one line of it is not GLSL.
  const rest = tokens.slice(at + 2, at + 6).map(({ text }) => text).join("");
  return rest === "iChannel0..3;" ? 6 : 0;
}

/** Preprocesses lines from `arrange`. `version` stands if they state none. */
export function readTokens(
  lines: readonly Line[],
  version: number,
  options: TranslateOptions,
): Preprocessed {
  const code = joinLines(lines);
  const macros = (stated: number) => predefine(code, stated, options);
  const source = preprocess(code, { macros, version, isLenient: true, ignoresLine: true });
  const stated = source.directives.find(({ name }) => name.text === "version");
  if (stated && ![...ES_VERSIONS, ...DESKTOP_VERSIONS].includes(source.version)) {
    throw new GlslError(stated.operands[0]!, `there is no GLSL version ${source.version}`);
  }
  const tokens: Token[] = [];
  for (let at = 0; at < source.tokens.length;) {
    const count = countUnwanted(source.tokens, at);
    if (!count) tokens.push(source.tokens[at]!);
    at += count || 1;
  }
  return { ...source, tokens };
}

/** The `#version` for the driver, which both stages share, given the highest that they state. */
export function versionDirective(version: number, profile: TranslateOptions["profile"]): string {
  if (profile === "es") return `#version ${DESKTOP_FOR_ES.has(version) ? version : 300} es`;
  return `#version ${DESKTOP_FOR_ES.get(version) ?? Math.max(version, 330)} ${profile}`;
}

/** An `#extension` as the driver is to get it, or "" for what it need not see. */
export function extensionDirective({ name, operands }: Directive, isEs: boolean): string {
  if (name.text !== "extension" || WEB_EXTENSIONS.includes(operands[0]?.text ?? "")) return "";
  const text = `#extension ${operands.map(({ text }) => text).join(" ")}`;
  // GLSL ES 3.00 and GLSL 3.30 have most of what an older shader requires, under no such name.
  return isEs || /^GL_(?:OES|EXT)_/.test(operands[0]?.text ?? "")
    ? text.replace(/ require$/, " enable")
    : text;
}

/** What follows the directives in every shader. */
export function preamble(isEs: boolean): string {
  if (!isEs) return "#extension GL_ARB_shading_language_packing : enable";
  const samplers = ["2D", "3D", "Cube", "2DArray"].flatMap((shape) => [
    ...["", "i", "u"].map((prefix) => `${prefix}sampler${shape}`),
    ...shape === "3D" ? [] : [`sampler${shape}Shadow`],
  ]);
  return ["float", "int", ...samplers].map((type) => `precision highp ${type};`).join("");
}
