/** Fences. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlSync } from "../../../ffi/gl/types.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { fail, invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { WebGLSync } from "../objects.ts";
import type { Part } from "../part.ts";
import { deleteResource, isResource, Resource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { Completion } from "./completion.ts";

/** A fence cannot change within a task, so a wait for it could only run out. */
const MAX_WAIT = 0;

/** GL gives a fence no name, so each is a kind of its own. */
function kindOf(fence: GlSync): HandleKind {
  return { noun: "sync", shared: true, create: () => 0, destroy: () => gl.deleteSync(fence) };
}

class Sync extends Resource {
  override exists = true;
  readonly #fence: GlSync;
  readonly #completion = new Completion();

  constructor(owner: object, fence: GlSync) {
    super(owner, WebGLSync, kindOf(fence));
    this.#fence = fence;
  }

  get signaled(): boolean {
    // No browser flushes for the program here, and without a flush a fence may never be reached.
    return this.#completion.isDone(() =>
      gl.clientWaitSync(this.#fence, GL.SYNC_FLUSH_COMMANDS_BIT, 0) !== GL.TIMEOUT_EXPIRED
    );
  }
}

function fenceSync(state: WebGLState, condition: number, flags: number): unknown {
  if (condition !== GL.SYNC_GPU_COMMANDS_COMPLETE) invalidEnum("condition", condition);
  if (flags) invalidValue("flags must be 0");
  const fence = gl.fenceSync(condition, 0) ?? fail(GL.OUT_OF_MEMORY, "the driver made no fence");
  return new Sync(state, fence).token;
}

function clientWaitSync(_: WebGLState, sync: Sync, flags: number, timeout: number): number {
  if (flags & ~GL.SYNC_FLUSH_COMMANDS_BIT) {
    invalidValue("flags must be 0 or SYNC_FLUSH_COMMANDS_BIT");
  }
  if (timeout > MAX_WAIT) invalidOperation(`timeout cannot be above ${MAX_WAIT}`);
  if (flags) gl.flush();
  return sync.signaled ? GL.ALREADY_SIGNALED : GL.TIMEOUT_EXPIRED;
}

/** A context shares with no other, and runs its commands in order: there is nothing to wait for. */
function waitSync(_: WebGLState, _sync: Sync, flags: number, timeout: number): void {
  if (flags) invalidValue("flags must be 0");
  if (timeout !== GL.TIMEOUT_IGNORED) invalidValue("timeout must be TIMEOUT_IGNORED");
}

function getSyncParameter(state: WebGLState, sync: Sync, name: number): number | null {
  // A loop that waits for the fence must end.
  if (state.lost) return name === GL.SYNC_STATUS ? GL.SIGNALED : null;
  switch (name) {
    case GL.OBJECT_TYPE:
      return GL.SYNC_FENCE;
    case GL.SYNC_STATUS:
      return sync.signaled ? GL.SIGNALED : GL.UNSIGNALED;
    case GL.SYNC_CONDITION:
      return GL.SYNC_GPU_COMMANDS_COMPLETE;
    case GL.SYNC_FLAGS:
      return 0;
    default:
      return invalidEnum("pname", name);
  }
}

export const syncPart: Part = {
  calls: {
    fenceSync,
    isSync: isResource,
    deleteSync: (state, sync: Sync | null) => deleteResource(state, sync, () => {}),
    clientWaitSync,
    waitSync,
    getSyncParameter,
  },
  parameters: {
    [GL.MAX_CLIENT_WAIT_TIMEOUT_WEBGL]: () => MAX_WAIT,
    [GL.MAX_SERVER_WAIT_TIMEOUT]: () => MAX_WAIT,
  },
};
