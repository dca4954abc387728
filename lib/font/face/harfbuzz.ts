/**
 * HarfBuzz's C API, in WebAssembly. The package's own wrapper needs a top-level `await` and
 * permission to read, so the binary is instantiated here.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { harfBuzzWasm } from "../../../deps.ts";
import type { Tables } from "./binary.ts";
import { writeTables } from "./sfnt.ts";
import type { Variations } from "./variations.ts";

/** A C function. Pointers and enumerations are numbers. */
type CFunction = (...args: number[]) => number;

/** The exports of the binary. `Name` is the functions that the caller uses. */
export type Api<Name extends string> = Readonly<Record<Name, CFunction>>;

type Core = Api<
  | "__wasm_call_ctors"
  | "malloc"
  | "free"
  | "hb_blob_create"
  | "hb_face_create"
  | "hb_font_create"
  | "hb_font_set_variations"
>;

/** Fonts are never freed one by one. Past this size, the instance is replaced by an empty one. */
const MAX_MEMORY_BYTES = 256 * 2 ** 20;
const PAGE_BYTES = 2 ** 16;
const MEMORY_MODE_WRITABLE = 2;
/** Large tables that neither horizontal shaping nor drawing reads. */
const UNUSED_TABLES = ["SVG ", "DSIG", "EBDT", "EBLC", "name", "post", "vmtx", "hdmx", "MATH"];

/** A tag such as `wght`, as HarfBuzz takes it. */
export function tagNumber(tag: string): number {
  let number = 0;
  for (let i = 0; i < 4; i++) number = number << 8 | tag.charCodeAt(i);
  return number;
}

/** A table takes only WebAssembly's own functions, so a tiny module imports and exports ours. */
function toWasmFunction(parameters: string, result: boolean, action: CallableFunction): CFunction {
  const [I32, F32] = [0x7f, 0x7d];
  const types = [...parameters].map((letter) => letter === "f" ? F32 : I32);
  const section = (id: number, ...body: number[]): number[] => [id, body.length + 1, 1, ...body];
  const module = new WebAssembly.Module(Uint8Array.of(
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, 0x60, types.length, ...types, ...result ? [1, I32] : [0]),
    ...section(2, 1, 0x66, 1, 0x66, 0, 0), // import function "f" of "f"
    ...section(7, 1, 0x66, 0, 0), // export it as "f"
  ));
  return new WebAssembly.Instance(module, { f: { f: action } }).exports["f"] as CFunction;
}

/** One instance of HarfBuzz, and the fonts that were copied into it. */
export class HarfBuzz {
  /** The exports. Cast them to an {@linkcode Api} for more functions. */
  readonly api: Core;
  readonly #memory: WebAssembly.Memory;
  readonly #functions: WebAssembly.Table;
  readonly #faces = new WeakMap<Tables, number>();
  readonly #fonts = new WeakMap<object, number>();
  #view: DataView;

  constructor(module: WebAssembly.Module) {
    const abort = (): never => {
      throw new WebAssembly.RuntimeError("HarfBuzz aborted");
    };
    const { exports } = new WebAssembly.Instance(module, {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _setitimer_js: abort,
        _emscripten_runtime_keepalive_clear: () => {},
        emscripten_resize_heap: (size: number) => {
          this.#memory.grow(Math.ceil(((size >>> 0) - this.#view.byteLength) / PAGE_BYTES) + 16);
          this.#view = new DataView(this.#memory.buffer);
          return 1;
        },
      },
    });
    this.api = exports as Core;
    this.#memory = exports["memory"] as WebAssembly.Memory;
    this.#functions = exports["__indirect_function_table"] as WebAssembly.Table;
    this.#view = new DataView(this.#memory.buffer);
    this.api.__wasm_call_ctors();
  }

  /** The memory, which is little-endian. Any call may grow it, so ask again after each. */
  get view(): DataView {
    return this.#view;
  }

  /**
   * A pointer to `action`, which lasts as long as this instance.
   *
   * @param parameters A letter for each: `i` for an integer or a pointer, `f` for a float.
   * @param result Whether it returns an integer.
   */
  callback(parameters: string, action: (...args: number[]) => unknown, result = false): number {
    const index = this.#functions.grow(1);
    this.#functions.set(index, toWasmFunction(parameters, result, action));
    return index;
  }

  /** `malloc`, which throws where C's would give null. */
  allocate(size: number): number {
    const pointer = this.api.malloc(size);
    if (pointer) return pointer;
    throw new SandboxError("limit", `HarfBuzz cannot allocate ${size} bytes`);
  }

  /** Whether `owner` has its font here already. */
  has(owner: object): boolean {
    return this.#fonts.has(owner);
  }

  /** The `hb_font_t` of `owner`, whose scale is its units per em. */
  fontOf(owner: object, tables: Tables, variations: Variations): number {
    let font = this.#fonts.get(owner);
    if (font) return font;
    font = this.api.hb_font_create(this.#faces.get(tables) ?? this.#addFace(tables));
    const entries = Object.entries(variations);
    const list = this.allocate(8 * entries.length + 1);
    entries.forEach(([tag, value], i) => {
      this.view.setUint32(list + 8 * i, tagNumber(tag), true);
      this.view.setFloat32(list + 8 * i + 4, value, true);
    });
    if (entries.length > 0) this.api.hb_font_set_variations(font, list, entries.length);
    this.api.free(list);
    this.#fonts.set(owner, font);
    return font;
  }

  #addFace(tables: Tables): number {
    const used = new Map([...tables].filter(([tag]) => !UNUSED_TABLES.includes(tag)));
    const { byteOffset, length } = writeTables(used, (size) => {
      const pointer = this.allocate(size);
      return new Uint8Array(this.#memory.buffer as ArrayBuffer, pointer, size);
    });
    const blob = this.api.hb_blob_create(byteOffset, length, MEMORY_MODE_WRITABLE, 0, 0);
    const face = this.api.hb_face_create(blob, 0);
    this.#faces.set(tables, face);
    return face;
  }
}

let compiled: WebAssembly.Module | SandboxError | undefined;
let instance: HarfBuzz | undefined;

/** Why HarfBuzz cannot be loaded, or undefined if it can. The first call tries. */
export function harfBuzzError(): SandboxError | undefined {
  try {
    compiled ??= harfBuzzWasm();
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    compiled = error;
  }
  return compiled instanceof SandboxError ? compiled : undefined;
}

/** Runs `action`, which is to use the font of `owner`. */
export function withHarfBuzz<Result>(owner: object, action: (hb: HarfBuzz) => Result): Result {
  const error = harfBuzzError();
  if (error) throw error;
  if (!instance || !instance.has(owner) && instance.view.byteLength > MAX_MEMORY_BYTES) {
    instance = new HarfBuzz(compiled as WebAssembly.Module);
  }
  try {
    return action(instance);
  } catch (error) {
    // A trap, or an error in a callback, leaves C's stack and heap in an unknown state.
    instance = undefined;
    throw error;
  }
}
