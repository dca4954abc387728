/** Chooses the arguments of a call. */
import { PIXEL_TYPES } from "../../../../lib/webgl/textures/pixel_types.ts";
import type { Argument } from "../../../../tools/webgl/idl.ts";
import { type ArrayType, fenced } from "../../../ffi/gl/sweep/fence.ts";
import { ALL_ENUMS, enumsFor, type Layout } from "./enums.ts";
import { NAMES, type Pool, SOURCES } from "./scene.ts";

let state = 0;

export function seed(value: number) {
  state = value;
}

export function pick<Choice>(choices: readonly Choice[]): Choice {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return choices[Math.floor(state / 2 ** 32 * choices.length)]!;
}

export function oneIn(count: number): boolean {
  return pick(Array.from({ length: count }, (_, index) => !index));
}

const VIEWS: ArrayType<{ fill(value: number): unknown }>[] = [
  ...[Uint8Array, Uint8ClampedArray, Int8Array, Uint16Array, Int16Array],
  ...[Uint32Array, Int32Array, Float32Array, Float64Array],
];
const SMALL = [-1, 0, 1, 2, 3, 4, 5, 7, 8, 12, 16, 17, 33, 255];
const EXTREME = [-(2 ** 31), 65537, 2 ** 31 - 1, 2 ** 32 - 1, 2 ** 32, 2 ** 53, NaN, Infinity, 0.5];

/** What Web IDL may refuse with a `TypeError`. */
export function mistyped(): unknown {
  return pick([undefined, null, "text", {}, [], [{}, "a"], 1n, Symbol(), () => {}, true, 7]);
}

function number(path: string, odd: boolean): number {
  if (!odd) {
    if (path === "waitSync.timeout") return -1;
    if (/\.(width|height|[a-z]+[XY]1)$/.test(path)) return pick([4, 4, 8, 1]);
    if (/Attrib.*\.size$|\.(depth|levels|drawcount|samples)$/.test(path)) return pick([1, 2, 4]);
    if (/\.(size|count|imageSize)$/.test(path)) return pick([4, 16, 64]);
    return /\.(border|level|flags|timeout)$|(Offset|Length|Override)$/.test(path) || !oneIn(4)
      ? 0
      : pick([1, 4]);
  }
  // These are valid when huge, and then only slow or hungry.
  if (/^draw.*count$/i.test(path)) return pick([...SMALL, -(2 ** 31), NaN]);
  if (path === "bufferData.size") return pick([...SMALL, 2 ** 40, 2 ** 53, 2 ** 64]);
  return pick(pick([SMALL, EXTREME]));
}

function constant(path: string, odd: boolean): number {
  const lists = enumsFor(path);
  return pick(odd && oneIn(3) ? ALL_ENUMS : odd || oneIn(4) ? pick(lists) : lists[0]!);
}

/** Memory that has gone, or that is not the usual kind. */
function unusual(Type: new (buffer: ArrayBufferLike) => ArrayBufferView): ArrayBufferView {
  if (oneIn(3)) return new Type(new SharedArrayBuffer(256));
  const buffer = new ArrayBuffer(256, { maxByteLength: 512 });
  const view = new Type(buffer);
  if (oneIn(2)) buffer.transfer();
  else buffer.resize(pick([0, 8]));
  return view;
}

function memory({ type }: Argument, method: string, index: number, odd: boolean, layout: Layout) {
  const element = /^(Float32|Int32|Uint32)/.exec(type)?.[1];
  const Pixels = odd ? pick(VIEWS) : PIXEL_TYPES.get(layout.type)!.Array;
  const Type = element ? Reflect.get(globalThis, `${element}Array`) : Pixels;
  if (odd && oneIn(4)) return unusual(!element && oneIn(4) ? DataView : Type);
  const [, columns = 4, rows = method.includes("Matrix") ? columns : 1] =
    /(\d)(?:x(\d))?/.exec(method) ?? [];
  const usual = element
    ? [+columns * +rows]
    : method.startsWith("compressed")
    ? [8, 16, 32, 64]
    : [16, 64, 256, 1024];
  const view = fenced<Uint8Array>(Type, pick(odd ? [0, 1, 3, 15, 63, 255] : usual), index);
  view.fill(pick(odd ? [-1, 0, 3, 255] : [0, 1, 4]));
  return element && oneIn(3) ? [...view] : view;
}

/** What a call's arguments are taken from. */
export interface Supplies {
  readonly own: Pool;
  /** Those of another context. */
  readonly foreign: Pool;
  readonly images: readonly object[];
  /** That of the scene's textures. */
  layout: Layout;
}

/** A value of the right type. An `odd` one is likely to be refused. */
export function choose(
  method: string,
  argument: Argument,
  index: number,
  odd: boolean,
  supplies: Supplies,
): unknown {
  const { own, foreign, images, layout } = supplies;
  const { type, name, nullable } = argument;
  const path = `${method}.${name}`;
  if (nullable && oneIn(odd ? 2 : 10)) return null;
  if (type.startsWith("WebGL")) {
    const objects = (odd && oneIn(2) && foreign.of(type).length ? foreign : own).of(type);
    return pick(odd ? objects : objects.slice(type === "WebGLUniformLocation" ? -20 : -4));
  }
  if (/Array|List|Buffer/.test(type)) return memory(argument, method, index, odd, layout);
  if (type.endsWith("[]")) {
    const each = { ...argument, type: type.slice(0, -2) };
    const length = odd ? pick([0, 2, 5, 40]) : 1;
    return Array.from({ length }, () => choose(method, each, index, odd, supplies));
  }
  if (type === "TexImageSource") return pick(images);
  if (type === "GLboolean") return oneIn(4);
  if (type === "DOMString") {
    const text = pick(name === "source" ? SOURCES : NAMES);
    const cut = text.slice(0, pick([0, 20, 100, 200]));
    return odd ? pick([cut, `${cut}\0é`, text.repeat(40), `${text}[-1]`]) : text;
  }
  if (!odd && name in layout && /Image|Storage|Pixels/.test(method) && !oneIn(4)) {
    return layout[name as keyof Layout];
  }
  const takesConstant = type === "GLenum" ||
    /\.(mask|internalformat)$|Parameter[if]\.param$/.test(path);
  return takesConstant && !(odd && oneIn(4)) ? constant(path, odd) : number(path, odd);
}
