/**
 * Checks a shader against WebGL's rules, and rewrites it for an OpenGL ES 3 driver, which checks
 * the types. The driver always gets GLSL ES 3.00, whose core has all that WebGL 1's extensions add.
 *
 * @module
 */
import { Editor } from "../passes/editor.ts";
import { branchOnSamplers, clampIndices } from "../passes/indices.ts";
import { rename, renameDefinitions } from "../passes/names.ts";
import { raisePrecision } from "../passes/precision.ts";
import {
  deferInitializers,
  dropLegacySyntax,
  upgradeColors,
  upgradeWords,
} from "../passes/upgrade.ts";
import { zeroOutputs, zeroVariables } from "../passes/zero.ts";
import { preprocess } from "../preprocess/preprocess.ts";
import { parse } from "../syntax/parse.ts";
import type { Unit } from "../syntax/tree.ts";
import { GlslError } from "../token.ts";
import { checkAppendixA } from "./appendix_a.ts";
import {
  builtinVariables,
  type Environment,
  legacyColorCount,
  predefinedMacros,
  readEnvironment,
} from "./environment.ts";
import { describeShader, DRAW_ID_UNIFORM, globalsOf } from "./info.ts";
import { checkLegacyRules } from "./legacy_rules.ts";
import { errorLog } from "./log.ts";
import { checkRules } from "./rules.ts";
import type { PreparedShader, ShaderOptions } from "./types.ts";

/** The constants must be the context's limits, which can be lower than the driver's. */
function replaceBuiltins({ unit, header }: Editor): void {
  for (const variable of unit.builtins.values()) {
    if (variable.value) rename(variable, `(${variable.value[0]})`);
    else if (variable.name === "gl_DrawID" && variable.isUsed) {
      rename(variable, DRAW_ID_UNIFORM);
      header.push(`uniform highp int ${DRAW_ID_UNIFORM};`);
    }
  }
}

function translate(unit: Unit, environment: Environment): string {
  const { stage, version } = environment;
  const editor = new Editor(unit);
  renameDefinitions(editor);
  raisePrecision(editor);
  replaceBuiltins(editor);
  if (version === 100) {
    upgradeWords(editor, stage);
    upgradeColors(editor, legacyColorCount(environment));
    dropLegacySyntax(editor, stage);
  }
  clampIndices(editor);
  zeroVariables(editor);
  if (version === 100) {
    branchOnSamplers(editor);
    deferInitializers(editor);
  }
  if (stage === "vertex") {
    editor.prologue.push("gl_Position=vec4(0);gl_PointSize=1.;");
    zeroOutputs(editor, globalsOf(unit, "out", "varying"));
  } else {
    // An output that the shader never names leaves its buffer untouched.
    zeroOutputs(editor, globalsOf(unit, "out").filter(({ isUsed }) => isUsed));
  }
  if (unit.blocks.length) editor.header.push("layout(std140) uniform;");
  const pragma = environment.isAllInvariant ? "#pragma STDGL invariant(all)\n" : "";
  return `#version 300 es\n${pragma}${editor.print()}`;
}

/** The code for the driver and what it declares, or the log of the first fault. */
export function prepareShader(source: string, options: ShaderOptions): PreparedShader {
  try {
    const preprocessed = preprocess(source, {
      macros: (version) => predefinedMacros(options, version),
      maxTokenLength: options.webgl === 1 ? 256 : 1024,
    });
    const environment = readEnvironment(preprocessed, options);
    const { version, stage } = environment;
    const builtins = builtinVariables(environment);
    const unit = parse(preprocessed.tokens, { version, stage, builtins });
    checkRules(unit, environment);
    if (version === 100) {
      checkLegacyRules(unit, environment);
      checkAppendixA(unit, environment);
    }
    return { info: describeShader(unit, environment), code: translate(unit, environment) };
  } catch (error) {
    if (error instanceof GlslError) return { log: errorLog(error) };
    throw error;
  }
}
