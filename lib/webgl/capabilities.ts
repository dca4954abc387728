import type { Features } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { invalidEnum } from "./errors.ts";
import * as GL from "./generated/constants.js";
import { CONSTANTS_OF } from "./generated/interfaces.js";

/** The constants of a context's class or of an extension. */
export function constantsOf(name: string): [name: string, value: number][] {
  return (CONSTANTS_OF[name]!.match(/\w+/g) ?? []).map((each) => [each, Reflect.get(GL, each)]);
}

/** What one WebGL context offers now: its version, its enabled extensions and its limits. */
export class Capabilities {
  readonly version: 1 | 2;
  /** The driver's. */
  readonly features: Features;
  /** The names of the extensions that the program has enabled. */
  readonly extensions: Set<string> = new Set();
  readonly #enums = new Set<number>();
  readonly #limits = new Map<number, number>();

  constructor(version: 1 | 2, features: Features) {
    this.version = version;
    this.features = features;
    this.#learn(version === 1 ? "WebGLRenderingContext" : "WebGL2RenderingContext");
  }

  #learn(name: string): void {
    for (const [, value] of constantsOf(name)) this.#enums.add(value);
  }

  /** Notes that an extension is enabled. */
  addExtension(name: string): void {
    this.extensions.add(name);
    this.#learn(name);
  }

  /** Whether this version or an enabled extension has a constant with that value. */
  knows(value: number): boolean {
    return this.#enums.has(value);
  }

  /**
   * Ends the call with `INVALID_ENUM` unless `value` is known and in `allowed`. So one list serves
   * both versions and all extensions.
   */
  checkEnum(name: string, value: number, allowed: readonly number[]): void {
    if (!allowed.includes(value) || !this.#enums.has(value)) invalidEnum(name, value);
  }

  /** A limit of the driver's, such as `MAX_TEXTURE_SIZE`. It is asked once. */
  limit(name: number): number {
    let value = this.#limits.get(name);
    if (value === undefined) this.#limits.set(name, value = askIntegers(name, 1)[0]!);
    return value;
  }
}

/** Asks the driver for a state variable. */
export function askIntegers(name: number, length: number): Int32Array {
  const values = new Int32Array(length);
  gl.getIntegerv(name, values);
  return values;
}

/** Asks the driver for a state variable. */
export function askFloats(name: number, length: number): Float32Array {
  const values = new Float32Array(length);
  gl.getFloatv(name, values);
  return values;
}
