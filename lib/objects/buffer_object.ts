import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is, rule, type Rules } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { componentBytes } from "../../ffi/gl/sizes.ts";
import { type GlHandle, type HandleKind, requireContext } from "../context/ownership.ts";
import { getInteger } from "../context/query.ts";
import { noteReading } from "../files/file_stamp.ts";
import { fileBytes, suspendMapping } from "./file_bytes.ts";
import { bytesOf, checked, generate, readBufferBytes } from "./gl_calls.ts";
import { createHandle, titled } from "./handles.ts";
import { constant, ENUM, MEMORY } from "./rules.ts";

/** What a {@linkcode BufferObject} is made from. Its content is `data`, `filename` or `size`. */
export interface BufferObjectOptions {
  /** A name for messages. */
  name?: string;
  /** Where {@linkcode BufferObject.bind} binds it, such as `gl.ARRAY_BUFFER`. */
  target?: number | undefined;
  /** Another name for `target`, which wins if both are given. `gl.VERTEX_ARRAY` stands for `gl.ARRAY_BUFFER`. */
  type?: number | undefined;
  /** How it will be used. Default: `gl.STATIC_DRAW`. */
  usage?: number;
  /** Its content. It is uploaded at first use, and not held after that. */
  data?: ArrayBufferView | ArrayBuffer;
  /** A file with its content, which is read at first use. */
  filename?: string | URL | undefined;
  /** With no other content, this many bytes of zeros. */
  size?: number;
}

/** The most bytes in a buffer. */
const MAX_BYTES = 2 ** 31 - 1;

const RULES: Rules<BufferObjectOptions> = {
  name: is.string,
  target: ENUM,
  // To many, the word suggests the type of the numbers.
  type: rule(
    "a target such as gl.ARRAY_BUFFER",
    (type) => ENUM.test(type) && !componentBytes(type as number),
  ),
  usage: constant(
    ...(["STATIC", "DYNAMIC", "STREAM"] as const).flatMap((often) =>
      [`${often}_DRAW`, `${often}_READ`, `${often}_COPY`] as const
    ),
  ),
  data: MEMORY,
  filename: is.path,
  size: is.integer(0, MAX_BYTES),
};

const KIND: HandleKind = {
  noun: "buffer",
  shared: true,
  create: () => generate(gl.genBuffers),
  destroy: (id) => gl.deleteBuffers(1, Uint32Array.of(id)),
};

/** Runs `commands` with a buffer on `ARRAY_BUFFER`, which no vertex array or transfer depends on. */
function withBuffer<Result>(id: number, commands: (target: number) => Result): Result {
  const previous = getInteger(gl.ARRAY_BUFFER_BINDING);
  gl.bindBuffer(gl.ARRAY_BUFFER, id);
  try {
    return commands(gl.ARRAY_BUFFER);
  } finally {
    gl.bindBuffer(gl.ARRAY_BUFFER, previous);
  }
}

/** The bytes in a buffer, by GL's name for it. */
export function bufferSize(id: number): number {
  const { buffers } = requireContext("measure a buffer").shadow;
  const buffer = buffers.table.find(id);
  return buffer ? buffers.sizeOf(buffer) : withBuffer(id, (target) => buffers.sizeAt(target));
}

const arrayClasses = new WeakMap<BufferObject, unknown>();

/** The class of the typed array that a buffer was last loaded from, which gives its index type. */
export function arrayClassOf(buffer: BufferObject): unknown {
  return arrayClasses.get(buffer);
}

/** The length of a part of `size` bytes, after checking that it lies within them. */
function checkRange(
  action: string,
  size: number,
  offset: number,
  length: number | undefined,
): number {
  checkArgument(action, "the offset", offset, is.integer(0, size));
  checkArgument(action, "the length", length ?? 0, is.integer(0, size - offset));
  return length ?? size - offset;
}

/**
 * A GL buffer for vertices, indices, pixels or blocks. Offsets and lengths are in bytes. Only
 * {@linkcode BufferObject.bind} changes a binding. Any use throws `no-context` without a current
 * context, `wrong-context` in a context that does not share it, and `closed` after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { BufferObject, createContext } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen" });
 * using buffer = new BufferObject({ data: new Float32Array([1, 2, 3]) });
 * const floats = new Float32Array(buffer.mmap().buffer);
 * floats[1] = 20;
 * buffer.unmap();
 * assert.equal(floats.length, 0);
 * assert.deepEqual([...new Float32Array(buffer.read().buffer)], [1, 20, 3]);
 * ```
 */
export class BufferObject implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;

  readonly #handle: GlHandle;
  readonly #title: string;
  #filename: string | undefined;
  #target: number | undefined;
  #usage: number;
  /** What the first use is to upload: memory, a size or a path. */
  #pending: ArrayBufferView | ArrayBuffer | number | string | undefined;
  #mapping: Uint8Array<ArrayBuffer> | undefined;
  /** What the mapping was asked for with. */
  #mapped = { mode: "", offset: 0 };

  static {
    adviseOnAssignment(this, "buffer", {
      size: "call load(size) for that many zeros, or load(data)",
      id: "GL chooses it",
    });
  }

  /**
   * Describes a buffer. It needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value.
   */
  constructor(options: BufferObjectOptions = {}) {
    checkOptions("create a buffer", options, RULES);
    const { name, target, type, usage = gl.STATIC_DRAW, data, filename, size } = options;
    this.name = name;
    this.#filename = data || filename === undefined ? undefined : toPath(filename);
    this.#handle = createHandle(this, KIND, name);
    this.#title = titled("buffer", name);
    this.#target = target ?? (type === gl.VERTEX_ARRAY ? gl.ARRAY_BUFFER : type);
    this.#usage = usage;
    this.#pending = data ?? this.filename ?? size;
  }

  /** GL's name for it. The first read creates the buffer and uploads its content. */
  get id(): number {
    const { id } = this.#handle;
    const pending = this.#pending;
    if (typeof pending === "string") this.#loadFile(pending);
    else if (pending !== undefined) this.load(pending);
    return id;
  }

  /** Whether GL's object has been made. */
  get hasId(): boolean {
    return this.#handle.exists;
  }

  /** Whether it, or its context, has been closed. */
  get closed(): boolean {
    return this.#handle.closed;
  }

  /** The target that it was given or last bound to. */
  get target(): number | undefined {
    return this.#target;
  }

  set target(target: number | undefined) {
    checkOptions(`change ${this.#title}`, { target }, RULES);
    this.#target = target;
  }

  /** The usage of its last load. A new one applies from the next load. */
  get usage(): number {
    return this.#usage;
  }

  set usage(usage: number) {
    checkArgument(`change ${this.#title}`, "the usage", usage, RULES.usage);
    this.#usage = usage;
  }

  /**
   * The file that it is loaded from, if any. Assigning one replaces the content. If the buffer is in
   * use and that fails, it throws and stays as it was.
   */
  get filename(): string | undefined {
    return this.#filename;
  }

  set filename(filename: string | URL | undefined) {
    checkOptions(`change ${this.#title}`, { filename }, RULES);
    const path = filename === undefined ? undefined : toPath(filename);
    if (path !== undefined) noteReading(this, path);
    if (path !== undefined && this.hasId && this.#handle.usable) {
      this.#loadFile(path);
    } else if (path !== undefined || typeof this.#pending === "string") this.#pending = path;
    this.#filename = path;
  }

  /** How many bytes it holds. */
  get size(): number {
    return bufferSize(this.id);
  }

  /**
   * Binds it, and remembers the target.
   *
   * @param target Such as `gl.ARRAY_BUFFER`. Default: its own `target`.
   * @throws {SandboxError} `invalid-argument` if neither gives a target.
   */
  bind(target: number | undefined = this.#target): this {
    if (target === undefined) {
      throw new SandboxError(
        "invalid-argument",
        `Cannot bind ${this.#title}: it has no target. Pass one, such as gl.ARRAY_BUFFER`,
      );
    }
    checkArgument(`bind ${this.#title}`, "the target", target, ENUM);
    gl.bindBuffer(target, this.id);
    this.#target = target;
    return this;
  }

  #run<Result>(action: string, commands: (target: number) => Result): Result {
    const { id } = this.#handle;
    if (this.#mapping?.length) {
      throw new SandboxError("invalid-state", `Cannot ${action}: it is mapped. Call unmap() first`);
    }
    return checked(action, () => withBuffer(id, commands));
  }

  #loadFile(path: string): void {
    using file = fileBytes(path);
    this.load(file.bytes);
    arrayClasses.delete(this);
  }

  /**
   * Replaces its content.
   *
   * @param data The new content, or a number of zero bytes.
   * @param usage Such as `gl.DYNAMIC_DRAW`. Default: its own `usage`.
   * @throws {SandboxError} `invalid-state` while it is mapped, `limit` for data of 2 GiB or more,
   * and `gl-error` if GL cannot allocate it.
   */
  load(data: ArrayBufferView | ArrayBuffer | number, usage: number = this.#usage): this {
    const action = `load ${this.#title}`;
    if (!MEMORY.test(data)) checkArgument(action, "the data", data, is.either(MEMORY, RULES.size));
    if (usage !== this.#usage) checkArgument(action, "the usage", usage, RULES.usage);
    // Untouched zero pages cost nothing, and GL would leave the memory undefined.
    const bytes = typeof data === "number" ? new Uint8Array(data) : bytesOf(data);
    if (bytes.length > MAX_BYTES) {
      const why = `the data has ${bytes.length} bytes, and the limit is ${MAX_BYTES}`;
      throw new SandboxError("limit", `Cannot ${action}: ${why}`);
    }
    this.#run(action, (target) => gl.bufferData(target, bytes.length, bytes, usage));
    arrayClasses.set(this, data.constructor);
    this.#usage = usage;
    this.#pending = undefined;
    return this;
  }

  /**
   * Overwrites a part of it.
   *
   * @param offset The first byte to overwrite.
   * @param srcOffset The first byte of `data` to use, whatever the array's type. Default: 0.
   * @param srcLength How many bytes to use. Default: the rest of `data`.
   * @throws {SandboxError} `invalid-argument` if the part is outside the data or the buffer, and
   * `invalid-state` while it is mapped.
   */
  loadAt(
    offset: number,
    data: ArrayBufferView | ArrayBuffer,
    srcOffset: number = 0,
    srcLength?: number,
  ): this {
    const action = `load a part of ${this.#title}`;
    checkArgument(action, "the data", data, MEMORY);
    const length = checkRange(
      `${action} from that part of the data`,
      data.byteLength,
      srcOffset,
      srcLength,
    );
    checkRange(action, this.size, offset, length);
    const bytes = bytesOf(data).subarray(srcOffset, srcOffset + length);
    this.#run(action, (target) => gl.bufferSubData(target, offset, length, bytes));
    return this;
  }

  /**
   * Reads its file again, if it has one. After a failure it keeps its content.
   *
   * @throws {SandboxError} `not-found`, `permission` or `io` if the file cannot be read, and
   * `invalid-state` while it is mapped.
   */
  reload(): void {
    if (this.filename === undefined) return;
    using _ = suspendMapping();
    this.#loadFile(this.filename);
  }

  /**
   * Copies bytes back from GL.
   *
   * @param offset The first byte. Default: 0.
   * @param length How many bytes. Default: the rest.
   * @throws {SandboxError} `invalid-argument` if the part is outside the buffer, and
   * `invalid-state` while it is mapped.
   */
  read(offset: number = 0, length?: number): Uint8Array<ArrayBuffer> {
    const action = `read ${this.#title}`;
    const bytes = new Uint8Array(checkRange(action, this.size, offset, length));
    this.#run(action, (target) => readBufferBytes(target, offset, bytes));
    return bytes;
  }

  /**
   * Maps its bytes into memory. While it is mapped, another call returns the same view.
   *
   * @param mode `"r"` to read, `"w"` to write, or `"r+"` for both. Default: `"r+"`.
   * @param offset The first byte. Default: 0.
   * @param length How many bytes. Default: the rest.
   * @returns A view whose `buffer` is exactly that part, so you can make views of other types.
   * Every view becomes empty at `unmap` or `close`.
   * @throws {SandboxError} `invalid-argument` if the part is outside the buffer, and
   * `invalid-state` if it is already mapped with another part or with less access.
   */
  mmap(
    mode: "r" | "w" | "r+" = "r+",
    offset: number = 0,
    length?: number,
  ): Uint8Array<ArrayBuffer> {
    const action = `map ${this.#title}`;
    checkArgument(action, "the mode", mode, is.oneOf("r", "w", "r+"));
    const count = checkRange(action, this.size, offset, length);
    const [view, mapped] = [this.#mapping, this.#mapped];
    const suits = offset === mapped.offset && count === view?.length &&
      (mapped.mode === mode || mapped.mode === "r+");
    if (view?.length && (suits || !arguments.length)) return view;
    const access = (mode === "w" ? 0 : gl.MAP_READ_BIT) | (mode === "r" ? 0 : gl.MAP_WRITE_BIT);
    const memory = this.#run(action, (target) => {
      return count ? gl.mapBufferRange(target, offset, count, access) : null;
    });
    this.#mapped = { mode, offset };
    return this.#mapping = new Uint8Array(memory ?? new ArrayBuffer(0));
  }

  /**
   * Ends the mapping, if there is one.
   *
   * @throws {SandboxError} `gl-error` if the driver lost the content while it was mapped.
   */
  unmap(): this {
    if (this.#mapping?.length && !withBuffer(this.id, gl.unmapBuffer)) {
      const why = "the driver lost its content. Load it again";
      throw new SandboxError("gl-error", `Cannot unmap ${this.#title}: ${why}`);
    }
    this.#mapping = undefined;
    return this;
  }

  /** Frees it. Closing again does nothing. */
  close(): void {
    // The deletion waits if another context is current, and the views must not outlive this call.
    if (this.#mapping?.length) this.#mapping.buffer.transfer(0);
    this.#mapping = this.#pending = undefined;
    this.#handle.close();
  }

  /** Calls {@linkcode BufferObject.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
