/**
 * The rules for pointers whose length follows from the registry's `len`, from a count or from an
 * enum, and the corrections that the registry needs.
 *
 * @module
 */
import { counted, type ParamPlan, type PointerRule, type Site } from "./plan.ts";

/** Lengths that the registry omits, leaves to be computed, or gets wrong: command, parameter, length. */
const LENGTHS: [RegExp, RegExp, string][] = [
  [/^DepthRangeArray/, /^v$/, "count*2"],
  [/^(Scissor|Viewport)Arrayv/, /^v$/, "count*4"],
  [/^(Get)?NamedBuffer(Sub)?Data(EXT)?$/, /^data$/, "size"],
  [/^GetUniformIndices$|^GetActiveUniformsiv$/, /./, "uniformCount"],
  [/^InvalidateNamedFramebuffer/, /^attachments$/, "numAttachments"],
  [/^NamedFramebufferDrawBuffers$/, /^bufs$/, "n"],
  [/^SpecializeShader$/, /^pConstant/, "numSpecializationConstants"],
  [/^VertexArrayVertexBuffers$/, /./, "count"],
  [/^Map1[fd]$/, /^points$/, "k.controlPoints(target,[stride,order])"],
  [/^Map2[fd]$/, /^points$/, "k.controlPoints(target,[ustride,uorder],[vstride,vorder])"],
  // The registry counts elements in some of these, but drivers take bufSize for bytes.
  [/^Getn(Map|Uniform)(f|i|ui)v/, /./, "bufSize/4"],
  [/^Getn(Map|Uniform)(d|i64|ui64)v/, /./, "bufSize/8"],
];

/** Pointers that GL accepts as null: command, parameter. */
const OPTIONAL: [RegExp, RegExp][] = [
  [/^Get/, /^length$/],
  [/^GetAttachedShaders$/, /^count$/],
  [/^GetDebugMessageLog$/, /./],
  [/^GetObject(Ptr)?Label$|^Object(Ptr)?Label$/, /^label$/],
  [/^(Named)?Buffer(Data|Storage)(EXT)?$/, /^data$/],
  [/^Bind(BuffersBase|ImageTextures|Samplers|Textures)$/, /./],
  [/^(BindBuffersRange|BindVertexBuffers|VertexArrayVertexBuffers)$/, /^buffers$/],
  [/^ShaderSource$/, /^length$/],
];

function isOptional(site: Site): boolean {
  return OPTIONAL.some(([command, name]) => site.in(command) && name.test(site.name));
}

/** The number of elements as an expression of the scalar parameters, if it is one. */
function lengthOf(site: Site): string | undefined {
  const known = LENGTHS.find(([command, name]) => site.in(command) && name.test(site.name));
  if (known) return known[2];
  const len = site.param.len?.replaceAll(" ", "");
  const isScalar = (word: string): boolean =>
    site.command.params.some(({ name, depth }) => name === word && !depth);
  return len !== "0" && (len?.match(/[a-z]\w*/gi) ?? []).every(isScalar) ? len : undefined;
}

function orNull(site: Site, plan: ParamPlan): ParamPlan {
  if (!isOptional(site)) return plan;
  const before = `if(${site.name}!==null){${plan.before}}`;
  return { ...plan, type: `${plan.type} | null`, before };
}

/** The TypeScript type for an array of the site's elements. */
export function arrayType({ array }: Site): string {
  return array === "Uint8Array" ? "Uint8Array | Uint8ClampedArray" : array!;
}

const text: PointerRule = (site) => {
  const { base, constant, depth } = site.param;
  if (!base.startsWith("GLchar") || !constant) return;
  if (depth === 1) {
    const length = site.sibling(lengthOf(site) ?? "", "length", "len");
    const rest = length ? [site.label, length] : [site.label];
    return orNull(site, site.convert("buffer", "string", "string", ...rest));
  }
  const count = lengthOf(site);
  if (!count) return;
  const lengths = site.sibling("length") ? ["length"] : [];
  const type = "string | readonly string[]";
  const plan = site.convert("buffer", type, "strings", count, site.label, ...lengths);
  return { ...counted(site, count, plan), late: true };
};

/** Queries and parameters whose length depends on an enum or on an object. */
const byEnum: PointerRule = (site) => {
  const { len = "", constant, depth } = site.param;
  const array = depth === 2 && !constant ? "BigUint64Array" : site.array;
  if (!array || site.sibling("bufSize", "count", "uniformCount", "n", "num")) return;
  const type = site.array ? arrayType(site) : array;
  const pname = site.sibling("pname") ??
    (site.in(/^Clear(Named|Buffer)/) && site.sibling("buffer"));
  if (constant) {
    if (!pname || !/^(COMPSIZE\((pname|buffer)\))?$/.test(len)) return;
    return site.convert("buffer", type, "vector", array, pname, site.label);
  }
  if (site.in(/^GetQueryObject/)) {
    return site.convert("either", `${type} | number`, "queryResult", array, site.label);
  }
  const isQuery = (pname && site.in(/^Get/) && site.param === site.command.params.at(-1)) ||
    site.in(/^Get(Uniform(f|d|u?i|u?i64)v|Map[dfi]v$|(Boolean|Integer|Float|Double)\w*v)/);
  if (!isQuery) return;
  return {
    kind: "buffer",
    type,
    before: `const given=${site.name};${site.name}=k.beforeQuery(given,${array},${site.label})`,
    after: `k.afterQuery(given,${array},${site.label})`,
  };
};

const byLength: PointerRule = (site) => {
  const length = lengthOf(site);
  if (!length || site.param.depth !== 1) return;
  if (site.param.base === "void") {
    // Where the registry gives `void` memory a count, it does not say of what.
    if (!/size|len/i.test(length) || site.sibling("type")) return;
    const plan = site.convert(
      "buffer",
      "ArrayBufferView | ArrayBuffer",
      "bytes",
      length,
      site.label,
    );
    return counted(site, length, orNull(site, plan));
  }
  if (!site.array) return;
  // These are ignored when there are no buffers.
  const ignorable = site.sibling("buffers") && /^(offsets|sizes|strides)$/.test(site.name);
  const needed = ignorable ? `buffers===null?0:${length}` : length;
  const before = `k.array(${site.name},${site.array},${needed},${site.label})`;
  const mayBeEmpty = ignorable || site.in(/^(DebugMessageControl|SpecializeShader)$/);
  const type = arrayType(site) + (mayBeEmpty ? " | null" : "");
  return counted(site, length, orNull(site, { kind: "buffer", type, before }));
};

/** In order of precedence. */
export const LENGTH_RULES: readonly PointerRule[] = [text, byEnum, byLength];
