import { SandboxError } from "./errors.ts";

/**
 * Makes assigning these getters of a class throw an error that says what to do instead, in place of
 * a bare TypeError. To the type checker they stay read-only.
 */
export function adviseOnAssignment<Instance extends object>(
  type: { prototype: Instance },
  noun: string,
  advice: { [Name in keyof Instance]?: string },
): void {
  for (const [name, instead] of Object.entries(advice)) {
    Object.defineProperty(type.prototype, name, {
      set(): never {
        throw new SandboxError("invalid-state", `Cannot assign a ${noun}'s ${name}: ${instead}`);
      },
    });
  }
}
