/**
 * Turns a fragment shader that was written for Shadertoy, WebGL or some program of its own into
 * desktop GLSL that needs no vertex shader. Every line keeps its place.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { type Declaration, findDeclarations } from "./declarations.ts";
import {
  blank,
  directiveOf,
  macrosOf,
  nestingOf,
  withoutDirectives,
  wordsOf,
} from "./preprocessor.ts";
import { PICTURE_SIZE, SHADERTOY_UNIFORMS } from "./shadertoy.ts";
import { zeroInitialize } from "./zero_initialize.ts";

/** Marks that the author's own `main` has survived the preprocessor. */
const HAS_MAIN = "GLSANDBOX_HAS_MAIN";
/** Stands for a line end of ours until the author's lines are apart again. No shader holds one. */
const BREAK = "\0";

/** Versions that become a desktop one. GLSL ES would make `mediump` 16 bits, unlike a browser. */
const VERSIONS = new Map([[310, 430], [320, 450]]);
const RAISED_TO_330 = [100, 110, 120, 130, 140, 150, 300];

/** Names that WebGL 1 leaves to the author, and GLSL 3.30 does not. */
const LATER_KEYWORDS =
  /\b(smooth|centroid|noperspective|patch|sample|filter|active|common|partition|layout(?!\s*\())\b(?!\s+(in|out|varying|centroid)\b)/g;
/** A name that WebGL 2 leaves to the author. */
const PACKED = /(?<!\blayout ?\([\w ,=]{0,80})\bpacked\b/g;
/** Extensions of WebGL that desktop GLSL has built in. */
const WEB_EXTENSIONS =
  /^[ \t]*#[ \t]*extension[ \t]+GL_(OES_standard_derivatives|EXT_shader_texture_lod|EXT_frag_depth)\b.*/gm;
/** Their macros, which a shader asks for before it uses them. */
const WEB_MACROS = /\bGL_(OES_standard_derivatives|EXT_shader_texture_lod|EXT_frag_depth)\b/g;
const WEB_NAMES = {
  texture2DLodEXT: "textureLod",
  texture2DGradEXT: "textureGrad",
  gl_FragDepthEXT: "gl_FragDepth",
};
/** A line of the list of inputs that Shadertoy shows, which people paste. It is not GLSL. */
const PASTED_CHANNELS = /uniform[ \t]+sampler\w+[ \t]+iChannel0\.\.3[ \t]*;/g;

/** What a vertex shader would have passed, by the name that it has. */
const UV = `gl_FragCoord.xy / ${PICTURE_SIZE}`;
const VARYINGS: readonly (readonly [RegExp, string])[] = [
  [/frag_?coord/i, "gl_FragCoord"],
  [
    /^surfacePosition$/,
    `vec4((gl_FragCoord.xy - 0.5 * ${PICTURE_SIZE}) / ${PICTURE_SIZE}.y, 0, 1)`,
  ],
  [/pos/i, `vec4(2.0 * ${UV} - 1.0, 0, 1)`],
  [/col/i, "vec4(1)"],
  [/norm/i, "vec4(0, 0, 1, 0)"],
  [/./, `vec4(${UV}, 0, 1)`],
];

/** Lets a channel be read by direction, as a cube map is. The image is then a panorama. */
const BY_DIRECTION = /\b(texture(?:Lod)?)(?=\s*\(\s*iChannel[0-3]\b)/g;
const BY_DIRECTION_FUNCTIONS = `
vec2 glsandbox_panorama(vec3 d) {
  return .5 + vec2(atan(d.x, -d.z) / 2., atan(d.y, length(d.xz))) / 3.14159265;
}
vec4 texture_(sampler2D s, vec2 p) { return texture(s, p); }
vec4 texture_(sampler2D s, vec2 p, float bias) { return texture(s, p, bias); }
vec4 textureLod_(sampler2D s, vec2 p, float lod) { return textureLod(s, p, lod); }
vec4 textureLod_(sampler2D s, vec3 d, float lod) {
  return textureLod(s, glsandbox_panorama(d), lod);
}
vec4 texture_(sampler2D s, vec3 d, float bias) { return textureLod_(s, d, bias); }
vec4 texture_(sampler2D s, vec3 d) { return textureLod_(s, d, 0.); }`;

/** Whether it is just what Shadertoy declares, so that ours can stand for it and for any repeat. */
function isStandard({ qualifiers, type, variables }: Declaration): boolean {
  return qualifiers.includes("uniform") &&
    variables.every(({ name }) => SHADERTOY_UNIFORMS.get(name)?.replace("[4]", "") === type);
}

/** What replaces a declaration. */
function rewrite(declaration: Declaration, code: string): string {
  const { scope, qualifiers, type, variables, start, end } = declaration;
  const text = code.slice(start, end);
  if (scope === "struct" || scope === "block" || text.includes("#")) return text;
  if (isStandard(declaration)) return blank(text);
  const isInput = qualifiers.includes("in") || qualifiers.includes("varying");
  if (isInput && scope === "global" && variables.every(({ unset, size }) => unset && !size)) {
    const values = variables.map(({ name }) =>
      `${name} = ${type}(${VARYINGS.find(([pattern]) => pattern.test(name))![1]})`
    );
    return `${type} ${values.join(", ")};${blank(text)}`;
  }
  return text;
}

function rewriteAll(code: string, declarations: readonly Declaration[]): string {
  let [result, from] = ["", 0];
  for (const declaration of declarations) {
    result += code.slice(from, declaration.start) + rewrite(declaration, code);
    from = declaration.end;
  }
  return result + code.slice(from);
}

/** The uniforms and macros that the code uses and does not declare. */
function prelude(code: string, declarations: readonly Declaration[]): string[] {
  const used = wordsOf(code);
  const taken = new Set(
    declarations.filter((each) => ["global", "block"].includes(each.scope) && !isStandard(each))
      .flatMap(({ variables }) => variables.map(({ name }) => name)),
  );
  const lines = [`uniform vec2 ${PICTURE_SIZE};`];
  for (const [name, type] of SHADERTOY_UNIFORMS) {
    if (used.has(name) && !taken.has(name)) lines.push(`uniform ${type} ${name};`);
  }
  const macros = Object.entries({ ...WEB_NAMES, HW_PERFORMANCE: "1" });
  const defined = new Set(macrosOf(code).map(({ name }) => name));
  for (const [name, value] of macros) {
    if (used.has(name) && !defined.has(name)) lines.push(`#define ${name} ${value}`);
  }
  return lines;
}

/** The line that our declarations must follow, or -1: past every `#extension`, and in no `#if`. */
function preludeLine(lines: readonly string[]): number {
  const last = lines.findLastIndex((line) => directiveOf(line) === "extension");
  if (last < 0) return -1;
  let depth = 0;
  return lines.findIndex((line, i) => {
    depth += nestingOf(directiveOf(line));
    return i >= last && depth <= 0;
  });
}

/** A `main` that calls `mainImage`, unless the author's is there. */
function epilogue(declarations: readonly Declaration[]): string[] {
  const output = declarations.find(({ qualifiers, type }) =>
    qualifiers.includes("out") && type === "vec4"
  );
  return [
    `#ifndef ${HAS_MAIN}`,
    "void main() {",
    "vec4 glsandbox_color = vec4(0); vec2 glsandbox_place = gl_FragCoord.xy;",
    "mainImage(glsandbox_color, glsandbox_place);",
    `${output?.variables[0]?.name ?? "gl_FragColor"} = glsandbox_color;`,
    "}",
    "#endif",
  ];
}

/** Whether a macro renames the author's `mainImage`, after or while defining one that calls it. */
function wrapsMainImage(code: string): boolean {
  const macro = macrosOf(code).find(({ name }) => name === "mainImage");
  const before = macro ? withoutDirectives(code.slice(0, macro.start)) + macro.body : "";
  return /\bvoid\s+mainImage\s*\([^(){};]*\)[\s\\]*\{/.test(before);
}

/** Whether it reads Shadertoy's own channels, with names that it has not taken for itself. */
function readsChannels(code: string, declarations: readonly Declaration[]): boolean {
  const names = [
    ...macrosOf(code),
    ...declarations.filter((each) => !isStandard(each)).flatMap(({ variables }) => variables),
  ];
  return code.search(BY_DIRECTION) >= 0 &&
    !/\b(texture(Lod)?_|vec4\s+texture(Lod)?)\b/.test(code) &&
    !names.some(({ name }) => /^(texture(Lod)?|iChannel\d)$/.test(name));
}

function refuseOtherShaders(code: string, name: string): void {
  const why = /^\s*[[{][\s[{]*"/.test(code)
    ? "it is JSON. Save the code of its Image tab as a file of its own"
    : /\bgl_Position\b/.test(withoutDirectives(code)) && !/\bgl_Frag|\bmainImage\b/.test(code)
    ? "it is a vertex shader, expected a fragment shader"
    : !/\bmain(Image)?\b/.test(code) && "it has neither mainImage nor main";
  if (why) throw new SandboxError("shader-compile", `Cannot compile "${name}": ${why}`);
}

/** One string for each of `lines`, which have no comments and any `#version` first. */
export function adapt(lines: readonly string[], name: string): string[] {
  const stated = /^\s*#\s*version\s+(\d+)(\s+(es|core|compatibility))?\s*$/.exec(lines[0] ?? "");
  const version = Number(stated?.[1] ?? 100);
  let code = (stated ? lines.with(0, "") : lines).join("\n");
  refuseOtherShaders(code, name);
  code = code.replace(PASTED_CHANNELS, blank).replace(WEB_EXTENSIONS, blank)
    .replace(WEB_MACROS, "__VERSION__").replace(PACKED, "$&_");
  if (version < 130) code = code.replace(LATER_KEYWORDS, "$1_");

  const declarations = findDeclarations(code);
  const head = prelude(code, declarations);
  const isShadertoy = /\bmainImage\b/.test(code);
  const wraps = wrapsMainImage(code);
  code = zeroInitialize(rewriteAll(code, declarations));
  if (readsChannels(code, declarations)) {
    code = code.replace(BY_DIRECTION, "$1_");
    head.push(BY_DIRECTION_FUNCTIONS);
  }
  if (isShadertoy) {
    code = code
      .replace(/\bvoid\s+main\s*\(/g, `${BREAK}#define ${HAS_MAIN}${BREAK}$&`);
  }

  const result = code.split("\n").map((line) => line.replaceAll(BREAK, "\n"));
  // On the last line with code, since that is where a missing brace should be reported.
  const last = result.findLastIndex((line) => line.trim());
  if (isShadertoy) {
    result[last] = [result[last], "", wraps ? "#undef mainImage" : "", ...epilogue(declarations)]
      .join("\n");
  }
  const top = [
    `#version ${
      RAISED_TO_330.includes(version) ? 330 : VERSIONS.get(version) ?? version
    } compatibility`,
    "#extension GL_ARB_shading_language_packing : enable",
  ];
  const after = preludeLine(result);
  if (after < 0) top.push(...head);
  else result[after] = [result[after], ...head].join("\n");
  return result.with(0, [...top, result[0]].join("\n"));
}
