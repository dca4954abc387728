/** WebGL's rules for the names that a program passes. @module */
import type { Capabilities } from "../capabilities.ts";
import { invalidValue } from "../errors.ts";

/** Whether GLSL ES has each of its characters. */
export function isInCharacterSet(name: string): boolean {
  return !/[^\t-\r -~]|["$'@\\`]/.test(name);
}

/** Ends the call with `INVALID_VALUE` if a name is too long or has a character that GLSL lacks. */
export function checkName({ version }: Capabilities, name: string): void {
  const longest = version === 1 ? 256 : 1024;
  if (name.length > longest) invalidValue(`the name has more than ${longest} characters`);
  if (!isInCharacterSet(name)) invalidValue("the name has a character that GLSL ES lacks");
}

/** Whether no shader may declare it. */
export function isReserved(name: string): boolean {
  return /^(gl|_?webgl)_/.test(name);
}
