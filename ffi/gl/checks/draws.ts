/**
 * Draws, which must stay inside their indices and inside every enabled array.
 *
 * @module
 */
import { addressOf, bytesAt } from "../../library.ts";
import { askInteger, bufferInteger, native } from "../native.ts";
import { invalid, Refusal, unknownEnum, unsafe } from "../refusal.ts";
import { slotName } from "../shadow/array_slots.ts";
import type { ArrayLimit } from "../shadow/vertex_arrays.ts";
import { current } from "../state.ts";
import { GL } from "../table.ts";
import { bytes, count, keepForCall, offset, typed } from "./arguments.ts";

function inPrimitive(): never {
  throw new Refusal("invalid-state", "it is not allowed between gl.begin and gl.end");
}

/** For the paths that go vertex by vertex, where Mesa reads a packed type as some wider one. */
function refusePacked(arrays: readonly ArrayLimit[]): readonly ArrayLimit[] {
  const array = current.features!.mesa && arrays.find(({ packed }) => packed);
  if (!array) return arrays;
  const where = "which Mesa cannot read in a display list or by gl.arrayElement";
  throw new Refusal("unsupported", `${slotName(array.slot)} has a packed type, ${where}`);
}

/** The arrays that a draw must respect. Recording a list reads buffer objects with the CPU too. */
function limits(): readonly ArrayLimit[] {
  const state = current.state!;
  if (state.inPrimitive) inPrimitive();
  if (state.listMode) return refusePacked(state.shadow.arrays.allLimits() ?? inPrimitive());
  return state.shadow.arrays.clientLimits() ?? inPrimitive();
}

/** Refuses a draw that would read vertex `last`, or instance data, past the end of an array. */
function checkBounds(
  arrays: readonly ArrayLimit[],
  last: number,
  instances = 1,
  baseInstance = 0,
): void {
  for (const { slot, elements, divisor, memory, byteLength } of arrays) {
    if (elements < 0) unsafe(`${slotName(slot)} is enabled, but has neither an array nor a buffer`);
    if (memory && memory.byteLength < byteLength) {
      unsafe(`the memory of ${slotName(slot)} has been detached or shrunk`);
    }
    const instance = divisor ? baseInstance + Math.floor((instances - 1) / divisor) : -1;
    // A display list reads every array by vertex, whatever its divisor.
    const wanted = divisor && !current.state!.listMode ? instance : Math.max(instance, last);
    if (wanted >= elements) {
      unsafe(`${slotName(slot)} has ${elements} elements, and the draw needs ${wanted + 1}`);
    }
  }
}

/** glDrawArrays and its instanced forms. */
export function drawArrays(first: number, length: number, instances = 1, baseInstance = 0): void {
  count(first, "first");
  count(length, "count");
  count(instances, "the number of instances");
  const arrays = limits();
  if (length && instances) checkBounds(arrays, first + length - 1, instances, baseInstance);
}

/** glMultiDrawArrays. */
export function multiDrawArrays(firsts: Int32Array, lengths: Int32Array, draws: number): void {
  for (let i = 0; i < draws; i++) drawArrays(firsts[i]!, lengths[i]!);
}

/** glBegin: the last chance to ask GL about the arrays that glArrayElement may read. */
export function begin(mode: number): void {
  const state = current.state!;
  if (state.inPrimitive) return;
  state.shadow.arrays.allLimits();
  state.inPrimitive = mode <= GL.PATCHES;
}

/** glArrayElement. */
export function arrayElement(index: number): void {
  count(index, "i");
  const arrays = current.state!.shadow.arrays.allLimits() ??
    unsafe("the vertex arrays were changed between gl.begin and gl.end");
  for (const limit of refusePacked(arrays)) checkBounds([{ ...limit, divisor: 0 }], index);
}

/** After glNewList and glEndList, either of which GL may have refused. */
export function listChanged(): void {
  const state = current.state!;
  const mode = askInteger(GL.LIST_MODE);
  if (mode === undefined) return;
  // A list may hold a glBegin without its glEnd.
  if (state.inPrimitive) state.noteUnusual();
  if (!mode) state.inPrimitive = false;
  state.listMode = mode;
}

function indexType(type: number): typeof Uint8Array | typeof Uint16Array | typeof Uint32Array {
  if (type === GL.UNSIGNED_INT) return Uint32Array;
  if (type === GL.UNSIGNED_SHORT) return Uint16Array;
  return type === GL.UNSIGNED_BYTE ? Uint8Array : unknownEnum("type", type);
}

/** OpenGL ES reads a buffer back only by mapping it. */
function readIndexBuffer(start: number, out: Uint8Array<ArrayBuffer>): void {
  const { profile, version } = current.features!;
  const range = [GL.ELEMENT_ARRAY_BUFFER, BigInt(start), BigInt(out.length)] as const;
  if (profile !== "es") return native.glGetBufferSubData(...range, out);
  // Storage from glBufferStorage need not allow reading.
  const readable = version >= 300 && (!current.features!.supports.bufferStorage ||
    bufferInteger(GL.ELEMENT_ARRAY_BUFFER, GL.BUFFER_STORAGE_FLAGS) & GL.MAP_READ_BIT);
  const pointer = readable ? native.glMapBufferRange(...range, GL.MAP_READ_BIT) : null;
  if (!pointer) unsafe("the index buffer cannot be read back to check it against client arrays");
  out.set(bytesAt(pointer, out.length));
  native.glUnmapBuffer(GL.ELEMENT_ARRAY_BUFFER);
}

function readIndices(place: ArrayBufferView | number, type: number, length: number) {
  const Indices = indexType(type);
  const width = Indices.BYTES_PER_ELEMENT;
  if (typeof place !== "number") {
    if (place.byteOffset % width) invalid("the offset of indices", place.byteOffset, "aligned");
    return new Indices(place.buffer as ArrayBuffer, place.byteOffset, length);
  }
  const maps = current.features!.meets("150 es300 GL_OES_mapbuffer");
  if (maps && bufferInteger(GL.ELEMENT_ARRAY_BUFFER, GL.BUFFER_MAPPED)) {
    unsafe("the index buffer is mapped, so its indices cannot be checked against client arrays");
  }
  const indices = new Indices(length);
  readIndexBuffer(place, new Uint8Array(indices.buffer));
  return indices;
}

/** The index that restarts a primitive and names no vertex, or -1. */
function restartIndex(type: number): number {
  const { features, shadow } = current.state!;
  const fixed = features.supports.fixedRestartIndex &&
    shadow.get(GL.PRIMITIVE_RESTART_FIXED_INDEX);
  if (fixed) return 256 ** indexType(type).BYTES_PER_ELEMENT - 1;
  const chosen = features.supports.restartIndex && shadow.get(GL.PRIMITIVE_RESTART);
  return chosen ? shadow.get(GL.PRIMITIVE_RESTART_INDEX) >>> 0 : -1;
}

/** What the longer forms of glDrawElements add. */
interface ElementDraw {
  instances?: number;
  baseVertex?: number | undefined;
  baseInstance?: number;
  /** The range that the caller promises, which drivers trust when they copy client arrays. */
  start?: number;
  end?: number;
}

/** The indices of glDrawElements and its kin. */
export function drawElements(
  value: unknown,
  length: number,
  type: number,
  draw: ElementDraw,
): ArrayBufferView | number | null {
  const { instances = 1, baseVertex = 0, baseInstance = 0 } = draw;
  count(length, "count");
  count(instances, "the number of instances");
  const arrays = limits();
  const width = indexType(type).BYTES_PER_ELEMENT;
  const { buffers } = current.state!.shadow;
  const buffer = buffers.bound(GL.ELEMENT_ARRAY_BUFFER);
  const place = offset(value, buffer !== null, "ELEMENT_ARRAY_BUFFER", "indices") ??
    typed(value, type, length, "indices");
  if (!length || !instances || place === null) return place;
  if (typeof place === "number") {
    const size = buffers.sizeAt(GL.ELEMENT_ARRAY_BUFFER, buffer);
    const needed = place + length * width;
    if (needed > size) unsafe(`the index buffer has ${size} bytes, and the draw needs ${needed}`);
    if (place % width) invalid("indices", place, `a multiple of ${width}`);
  }
  if (!arrays.length) return place;

  const indices = readIndices(place, type, length);
  const restart = restartIndex(type);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < length; i++) {
    const index = indices[i]!;
    if (index === restart) continue;
    if (index < least) least = index;
    if (index > most) most = index;
  }
  const { start = least, end = most } = draw;
  if (least < start || most > end) unsafe(`an index is outside the range ${start} to ${end}`);
  if (start + baseVertex < 0) unsafe(`index ${start} plus basevertex ${baseVertex} is below 0`);
  checkBounds(arrays, end + baseVertex, instances, baseInstance);
  return place;
}

/** The indices of glMultiDrawElements, as an array of pointers. */
export function multiDrawElements(
  value: unknown,
  lengths: Int32Array,
  type: number,
  draws: number,
  baseVertices?: Int32Array,
): BigUint64Array {
  if (!Array.isArray(value)) invalid("indices", value, "an array of typed arrays or of offsets");
  if (value.length < draws) unsafe(`indices has ${value.length} elements, and GL needs ${draws}`);
  const places = Array.from({ length: draws }, (_, i) => {
    return drawElements(value[i], lengths[i]!, type, { baseVertex: baseVertices?.[i] }) ?? 0;
  });
  keepForCall(places);
  return BigUint64Array.from(places, (at) => typeof at === "number" ? BigInt(at) : addressOf(at));
}

/** A draw whose counts only the driver sees, so that no client array can be checked. */
export function drawUncounted(): void {
  const [first] = limits();
  if (!first) return;
  checkBounds([first], 0);
  unsafe(`${slotName(first.slot)} cannot be checked in this draw: use a buffer, outside lists`);
}

/** The commands of an indirect draw. `draws` is -1 where only a buffer can hold them. */
export function drawIndirect(
  value: unknown,
  indexed: boolean,
  draws: number,
  stride: number,
): ArrayBufferView | number | null {
  drawUncounted();
  count(stride, "stride");
  const { buffers } = current.state!.shadow;
  if (indexed && !buffers.bound(GL.ELEMENT_ARRAY_BUFFER)) {
    unsafe("no buffer is bound to ELEMENT_ARRAY_BUFFER");
  }
  const bound = buffers.bound(GL.DRAW_INDIRECT_BUFFER) !== null;
  const place = offset(value, bound, "DRAW_INDIRECT_BUFFER", "indirect");
  if (place !== undefined) return place;
  if (draws < 0) unsafe("no buffer is bound to DRAW_INDIRECT_BUFFER");
  const commandBytes = indexed ? 20 : 16;
  return bytes(value, draws && (draws - 1) * (stride || commandBytes) + commandBytes, "indirect");
}
