import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { browserLog } from "../../glsl/webgl/log.ts";
import type { ShaderInfo } from "../../glsl/webgl/types.ts";
import { readText } from "../../objects/gl_calls.ts";
import { programInteger } from "../../objects/program/introspect.ts";
import { WebGLProgram } from "../objects.ts";
import { Executable } from "./executable.ts";
import { CodeResource, type Shader } from "./shader.ts";

const PROGRAM: HandleKind = {
  noun: "program",
  shared: true,
  create: () => gl.createProgram(),
  destroy: (id) => gl.deleteProgram(id),
};

/** The record of a `WebGLProgram`. */
export class Program extends CodeResource {
  /** Those that are attached, by their type. */
  readonly shaders: Map<number, Shader> = new Map();
  /** From `bindAttribLocation`, for the next link. */
  readonly attributeLocations: Map<string, number> = new Map();
  /** From `transformFeedbackVaryings`, for the next link. */
  captured: readonly string[] = [];
  /** `VALIDATE_STATUS`. */
  valid = false;
  /** The shaders of a link whose result has not been asked for. */
  #pending: [vertex: ShaderInfo, fragment: ShaderInfo] | undefined;
  #executable: Executable | undefined;
  #log = "";

  constructor(owner: object) {
    super(owner, WebGLProgram, PROGRAM);
  }

  /** What the last link made, if it succeeded. The first reading waits for the driver. */
  get linked(): Executable | undefined {
    if (this.#pending) this.#finishLink();
    return this.#executable;
  }

  /** Whether the driver may still be linking it. */
  get linking(): boolean {
    return this.#pending !== undefined;
  }

  /** Why the last link or validation failed. */
  get log(): string {
    if (this.#pending) this.#finishLink();
    return this.#log;
  }

  /** Starts the driver's linker, and does not wait for it. */
  link(vertex: ShaderInfo, fragment: ShaderInfo): void {
    this.unlink("");
    gl.linkProgram(this.id);
    this.#pending = [vertex, fragment];
  }

  /** Drops what the last link made. */
  unlink(log: string): void {
    this.#pending = this.#executable = undefined;
    this.#log = log;
    this.valid = false;
  }

  validate(): void {
    if (!this.linked) {
      this.#log ||= "The program has not been linked";
      return;
    }
    gl.validateProgram(this.id);
    this.valid = programInteger(this.id, gl.VALIDATE_STATUS) !== 0;
    this.#log = this.valid ? "" : this.#driverLog();
  }

  #finishLink(): void {
    const shaders = this.#pending!;
    this.#pending = undefined;
    if (!programInteger(this.id, gl.LINK_STATUS)) this.#log = this.#driverLog();
    else this.#executable = new Executable(this.id, ...shaders);
  }

  #driverLog(): string {
    const length = programInteger(this.id, gl.INFO_LOG_LENGTH);
    const log = readText(length, (room, out) => gl.getProgramInfoLog(this.id, room, null, out));
    return browserLog(log) || "The driver gives no reason";
  }

  protected override free(): void {
    super.free();
    this.unlink("");
    for (const shader of this.shaders.values()) shader.release();
    this.shaders.clear();
  }
}
