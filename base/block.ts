import { SandboxError } from "./errors.ts";
import { checkArgument, is } from "./options.ts";

const AsyncFunction = (async () => {}).constructor;

function refuseAsync(action: string): never {
  throw new SandboxError(
    "invalid-argument",
    `Cannot ${action}: the callback is async, so it would go on after the block has ended. ` +
      "Await before or after the block",
  );
}

/** Refuses what cannot be the body of a block. Call it before changing any state. */
export function checkBlock(action: string, body: unknown): void {
  checkArgument(action, "the callback", body, is.function);
  if (body instanceof AsyncFunction) refuseAsync(action);
}

/** Runs the body of a block, and refuses a plain function that returns a promise. */
export function runBlock<Result>(action: string, body: () => Result): Result {
  const result = body();
  if (result instanceof Promise) refuseAsync(action);
  return result;
}
