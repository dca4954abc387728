/** Has the driver link shaders. @module */
import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { readText } from "../gl_calls.ts";
import { internalsOf, type Shader } from "../shader.ts";
import { programInteger } from "./introspect.ts";

/** Links the program `id`. A failure names the shaders, and gives the driver's reasons. */
export function linkInto(
  id: number,
  title: string,
  shaders: readonly Shader[],
  attr: Readonly<Record<string, number>>,
): void {
  const ids = shaders.map((shader) => shader.id);
  for (const shader of ids) gl.attachShader(id, shader);
  for (const [name, location] of Object.entries(attr)) {
    gl.bindAttribLocation(id, location, name);
  }
  gl.linkProgram(id);
  for (const shader of ids) gl.detachShader(id, shader);
  if (programInteger(id, gl.LINK_STATUS)) return;
  const length = programInteger(id, gl.INFO_LOG_LENGTH);
  const log = readText(length, (room, out) => gl.getProgramInfoLog(id, room, null, out));
  const labels = shaders.map((shader) => `"${internalsOf(shader).label}"`);
  const reasons = [...new Set(log.match(/\S.*/g) ?? ["the driver gives no reason"])];
  throw new SandboxError(
    "program-link",
    `Cannot link ${title} from ${labels.join(" and ")}\n  ${reasons.join("\n  ")}`,
  );
}
