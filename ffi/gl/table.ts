/**
 * Look-ups in the generated tables. They are text, one row a line, and are searched in place, so a
 * name that a program never uses costs it no object, no function and no symbol.
 *
 * @module
 */
import { lazyNamespace } from "../library.ts";
import type { GlConstants } from "./generated/api.ts";
import { CORE } from "./generated/core.js";
import { EXTENSIONS } from "./generated/extensions.js";

/** The fields that follow `name` in its row: one for a constant, more for a command. */
export function findRow(name: string): string[] | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const key = `\n${name}|`;
  for (const table of [CORE, EXTENSIONS]) {
    const start = table.indexOf(key);
    if (start < 0) continue;
    return table.slice(start + key.length, table.indexOf("\n", start + 1)).split("|");
  }
  return undefined;
}

/** The name of every constant and command. */
export function allNames(): string[] {
  return (CORE + EXTENSIONS).match(/^\w+/gm)!;
}

/** A constant's value. The few that a double cannot hold are bigints. */
export function parseConstant(text: string): number | bigint {
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/** GL's constants, for the checks that `gl` itself is built from. */
export const GL: GlConstants = lazyNamespace((name) => {
  const row = findRow(name);
  return row?.length === 1 ? parseConstant(row[0]!) : undefined;
}, allNames);
