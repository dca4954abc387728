import { SandboxError } from "../../base/errors.ts";
import { saveCurrent } from "./binding.ts";

/** How many contexts can be pushed. */
const MAX_DEPTH = 1024;

const stack: (() => void)[] = [];

/** Remembers what is current. */
export function pushCurrent(): void {
  if (stack.length >= MAX_DEPTH) {
    throw new SandboxError("limit", `Cannot push the context: ${MAX_DEPTH} are pushed`);
  }
  stack.push(saveCurrent());
}

/** Restores what was last remembered. */
export function popCurrent(): void {
  if (!stack.length) {
    throw new SandboxError("invalid-state", "Cannot pop a context: none is pushed");
  }
  stack.pop()!();
}
