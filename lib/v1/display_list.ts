import { checkBlock, runBlock } from "../../base/block.ts";
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, is } from "../../base/options.ts";
import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { GlHandle, type HandleKind, requireCompatibility } from "../context/ownership.ts";
import { requireOutsidePrimitive } from "./state.ts";

const LIST: HandleKind = {
  noun: "display list",
  shared: true,
  create: () => gl.genLists(1),
  destroy: (id) => gl.deleteLists(id, 1),
};

/**
 * GL commands that are recorded once and replayed many times. A list works in the context where it
 * was first compiled, and in the contexts that share with that one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, v1 } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
 * using square = new v1.DisplayList().compile(() => v1.plotRect(-1, -1, 1, 1));
 * assert.equal(ctx.readPixels().pixel(4, 4)[0], 0);
 * square.call();
 * assert.equal(ctx.readPixels().pixel(4, 4)[0], 255);
 * ```
 */
export class DisplayList implements Disposable {
  readonly #handle = new GlHandle(LIST);
  #id: number | undefined;

  /** GL's name for the list. It is undefined until the list is compiled, and once it is closed. */
  get id(): number | undefined {
    return this.#handle.closed ? undefined : this.#id;
  }

  #record(mode: number, body: () => unknown): void {
    const action = "compile the display list";
    checkBlock(action, body);
    const state = requireOutsidePrimitive(action);
    if (state.listMode) {
      throw new SandboxError("invalid-state", `Cannot ${action}: another is being recorded`);
    }
    const { id } = this.#handle;
    this.#id = undefined;
    gl.newList(id, mode);
    try {
      runBlock(action, body);
      this.#id = id;
    } finally {
      if (!state.closed) {
        if (state.inPrimitive && !this.#id) gl.end();
        gl.endList();
      }
    }
  }

  /**
   * Records `body` without drawing. It replaces any earlier content, and the list keeps its `id`.
   *
   * @param body If it throws, the list is left uncompiled.
   * @throws {SandboxError} `invalid-argument` if `body` is async.
   * @throws {SandboxError} `invalid-state` inside a primitive block, or while another list is being
   * recorded.
   * @throws {SandboxError} `closed` or `wrong-context` if the list cannot be used in the current
   * context.
   */
  compile(body: () => unknown): this {
    this.#record(gl.COMPILE, body);
    return this;
  }

  /**
   * Replays the list.
   *
   * @param body What to draw and record if the list is not compiled yet. Inside a primitive block
   * or another recording, it is run but not recorded in this list. Without it, an uncompiled list
   * warns.
   * @throws {SandboxError} `closed` or `wrong-context` if the list cannot be used in the current
   * context.
   */
  call(body?: () => unknown): this {
    const action = "call the display list";
    const state = requireCompatibility(action);
    if (this.#id !== undefined || this.#handle.closed) gl.callList(this.#handle.id);
    else if (body === undefined) warn("A display list was called, but is not compiled");
    else if (!state.listMode && !state.inPrimitive) this.#record(gl.COMPILE_AND_EXECUTE, body);
    else {
      // GL cannot start a list here, so the commands go where the list's would have gone.
      checkBlock(action, body);
      runBlock(action, body);
    }
    return this;
  }

  /** Frees the list. */
  close(): void {
    this.#handle.close();
  }

  /** Calls {@linkcode DisplayList.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/**
 * Records `body` into a new list, without drawing.
 *
 * @throws {SandboxError} The codes of {@linkcode DisplayList.compile}.
 */
export function compileList(body: () => unknown): DisplayList {
  return new DisplayList().compile(body);
}

/**
 * Calls {@linkcode DisplayList.call} on `list`, or on a new list if it is undefined.
 *
 * @returns The list, to pass in the next time: `list = v1.callList(list, draw)`.
 */
export function callList(list: DisplayList | undefined, body?: () => unknown): DisplayList {
  list ??= new DisplayList();
  checkArgument("call the display list", "it", list, is.instance(DisplayList));
  return list.call(body);
}
