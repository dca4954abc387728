/** Declares the host's uniforms, and describes all that a shader has. @module */
import type { Editor } from "../passes/editor.ts";
import { prefixed, rename, toDriverName } from "../passes/names.ts";
import { dropInitializer } from "../passes/upgrade.ts";
import { evaluate } from "../syntax/constants.ts";
import type { Type, Unit, Variable } from "../syntax/tree.ts";
import { GlslError } from "../token.ts";
import { disown, globalsOf } from "./inputs.ts";
import type { Uniform } from "./types.ts";

function usedOffers({ builtins }: Unit): Variable[] {
  return [...builtins.values()].filter(({ name, isUsed }) => isUsed && !name.startsWith("gl_"));
}

/**
 * Declares each offered uniform that is used before the author takes its name, if that happens.
 * It follows `renameDefinitions`.
 */
export function declareUniforms({ unit, header }: Editor): void {
  const offers = new Map(usedOffers(unit).map((offer) => [offer.name, offer]));
  for (const offer of offers.values()) {
    rename(offer, toDriverName(offer.name));
    header.push(`uniform ${offer.type.name} ${offer.output};`);
  }
  for (const definition of unit.definitions) {
    const offer = offers.get(definition.name);
    if (!offer) continue;
    const isUniform = definition.kind === "variable" && definition.qualifiers.storage === "uniform";
    if (isUniform && definition.type.key === offer.type.key) disown(definition);
    else if (!definition.isShadowing) rename(definition, prefixed(definition.name, 1));
  }
  const defined = new Set(unit.definitions);
  for (const variable of unit.declarations.flatMap(({ variables }) => variables)) {
    if (!defined.has(variable)) disown(variable);
  }
}

/** Removes initial values, which GLSL ES does not have. It follows the edits of expressions. */
export function dropUniformValues(editor: Editor): void {
  for (const declaration of editor.unit.declarations) {
    if (declaration.qualifiers.storage !== "uniform") continue;
    for (const variable of declaration.variables) {
      const { initializer } = variable;
      if (!initializer) continue;
      if (!evaluate(initializer)) {
        throw new GlslError(initializer.token, "on OpenGL ES, a uniform's value must be simpler");
      }
      dropInitializer(editor, declaration, variable);
    }
  }
}

/** Lists a uniform as GL does: a struct by its members, and an array of structs by its elements. */
function* flatten(whole: Omit<Uniform, "type" | "length">, type: Type): Generator<Uniform> {
  const { element, struct, length } = type;
  if (!struct && !element?.struct && !element?.element) {
    return yield { ...whole, type: (element ?? type).name, length };
  }
  const parts = struct
    ? Array.from(struct.fields.values(), ({ name, type }) => [`.${name}`, type] as const)
    : Array.from({ length }, (_, i) => [`[${i}]`, element!] as const);
  let offset = 0;
  for (const [suffix, part] of parts) {
    yield* flatten({
      ...whole,
      name: whole.name + suffix,
      driverName: whole.driverName + toDriverName(suffix),
      value: whole.value?.slice(offset, offset += part.size),
    }, part);
  }
}

/** More than any driver has room for, so that it will refuse the uniform if it is used. */
const MAX_SCALARS = 1 << 16;

/** It follows `declareUniforms`. */
export function describeUniforms(unit: Unit): Uniform[] {
  return [...usedOffers(unit), ...globalsOf(unit, "uniform")]
    .filter(({ type }) => type.size <= MAX_SCALARS)
    .flatMap(({ name, output, type, initializer, place, isUsed }) => {
      const value = initializer && evaluate(initializer);
      const isOffered = place === "builtin";
      return [...flatten({ name, driverName: output, value, isOffered, isUsed }, type)];
    });
}
