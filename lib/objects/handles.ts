/** The GL handle behind each object, and how messages name the object. @module */
import { GlHandle, type HandleKind } from "../context/ownership.ts";

const handles = new WeakMap<object, GlHandle>();

/** Makes the handle of `owner`. */
export function createHandle(owner: object, kind: HandleKind, name?: string): GlHandle {
  const handle = new GlHandle(kind, name);
  handles.set(owner, handle);
  return handle;
}

/** The handle that was made for `owner`, if it is one of the objects. */
export function handleOf(owner: object): GlHandle | undefined {
  return handles.get(owner);
}

/** `the texture "logo"`, or `the texture` if it has no name. */
export function titled(noun: string, name: string | undefined): string {
  return name === undefined ? `the ${noun}` : `the ${noun} "${name}"`;
}
