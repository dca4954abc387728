/** Gives everything high precision. @module */
import { isPrecision } from "../syntax/declarations.ts";
import type { Editor } from "./editor.ts";

/**
 * Desktop browsers compute with 32 bits whatever a shader asks for, and many shaders that say
 * `mediump` depend on it. An ES driver, llvmpipe among them, would really use 16.
 */
export function raisePrecision({ unit, header }: Editor): void {
  header.push("precision highp int;precision highp sampler2D;precision highp samplerCube;");
  for (const { words } of unit.qualifiers) {
    for (const word of words) if (isPrecision(word.text)) word.output = "highp";
  }
}
