/** Makes shaders of the GLSL text that a program is given in their place. @module */
import { is, type Rule, rule } from "../../../base/options.ts";
import { Shader } from "../shader.ts";

/** Whether a value is GLSL, and not the name of a file or a resource. */
export function isGlsl(value: unknown): boolean {
  return typeof value === "string" && /[;{\n]|^\s*#\s*include\b/.test(value);
}

export const SHADER: Rule = is.either(
  is.instance(Shader),
  rule("GLSL text. For a file, pass new Shader({ filename })", isGlsl),
);

/** The program that made each shader from text, for as long as no other has been given it. */
const makers = new WeakMap<Shader, object>();

/** `given` with a shader for each text, named by its key. */
export function toShaders(
  program: object,
  given: Readonly<Record<string, Shader | string>> = {},
): Record<string, Shader> {
  return Object.fromEntries(
    Object.entries(given).map(([name, source]) => {
      const shader = typeof source === "string" ? new Shader({ name, source }) : source;
      if (shader !== source) makers.set(shader, program);
      else if (makers.get(shader) !== program) makers.delete(shader);
      return [name, shader];
    }),
  );
}

/** Closes those of `shaders` that `program` made and that no other program has. */
export function closeOwnShaders(program: object, shaders: readonly Shader[]): void {
  for (const shader of shaders) if (makers.get(shader) === program) shader.close();
}
