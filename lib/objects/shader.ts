import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is, type Rules } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { type GlHandle, requireContext } from "../context/ownership.ts";
import { stampFiles, type Stamps } from "../files/file_stamp.ts";
import { assemble, displayPath, type ShaderText } from "../glsl/assemble.ts";
import { joinLines, type Line } from "../glsl/lines.ts";
import { type Stage, stageOfCode, stageOfName } from "../glsl/stages.ts";
import { refuseInPrimitive } from "./gl_calls.ts";
import { createHandle } from "./handles.ts";
import { ARRAY, checkEach } from "./rules.ts";
import { compileInto, transformLines, withDefaultPrecision } from "./shader/compile.ts";
import { requireShaderType, SHADER_TYPE, typeOfStage } from "./shader/types.ts";

/** What a {@linkcode Shader} is made from: `source`, `filename` or `loader`. */
export interface ShaderOptions {
  /** A name for messages. An extension such as `.frag` tells the type. */
  name?: string;
  /** The GLSL text. Beside it, `filename` only names it and places its includes. */
  source?: string;
  /** The file with the GLSL text. */
  filename?: string | URL | undefined;
  /** Gives the text, in place of reading `filename`. It is called again at each reload. */
  loader?: (shader: Shader, filename: string | undefined) => string;
  /** Such as `gl.FRAGMENT_SHADER`. By default its extension tells, or its key in a program, or its text. */
  type?: number | undefined;
  /** GLSL to put before the text. A `#version` in the text replaces the one here. */
  prefix?: string;
  /** GLSL to put after the text. */
  suffix?: string;
  /** Folders to search for an `#include` that is not beside the file that asks for it. */
  includePaths?: readonly (string | URL)[];
  /**
   * Rewrites the text before each compilation. It gets the lines with includes in place and comments
   * blanked, and returns one string for each. That may hold several lines, whose errors all name the
   * line that the author wrote.
   */
  transform?: (lines: string[]) => readonly string[];
}

const RULES: Rules<ShaderOptions> = {
  name: is.string,
  source: is.string,
  filename: is.path,
  loader: is.function,
  type: SHADER_TYPE,
  prefix: is.string,
  suffix: is.string,
  includePaths: ARRAY,
  transform: is.function,
};

/** A program, as its shaders see it. */
export interface Relinkable {
  relink(): void;
}

/** What programs and watchers need of a shader. */
export interface ShaderInternals {
  label: string;
  /** The text that was last compiled well, with no comments. */
  code: string;
  /** Its files when it last tried to read them. */
  stamps: Stamps;
  /** Lines that stand in for its text. */
  lines?: Line[];
  readonly programs: Set<WeakRef<Relinkable>>;
  compile(): void;
  /** Sets its type from this stage, unless it has one. */
  setDefaultStage(stage: Stage): void;
}

const shaderInternals = new WeakMap<Shader, ShaderInternals>();

/** The private side of a shader. */
export function internalsOf(shader: Shader): ShaderInternals {
  return shaderInternals.get(shader)!;
}

/**
 * Compiles the shaders again, and only then links each program that uses one, since a change to one
 * stage may need the change to another. Returns what went wrong for each shader.
 */
export function reloadShaders(shaders: Iterable<Shader>): Map<Shader, unknown> {
  const errors = new Map<Shader, unknown>();
  const changes = new Map<Relinkable, Shader[]>();
  for (const shader of shaders) {
    const { compile, programs } = internalsOf(shader);
    try {
      compile();
    } catch (error) {
      errors.set(shader, error);
    }
    for (const program of Array.from(programs, (reference) => reference.deref())) {
      if (program) changes.set(program, [...changes.get(program) ?? [], shader]);
    }
  }
  const whole = [...changes].filter(([, changed]) => !changed.some((each) => errors.has(each)));
  for (const [program, changed] of whole) {
    try {
      program.relink();
    } catch (error) {
      for (const shader of changed) errors.set(shader, error);
    }
  }
  return errors;
}

/**
 * One stage of a program. Its first use reads it, with its `#include`s, and compiles it. Any use
 * throws `no-context` without a current context, `wrong-context` in a context that does not share
 * it, and `closed` after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, Shader } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen" });
 * using shader = new Shader({ name: "a.frag", source: "void main() {\n  gl_FragColor = tint;\n}" });
 * assert.throws(() => shader.prepare(), /a\.frag:2:18/);
 * ```
 */
export class Shader implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;

  readonly #handle: GlHandle;
  readonly #loader: ShaderOptions["loader"];
  readonly #transform: ShaderOptions["transform"];
  readonly #internals: ShaderInternals;
  #text: ShaderText;
  #type: number | undefined;
  #prepared = false;

  static {
    adviseOnAssignment(this, "shader", { type: "create a shader with the option type" });
  }

  /**
   * Describes a shader. It needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value, or if
   * there is no `source`, `filename` or `loader`.
   */
  constructor(options: ShaderOptions) {
    checkOptions("create a shader", options, RULES);
    checkEach("create a shader", "includePaths", options.includePaths, is.path);
    const { name, source, loader, prefix, suffix } = options;
    const filename = options.filename === undefined ? undefined : toPath(options.filename);
    if ((source ?? filename ?? loader) === undefined) {
      const why = "it needs a source, a filename or a loader";
      throw new SandboxError("invalid-option", `Cannot create a shader: ${why}`);
    }
    const label = labelOf(name, filename);
    const stage = stageOfName(filename ?? "") ?? stageOfName(name ?? "");
    this.name = name;
    this.#loader = loader;
    this.#transform = options.transform;
    this.#type = options.type ?? (stage && typeOfStage(stage));
    const includePaths = options.includePaths?.map(toPath);
    this.#text = { label, source, filename, prefix, suffix, includePaths };
    const create = (): number => gl.createShader(this.type);
    this.#handle = createHandle(
      this,
      { noun: "shader", shared: true, create, destroy },
      name ?? filename,
    );
    const compile = (): void => this.#compile();
    const setDefaultStage = (stage: Stage): void => void (this.#type ??= typeOfStage(stage));
    this.#internals = {
      label,
      code: "",
      stamps: new Map(),
      programs: new Set(),
      compile,
      setDefaultStage,
    };
    shaderInternals.set(this, this.#internals);
  }

  /** Its file, if it has one. Assigning one clears `source`, and reloads a compiled shader. */
  get filename(): string | undefined {
    return this.#text.filename;
  }

  set filename(filename: string | URL) {
    checkArgument(`change "${this.#text.label}"`, "the filename", filename, is.path);
    const path = toPath(filename);
    this.#replaceText({ filename: path, label: labelOf(this.name, path), source: undefined });
  }

  /**
   * The text that it was given, if any. Assigning it reloads a compiled shader and links its
   * programs. If that fails, the assignment throws and they stay as they were.
   */
  get source(): string | undefined {
    return this.#text.source;
  }

  set source(source: string) {
    checkArgument(`change "${this.#text.label}"`, "the source", source, is.string);
    this.#replaceText({ source });
  }

  #replaceText(change: Partial<ShaderText>): void {
    const [before, internals] = [this.#text, this.#internals];
    const { code, stamps } = internals;
    const take = (text: ShaderText): void => {
      this.#text = text;
      internals.label = text.label;
    };
    take({ ...before, ...change });
    // Compiling reads the files afresh, and until then there is nothing to watch.
    internals.stamps = new Map();
    if (!this.prepared) return;
    try {
      this.reload();
    } catch (error) {
      take(before);
      // It compiled and a program did not link, so GL has the new text.
      if (internals.code !== code) reloadShaders([this]);
      else internals.stamps = stamps;
      throw error;
    }
  }

  /**
   * Its type, such as `gl.VERTEX_SHADER`. If nothing else gives the type, this reads the text.
   *
   * @throws {SandboxError} `invalid-option` if the text does not show the type either.
   */
  get type(): number {
    return this.#type ??= this.#infer(this.#read());
  }

  /** GL's name for it. The first read compiles it, and throws as `prepare` does. */
  get id(): number {
    return this.prepare().#handle.id;
  }

  /** Whether GL's object has been made. */
  get hasId(): boolean {
    return this.#handle.exists;
  }

  /** Whether it, or its context, has been closed. */
  get closed(): boolean {
    return this.#handle.closed;
  }

  /** Whether it has been compiled. */
  get prepared(): boolean {
    return this.#prepared && !this.closed;
  }

  #read(): Line[] {
    if (this.#internals.lines) return this.#internals.lines;
    const stamps = this.#internals.stamps = stampFiles(
      this.#loader && this.filename ? [this.filename] : [],
    );
    if (!this.#loader || this.source !== undefined) return assemble(this.#text, stamps);
    const source = this.#loader(this, this.filename);
    checkArgument(`compile "${this.#text.label}"`, "what the loader gave", source, is.string);
    return assemble({ ...this.#text, source }, stamps);
  }

  #infer(lines: readonly Line[]): number {
    const stage = stageOfCode(joinLines(lines));
    if (stage) return typeOfStage(stage);
    throw new SandboxError(
      "invalid-option",
      `Cannot tell the type of the shader "${this.#text.label}": pass one, such as ` +
        "gl.FRAGMENT_SHADER, or use an extension such as .frag",
    );
  }

  #compile(): void {
    const action = `compile "${this.#text.label}"`;
    if (this.closed || this.hasId) void this.#handle.id;
    refuseInPrimitive(action);
    const lines = this.#read();
    const type = this.#type ??= this.#infer(lines);
    requireShaderType(action, type);
    const written = this.#transform ? transformLines(lines, this.#transform, action) : lines;
    const es = requireContext(action).features.profile === "es";
    const compiled = es && type === gl.FRAGMENT_SHADER ? withDefaultPrecision(written) : written;
    if (this.#prepared) {
      // A failed compilation would wipe the good one, so a trial shader takes the risk.
      const trial = gl.createShader(type);
      try {
        compileInto(trial, compiled, action);
      } finally {
        destroy(trial);
      }
    }
    compileInto(this.#handle.id, compiled, action);
    this.#internals.code = joinLines(compiled);
    this.#prepared = true;
  }

  /**
   * Compiles it, unless it is compiled already.
   *
   * @throws {SandboxError} `shader-compile` with the file, the line and an excerpt if the GLSL is
   * wrong, `not-found`, `permission` or `io` if its file or an include cannot be read, `cycle` if
   * includes form a cycle, `limit` if it is too long or nests too deep, and `unsupported` if the
   * driver lacks its stage.
   */
  prepare(): this {
    if (!this.prepared) this.#compile();
    return this;
  }

  /** The same as {@linkcode Shader.prepare}: GL binds programs, not shaders. */
  bind(): this {
    return this.prepare();
  }

  /**
   * Reads and compiles it again, and links the programs that use it. Their uniforms keep their
   * values. After a failure, the programs stay as they were.
   *
   * @throws {SandboxError} `program-link` if a program no longer links, and whatever `prepare`
   * throws.
   */
  reload(): void {
    for (const error of reloadShaders([this]).values()) throw error;
  }

  /** Frees it. Linked programs keep working. Closing again does nothing. */
  close(): void {
    this.#handle.close();
  }

  /** Calls {@linkcode Shader.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/** A shader of lines that are assembled already, so that its errors name where they came from. */
export function shaderOfLines(name: string, type: number, lines: readonly Line[]): Shader {
  const shader = new Shader({ name, type, source: "" });
  internalsOf(shader).lines = [...lines];
  return shader;
}

function labelOf(name: string | undefined, filename: string | undefined): string {
  return filename === undefined ? name ?? "<source>" : displayPath(filename);
}

function destroy(id: number): void {
  gl.deleteShader(id);
}
