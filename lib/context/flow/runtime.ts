/**
 * What flows need of the runtime. Deno's `node:` modules offer both, as thin layers on its internal
 * `core`. They take tens of milliseconds to load, and older versions have no promise hooks. So `core`
 * comes first, and the modules stand by for the day that it changes.
 *
 * @module
 */
import { nodeAsyncHooks, nodeV8 } from "../../../deps.ts";

/** A value that continuations and callbacks inherit from the code that set them up. */
export interface AsyncSlot<Value> {
  get(): Value | undefined;
  /** Sets it for the rest of the code that runs now, and for what that sets up. */
  enter(value: Value | undefined): void;
}

/** V8's hooks on the life of every promise. */
export interface PromiseHooks {
  init(promise: object, parent: object | undefined): void;
  before(promise: object): void;
  after(promise: object): void;
  settled(promise: object): void;
}

function denoCore() {
  return Reflect.get(Deno, Reflect.get(Deno, "internal"))?.core;
}

export function createAsyncSlot<Value>(): AsyncSlot<Value> {
  const AsyncVariable = denoCore()?.AsyncVariable;
  if (AsyncVariable?.prototype.enter && AsyncVariable.prototype.get) return new AsyncVariable();
  const storage = new (nodeAsyncHooks().AsyncLocalStorage)<Value | undefined>();
  return { get: () => storage.getStore(), enter: (value) => storage.enterWith(value) };
}

/** Adds hooks, for good. */
export function addPromiseHooks(hooks: PromiseHooks): void {
  const add = denoCore()?.setPromiseHooks;
  if (add) add(hooks.init, hooks.before, hooks.after, hooks.settled);
  else nodeV8().promiseHooks.createHook(hooks);
}
