/** A fence from `gl.fenceSync`. It is opaque: only `gl` can look inside. */
export interface GLSync {
  /** Tells it from other objects. */
  readonly [Symbol.toStringTag]: "GLSync";
}

/** What `gl.debugMessageCallback` takes. It must not call `gl` or change the current context. */
export type GLDebugCallback = (
  source: number,
  type: number,
  id: number,
  severity: number,
  length: number,
  message: string,
  userParam: unknown,
) => void;

/** Memory, or an offset into the buffer object that is bound for the purpose. */
export type GLPointer = ArrayBufferView | ArrayBuffer | number | null;

/** An extension's pointer whose length nothing checks: a wrong one can crash, as in C. */
export type GLUncheckedPointer = GLPointer | string | Deno.PointerObject;
