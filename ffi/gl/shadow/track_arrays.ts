/**
 * The part of `track.ts` for buffer objects and vertex arrays.
 *
 * @module
 */
import type { GlState } from "../state.ts";
import { GL } from "../table.ts";
import { FIXED_ARRAYS, genericSlot, slotOfCap, TEXTURE_SLOT } from "./array_slots.ts";

type Names = ArrayLike<number>;

const [VERTEX, NORMAL, COLOR] = (["VERTEX", "NORMAL", "COLOR"] as const)
  .map((name) => FIXED_ARRAYS.indexOf(name)) as [number, number, number];

/** Visits the objects that a command names. GL ignores the name 0. */
export function eachName(count: number, names: Names, visit: (name: number) => void): void {
  for (let i = 0; i < count; i++) if (names[i]) visit(names[i]!);
}

function addBuffers({ group }: GlState, count: number, names: Names): void {
  eachName(count, names, (name) => group.buffers.add(name));
}

function deleteBuffers(state: GlState, count: number, names: Names): void {
  const { group, shadow } = state;
  eachName(count, names, (name) => group.buffers.delete(name));
  if (!state.runs(false)) return group.forget();
  eachName(count, names, (name) => shadow.buffers.unbind(name));
  // The bound object's arrays lose the buffer, and their offsets become addresses.
  shadow.arrays.forget(shadow.buffers.boundObject());
  for (const member of group.members) member.shadow.arrays.forgetStack();
}

/** Binding to an index of a target binds to the target too. */
function forgetBinding({ shadow }: GlState, target: number): void {
  shadow.buffers.restore(target, undefined);
}

function switchArray(state: GlState, cap: number, on: boolean): void {
  const { arrays } = state.shadow;
  const slot = slotOfCap(cap);
  if (slot < 0) state.shadow.forget();
  else arrays.enable(slot === TEXTURE_SLOT ? arrays.activeTextureSlot() : slot, on);
}

/** Whether every array of coordinates takes this type. */
function isCoordinate(type: number): boolean {
  return type === GL.FLOAT || type === GL.SHORT || type === GL.INT || type === GL.DOUBLE;
}

function isBasicType(type: number): boolean {
  return type >= GL.BYTE && type <= GL.FLOAT;
}

/** Whether glVertexAttribPointer surely takes this type, with a size from 1 to 4. */
function isAttributeType({ features }: GlState, size: number, type: number): boolean {
  if (type === GL.INT_2_10_10_10_REV || type === GL.UNSIGNED_INT_2_10_10_10_REV) {
    return size === 4 && features.supports.packedAttributes;
  }
  if (features.supports.integerAttributes) return isBasicType(type) || type === GL.HALF_FLOAT;
  const wide = type === GL.INT || type === GL.UNSIGNED_INT;
  return isBasicType(type) && !(wide && features.profile === "es");
}

/** The arguments of a `gl…Pointer` command. */
type PointerArgs = [size: number, type: number, stride: number, pointer: unknown];

/** Notes an array's set-up if it is surely valid. Any other is asked of the driver. */
function setPointer({ shadow }: GlState, slot: number, least: number, ...args: PointerArgs): void {
  if (args[0] >= least && args[0] <= 4) shadow.arrays.setPointer(slot, ...args);
}

function forgetObject({ shadow }: GlState, object: number): void {
  shadow.arrays.forget(object);
}

/** To be merged into `after`. */
export const arrayCommands = {
  genBuffers: addBuffers,
  createBuffers: addBuffers,
  deleteBuffers,
  bindBuffer: ({ shadow }: GlState, target: number, id: number) => shadow.buffers.bind(target, id),
  bindBufferBase: forgetBinding,
  bindBufferRange: forgetBinding,
  bindBuffersBase: forgetBinding,
  bindBuffersRange: forgetBinding,
  bufferData({ shadow }: GlState, target: number, size: number, _: unknown, usage: number): void {
    shadow.buffers.resize(shadow.buffers.bound(target), size, usage);
  },
  bufferStorage({ shadow }: GlState, target: number): void {
    shadow.buffers.resize(shadow.buffers.bound(target));
  },
  namedBufferData(state: GlState, name: number, size: number, _: unknown, usage: number): void {
    state.shadow.buffers.resize(state.group.buffers.find(name), size, usage);
  },
  namedBufferStorage({ shadow, group }: GlState, name: number): void {
    shadow.buffers.resize(group.buffers.find(name));
  },

  bindVertexArray({ shadow }: GlState, object: number): void {
    shadow.variables.set(GL.VERTEX_ARRAY_BINDING, object);
    shadow.arrays.remeasure();
  },
  deleteVertexArrays({ shadow }: GlState, count: number, objects: Names): void {
    eachName(count, objects, (object) => {
      shadow.variables.revoke(GL.VERTEX_ARRAY_BINDING, object);
      shadow.buffers.forgetIndicesOf(object);
      shadow.arrays.forget(object);
    });
  },
  vertexArrayElementBuffer({ shadow }: GlState, object: number): void {
    shadow.buffers.forgetIndicesOf(object);
  },
  enableVertexArrayAttrib(state: GlState, object: number, index: number): void {
    state.shadow.arrays.watch(genericSlot(index));
    forgetObject(state, object);
  },
  disableVertexArrayAttrib: forgetObject,

  enableClientState: (state: GlState, cap: number) => switchArray(state, cap, true),
  disableClientState: (state: GlState, cap: number) => switchArray(state, cap, false),
  enableVertexAttribArray({ shadow }: GlState, index: number): void {
    shadow.arrays.enable(genericSlot(index), true);
  },
  disableVertexAttribArray({ shadow }: GlState, index: number): void {
    shadow.arrays.enable(genericSlot(index), false);
  },
  vertexAttribDivisor(state: GlState, index: number, divisor: number): void {
    // Mesa records it in a list, though it should not.
    state.noteUnusual();
    state.shadow.arrays.setDivisor(genericSlot(index), divisor);
  },

  vertexPointer(state: GlState, ...args: PointerArgs): void {
    if (isCoordinate(args[1])) setPointer(state, VERTEX, 2, ...args);
  },
  normalPointer(state: GlState, type: number, stride: number, pointer: unknown): void {
    if (isCoordinate(type)) setPointer(state, NORMAL, 3, 3, type, stride, pointer);
  },
  colorPointer(state: GlState, ...args: PointerArgs): void {
    if (isBasicType(args[1])) setPointer(state, COLOR, 3, ...args);
  },
  texCoordPointer(state: GlState, ...args: PointerArgs): void {
    const slot = state.shadow.arrays.activeTextureSlot();
    if (isCoordinate(args[1])) setPointer(state, slot, 1, ...args);
  },
  vertexAttribPointer(
    state: GlState,
    index: number,
    size: number,
    type: number,
    _normalized: boolean,
    stride: number,
    pointer: unknown,
  ): void {
    if (!isAttributeType(state, size, type)) return;
    setPointer(state, genericSlot(index), 1, size, type, stride, pointer);
  },
  vertexAttribIPointer(state: GlState, index: number, ...args: PointerArgs): void {
    const type = args[1];
    if (isBasicType(type) && type !== GL.FLOAT) setPointer(state, genericSlot(index), 1, ...args);
  },
  interleavedArrays: (state: GlState) => forgetObject(state, state.shadow.buffers.boundObject()),
};
