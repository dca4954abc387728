/** A pass's GLSL, translated and linked. @module */
import type { Features } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { FRAG_COORD } from "../glsl/effect/inputs.ts";
import { translate } from "../glsl/effect/translate.ts";
import type { Translation, Uniform as Declared } from "../glsl/effect/types.ts";
import type { Line } from "../glsl/lines.ts";
import { inputsOf, Program, type UniformValue } from "../objects/program.ts";
import type { Uniform } from "../objects/program/uniform.ts";
import { shaderOfLines } from "../objects/shader.ts";
import type { Pass } from "./plan.ts";

/** What all the passes of an effect are compiled with. */
export interface CompileSettings {
  readonly label: string;
  readonly features: Features;
  readonly defines: Readonly<Record<string, string>>;
  /** Whether the picture's viewport may be away from the framebuffer's corner. */
  readonly hasOffset: boolean;
}

/** Subtracting the viewport's corner costs a cheap pass a twentieth of its time on llvmpipe. */
function withoutOffset(lines: readonly Line[]): Line[] {
  return lines.map((line) => ({ ...line, code: line.code.replaceAll(FRAG_COORD, "gl_FragCoord") }));
}

/** The uniform that a name stands for: `weights` for `weights[2]`. */
export function withoutIndex(name: string): string {
  return name.replace(/\[\d+\]$/, "");
}

export function isSampler({ type }: { readonly type: string }): boolean {
  return type.includes("sampler");
}

/** A linked program, whose uniforms go by the names that their author gave them. */
export class PassProgram {
  readonly program: Program;
  readonly translation: Translation;
  /** The uniforms that have their numbers from the user, and so from no feed. */
  readonly assigned: Set<string> = new Set();

  constructor(pass: Pass, isOpaque: boolean, settings: CompileSettings) {
    const { label, features, defines, hasOffset } = settings;
    const { lines, vertexLines, helpers, vertexHelpers, entry, version, uniforms } = pass;
    const { fragment, vertex } = this.translation = translate({
      label,
      profile: features.profile,
      fragment: { lines, helpers },
      vertex: vertexLines && { lines: vertexLines, helpers: vertexHelpers },
      entry,
      version,
      uniforms,
      defines: { ...pass.defines, ...defines },
      isOpaque,
      hasExtension: (name) => features.has(name),
    });
    const placed = hasOffset ? fragment : withoutOffset(fragment);
    const shaders = {
      frag: shaderOfLines(label, gl.FRAGMENT_SHADER, placed),
      vert: shaderOfLines(vertexLines?.[0]?.file ?? "<vertex shader>", gl.VERTEX_SHADER, vertex),
    };
    this.program = new Program({ name: label, shaders });
    try {
      this.program.prepare();
      for (const { name, value } of this.translation.uniforms) if (value) this.write(name, value);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The declaration of a uniform, or of the array that an element is in. */
  declared(name: string): Declared | undefined {
    const base = withoutIndex(name);
    return this.translation.uniforms.find((each) => each.name === base);
  }

  /** The uniform of this name in the driver, if that has kept it and it holds numbers. */
  active(driverName: string): Uniform | undefined {
    return inputsOf(this.program).find(driverName);
  }

  /** Sets a uniform that holds numbers, as `Program.set` does, if the program uses it. */
  write(name: string, value: unknown): void {
    const declared = this.declared(name);
    if (!declared || !this.active(declared.driverName)) return;
    const element = name.slice(declared.name.length);
    this.program.set(declared.driverName + element, value as UniformValue);
  }

  close(): void {
    for (const part of [this.program, ...this.program.shaderList]) part.close();
  }
}
