/**
 * The selection and feedback buffers. GL writes to them long after the call that set them, so it
 * gets memory of ours, and glRenderMode, which is when GL promises the results, copies them over.
 *
 * @module
 */
import { addressOf } from "../../library.ts";
import { long, native } from "../native.ts";
import { current, integer } from "../state.ts";
import { GL } from "../table.ts";

type Results = Float32Array | Uint32Array;

/** The memory that GL gets in place of `callers`. It is never empty, so never null. */
export function ownResults(callers: Results | null, length: number): Results {
  const own = new (callers instanceof Float32Array ? Float32Array : Uint32Array)(length + 1);
  own.set(callers?.subarray(0, length) ?? []);
  return own;
}

/** Keeps `own` if GL took it. After a refused call GL still has the one before. */
export function adoptResults(select: boolean, own: Results, callers: Results | null): void {
  const name = select ? GL.SELECTION_BUFFER_POINTER : GL.FEEDBACK_BUFFER_POINTER;
  if (long((out) => native.glGetPointerv(name, out)) !== addressOf(own)) return;
  current.state!.resultBuffers.set(select ? GL.SELECT : GL.FEEDBACK, {
    own,
    callers: callers ?? own,
  });
}

/** The render mode that is about to end. */
export function renderMode(): number {
  return integer(GL.RENDER_MODE);
}

/** Hands over what GL wrote in `mode`. */
export function deliverResults(mode: number): void {
  const buffer = current.state!.resultBuffers.get(mode);
  if (!buffer?.callers.length) return;
  const { own, callers } = buffer;
  callers.set(own.subarray(0, Math.min(own.length - 1, callers.length)));
}
