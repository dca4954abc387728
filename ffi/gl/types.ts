/** A fence from `gl.fenceSync`. It is opaque: only `gl` can look inside. */
export interface GlSync {
  /** Tells it from other objects. */
  readonly [Symbol.toStringTag]: "GlSync";
}

/** What `gl.debugMessageCallback` takes. It must not call `gl` or change the current context. */
export type GlDebugCallback = (
  source: number,
  type: number,
  id: number,
  severity: number,
  length: number,
  message: string,
  userParam: unknown,
) => void;

/** Memory, or an offset into the buffer object that is bound for the purpose. */
export type GlPointer = ArrayBufferView | ArrayBuffer | number | null;

/** An extension's pointer whose length nothing checks: a wrong one can crash, as in C. */
export type GlUncheckedPointer = GlPointer | string | Deno.PointerObject;
