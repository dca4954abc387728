import { lazyNamespace } from "../library.ts";
import { compileCommand } from "./command.ts";
import type { GlCommands, GlConstants } from "./generated/api.ts";
import { allNames, findRow, parseConstant } from "./table.ts";
import { adviseOnMissing } from "./advice.ts";

function findMember(name: string): unknown {
  const row = findRow(name);
  return row && (row.length === 1 ? parseConstant(row[0]!) : compileCommand(name, row));
}

/**
 * OpenGL 1.0 to 4.6, OpenGL ES 2.0 to 3.2 and their extensions: C's functions and constants less
 * their prefix, with C's arguments. It acts on the current context.
 *
 * A pointer is a typed array, or an offset while the matching buffer object is bound, and a C string
 * is a string. A call that would touch memory outside its arguments throws instead.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 4, height: 2 });
 * const viewport = new Int32Array(4);
 * gl.getIntegerv(gl.VIEWPORT, viewport);
 * assert.deepEqual([...viewport], [0, 0, 4, 2]);
 * assert.throws(() => gl.getIntegerv(gl.VIEWPORT, new Int32Array(2)), { code: "unsafe-call" });
 * ```
 */
export const gl: GlCommands & GlConstants = lazyNamespace(findMember, allNames, adviseOnMissing);
