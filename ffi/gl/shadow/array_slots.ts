/**
 * Asks the driver how it has set up one vertex array. A slot is a small number that names an array: a
 * fixed-function one, a texture unit's coordinates, or a generic attribute.
 *
 * @module
 */
import { attributeInteger, driverInteger, long, native } from "../native.ts";
import { GL } from "../table.ts";

/** The fixed-function arrays, in the order of their slots. */
export const FIXED_ARRAYS = [
  "VERTEX",
  "NORMAL",
  "COLOR",
  "SECONDARY_COLOR",
  "FOG_COORD",
  "INDEX",
  "EDGE_FLAG",
  "TEXTURE_COORD",
] as const;

/** The slot of texture unit 0. The other units follow it. */
export const TEXTURE_SLOT = FIXED_ARRAYS.length - 1;
/** The slot of generic attribute 0. */
export const GENERIC_SLOT = 64;

/** The slot of a generic attribute. */
export function genericSlot(index: number): number {
  // No driver has this many, and GL rejects the call.
  return GENERIC_SLOT + Math.min(index, 255);
}

/** An array as the driver describes it. */
export interface ArrayDescription {
  /** The buffer object, or 0 for client memory. */
  buffer: number;
  /** An address, or an offset into the buffer. */
  pointer: bigint;
  size: number;
  type: number;
  /** Undefined for elements with nothing between them. */
  stride: number | undefined;
}

type FixedNames = Record<"cap" | "buffer" | "pointer" | "stride" | "size" | "type", number>;
const fixedNames: FixedNames[] = [];

/** The enums that describe a fixed-function array. `size` and `type` are 0 where GL fixes them. */
function namesOf(slot: number): FixedNames {
  const kind = Math.min(slot, TEXTURE_SLOT);
  if (fixedNames[kind]) return fixedNames[kind];
  const name = (suffix: string): number =>
    Reflect.get(GL, `${FIXED_ARRAYS[kind]}_ARRAY${suffix}`) ?? 0;
  return fixedNames[kind] = {
    cap: name(""),
    buffer: name("_BUFFER_BINDING"),
    pointer: name("_POINTER"),
    stride: name("_STRIDE"),
    size: name("_SIZE"),
    type: name("_TYPE"),
  };
}

/** The slot that `glEnableClientState(cap)` enables, with unit 0 for texture coordinates; or -1. */
export function slotOfCap(cap: number): number {
  for (let slot = 0; slot <= TEXTURE_SLOT; slot++) if (namesOf(slot).cap === cap) return slot;
  return -1;
}

/** The array's name in a message. */
export function slotName(slot: number): string {
  if (slot >= GENERIC_SLOT) return `vertex attribute ${slot - GENERIC_SLOT}`;
  if (slot > TEXTURE_SLOT) return `TEXTURE_COORD_ARRAY of unit ${slot - TEXTURE_SLOT}`;
  return `${FIXED_ARRAYS[slot]}_ARRAY`;
}

/** Runs `ask` with the texture unit of `slot` active, if it has one. */
function atUnit<Answer>(slot: number, ask: () => Answer): Answer {
  if (slot < TEXTURE_SLOT) return ask();
  const active = driverInteger(GL.CLIENT_ACTIVE_TEXTURE);
  native.glClientActiveTexture(GL.TEXTURE0 + slot - TEXTURE_SLOT);
  const answer = ask();
  native.glClientActiveTexture(active);
  return answer;
}

/** Whether the array in `slot` is enabled. */
export function askEnabled(slot: number): boolean {
  if (slot < GENERIC_SLOT) return atUnit(slot, () => driverInteger(namesOf(slot).cap)) !== 0;
  return attributeInteger(slot - GENERIC_SLOT, GL.VERTEX_ATTRIB_ARRAY_ENABLED) !== 0;
}

/** The divisor of a generic attribute's slot. */
export function askDivisor(slot: number): number {
  return attributeInteger(slot - GENERIC_SLOT, GL.VERTEX_ATTRIB_ARRAY_DIVISOR) >>> 0;
}

function askFixed(slot: number): ArrayDescription {
  const names = namesOf(slot);
  return {
    buffer: driverInteger(names.buffer) >>> 0,
    pointer: long((out) => native.glGetPointerv(names.pointer, out)),
    size: names.size ? driverInteger(names.size) : names.cap === GL.NORMAL_ARRAY ? 3 : 1,
    type: names.type ? driverInteger(names.type) : GL.UNSIGNED_BYTE,
    stride: driverInteger(names.stride) || undefined,
  };
}

function askGeneric(index: number, bindings: boolean): ArrayDescription {
  const get = (name: number): number => attributeInteger(index, name);
  const buffer = get(GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING) >>> 0;
  const [size, type] = [get(GL.VERTEX_ATTRIB_ARRAY_SIZE), get(GL.VERTEX_ATTRIB_ARRAY_TYPE)];
  let stride = get(GL.VERTEX_ATTRIB_ARRAY_STRIDE) || undefined;
  let pointer = long((out) =>
    native.glGetVertexAttribPointerv(index, GL.VERTEX_ATTRIB_ARRAY_POINTER, out)
  );
  if (bindings) {
    const binding = get(GL.VERTEX_ATTRIB_BINDING);
    const ofBinding = (name: number): bigint =>
      long((out) => native.glGetInteger64i_v(name, binding, out));
    const offset = ofBinding(GL.VERTEX_BINDING_OFFSET) +
      BigInt(get(GL.VERTEX_ATTRIB_RELATIVE_OFFSET));
    stride = Number(ofBinding(GL.VERTEX_BINDING_STRIDE));
    // Drivers differ on what client memory means once its binding has changed, so it counts as none.
    pointer = buffer || (binding === index && offset === pointer) ? offset : 0n;
  }
  return { buffer, pointer, size, type, stride };
}

/** The array in `slot`. With `bindings`, attributes may be parted from those, as GL 4.3 allows. */
export function askArray(slot: number, bindings: boolean): ArrayDescription {
  if (slot >= GENERIC_SLOT) return askGeneric(slot - GENERIC_SLOT, bindings);
  return atUnit(slot, () => askFixed(slot));
}
