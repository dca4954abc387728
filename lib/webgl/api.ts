/** Joins the parts, and gives the contexts and the extensions their members. @module */
import { canvasPart } from "./canvas/part.ts";
import { constantsOf } from "./capabilities.ts";
import { invalidEnum } from "./errors.ts";
import { fixedPart } from "./fixed/part.ts";
import { framebufferPart } from "./framebuffers/part.ts";
import { METHODS_OF } from "./generated/methods.js";
import { geometryPart } from "./geometry/part.ts";
import { infoPart } from "./info.ts";
import { type Call, joinParts, type Part } from "./part.ts";
import { programPart } from "./programs/part.ts";
import { queryPart } from "./queries/part.ts";
import { createReceiver, Receiver } from "./receiver.ts";
import type { WebGLState } from "./state.ts";
import { texturePart } from "./textures/part.ts";

const PARTS = joinParts(
  canvasPart,
  fixedPart,
  framebufferPart,
  geometryPart,
  infoPart,
  programPart,
  queryPart,
  texturePart,
);
const { parameters: PARAMETERS, indexedParameters: INDEXED_PARAMETERS, extensions: EXTENSIONS } =
  PARTS;

function getParameter(state: WebGLState, name: number): unknown {
  const read = state.knows(name) && PARAMETERS[name];
  return read ? read(state) : invalidEnum("pname", name);
}

function getIndexedParameter(state: WebGLState, name: number, index: number): unknown {
  const read = state.knows(name) && INDEXED_PARAMETERS[name];
  return read ? read(state, index) : invalidEnum("target", name);
}

function isSupported(state: WebGLState, name: string): boolean {
  const { version = state.version, supported } = EXTENSIONS[name]!;
  return version === state.version && (supported?.(state) ?? true);
}

function getSupportedExtensions(state: WebGLState): string[] {
  return Object.keys(EXTENSIONS).filter((name) => isSupported(state, name)).sort();
}

const extensionClasses = new Map<string, { prototype: Receiver }>();

function extensionClass(name: string): { prototype: Receiver } {
  if (!extensionClasses.has(name)) {
    extensionClasses.set(name, defineInterface(class extends Receiver {}, name, [name]));
  }
  return extensionClasses.get(name)!;
}

function getExtension(state: WebGLState, asked: string): object | null {
  const name = Object.keys(EXTENSIONS).find((each) => each.toLowerCase() === asked.toLowerCase());
  if (!name || !isSupported(state, name)) return null;
  if (!state.extensionObjects.has(name)) {
    const { implies = [], enable } = EXTENSIONS[name]!;
    state.extensionObjects.set(name, createReceiver(extensionClass(name), { state }));
    state.addExtension(name);
    enable?.(state);
    for (const other of implies) getExtension(state, other);
  }
  return state.extensionObjects.get(name)!;
}

const CALLS: Part["calls"] = {
  ...PARTS.calls,
  getParameter,
  getIndexedParameter,
  getSupportedExtensions,
  getExtension,
};

/** The call behind a method, or behind one of its overloads. */
export function findCall(name: string): Call | undefined {
  return CALLS[name] ?? CALLS[name.replace(/(ANGLE|EXT|OES|WEBGL)$/, "")];
}

/** Gives a class the name and constants of an interface of the IDL, and the methods of `mixins`. */
export function defineInterface<Class extends { prototype: Receiver }>(
  Class: Class,
  name: string,
  mixins: readonly string[],
): Class {
  Object.defineProperty(Class, "name", { value: name });
  Object.defineProperty(Class.prototype, Symbol.toStringTag, { value: name, configurable: true });
  for (const [key, value] of constantsOf(name)) {
    for (const owner of [Class, Class.prototype]) {
      Object.defineProperty(owner, key, { value, enumerable: true });
    }
  }
  Object.assign(Class.prototype, ...mixins.map((mixin) => METHODS_OF[mixin]?.(findCall)));
  return Class;
}
