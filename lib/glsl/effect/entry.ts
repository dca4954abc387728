/** Finds the function that a fragment shader starts at, and gives its colour an output. @module */
import type { Editor } from "../passes/editor.ts";
import { upgradeColors } from "../passes/upgrade.ts";
import { zeroOutputs } from "../passes/zero.ts";
import type { Preprocessed } from "../preprocess/preprocess.ts";
import { tokenize } from "../preprocess/scanner.ts";
import type { Type } from "../syntax/tree.ts";
import { createToken, type Token } from "../token.ts";
import { FRAG_COORD, globalsOf } from "./inputs.ts";
import { FACE_UNIFORM, type Translation, VIEWPORT_UNIFORM } from "./types.ts";

type Entry = Translation["entry"];

const COLOR = "glsandbox_color";
const PLACE = "glsandbox_place";

/** The direction of a texel of a cube map's face, from the table in GL's specification. */
const RAY = `uniform int ${FACE_UNIFORM};vec3 glsandbox_ray(vec2 p){
p=2.*p/${VIEWPORT_UNIFORM}.zw-1.;int f=${FACE_UNIFORM};
return normalize(f==0?vec3(1,-p.y,-p.x):f==1?vec3(-1,-p.y,p.x):f==2?vec3(p.x,1,p.y):
f==3?vec3(p.x,-1,-p.y):f==4?vec3(p.x,-p.y,1):vec3(-p.x,-p.y,-1));}`.replaceAll("\n", "");

/** Whether there is a function of that name with a body. It holds also if braces are amiss. */
function definesFunction(tokens: readonly Token[], name: string): boolean {
  for (let at = 1; at < tokens.length; at++) {
    if (tokens[at]!.text !== name || tokens[at + 1]?.text !== "(") continue;
    while (at < tokens.length && tokens[at]!.text !== "{" && tokens[at]!.text !== ";") at++;
    if (tokens[at]?.text === "{") return true;
  }
  return false;
}

/** The entry that the source has. A macro may stand for `mainImage`, and then we add the function. */
export function findEntry(source: Preprocessed, wanted: Entry | undefined): Entry | undefined {
  const { tokens, macros } = source;
  if (wanted !== "mainCubemap" && definesFunction(tokens, "main")) return "main";
  const entry = wanted ?? "mainImage";
  if (definesFunction(tokens, entry)) return entry;
  if (entry !== "mainImage" || !macros.table.has(entry)) return undefined;
  const call = macros.expand(tokenize(`mainImage(${COLOR},${PLACE});}`));
  const { line = 1, column = 1 } = tokens.at(-1) ?? macros.table.get(entry)!.body[0] ?? {};
  for (const token of [...tokenize(`void mainImage(out vec4 ${COLOR},vec2 ${PLACE}){`), ...call]) {
    tokens.push(createToken(token.kind, token.text, line, column));
  }
  return entry;
}

/** The author's output for the first colour buffer. Several get their locations in order. */
function placeOutputs(editor: Editor): { output: string; type: Type } | undefined {
  const outputs = globalsOf(editor.unit, "out");
  zeroOutputs(editor, outputs);
  if (outputs.some(({ qualifiers }) => qualifiers.layout.length)) {
    return outputs.find(({ qualifiers }) => qualifiers.layout.every(({ value }) => !value));
  }
  for (const { qualifiers, variables, first } of editor.unit.declarations) {
    if (qualifiers.storage !== "out" || variables.length !== 1) continue;
    editor.prepend(first, `layout(location=${outputs.indexOf(variables[0]!)}) `);
  }
  return outputs[0];
}

/** Declares the outputs, and gives the `main` that ends the shader. It follows all other passes. */
export function writeMain(editor: Editor, entry: Entry, isOpaque: boolean): string {
  const { unit, header, prologue, epilogue } = editor;
  let own = placeOutputs(editor);
  const fragColor = unit.builtins.get("gl_FragColor")!;
  const usesData = unit.builtins.get("gl_FragData")!.isUsed;
  if (entry !== "main" && own?.type.name !== "vec4") own = undefined;
  // What a shader with no output draws is undefined, and a browser draws nothing but zeros.
  if (!own && !usesData) fragColor.isUsed = true;
  upgradeColors(editor, 1);
  const color = own?.output ?? (usesData ? "webgl_FragData[0]" : fragColor.output);
  if (isOpaque && (own?.type.name ?? "vec4") === "vec4") epilogue.unshift(`${color}.a=1.;`);
  if (entry === "main") return editor.wrapMain();
  if (entry === "mainCubemap") header.push(RAY);
  const ray = entry === "mainCubemap" ? `,vec3(0),glsandbox_ray(${PLACE})` : "";
  return `void main(){${prologue.join("")}vec4 ${COLOR}=vec4(0);vec2 ${PLACE}=${FRAG_COORD}.xy;` +
    `${entry}(${COLOR},${PLACE}${ray});${color}=${COLOR};${epilogue.join("")}}`;
}
