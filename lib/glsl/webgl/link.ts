/** WebGL's rules for linking two shaders. @module */
import { typeNamed } from "../syntax/types.ts";
import { canPack } from "./packing.ts";
import type { FieldInfo, ShaderInfo, ShaderLimits, VariableInfo } from "./types.ts";

/** Each built-in input that may be invariant only if an output is, and that output. */
const INVARIANT_PAIRS = [["gl_FragCoord", "gl_Position"], [
  "gl_PointCoord",
  "gl_PointSize",
]] as const;

function byName<T extends { readonly name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

function used(variables: readonly VariableInfo[]): VariableInfo[] {
  return variables.filter(({ staticUse }) => staticUse);
}

/** What differs between two lists of members, in the plural. */
function compareFields(
  a: readonly FieldInfo[],
  b: readonly FieldInfo[],
  withPrecision: boolean,
): string | undefined {
  if (a.length !== b.length) return "Numbers of fields";
  for (const [index, field] of a.entries()) {
    const difference = compare(field, b[index]!, withPrecision);
    if (difference) return difference;
  }
  return undefined;
}

function compare(a: FieldInfo, b: FieldInfo, withPrecision: boolean): string | undefined {
  if (a.name !== b.name) return "Field names";
  if (a.type !== b.type) return "Types";
  if (a.arraySize !== b.arraySize) return "Array sizes";
  if (withPrecision && a.precision !== b.precision) return "Precisions";
  if (a.rowMajor !== b.rowMajor) return "Matrix layouts";
  return compareFields(a.fields ?? [], b.fields ?? [], withPrecision);
}

function mismatch(difference: string, kind: string, name: string): string {
  return `${difference} of ${kind} '${name}' differ between VERTEX and FRAGMENT shaders.`;
}

function checkVaryings(vertex: ShaderInfo, fragment: ShaderInfo): string | undefined {
  const outputs = byName(vertex.varyings);
  for (const input of fragment.varyings) {
    const output = outputs.get(input.name);
    if (!output) {
      if (!input.staticUse) continue;
      return `FRAGMENT varying ${input.name} does not match any VERTEX varying`;
    }
    let difference = compare(output, input, false);
    if (output.flat !== input.flat) difference ??= "Interpolation types";
    if (vertex.version === 100 && output.invariant !== input.invariant) {
      difference ??= "Invariances";
    }
    if (difference) return mismatch(difference, "varying", input.name);
  }
  for (const [input, output] of INVARIANT_PAIRS) {
    if (fragment.invariantBuiltins.has(input) && !vertex.invariantBuiltins.has(output)) {
      return `${input} can be invariant only if ${output} is.`;
    }
  }
  return undefined;
}

function checkUniforms(vertex: ShaderInfo, fragment: ShaderInfo): string | undefined {
  const uniforms = byName(vertex.uniforms);
  for (const uniform of fragment.uniforms) {
    const other = uniforms.get(uniform.name);
    const difference = other && compare(other, uniform, other.staticUse && uniform.staticUse);
    if (difference) return mismatch(difference, "uniform", uniform.name);
  }
  const blocks = byName(vertex.blocks);
  for (const { name, fields, arraySize } of fragment.blocks) {
    const other = blocks.get(name);
    if (!other) continue;
    const difference = other.arraySize === arraySize
      ? compareFields(other.fields, fields, true)
      : "Array sizes";
    if (difference) return mismatch(difference, "uniform block", name);
  }
  return undefined;
}

function checkRoom(
  vertex: ShaderInfo,
  fragment: ShaderInfo,
  limits: ShaderLimits,
): string | undefined {
  const locations = used(vertex.attributes).reduce((n, { type }) => n + typeNamed(type).columns, 0);
  if (locations > limits.maxVertexAttribs) return "The attributes exceed MAX_VERTEX_ATTRIBS.";
  if (!canPack(used(vertex.uniforms), limits.maxVertexUniformVectors)) {
    return "The vertex shader's uniforms do not fit in MAX_VERTEX_UNIFORM_VECTORS.";
  }
  if (!canPack(used(fragment.uniforms), limits.maxFragmentUniformVectors)) {
    return "The fragment shader's uniforms do not fit in MAX_FRAGMENT_UNIFORM_VECTORS.";
  }
  if (!canPack(used(fragment.varyings), limits.maxVaryingVectors)) {
    return "The varyings do not fit in MAX_VARYING_VECTORS.";
  }
  return undefined;
}

/** The log of a program that WebGL refuses to link. Otherwise the driver decides. */
export function checkLink(
  vertex: ShaderInfo,
  fragment: ShaderInfo,
  limits: ShaderLimits,
): string | undefined {
  if (vertex.version !== fragment.version) return "The shaders' versions do not match.";
  return checkVaryings(vertex, fragment) ?? checkUniforms(vertex, fragment) ??
    checkRoom(vertex, fragment, limits);
}
