import { SandboxError } from "../../../base/errors.ts";
import { checkArgument, is } from "../../../base/options.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import { attributeName, type Constraint } from "./config.ts";
import { pixelsConstraint } from "./options.ts";

/** In a list for glXChooseVisual these stand alone, and mean true. */
const BARE: readonly number[] = [glx.USE_GL, glx.RGBA, glx.DOUBLEBUFFER, glx.STEREO];

function pairsOf(list: readonly number[], bare: readonly number[]): Map<number, number> {
  const isWord = is.integer(-0x80000000, 0xffffffff);
  checkArgument("choose a visual", "the attribute list", list, is.arrayOf(isWord));
  const pairs = new Map<number, number>();
  // A 0 ends the list, as in C, but need not be there.
  for (let at = 0; list[at];) {
    const attribute = list[at++]!;
    const value = bare.includes(attribute) ? 1 : list[at++];
    if (value === undefined) {
      throw new SandboxError(
        "invalid-option",
        `Cannot choose a visual: ${attributeName(attribute)} ends the list, but needs a value`,
      );
    }
    pairs.set(attribute, value | 0);
  }
  return pairs;
}

function constraintsOf(pairs: Map<number, number>): Constraint[] {
  return [...new Map([[glx.LEVEL, 0], ...pairs])]
    .filter(([attribute, value]) => value !== glx.DONT_CARE || attribute === glx.LEVEL)
    .map(([attribute, value]) => ({ attribute, value, label: attributeName(attribute) }));
}

/** The constraints of a list for glXChooseVisual, in which a flag that is absent means false. */
export function constraintsOfVisualList(list: readonly number[]): Constraint[] {
  const pairs = new Map([[glx.DOUBLEBUFFER, 0], [glx.STEREO, 0], ...pairsOf(list, BARE)]);
  pairs.delete(glx.USE_GL);
  const rgba = pixelsConstraint(pairs.delete(glx.RGBA));
  const show = (value: number): string => value & glx.COLOR_INDEX_BIT ? "absent" : "present";
  return [{ ...rgba, label: "GLX_RGBA", show }, ...constraintsOf(pairs)];
}

/** The constraints of a list for glXChooseFBConfig. */
export function constraintsOfFbconfigList(list: readonly number[]): Constraint[] {
  return constraintsOf(new Map([[glx.RENDER_TYPE, glx.RGBA_BIT], ...pairsOf(list, [])]));
}

/** The list for glXChooseFBConfig that makes these constraints. */
export function toFbconfigList(constraints: readonly Constraint[]): Int32Array<ArrayBuffer> {
  const pairs = new Map<number, number>([[glx.DRAWABLE_TYPE, 0]]);
  for (const { attribute, value } of constraints) {
    const earlier = attribute === glx.DRAWABLE_TYPE ? pairs.get(attribute)! : 0;
    pairs.set(attribute, value | earlier);
  }
  return Int32Array.of(...[...pairs].flat(), 0);
}

/** The list for glXChooseVisual that asks for these values. */
export function toVisualList(values: ReadonlyMap<number, number>): Int32Array<ArrayBuffer> {
  const list = [...values].flatMap(([attribute, value]) => {
    if (attribute === glx.RENDER_TYPE) return value & glx.RGBA_BIT ? [glx.RGBA] : [];
    // An old server may refuse an attribute of an extension, even at 0.
    if (attribute === glx.DRAWABLE_TYPE || !value) return [];
    return BARE.includes(attribute) ? [attribute] : [attribute, value];
  });
  return Int32Array.of(...list, 0);
}
