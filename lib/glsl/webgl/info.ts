/** Lists what a shader declares and uses. @module */
import { usedFragData } from "../passes/upgrade.ts";
import { isRowMajor } from "../syntax/declarations.ts";
import type { Block, Unit, Variable } from "../syntax/tree.ts";
import { MAX_COMPONENTS } from "../limits.ts";
import { GlslError } from "../token.ts";
import { type Environment, legacyColorCount } from "./environment.ts";
import type { BlockInfo, ColorOutput, FieldInfo, ShaderInfo, VariableInfo } from "./types.ts";

export const DRAW_ID_UNIFORM = "webgl_DrawID";

/** The global variables that have one of these storage qualifiers. */
export function globalsOf(unit: Unit, ...storage: string[]): Variable[] {
  return unit.declarations.filter(({ qualifiers }) => storage.includes(qualifiers.storage))
    .flatMap(({ variables }) => variables);
}

function describeField(variable: Variable, inheritsRowMajor: boolean): FieldInfo {
  const { name, type, qualifiers, precision } = variable;
  const { struct, name: typeName, columns } = type.element ?? type;
  const rowMajor = isRowMajor(qualifiers, inheritsRowMajor);
  return {
    name,
    type: typeName,
    arraySize: type.length,
    precision,
    rowMajor: rowMajor && columns > 1,
    fields: struct && Array.from(struct.fields.values(), (each) => describeField(each, rowMajor)),
  };
}

function describeVariable(variable: Variable, isInvariant = false): VariableInfo {
  const { words, layout } = variable.qualifiers;
  return {
    ...describeField(variable, false),
    staticUse: variable.isUsed,
    invariant: isInvariant || variable.isInvariant,
    flat: words.some(({ text }) => text === "flat"),
    location: layout.findLast(({ name }) => name.text === "location")?.value,
  };
}

function describeBlock({ members, instance, isRowMajor }: Block): BlockInfo {
  return {
    name: members.name,
    instanceName: instance?.name,
    arraySize: instance?.type.length ?? 0,
    fields: Array.from(members.fields.values(), (field) => describeField(field, isRowMajor)),
  };
}

/** Mesa leaves these faults to the link, and a browser finds them when it compiles. */
function colorOutputsOf(outputs: readonly Variable[], maxDrawBuffers: number): ColorOutput[] {
  const colors: ColorOutput[] = [];
  const taken = new Set<number>();
  for (const output of outputs) {
    const at = output.mentions[0]!;
    const { location, arraySize } = describeVariable(output);
    if (location === undefined && outputs.length > 1) {
      throw new GlslError(at, "each of several outputs must have a location");
    }
    const { base } = output.type.element ?? output.type;
    for (let element = 0; element < (arraySize || 1); element++) {
      const i = (location ?? 0) + element;
      if (i >= maxDrawBuffers) throw new GlslError(at, "the location must be < MAX_DRAW_BUFFERS");
      if (taken.has(i)) throw new GlslError(at, "conflicting output locations");
      taken.add(i);
      const type = base === "int" || base === "uint" ? base : "float";
      if (output.isUsed) colors.push({ location: i, type });
    }
  }
  return colors;
}

function legacyColorsOf(unit: Unit, environment: Environment): ColorOutput[] {
  const locations = unit.builtins.get("gl_FragColor")?.isUsed
    ? Array.from({ length: legacyColorCount(environment) }, (_, i) => i)
    : usedFragData(unit);
  return locations.map((location) => ({ location, type: "float" }));
}

/** Describing a struct takes time for each member of each variable, so their sum has a bound. */
function checkTotalSize(unit: Unit): void {
  let size = 0;
  const members = unit.blocks.flatMap(({ members }) => [...members.fields.values()]);
  for (const { type, mentions } of [...globalsOf(unit, "uniform", "in", "out"), ...members]) {
    size += type.size || type.element!.size;
    if (size > MAX_COMPONENTS) throw new GlslError(mentions[0]!, "the variables are too large");
  }
}

export function describeShader(unit: Unit, environment: Environment): ShaderInfo {
  const { version, limits, isAllInvariant } = environment;
  checkTotalSize(unit);
  const isVertex = environment.stage === "vertex";
  const describe = (variables: Variable[]) => variables.map((each) => describeVariable(each));
  const builtinNames = (test: (variable: Variable) => boolean) =>
    new Set([...unit.builtins.values()].filter(test).map(({ name }) => name));
  const outputs = isVertex ? [] : globalsOf(unit, "out");
  const builtins = builtinNames(({ isUsed }) => isUsed);
  return {
    version,
    attributes: isVertex ? describe(globalsOf(unit, "attribute", "in")) : [],
    varyings: globalsOf(unit, "varying", isVertex ? "out" : "in")
      .map((each) => describeVariable(each, isAllInvariant)),
    uniforms: describe(globalsOf(unit, "uniform")),
    blocks: unit.blocks.map(describeBlock),
    outputs: describe(outputs),
    colorOutputs: version === 100
      ? legacyColorsOf(unit, environment)
      : colorOutputsOf(outputs, limits.maxDrawBuffers),
    builtins,
    invariantBuiltins: builtinNames(({ name, isInvariant }) =>
      isInvariant || isAllInvariant && (name === "gl_Position" || name === "gl_PointSize")
    ),
    drawIdUniform: builtins.has("gl_DrawID") ? DRAW_ID_UNIFORM : undefined,
  };
}
