import { describe, SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { current } from "../../../ffi/gl/state.ts";
import { getInteger } from "../../context/query.ts";
import { BufferObject } from "../buffer_object.ts";
import { checked } from "../gl_calls.ts";
import { Texture } from "../texture.ts";
import { glslType } from "./glsl_types.ts";
import { blockBinding, type ProgramBlock } from "./introspect.ts";
import type { Uniform } from "./uniform.ts";

/** A sampler, an image, a block or a counter: something that reads from a numbered point. */
interface Socket {
  /** Sockets with the same pool draw their points from the same numbers. */
  readonly pool: "sampler" | "image" | number;
  point: number;
  /** Whether the owner of the program chose the point. */
  chosen?: boolean;
  content?: Texture | BufferObject;
  move(point: number): void;
  /** What is wrong with a value for it, if anything. */
  fault(value: unknown): string | undefined;
}

function textureFault({ type }: Uniform, value: unknown): string | undefined {
  if (!(value instanceof Texture)) return `got ${describe(value)}, expected a Texture or a unit`;
  const shape = type.shape!.replace(/^CUBE$/, "CUBE_MAP").replace("2D_RECT", "RECTANGLE");
  if (value.target === gl[`TEXTURE_${shape}` as keyof typeof gl]) return undefined;
  return `a ${type.name} needs a texture whose target is gl.TEXTURE_${shape}`;
}

function bufferFault(size: number, value: unknown): string | undefined {
  if (!(value instanceof BufferObject)) return `got ${describe(value)}, expected a BufferObject`;
  return value.size < size ? `the buffer has ${value.size} bytes, and it needs ${size}` : undefined;
}

/**
 * The least bytes in a block's buffer. Drivers round a block's size up to 16, which would refuse a
 * storage buffer of one counter or of three floats.
 */
function leastBytes({ target, size, members }: ProgramBlock): number {
  if (target === gl.UNIFORM_BUFFER) return size;
  return Object.values(members).reduce((least, member) => {
    const { rows = 1, kind } = glslType(member.type) ?? {};
    return Math.max(least, member.offset + rows * (kind === "double" ? 8 : 4));
  }, size - 12);
}

function plug({ pool, point, content }: Socket): void {
  // What has been closed leaves its point empty, so that the program can be given another.
  const id = content!.closed ? 0 : content!.id;
  if (typeof pool === "number") return gl.bindBufferBase(pool, point, id);
  const texture = content as Texture;
  if (pool === "image") {
    const format = (id && texture.internalFormat) || gl.RGBA8;
    return gl.bindImageTexture(point, id, 0, true, 0, gl.READ_WRITE, format);
  }
  const active = getInteger(gl.ACTIVE_TEXTURE);
  gl.activeTexture(gl.TEXTURE0 + point);
  gl.bindTexture(texture.target, id);
  gl.activeTexture(active);
}

/** The textures and buffers of a linked program, and the units and binding points that they use. */
export class Resources {
  readonly #program: number;
  readonly #sockets = new Map<string, Socket>();
  readonly #filled = new Set<Socket>();

  constructor(program: number) {
    this.#program = program;
  }

  /** Adds one element of a sampler or an image. */
  addUniform(name: string, uniform: Uniform): void {
    this.#sockets.set(name, {
      pool: uniform.type.kind as "sampler" | "image",
      point: uniform.read()[0]!,
      move: (unit) => uniform.write(Int32Array.of(unit), 1),
      fault: (value) => textureFault(uniform, value),
    });
  }

  addBlock(block: ProgramBlock): void {
    const { name, target, index } = block;
    const least = leastBytes(block);
    const assign = target === gl.UNIFORM_BUFFER
      ? gl.uniformBlockBinding
      : gl.shaderStorageBlockBinding;
    this.#sockets.set(name, {
      pool: target,
      point: blockBinding(this.#program, block),
      move: (point) => assign(this.#program, index, point),
      fault: (value) => bufferFault(least, value),
    });
  }

  /** Adds an atomic counter, whose binding point only the shader can set. */
  addCounter(name: string, point: number): void {
    const fault = (value: unknown): string | undefined => bufferFault(4, value);
    this.#sockets.set(name, { pool: gl.ATOMIC_COUNTER_BUFFER, point, move() {}, fault });
  }

  has(name: string): boolean {
    return this.#sockets.has(name);
  }

  /** The socket's own point if no other has it, or else the first that is free. */
  #freePoint(socket: Socket): number {
    const others = [...this.#sockets.values()].filter((each) =>
      each !== socket && each.pool === socket.pool
    );
    const taken = new Set(others.map(({ point }) => point));
    // Unit 0 is left to Texture.bind, text and the rest of the fixed-function drawing.
    if (socket.pool === "sampler") taken.add(0);
    if (!taken.has(socket.point)) return socket.point;
    let point = 0;
    while (taken.has(point)) point++;
    return point;
  }

  #move(name: string, socket: Socket, point: number): void {
    checked(`set "${name}" to unit or binding point ${point}`, () => socket.move(point));
    socket.point = point;
  }

  /** Gives a socket a texture or a buffer, or a number as its point. */
  set(name: string, value: unknown): void {
    const socket = this.#sockets.get(name)!;
    const movable = socket.pool !== gl.ATOMIC_COUNTER_BUFFER;
    if (movable && value === Number(value) >>> 0) {
      if (socket.point !== value) this.#move(name, socket, value as number);
      Object.assign(socket, { chosen: true, content: undefined });
      return void this.#filled.delete(socket);
    }
    const fault = socket.fault(value);
    if (fault) throw new SandboxError("invalid-argument", `Cannot set "${name}": ${fault}`);
    const content = value as Texture | BufferObject;
    // Loads it now, so that a bad file is reported here and not at some later bind.
    void content.id;
    if (movable && !socket.content) this.#move(name, socket, this.#freePoint(socket));
    socket.content = content;
    this.#filled.add(socket);
    if (getInteger(gl.CURRENT_PROGRAM) === this.#program || current.state!.listMode) plug(socket);
  }

  /** Binds every texture and buffer to its point. */
  bind(): void {
    for (const socket of this.#filled) plug(socket);
  }

  /** What has been set, by name. */
  *values(): Generator<[string, unknown]> {
    for (const [name, { content, chosen, point }] of this.#sockets) {
      if (content || chosen) yield [name, content ?? point];
    }
  }
}
