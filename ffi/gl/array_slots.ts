/**
 * Reads how GL has set up one vertex array. A slot is a small number that names an array: a
 * fixed-function one, a texture unit's coordinates, or a generic attribute.
 *
 * @module
 */
import { attributeInteger, integer, long, native } from "./native.ts";
import { componentBytes, packedBytes } from "./sizes.ts";
import { GL } from "./table.ts";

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

/** An enabled array. */
export interface ArraySource {
  /** The buffer object, or 0 for client memory. */
  buffer: number;
  /** An address, or an offset into the buffer. */
  pointer: bigint;
  elementBytes: number;
  /** Whether the components share one word. */
  packed: boolean;
  stride: number;
  divisor: number;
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

/** The slot of the texture coordinates that client calls now affect. */
export function activeTextureSlot(): number {
  return TEXTURE_SLOT + integer(GL.CLIENT_ACTIVE_TEXTURE, GL.TEXTURE0) - GL.TEXTURE0;
}

/** The slot that `glEnableClientState(cap)` enables, or -1. */
export function slotOfCap(cap: number): number {
  for (let slot = 0; slot <= TEXTURE_SLOT; slot++) {
    if (namesOf(slot).cap === cap) return slot === TEXTURE_SLOT ? activeTextureSlot() : slot;
  }
  return -1;
}

/** The array's name in a message. */
export function slotName(slot: number): string {
  if (slot >= GENERIC_SLOT) return `vertex attribute ${slot - GENERIC_SLOT}`;
  if (slot > TEXTURE_SLOT) return `TEXTURE_COORD_ARRAY of unit ${slot - TEXTURE_SLOT}`;
  return `${FIXED_ARRAYS[slot]}_ARRAY`;
}

function elementBytesOf(size: number, type: number): number {
  // An unknown type is taken to be as wide as any.
  return packedBytes(type) || (size === GL.BGRA ? 4 : size) * (componentBytes(type) || 8);
}

/** How much of an array a caller wants to know. */
export interface ReadOptions {
  /** Whether arrays in buffer objects count. */
  buffers: boolean;
  /** Whether the context has attribute divisors. */
  divisors: boolean;
  /** Whether attributes may have been parted from their bindings, as GL 4.3 allows. */
  bindings: boolean;
}

function readFixed(slot: number, options: ReadOptions): ArraySource | undefined {
  const names = namesOf(slot);
  if (!native.glIsEnabled(names.cap)) return undefined;
  const buffer = integer(names.buffer);
  if (buffer && !options.buffers) return undefined;
  const size = names.size ? integer(names.size) : names.cap === GL.NORMAL_ARRAY ? 3 : 1;
  const type = names.type ? integer(names.type) : GL.UNSIGNED_BYTE;
  const elementBytes = elementBytesOf(size, type);
  const pointer = long((out) => native.glGetPointerv(names.pointer, out));
  const stride = integer(names.stride) || elementBytes;
  return { buffer, pointer, elementBytes, packed: packedBytes(type) > 0, stride, divisor: 0 };
}

function readGeneric(index: number, options: ReadOptions): ArraySource | undefined {
  if (!attributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_ENABLED)) return undefined;
  const buffer = attributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
  if (buffer && !options.buffers) return undefined;
  const get = (name: number): number => attributeInteger(index, name);
  const type = get(GL.VERTEX_ATTRIB_ARRAY_TYPE);
  const elementBytes = elementBytesOf(get(GL.VERTEX_ATTRIB_ARRAY_SIZE), type);
  const divisor = options.divisors ? get(GL.VERTEX_ATTRIB_ARRAY_DIVISOR) >>> 0 : 0;
  let stride = get(GL.VERTEX_ATTRIB_ARRAY_STRIDE) || elementBytes;
  let pointer = long((out) =>
    native.glGetVertexAttribPointerv(index, GL.VERTEX_ATTRIB_ARRAY_POINTER, out)
  );
  if (options.bindings) {
    const binding = get(GL.VERTEX_ATTRIB_BINDING);
    const ofBinding = (name: number): bigint =>
      long((out) => native.glGetInteger64i_v(name, binding, out));
    const offset = ofBinding(GL.VERTEX_BINDING_OFFSET) +
      BigInt(get(GL.VERTEX_ATTRIB_RELATIVE_OFFSET));
    stride = Number(ofBinding(GL.VERTEX_BINDING_STRIDE));
    // Drivers differ on what client memory means once its binding has changed, so it counts as none.
    pointer = buffer || (binding === index && offset === pointer) ? offset : 0n;
  }
  return { buffer, pointer, elementBytes, packed: packedBytes(type) > 0, stride, divisor };
}

/** The array in `slot`, if it is enabled and of interest. */
export function readSlot(slot: number, options: ReadOptions): ArraySource | undefined {
  if (slot >= GENERIC_SLOT) return readGeneric(slot - GENERIC_SLOT, options);
  const active = slot < TEXTURE_SLOT ? slot : activeTextureSlot();
  if (slot === active) return readFixed(slot, options);
  native.glClientActiveTexture(GL.TEXTURE0 + slot - TEXTURE_SLOT);
  const source = readFixed(slot, options);
  native.glClientActiveTexture(GL.TEXTURE0 + active - TEXTURE_SLOT);
  return source;
}
