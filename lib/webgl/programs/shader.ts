import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { browserLog } from "../../glsl/webgl/log.ts";
import type { PreparedShader, ShaderInfo } from "../../glsl/webgl/types.ts";
import { readInteger, readText } from "../../objects/gl_calls.ts";
import { invalidValue } from "../errors.ts";
import { WebGLShader } from "../objects.ts";
import { Resource } from "../resource.ts";

/** A shader or a program. After its deletion it can be used for as long as something holds it. */
export class CodeResource extends Resource {
  override exists = true;

  override check(owner: object): void {
    this.checkOwner(owner);
    if (this.freed) invalidValue("the object has been deleted");
  }
}

function shaderKind(type: number): HandleKind {
  return {
    noun: "shader",
    shared: true,
    create: () => gl.createShader(type),
    destroy: (id) => gl.deleteShader(id),
  };
}

/** The record of a `WebGLShader`. */
export class Shader extends CodeResource {
  /** `VERTEX_SHADER` or `FRAGMENT_SHADER`. */
  readonly type: number;
  /** As the program gave it. */
  source = "";
  /** What was last compiled, unless WebGL's own rules refused it. */
  info: ShaderInfo | undefined;
  #refusal = "";

  constructor(owner: object, type: number) {
    super(owner, WebGLShader, shaderKind(type));
    this.type = type;
  }

  /** Starts the driver's compiler, and does not wait for it. */
  compile(prepared: PreparedShader): void {
    if ("log" in prepared) {
      this.info = undefined;
      this.#refusal = prepared.log;
      return;
    }
    this.info = prepared.info;
    gl.shaderSource(this.id, 1, prepared.code, null);
    gl.compileShader(this.id);
  }

  /** Asks the driver for a number about it. */
  ask(name: number): number {
    return readInteger((out) => gl.getShaderiv(this.id, name, out));
  }

  get compiled(): boolean {
    return this.info !== undefined && this.ask(gl.COMPILE_STATUS) !== 0;
  }

  /** Why it did not compile. The driver's warnings are left out: they are about our translation. */
  get log(): string {
    if (!this.info) return this.#refusal;
    if (this.compiled) return "";
    const length = this.ask(gl.INFO_LOG_LENGTH);
    return browserLog(
      readText(length, (room, out) => gl.getShaderInfoLog(this.id, room, null, out)),
    );
  }
}
