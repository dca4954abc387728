/** Gives assembled lines to the driver. @module */
import { SandboxError } from "../../../base/errors.ts";
import { checkArgument, is, rule } from "../../../base/options.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { joinLines, type Line } from "../../glsl/lines.ts";
import { explainLog } from "../../glsl/log.ts";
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
