/**
 * Turns a shader that was written for Shadertoy, ISF, WebGL or some program of its own into GLSL
 * for any profile, with a vertex shader that covers the viewport. The driver checks the types.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { excerpt, type Line, splitLines } from "../lines.ts";
import { convertOperands, convertValues } from "../passes/conversions.ts";
import { Editor } from "../passes/editor.ts";
import { branchOnSamplers, clampIndices } from "../passes/indices.ts";
import { renameDefinitions } from "../passes/names.ts";
import { deferInitializers, dropLegacySyntax, upgradeWords } from "../passes/upgrade.ts";
import { zeroOutputs, zeroResults, zeroVariables } from "../passes/zero.ts";
import type { Preprocessed } from "../preprocess/preprocess.ts";
import { parse } from "../syntax/parse.ts";
import type { Unit } from "../syntax/tree.ts";
import { typeFromText } from "../syntax/types.ts";
import { createToken, GlslError, type Token } from "../token.ts";
import { followBrowser } from "./browser_math.ts";
import { passesImageAsCube, rewriteLookups, samplerUses } from "./channels.ts";
import { arrange, extensionDirective, preamble, readTokens, versionDirective } from "./dialect.ts";
import { findEntry, writeMain } from "./entry.ts";
import { BUILTINS, declareVaryings, globalsOf, type Stage, supplyInputs } from "./inputs.ts";
import { addedLine, printTokens } from "./print.ts";
import {
  ANY_SAMPLER,
  type StageSource,
  type TranslateOptions,
  type Translation,
  type Uniform,
  VIEWPORT_UNIFORM,
} from "./types.ts";
import { declareUniforms, describeUniforms, dropUniformValues } from "./uniforms.ts";

/** One triangle, since the diagonal of two would be shaded twice. */
const TRIANGLE = "void main(){gl_Position=vec4(4*(gl_VertexID&1)-1,4*(gl_VertexID>>1)-1,0,1);}";
const FTRANSFORM = "#define ftransform() gl_Vertex\n";
/** The file that messages name for code that is not the author's. */
const BUILT_IN = "<built-in>";
/** Shadertoy declares these for debugging. */
const ASSERT = "void st_assert(bool c){}void st_assert(bool c,int v){}";

/** A stage after the preprocessor. */
interface Read {
  readonly stage: Stage;
  readonly lines: readonly Line[];
  readonly source: Preprocessed;
  readonly entry: Translation["entry"];
}

/** Runs a step of the front end, and reports its fault at the author's line. */
function reporting<T>(label: string, lines: readonly Line[], step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof GlslError)) throw error;
    const line = lines[Math.max(Math.min(error.line, lines.length) - 1, 0)]!;
    const subject = /^[!-~]+$/.test(error.subject) ? `\`${error.subject.slice(0, 40)}': ` : "";
    const place = excerpt(line, error.column || undefined, subject + error.message);
    throw new SandboxError("shader-compile", `Cannot compile "${label}"\n${place}`);
  }
}

function explainNoEntry(tokens: readonly Token[], stage: Stage, wanted?: string): string {
  if (stage === "vertex") return "its vertex shader has no main";
  if (wanted) return `it has no ${wanted}`;
  const named = tokens.some(({ text }) => text === "mainSound");
  return `it has neither mainImage nor main${named ? ", only mainSound" : ""}`;
}

function read(text: StageSource, stage: Stage, options: TranslateOptions): Read {
  const { label, version } = options;
  const helpers = (stage === "vertex" ? FTRANSFORM : "") + (text.helpers ?? "");
  const lines = arrange(text.lines, helpers ? splitLines(helpers, BUILT_IN) : []);
  const wanted = stage === "vertex" ? "main" : options.entry;
  const refuse = (why: string) =>
    new SandboxError("shader-compile", `Cannot compile "${label}": ${why}`);
  return reporting(label, lines, () => {
    // The entry tells the version, and the version may hide the entry. So a guess is checked.
    const mayBeShadertoy = wanted
      ? wanted !== "main"
      : lines.some(({ code }) => code.includes("mainImage"));
    let source = readTokens(lines, version ?? (mayBeShadertoy ? 300 : 100), options);
    let entry = findEntry(source, wanted);
    if (mayBeShadertoy && !wanted && !version && entry !== "mainImage") {
      source = readTokens(lines, 100, options);
      entry = findEntry(source, wanted);
    }
    const { tokens } = source;
    if (!entry) throw refuse(explainNoEntry(tokens, stage, wanted));
    if (stage === "fragment" && tokens.some(({ text }) => text === "gl_Position")) {
      throw refuse("it is a vertex shader, expected a fragment shader");
    }
    return { stage, lines, source, entry };
  });
}

/** Parses a stage, and again if the use of a channel shows that it is not 2D. */
function parseStage({ source, stage }: Read, offered: ReadonlyMap<string, string>): Unit {
  const types = new Map(offered);
  const run = (tokens: readonly Token[]) => {
    const builtins = Object.fromEntries(
      [...types, ...Object.entries(BUILTINS[stage])].map(([name, type]) => [
        name,
        typeFromText(type === ANY_SAMPLER ? "sampler2D" : type),
      ]),
    );
    return parse(tokens, { version: source.version, stage, builtins, isLenient: true });
  };
  let unit = run(source.tokens);
  const others = [...samplerUses(unit)].filter(([name, uses]) =>
    offered.get(name) === ANY_SAMPLER && uses.size && !uses.has("sampler2D")
  );
  for (const [name, uses] of others) {
    types.set(name, uses.has("sampler3D") ? "sampler3D" : "samplerCube");
  }
  if (others.length) unit = run(source.tokens);
  if (!passesImageAsCube(unit)) return unit;
  // The author's functions then take the panorama.
  return run(
    source.tokens.map((token) =>
      token.text === "samplerCube"
        ? createToken("word", "sampler2D", token.line, token.column)
        : token
    ),
  );
}

/** Runs the passes. `varyings` gets a vertex shader's outputs, and a fragment shader reads it. */
function rewrite(unit: Unit, stage: Stage, isEs: boolean, varyings: Set<string>): Editor {
  const editor = new Editor(unit);
  editor.header.push(`uniform vec4 ${VIEWPORT_UNIFORM};`);
  renameDefinitions(editor);
  upgradeWords(editor, stage);
  rewriteLookups(editor);
  declareUniforms(editor);
  supplyInputs(editor, stage, varyings);
  dropLegacySyntax(editor, stage);
  if (stage === "vertex") {
    declareVaryings(editor).forEach((name) => varyings.add(name));
    zeroOutputs(editor, globalsOf(unit, "out", "varying"));
  }
  // From 4.00 on a desktop driver makes every conversion, and has types that we only half know.
  const converts = isEs || unit.version < 400;
  let asserts = false;
  for (const node of unit.expressions) {
    if (converts || node.kind === "list") convertOperands(editor, node);
    followBrowser(editor, node);
    asserts ||= node.kind === "call" && !node.callee && node.token.text === "st_assert";
  }
  if (asserts) editor.header.push(ASSERT);
  convertValues(editor);
  if (isEs) dropUniformValues(editor);
  clampIndices(editor);
  branchOnSamplers(editor);
  zeroVariables(editor);
  zeroResults(editor);
  deferInitializers(editor);
  return editor;
}

/**
 * Translates the shaders of one pass.
 *
 * @throws {SandboxError} `shader-compile` with the author's file, line and an excerpt.
 */
export function translate(options: TranslateOptions): Translation {
  const { label, profile, uniforms: offered = new Map(), isOpaque = false } = options;
  const isEs = profile === "es";
  const vertex = options.vertex && read(options.vertex, "vertex", options);
  const fragment = read(options.fragment, "fragment", options);
  const highest = Math.max(fragment.source.version, vertex?.source.version ?? 0);
  const version = versionDirective(highest, profile);
  const uniforms = new Map<string, Uniform>();
  const varyings = new Set<string>();

  const emit = (input: Read): Line[] =>
    reporting(label, input.lines, () => {
      const { stage, lines, source, entry } = input;
      const unit = parseStage(input, offered);
      const editor = rewrite(unit, stage, isEs, varyings);
      const main = stage === "vertex" ? editor.wrapMain() : writeMain(editor, entry, isOpaque);
      for (const uniform of describeUniforms(unit)) {
        const known = uniforms.get(uniform.driverName);
        const [value, isUsed] = [uniform.value ?? known?.value, uniform.isUsed || !!known?.isUsed];
        uniforms.set(uniform.driverName, { ...known ?? uniform, value, isUsed });
      }
      const at = (token: Token | undefined) => lines[(token?.line ?? 1) - 1]!;
      const start = unit.functions.findLast(({ token }) => token.text === entry)?.token;
      return [
        addedLine(lines[0]!, version),
        ...source.directives.map((each) =>
          addedLine(at(each.name), extensionDirective(each, isEs))
        ),
        addedLine(lines[0]!, preamble(isEs)),
        addedLine(lines[0]!, editor.header.join("")),
        ...printTokens(unit.tokens, lines),
        addedLine({ ...at(start), columnOf: () => start?.column ?? 1 }, main),
      ];
    });

  return {
    vertex: vertex ? emit(vertex) : splitLines(`${version}\n${TRIANGLE}`, BUILT_IN),
    fragment: emit(fragment),
    vertexCount: vertex ? 4 : 3,
    uniforms: [...uniforms.values()],
    entry: fragment.entry,
    testedMacros: fragment.source.tested,
  };
}
