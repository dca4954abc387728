/**
 * Renames what a driver would misread. The new names start with `_webgl_`, and those that passes
 * invent with `webgl_`. WebGL reserves both prefixes, so neither can meet a name of the user's.
 *
 * @module
 */
import { FUNCTIONS_300, LEGACY_LOOKUPS } from "../syntax/builtins.ts";
import { KEYWORDS_100, KEYWORDS_300 } from "../syntax/keywords.ts";
import type { Definition } from "../syntax/tree.ts";
import { typesOf } from "../syntax/types.ts";
import { wordSet } from "../token.ts";
import type { Editor } from "./editor.ts";

/** Words and functions of later versions and of extensions, which some drivers keep in any. */
const LATER_WORDS = wordSet(
  `buffer shared precise row_major column_major std140 std430 demote fma frexp ldexp barrier
  textureGather textureGatherOffset textureGatherOffsets textureQueryLod textureQueryLevels
  bitCount findLSB findMSB uaddCarry usubBorrow umulExtended imulExtended ftransform noise1 noise2
  noise3 noise4 EmitVertex EndPrimitive groupMemoryBarrier`,
);
const LATER_FAMILIES =
  /^(?:GL_|\w*__|dmat[234]|[iu]?(?:sampler|image)(?:[123]D|Cube|Buffer|External)|(?:texture|shadow)(?:[123]D|Cube)|(?:un)?pack\w+\dx\d|bitfield[A-Z]|atomic[A-Z]|image(?:Load|Store|Size|Atomic)|memoryBarrier|interpolateAt|[iu]64vec|u?int64_t)/;

function isTaken(name: string): boolean {
  return FUNCTIONS_300.has(name) || KEYWORDS_300.has(name) || KEYWORDS_100.has(name) ||
    typesOf(300).has(name) || LEGACY_LOOKUPS.has(name) || LATER_WORDS.has(name) ||
    LATER_FAMILIES.test(name);
}

/** Each underscore gets a digit after it, since a driver may refuse two in a row. */
export function prefixed(name: string, number: number): string {
  return `_webgl_${number}${name.replaceAll("_", "_0")}`;
}

function driverWord(name: string): string {
  return isTaken(name) ? prefixed(name, 0) : name;
}

/** The driver's name for a global name of the user's, or for a path such as `lights[0].sample`. */
export function toDriverName(path: string): string {
  return path.replace(/\w+/g, driverWord);
}

/** Prints every mention of a definition as `output`. */
export function rename(definition: Definition, output: string): void {
  definition.output = output;
  for (const token of definition.mentions) token.output = output;
}

/**
 * Renames what the driver reserves, and whatever hides another name. After this no name is hidden
 * anywhere, so other passes can use any type or built-in function at any place. Structs with no
 * name get one, and so do parameters, which Mesa wants.
 */
export function renameDefinitions(editor: Editor): void {
  const { unit } = editor;
  const avoid = (definition: Definition) => {
    if (isTaken(definition.name)) rename(definition, driverWord(definition.name));
  };
  unit.definitions.forEach((definition, index) => {
    // Desktop GLSL redeclares a built-in variable to give it a layout.
    if (definition.name.startsWith("gl_")) return;
    if (!definition.isShadowing) avoid(definition);
    // The number makes it unique, and the driver limits the length.
    else rename(definition, prefixed(definition.name.slice(0, 256), index));
  });
  for (const struct of unit.structs) struct.fields.forEach(avoid);
  for (const { parameters } of unit.functions) {
    for (const parameter of parameters) {
      if (parameter.name) continue;
      parameter.output = `webgl_parameter${parameter.end}`;
      editor.append(parameter.end, ` ${parameter.output}`);
    }
  }
  for (const { type, variables: [variable], first } of unit.declarations) {
    const { struct } = type.element ?? type;
    if (!struct || struct.name || !variable) continue;
    // The struct of a global must have the same name in both stages.
    const suffix = variable.place === "global" ? prefixed(variable.name.slice(0, 256), 0) : first;
    struct.output = `webgl_struct${suffix}`;
    struct.start.output += ` ${struct.output}`;
  }
}
