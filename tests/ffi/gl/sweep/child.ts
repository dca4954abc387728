/**
 * Calls commands with bad and with barely sufficient arguments.
 *
 * Arguments, after those of announce.ts: the file of commands, the seed, the trials, the profile.
 */
import { createContext, gl, SandboxError } from "../../../../mod.ts";
import { allowingRefusal } from "../../../support/assert.ts";
import { announce, FIRST } from "./announce.ts";
import { type ArrayType, fenced, ROOM } from "./fence.ts";
import { makeEsObjects, makeObjects, type Pick, pixelState, shuffleState } from "./scene.ts";

export interface SweptParam {
  name: string;
  /** Its TypeScript type. */
  type: string;
  /** Constants that it is meant to take. */
  enums: number[];
}

export interface Swept {
  member: string;
  params: SweptParam[];
}

const [commandsPath, seed, trials, profile] = Deno.args.slice(2);
const es = profile === "es";
const commands: Swept[] = JSON.parse(Deno.readTextFileSync(commandsPath!));

let state = 0;
const pick: Pick = (...choices) => {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return choices[Math.floor(state / 2 ** 32 * choices.length)]!;
};

// deno-lint-ignore no-explicit-any
const TYPES: ArrayType<any>[] = [Uint8Array, Int16Array, Uint32Array, Float32Array, Float64Array];
const HELD_BY_A_POINTER = /Array|Pointer/;

/** Values that get a call past GL's own validation more often than chance would. */
function likely({ name, enums }: SweptParam): number[] {
  const wanted: Record<string, number[]> = {
    target: [gl.TEXTURE_1D, gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY, gl.ARRAY_BUFFER],
    format: [gl.RGB, gl.RGBA, gl.RED, gl.COMPRESSED_RED_RGTC1],
    internalformat: [gl.RGBA8, gl.COMPRESSED_RED_RGTC1],
    type: [gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.FLOAT],
  };
  if (name === "texture") return [1, 2, 3, 4, 5, 7];
  if (enums.length) return (wanted[name] ?? []).filter((each) => enums.includes(each));
  if (/^(level|border|.offset|offset|first|basevertex|baseinstance|stride)$/.test(name)) return [0];
  return /^(imageSize|bufSize)$/.test(name)
    ? [8, 32, 140, 420]
    : name === "program"
    ? [1]
    : [1, 2, 4];
}

function scalar(param: SweptParam, huge: boolean): number {
  const usual = likely(param);
  if (usual.length && pick(true, true, false)) return pick(...usual);
  if (param.enums.length && pick(1, 1, 1, 1, 1, 0)) return pick(...param.enums);
  return pick(-1, 0, 1, 2, 3, 5, 7, 8, 17, -(2 ** 31), huge ? pick(65537, 2 ** 31 - 1) : 33);
}

function argument(param: SweptParam, index: number, huge: boolean): unknown {
  const { type } = param;
  if (type.includes("GlSync")) {
    return pick<unknown>(null, 7, gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0));
  }
  if (type.includes("Callback")) return pick<unknown>(null, 7, () => {});
  if (type.includes("string")) {
    return pick<unknown>("", "m", "v[1]", "Block", ["a", "bc"], [], null);
  }
  if (!HELD_BY_A_POINTER.test(type)) return scalar(param, huge);
  if (type.endsWith("[]")) {
    return pick(0, 1) ? [0, 2, 4, 1e9] : [0, 1, 2, 3].map((i) => fenced(Uint8Array, 4, 20 + i));
  }
  const Right = Reflect.get(globalThis, /\w+\dArray/.exec(type)?.[0] ?? "Uint8Array");
  const array = fenced(
    pick(Right, Right, Right, pick(...TYPES)),
    pick(0, 1, 2, 3, 5),
    index,
    pick(true, true, false),
  );
  return pick(array, array, array, array, array, array, null, pick(0, 4, 4096));
}

/** Makes the array that a refusal names just as long as it asks for. False if there is none. */
function grow({ params }: Swept, args: unknown[], message: string): boolean {
  const room = /bufSize is \d+, and GL needs (\d+)/.exec(message)?.[1];
  if (room) return !!(args[params.findIndex(({ name }) => name === "bufSize")] = Number(room));
  const [, name, has, needs] =
    /: (\w+) has (\d+) (?:elements|bytes), and GL(?: needs (\d+))?/.exec(message) ?? [];
  const index = params.findIndex((param) => param.name === name);
  const old = args[index];
  if (!ArrayBuffer.isView(old)) return false;
  const Type = old.constructor as ArrayType<Int32Array>;
  const width = message.includes(" bytes") ? Type.BYTES_PER_ELEMENT : 1;
  const length = Math.ceil(Number(needs ?? Number(has) + 1) / width);
  if (length * Type.BYTES_PER_ELEMENT > ROOM) return false;
  const array = args[index] = fenced(Type, length, index, pick(true, true, true, false));
  if (!Type.name.startsWith("Big")) array.fill(pick(0, 0, 1, 3));
  return true;
}

function show(value: unknown): string {
  if (ArrayBuffer.isView(value)) {
    return `${value.constructor.name}(${(value as Int32Array).length})`;
  }
  return typeof value === "number" && value > 255 ? `0x${value.toString(16)}` : Deno.inspect(value);
}

/** Whether the call reached the driver. */
function attempt(index: number, args: unknown[], note: string): boolean {
  const command = commands[index]!;
  for (let round = 0; round < 24; round++) {
    announce(index, `gl.${command.member}(${args.map(show)})${note}`);
    try {
      Reflect.get(gl, command.member)(...args);
      return true;
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      if (!grow(command, args, error.message)) break;
    }
  }
  return false;
}

for (let index = FIRST; index < commands.length; index++) {
  const { member, params } = commands[index]!;
  state = Math.imul(Number(seed), 7919) + Math.imul(index, 104729);
  using _ctx = createContext({
    ...{ target: "offscreen", display: null, width: 8, height: 8 },
    visual: { stencilBits: 8 },
    profile: es ? "es" : "compatibility",
  });
  (es ? makeEsObjects : makeObjects)();
  const takesMemory = params.some(({ type }) => HELD_BY_A_POINTER.test(type));
  // A huge count of vertices or instances is valid, and only slow.
  const huge = takesMemory && !/[dD]raw[AER]/.test(member);
  let reached = 0;
  for (let trial = 0; trial < Number(trials) * (takesMemory ? 6 : 1); trial++) {
    if (trial % 4 === 0) allowingRefusal(() => shuffleState(pick, es));
    const args = params.map((param, i) => argument(param, i, huge));
    const inList = pick(false, false, false, true) && !es;
    if (inList) gl.newList(1, gl.COMPILE_AND_EXECUTE);
    if (attempt(index, args, `${inList ? " in a display list" : ""} ${pixelState()}`)) reached++;
    if (member === "begin") gl.end();
    if (!es) gl.endList();
    // A list that calls itself twice is valid, and makes 2⁶⁴ calls before GL's limit of nesting.
    if (member === "callLists") gl.deleteLists(1, 1);
    else if (inList && !/^(callList|begin)$/.test(member)) gl.callList(1);
    // What a call left behind must not make the next draw read past an array.
    if (
      /Pointer|Array|Attrib|Buffer|Vertex|Client/.test(member) &&
      !/^(get|vertexAttrib[IL]?[1-4P]u?[^o])/.test(member)
    ) {
      allowingRefusal(() => gl.drawArrays(gl.POINTS, 0, pick(1, 2, 4)));
    }
  }
  gl.finish();
  console.log(member, reached);
}
