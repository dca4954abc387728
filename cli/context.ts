/** Which kind of context a file is drawn in. @module */
import { type Context, type ContextOptions, SandboxError } from "../mod.ts";
import type { Kind } from "./kind.ts";

/** A shader takes the first of these. A Raspberry Pi has only the second. */
const FOR_SHADERS = [{ version: "3.3" }, { profile: "es", version: "3.0" }] as const;

/** The context that `create` makes with the options that suit a kind of file. */
export function contextFor(kind: Kind, create: (options: ContextOptions) => Context): Context {
  if (kind !== "shader") return create({});
  let cause;
  for (const options of FOR_SHADERS) {
    try {
      return create(options);
    } catch (error) {
      const isLack = error instanceof SandboxError &&
        ["context-creation", "unsupported"].includes(error.code);
      if (!isLack) throw error;
      cause ??= error;
    }
  }
  throw new Error(`Shaders need OpenGL 3.3 or OpenGL ES 3.0. ${cause!.message}`, { cause });
}
