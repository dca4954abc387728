import { SandboxError } from "../../base/errors.ts";
import { type Binding, currentBinding, releaseCurrent } from "./binding.ts";

/** How many contexts can be pushed. */
const MAX_DEPTH = 1024;

const stack: (Binding | undefined)[] = [];

/** Makes `binding` current again, or none if it has lost its target since. */
export function restoreCurrent(binding: Binding | undefined): void {
  if (binding?.surface) binding.makeCurrent();
  else releaseCurrent();
}

/** Remembers what is current. */
export function pushCurrent(): void {
  if (stack.length >= MAX_DEPTH) {
    throw new SandboxError("limit", `Cannot push the context: ${MAX_DEPTH} are pushed`);
  }
  stack.push(currentBinding());
}

/** Restores what was last remembered. */
export function popCurrent(): void {
  if (!stack.length) {
    throw new SandboxError("invalid-state", "Cannot pop a context: none is pushed");
  }
  restoreCurrent(stack.pop());
}
