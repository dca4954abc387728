/**
 * The DOM's class of that name where a program has TypeScript's "dom" library, and otherwise nothing.
 * Libraries ask for a whole `HTMLElement` and use a few members, so our elements claim to be one.
 */
export type DomType<Name extends string, Otherwise = unknown> = typeof globalThis extends
  Record<Name, { prototype: infer Instance }> & { HTMLElement: unknown } ? Instance
  : Otherwise;
