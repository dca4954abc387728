/** Finds what kind of texture each channel is, and rewrites the lookups. @module */
import type { Editor } from "../passes/editor.ts";
import type { Expression, Unit } from "../syntax/tree.ts";

/** A lookup that names the sampler's shape, as old GLSL does. */
const OLD_LOOKUP = /^texture(?:1D|2D|3D|Cube|2DRect)(Proj)?(Lod|Grad)?(?:EXT|ARB)?$/;

const PANORAMA = `vec2 glsandbox_panorama(vec3 d){
return .5+vec2(atan(d.x,-d.z)/2.,atan(d.y,length(d.xz)))/3.14159265;}
vec4 glsandbox_around(sampler2D s,vec3 d,float lod){return textureLod(s,glsandbox_panorama(d),lod);}
vec4 glsandbox_around(sampler2D s,vec3 d){return glsandbox_around(s,d,0.);}
vec4 glsandbox_around(sampler2D s,vec3 d,vec3 x,vec3 y){return glsandbox_around(s,d,0.);}`
  .replaceAll("\n", "");

function modernName(name: string): string {
  return name.replace(OLD_LOOKUP, "texture$1$2");
}

/** The type of sampler that a call wants for one of its arguments, if the call tells. */
function wantedSampler(call: Expression, index: number): string | undefined {
  const { callee, token: { text }, operands } = call;
  if (callee) return callee.parameters[index]?.type.name;
  const { rows = 0, base = "unknown" } = operands[1]?.type ?? {};
  if (!text.startsWith("tex") || text === "textureSize" || base === "unknown") return undefined;
  if (rows <= (text.includes("Proj") ? 3 : 2)) return "sampler2D";
  return /3D|Fetch|Offset|Proj/.test(text) ? "sampler3D" : "samplerCube";
}

/** The types that each offered sampler is used as. */
export function samplerUses({ expressions }: Unit): Map<string, Set<string>> {
  const uses = new Map<string, Set<string>>();
  for (const call of expressions) {
    if (call.kind !== "call") continue;
    call.operands.forEach(({ variable, type }, index) => {
      if (type.base !== "sampler" || variable?.place !== "builtin") return;
      const wanted = wantedSampler(call, index);
      if (!wanted?.startsWith("sampler")) return;
      uses.set(variable.name, (uses.get(variable.name) ?? new Set()).add(wanted));
    });
  }
  return uses;
}

/** Whether an offered 2D texture is passed to a function that takes a cube map. */
export function passesImageAsCube({ expressions }: Unit): boolean {
  return expressions.some(({ callee, operands }) =>
    callee &&
    operands.some(({ variable, type }, index) =>
      variable?.place === "builtin" && type.name === "sampler2D" &&
      callee.parameters[index]?.type.name === "samplerCube"
    )
  );
}

/** Gives lookups their modern names, and reads a 2D texture by direction as a panorama. */
export function rewriteLookups({ unit, header }: Editor): void {
  let hasPanorama = false;
  for (const { kind, callee, token, operands: [sampler, place] } of unit.expressions) {
    if (kind !== "call" || callee || !token.text.startsWith("texture")) continue;
    token.output = modernName(token.text);
    const isByDirection = sampler?.type.name === "sampler2D" && place?.type.name === "vec3" &&
      /^texture(?:Lod|Grad)?$/.test(token.output);
    if (!isByDirection) continue;
    token.output = "glsandbox_around";
    hasPanorama = true;
  }
  if (hasPanorama) header.push(PANORAMA);
}
