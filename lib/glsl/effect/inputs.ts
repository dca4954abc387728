/** Gives values to the inputs that no earlier stage supplies, and to the fixed-function ones. @module */
import type { Editor } from "../passes/editor.ts";
import { rename } from "../passes/names.ts";
import type { Unit, Variable } from "../syntax/tree.ts";
import { isNumeric } from "../syntax/types.ts";
import { VIEWPORT_UNIFORM } from "./types.ts";

export type Stage = "vertex" | "fragment";

/** `gl_FragCoord`, counted from the viewport's corner. */
export const FRAG_COORD = `(gl_FragCoord-vec4(${VIEWPORT_UNIFORM}.xy,0,0))`;

const SIZE = `${VIEWPORT_UNIFORM}.zw`;
/** The place in the picture, from 0 to 1. */
const UV = {
  vertex: "vec2(gl_VertexID&1,gl_VertexID>>1)",
  fragment: `(${FRAG_COORD}.xy/${SIZE})`,
};

/** What a program of the author's would have passed, by the name that it has. `@` is `UV`. */
const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/^gl_(?:SecondaryColor|MultiTexCoord[1-7])/, "vec4(0,0,0,1)"],
  [/^gl_FogFragCoord/, "vec4(0)"],
  [/^gl_\w+Matrix/, "1"],
  [/frag_?coord/i, `vec4(floor(@*${SIZE})+.5,.5,1)`],
  [/^surfacePosition$/, `vec4((@-.5)*${SIZE}/${SIZE}.y,0,1)`],
  [/pos|^gl_Vertex$/i, "vec4(2.*@-1.,0,1)"],
  [/col/i, "vec4(1)"],
  [/norm(?!coord)/i, "vec4(0,0,1,0)"],
  [/./, "vec4(@,0,1)"],
];

/** Types, by the names of variables. */
type Table = Readonly<Record<string, string>>;

const MATRICES: Table = {
  gl_ModelViewMatrix: "mat4",
  gl_ProjectionMatrix: "mat4",
  gl_ModelViewProjectionMatrix: "mat4",
  gl_NormalMatrix: "mat3",
};

/** The inputs of the compatibility profile that we supply, so that they work in the others. */
const FIXED_INPUTS: Readonly<Record<Stage, Table>> = {
  vertex: {
    ...MATRICES,
    gl_Vertex: "vec4",
    gl_Normal: "vec3",
    gl_Color: "vec4",
    gl_SecondaryColor: "vec4",
    gl_MultiTexCoord0: "vec4",
    gl_MultiTexCoord1: "vec4",
  },
  fragment: {
    ...MATRICES,
    gl_TexCoord: "vec4[8]",
    gl_Color: "vec4",
    gl_SecondaryColor: "vec4",
    gl_FogFragCoord: "float",
  },
};

/** The fixed-function outputs of a vertex shader, each with its name in the fragment shader. */
const FIXED_OUTPUTS = new Map([["gl_TexCoord", "gl_TexCoord"], ["gl_FrontColor", "gl_Color"]]);

/** The `gl_` variables of a stage, for the parser. */
export const BUILTINS: Readonly<Record<Stage, Table>> = {
  vertex: {
    ...FIXED_INPUTS.vertex,
    gl_TexCoord: "vec4[8]",
    gl_FrontColor: "vec4",
    gl_Position: "vec4",
    gl_PointSize: "float",
    gl_VertexID: "int",
    gl_InstanceID: "int",
  },
  fragment: {
    ...FIXED_INPUTS.fragment,
    gl_FragCoord: "vec4",
    gl_FragColor: "vec4",
    gl_FragData: "vec4[4]",
    gl_FragDepth: "float",
    gl_FragDepthEXT: "float",
    gl_PointCoord: "vec2",
    gl_FrontFacing: "bool",
  },
};

/** The author's global variables that have one of these storage qualifiers. */
export function globalsOf({ definitions }: Unit, ...storages: string[]): Variable[] {
  return definitions.filter((each) => each.kind === "variable")
    .filter(({ place, qualifiers }) => place === "global" && storages.includes(qualifiers.storage));
}

/** Makes the declaration of a variable declare an idle one, so that another can stand for it. */
export function disown({ mentions, end }: Variable): void {
  mentions[0]!.output = `glsandbox_idle${end}`;
}

/** Declares a variable as an ordinary global, which starts with the value for its name. */
function supply({ header, prologue }: Editor, stage: Stage, variable: Variable): void {
  const { name, output, type } = variable;
  const value = BY_NAME.find(([pattern]) => pattern.test(name))![1].replaceAll("@", UV[stage]);
  header.push(`${type.name} ${output};`);
  const rest = ",vec4(0,0,0,1)".repeat(type.element ? type.length - 1 : 0);
  prologue.push(`${output}=${type.name}(${value}${rest});`);
}

/** Declares a vertex shader's fixed-function outputs, and gives the names of all its outputs. */
export function declareVaryings({ unit, header }: Editor): Set<string> {
  const names = new Set(globalsOf(unit, "out", "varying").map(({ name }) => name));
  for (const [name, input] of FIXED_OUTPUTS) {
    const variable = unit.builtins.get(name)!;
    if (!variable.isUsed) continue;
    rename(variable, `glsandbox_passed_${input}`);
    header.push(`out ${variable.type.name} ${variable.output};`);
    names.add(input);
  }
  return names;
}

/** Supplies each input but those in `passed`, which the vertex shader writes. */
export function supplyInputs(editor: Editor, stage: Stage, passed: ReadonlySet<string>): void {
  const { unit, header } = editor;
  if (stage === "fragment") rename(unit.builtins.get("gl_FragCoord")!, FRAG_COORD);
  for (const name of Object.keys(FIXED_INPUTS[stage])) {
    const variable = unit.builtins.get(name)!;
    if (!variable.isUsed) continue;
    rename(variable, `glsandbox_${passed.has(name) ? "passed_" : ""}${name}`);
    if (passed.has(name)) header.push(`in ${variable.type.name} ${variable.output};`);
    else supply(editor, stage, variable);
  }
  const storages = ["in", stage === "vertex" ? "attribute" : "varying"];
  const inputs = new Set(globalsOf(unit, ...storages));
  for (const declaration of unit.declarations) {
    if (!storages.includes(declaration.qualifiers.storage)) continue;
    const missing = declaration.variables.filter(({ name, type }) =>
      !passed.has(name) && !name.startsWith("gl_") && isNumeric(type) && type.columns === 1
    );
    missing.forEach(disown);
    if (missing.length === declaration.variables.length) editor.replace(declaration, "");
    for (const variable of missing) if (inputs.has(variable)) supply(editor, stage, variable);
  }
}
