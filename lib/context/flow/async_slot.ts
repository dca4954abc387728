import { nodeAsyncHooks } from "../../../deps.ts";

/** A value that continuations and callbacks inherit from the code that set them up. */
export interface AsyncSlot<Value> {
  get(): Value | undefined;
  /** Sets it for the rest of the code that runs now, and for what that sets up. */
  enter(value: Value | undefined): void;
}

/**
 * Makes a slot. Deno's `AsyncLocalStorage` is a thin layer on a class that is loaded anyway, and
 * its module takes tens of milliseconds. That class is internal, so it may be gone some day.
 */
export function createAsyncSlot<Value>(): AsyncSlot<Value> {
  const AsyncVariable = Reflect.get(Deno, Reflect.get(Deno, "internal"))?.core?.AsyncVariable;
  if (AsyncVariable?.prototype.enter && AsyncVariable.prototype.get) return new AsyncVariable();
  const storage = new (nodeAsyncHooks().AsyncLocalStorage)<Value | undefined>();
  return { get: () => storage.getStore(), enter: (value) => storage.enterWith(value) };
}
