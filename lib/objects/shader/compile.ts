/** Gives assembled lines to the driver. @module */
import { SandboxError } from "../../../base/errors.ts";
import { checkArgument, is, rule } from "../../../base/options.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { joinLines, type Line } from "../../glsl/lines.ts";
import { explainLog } from "../../glsl/log.ts";
import { directiveOf, nestingOf } from "../../glsl/preprocessor.ts";
import { readInteger, readText } from "../gl_calls.ts";
import { checkEach } from "../rules.ts";

/** The lines after a transform. Each new line keeps its origin, for errors. */
export function transformLines(
  lines: readonly Line[],
  transform: (lines: string[]) => readonly string[],
  action: string,
): Line[] {
  const result = transform(lines.map(({ code }) => code));
  const oneEach = rule(
    `${lines.length} strings, one for each line`,
    () => Array.isArray(result) && result.length === lines.length,
  );
  checkArgument(action, "what the transform gave", result, oneEach);
  checkEach(action, "the transform's result", result, is.string, "invalid-argument");
  return lines.flatMap((origin, i) =>
    result[i]!.split("\n").map((code) => ({ ...origin, code, origin }))
  );
}

const DEFAULT_PRECISION = [
  "#ifdef GL_FRAGMENT_PRECISION_HIGH",
  "precision highp float;",
  "#else",
  "precision mediump float;",
  "#endif",
];

/**
 * A source with no `#version` is GLSL 1.10 on the desktop and GLSL ES 1.00 in OpenGL ES. The second
 * wants a precision for a fragment shader's floats, which the first has no word for.
 */
export function withDefaultPrecision(lines: readonly Line[]): readonly Line[] {
  const directives = lines.map(({ code }) => directiveOf(code));
  const states = /\bprecision\s+\w+\s+float\b/.test(joinLines(lines));
  if (states || !lines.length || directives.includes("version")) return lines;
  // It counts as code, so it goes after every #extension, and outside the conditions around those.
  const last = directives.lastIndexOf("extension");
  let at = 0;
  for (let depth = 0; at < lines.length && (at <= last || depth > 0); at++) {
    depth += nestingOf(directives[at]!);
  }
  return lines.toSpliced(at, 0, ...DEFAULT_PRECISION.map((code) => ({ ...lines[0]!, code })));
}

/** Compiles the lines into the shader `id`. An error names the lines as the author wrote them. */
export function compileInto(id: number, lines: readonly Line[], action: string): void {
  const ask = (name: number): number => readInteger((out) => gl.getShaderiv(id, name, out));
  // Mesa takes a byte past ASCII for the end of the text, and between functions says nothing.
  gl.shaderSource(id, 1, [joinLines(lines).replace(/[^\0-\x7f]/g, "@")], null);
  gl.compileShader(id);
  if (ask(gl.COMPILE_STATUS)) return;
  const log = readText(
    ask(gl.INFO_LOG_LENGTH),
    (room, out) => gl.getShaderInfoLog(id, room, null, out),
  );
  const written = lines.map((line) => line.origin ?? line);
  throw new SandboxError("shader-compile", `Cannot ${action}\n${explainLog(log, written)}`, {
    cause: new Error(log),
  });
}
