/**
 * The rules for pointers that GL keeps, and for the draws that read them.
 *
 * @module
 */
import { FIXED_ARRAYS } from "../../ffi/gl/shadow/array_slots.ts";
import { counted, type PointerRule } from "./plan.ts";

const arrayPointer: PointerRule = (site) => {
  if (site.in(/^InterleavedArrays$/)) {
    const plan = site.convert("either", "GlPointer", "interleaved", "format", site.label);
    return counted(site, "stride", plan);
  }
  const kind = /^(\w+)Pointer(EXT)?$/.exec(site.command.name)?.[1] ?? "";
  const fixed = FIXED_ARRAYS.findIndex((name) => name.replace("_", "") === kind.toUpperCase());
  const slot = kind === "TexCoord"
    ? "k.activeTextureSlot()"
    : /^VertexAttrib[IL]?$/.test(kind)
    ? "k.genericSlot(index)"
    : fixed;
  if (slot === -1) return;
  const type = site.sibling("type") ?? 0;
  const plan = site.convert("either", "GlPointer", "arrayPointer", slot, type, site.label);
  return counted(site, "stride", plan);
};

const draw: PointerRule = (site) => {
  if (site.name === "lists" && site.in(/^CallLists$/)) {
    const type = "ArrayBufferView | ArrayBuffer";
    return counted(site, "n", site.convert("buffer", type, "typed", "type", "n", site.label));
  }
  if (site.name === "indirect" && site.in(/^(Multi)?Draw(Arrays|Elements)Indirect(Count)?$/)) {
    const draws = site.in(/Count$/) ? "-1" : site.sibling("drawcount") ?? "1";
    const rest = [site.in(/Elements/), draws, site.sibling("stride") ?? 0];
    const plan = site.convert("either", "GlPointer", "drawIndirect", ...rest);
    return counted(site, `${draws} maxdrawcount`, plan);
  }
  if (site.name !== "indices") return;
  if (site.in(/^MultiDrawElements(BaseVertex)?$/)) {
    const rest = [
      "count",
      "type",
      "drawcount",
      ...site.sibling("basevertex") ? ["basevertex"] : [],
    ];
    const plan = site.convert("buffer", "readonly GlPointer[]", "multiDrawElements", ...rest);
    return { ...plan, late: true };
  }
  if (!site.in(/^Draw(Range)?Elements/)) return;
  const extras = Object.entries({
    instances: "instancecount",
    baseVertex: "basevertex",
    baseInstance: "baseinstance",
    start: "start",
    end: "end",
  }).filter(([, param]) => site.sibling(param)).map((pair) => pair.join(":"));
  return site.convert("either", "GlPointer", "drawElements", "count", "type", `{${extras}}`);
};

const results: PointerRule = (site) => {
  if (!site.in(/^(Select|Feedback)Buffer$/)) return;
  return counted(site, "size", {
    kind: "buffer",
    type: site.array!,
    before: `k.array(buffer,${site.array},size,"buffer");` +
      "const given=buffer;buffer=k.ownResults(given,size)",
    after: `k.adoptResults(${site.in(/^Select/)},buffer,given)`,
  });
};

const opaque: PointerRule = (site) => {
  if (site.in(/^DebugMessageCallback$/)) {
    return site.name === "callback"
      ? site.convert("pointer", "GlDebugCallback | null", "debugCallback", "userParam")
      : { kind: "pointer", type: "unknown", before: "userParam=null" };
  }
  if (site.param.base !== "GLsync" && !(site.name === "ptr" && site.in(/ObjectPtrLabel$/))) return;
  if (site.in(/^DeleteSync$/)) {
    return site.convert("pointer", "GlSync | null", "takeSync", site.label);
  }
  const lenient = site.in(/^IsSync$/);
  const type = lenient ? "GlSync | null" : "GlSync";
  return site.convert("pointer", type, "sync", site.label, lenient);
};

/** In order of precedence. */
export const RETAINED_RULES: readonly PointerRule[] = [opaque, arrayPointer, draw, results];
