import type { WebGLState } from "./state.ts";

/**
 * What is behind a method. It gets the arguments converted, with records in place of objects, and
 * `gl` acting on the context. Each object is the context's own and not deleted, except in `is…` and
 * `delete…`. It returns tokens, not records.
 */
export type Call = (state: WebGLState, ...args: never[]) => unknown;

/** An extension that `getExtension` may give. Its constants and methods come from the IDL. */
export interface Extension {
  /** The only version of WebGL that has it, if not both do. */
  readonly version?: 1 | 2;
  /** Whether the driver can do it. Default: OpenGL ES 3.0 can. */
  readonly supported?: (state: WebGLState) => boolean;
  /** Those that are enabled with it, where they are supported. */
  readonly implies?: readonly string[];
  readonly enable?: (state: WebGLState) => void;
}

/** A part of WebGL's API. */
export interface Part {
  /** By the method's name. That of an extension may lack its suffix, to share WebGL 2's. */
  readonly calls: Readonly<Record<string, Call>>;
  /** For `getParameter`, by a constant. Only those that the context knows are asked for. */
  readonly parameters?: Readonly<Record<number, (state: WebGLState) => unknown>>;
  /** The same, for `getIndexedParameter`. */
  readonly indexedParameters?: Readonly<
    Record<number, (state: WebGLState, index: number) => unknown>
  >;
  readonly extensions?: Readonly<Record<string, Extension>>;
}

/** One part that has the members of several. */
export function joinParts(...parts: Part[]): Required<Part> {
  const join = (key: keyof Part) => Object.assign({}, ...parts.map((part) => part[key]));
  return {
    calls: join("calls"),
    parameters: join("parameters"),
    indexedParameters: join("indexedParameters"),
    extensions: join("extensions"),
  };
}

/** Parameters that the same function answers. */
export function parametersBy(
  names: readonly number[],
  read: (state: WebGLState, name: number) => unknown,
): NonNullable<Part["parameters"]> {
  return Object.fromEntries(names.map((name) => [name, (state: WebGLState) => read(state, name)]));
}

/** Parameters that are limits of the driver's. */
export function limits(...names: number[]): NonNullable<Part["parameters"]> {
  return parametersBy(names, (state, name) => state.limit(name));
}
