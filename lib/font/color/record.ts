/** HarfBuzz's calls as it paints a COLR glyph, written down. @module */
import type { Api, HarfBuzz } from "../face/harfbuzz.ts";
import type { Outline } from "../shape/outline.ts";
import { type Color, type Gradient, type Matrix, multiply, type Step } from "./paint.ts";

/** A step, but that a clip's outline is yet to be found and moved. */
export type Call =
  | Exclude<Step, { kind: "clip" }>
  | { readonly kind: "clip"; readonly shape: Outline | number; readonly matrix: Matrix };

/** The callbacks that are set. */
type Callback =
  | `${"push" | "pop"}_${"transform" | "group"}`
  | `push_clip_${"glyph" | "rectangle"}`
  | "pop_clip"
  | "color"
  | `${Gradient["shape"]}_gradient`;

type PaintApi = Api<
  | "hb_paint_funcs_create"
  | `hb_paint_funcs_set_${Callback}_func`
  | `hb_color_line_get_${"color_stops" | "extend"}`
  | "hb_font_paint_glyph_or_fail"
>;

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const EXTENDS = ["pad", "repeat", "reflect"] as const;
/** The size of `hb_color_stop_t`, and the most stops that are read of one gradient. */
const [STOP_BYTES, MAX_STOPS] = [12, 256];
/** Opaque black, as an `hb_color_t`. */
const FOREGROUND = 0xff;

/** An `hb_color_t` is blue, green, red and alpha, from the highest byte. */
function colorOf(foreground: number, packed: number): Color {
  const part = (shift: number): number => (packed >>> shift & 255) / 255;
  return { rgba: [part(8), part(16), part(24), part(0)], foreground: foreground !== 0 };
}

/** An `hb_paint_funcs_t`, which lives as long as its instance of HarfBuzz. */
class Recorder {
  readonly #hb: HarfBuzz;
  readonly #api: PaintApi;
  readonly #funcs: number;
  /** A count, and room for that many stops. */
  readonly #stops: number;
  #calls: Call[] = [];
  #matrices: Matrix[] = [];

  constructor(hb: HarfBuzz) {
    this.#hb = hb;
    this.#api = hb.api as HarfBuzz["api"] & PaintApi;
    this.#funcs = this.#api.hb_paint_funcs_create();
    this.#stops = hb.allocate(4 + MAX_STOPS * STOP_BYTES);
    this.#on("push_transform", "ffffff", (...matrix) => {
      this.#matrices.push(multiply(this.#matrix, matrix as [...Matrix]));
    });
    this.#on("pop_transform", "", () => this.#matrices.pop());
    this.#on("push_clip_glyph", "ii", (glyph) => this.#clip(glyph));
    this.#on("push_clip_rectangle", "ffff", (left, bottom, right, top) => {
      this.#clip([[[left, bottom], [right, bottom], [right, top], [left, top]]]);
    });
    this.#on("pop_clip", "", () => this.#calls.push({ kind: "unclip" }));
    this.#on("color", "ii", (foreground, packed) => {
      this.#calls.push({ kind: "fill", source: colorOf(foreground, packed) });
    });
    for (const shape of ["linear", "radial", "sweep"] as const) {
      this.#on(
        `${shape}_gradient`,
        shape === "sweep" ? "iffff" : "iffffff",
        (line, ...geometry) => {
          const source = { shape, geometry, matrix: this.#matrix, ...this.#colorLine(line) };
          this.#calls.push({ kind: "fill", source });
        },
      );
    }
    this.#on("push_group", "", () => this.#calls.push({ kind: "group" }));
    this.#on("pop_group", "i", (mode) => this.#calls.push({ kind: "composite", mode }));
  }

  /** Every callback has two pointers before its own `parameters`, and one after. */
  #on(name: Callback, parameters: string, handle: (...values: number[]) => unknown): void {
    const pointer = this.#hb.callback(
      `ii${parameters}i`,
      (...all) => void handle(...all.slice(2, -1)),
    );
    this.#api[`hb_paint_funcs_set_${name}_func`](this.#funcs, pointer, 0, 0);
  }

  get #matrix(): Matrix {
    return this.#matrices.at(-1) ?? IDENTITY;
  }

  #clip(shape: Outline | number): void {
    this.#calls.push({ kind: "clip", shape, matrix: this.#matrix });
  }

  #colorLine(line: number): Pick<Gradient, "stops" | "extend"> {
    const hb = this.#hb;
    hb.view.setUint32(this.#stops, MAX_STOPS, true);
    this.#api.hb_color_line_get_color_stops(line, 0, this.#stops, this.#stops + 4);
    const { view } = hb;
    const stops = Array.from({ length: view.getUint32(this.#stops, true) }, (_, i) => {
      const at = this.#stops + 4 + i * STOP_BYTES;
      const color = colorOf(view.getUint32(at + 4, true), view.getUint32(at + 8, true));
      return { offset: view.getFloat32(at, true), color };
    });
    const extend = EXTENDS[this.#api.hb_color_line_get_extend(line)] ?? "pad";
    return { stops: stops.sort((a, b) => a.offset - b.offset), extend };
  }

  record(font: number, glyph: number): Call[] {
    [this.#calls, this.#matrices] = [[], []];
    this.#api.hb_font_paint_glyph_or_fail(font, glyph, this.#funcs, 0, 0, FOREGROUND);
    return this.#calls.splice(0);
  }
}

const recorders = new WeakMap<HarfBuzz, Recorder>();

/** What HarfBuzz does to paint a glyph of the `hb_font_t` at `font`, with its first palette. */
export function recordPaint(hb: HarfBuzz, font: number, glyph: number): Call[] {
  if (!recorders.has(hb)) recorders.set(hb, new Recorder(hb));
  return recorders.get(hb)!.record(font, glyph);
}
