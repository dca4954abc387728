/**
 * Calls every method of a context and of its extensions, in a random order, on one context after
 * another. The calls change the state for those that follow.
 *
 * Arguments, after those of announce.ts: the file of interfaces, the seed, the number of contexts.
 */
import type { WEBGL_lose_context } from "../../../../lib/webgl/generated/api.ts";
import type { Interface, Operation } from "../../../../tools/webgl/idl.ts";
import { createCanvas } from "../../../../webgl.ts";
import { announce, FIRST } from "../../../ffi/gl/sweep/announce.ts";
import type { Gl } from "../../../support/webgl.ts";
import { choose, mistyped, oneIn, pick, seed, type Supplies } from "./arguments.ts";
import { LAYOUTS, RGBA } from "./enums.ts";
import { makeScene, Pool } from "./scene.ts";

const ROUNDS = 6;
/** How often a refused call is tried again with other arguments. */
const TRIES = 5;
const CALLS_PER_SCENE = 24;
/** The messages of Web IDL's conversions. Any other `TypeError` is a fault of ours. */
const CONVERSION = /^Cannot (call|convert|mix BigInt)|^BigInts have no/;

const [interfacesPath, firstSeed, contexts] = Deno.args.slice(2);
const interfaces: Interface[] = JSON.parse(Deno.readTextFileSync(interfacesPath!));
const accepted = new Set<string>();
console.warn = () => {};

type Method = [receiver: object, operation: Operation];

function methodsOf(receiver: object, name: string): Method[] {
  const { operations, includes } = interfaces.find((each) => each.name === name)!;
  return [
    ...operations.map((operation): Method => [receiver, operation]),
    ...includes.flatMap((mixin) => methodsOf(receiver, mixin)),
  ];
}

function shuffled<Item>(items: Item[]): Item[] {
  const left = [...items];
  return items.map(() => left.splice(pick([...left.keys()]), 1)[0]!);
}

function show(value: unknown): string {
  if (typeof value === "number") return value > 255 ? `0x${value.toString(16)}` : `${value}`;
  if (Object(value) !== value || Array.isArray(value)) {
    return Deno.inspect(value, { strAbbreviateSize: 20, breakLength: Infinity });
  }
  return `${value!.constructor.name}(${Reflect.get(value!, "length") ?? ""})`;
}

/** Makes one call, and tells whether it raised no error. */
function attempt(index: number, gl: Gl, [receiver, operation]: Method, supplies: Supplies) {
  const { name } = operation;
  const oddness = pick([Infinity, Infinity, operation.args.length, 2]);
  const args = operation.args.map((argument, i) =>
    choose(name, argument, i, oddness < Infinity && oneIn(oddness), supplies)
  );
  // An argument is undefined if there is no object of its class yet.
  let wellTyped = !args.includes(undefined);
  if (args.length && oneIn(12)) {
    wellTyped = false;
    if (oneIn(4)) args.pop();
    else args[pick([...args.keys()])] = mistyped();
  }
  announce(index, `${receiver.constructor.name}.${name}(${args.map(show).join(", ")})`);
  try {
    supplies.own.add(Reflect.get(receiver, name).apply(receiver, args));
  } catch (error) {
    if (wellTyped || !(error instanceof TypeError) || !CONVERSION.test(error.message)) throw error;
    return false;
  }
  let clean = true;
  while (gl.getError()) clean = false;
  return clean;
}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

async function sweepContext(index: number, foreign: Pool, images: object[]) {
  const version = 2 - index % 2;
  using canvas = createCanvas({ width: 8, height: 8 });
  const flags = "alpha depth stencil antialias premultipliedAlpha preserveDrawingBuffer".split(" ");
  const attributes = Object.fromEntries(flags.map((flag) => [flag, oneIn(2)]));
  const gl = canvas.getContext(version === 1 ? "webgl" : "webgl2", attributes) as Gl;
  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  const loss = gl.getExtension("WEBGL_lose_context") as WEBGL_lose_context;
  const extensions = gl.getSupportedExtensions()!.filter(() => index < 2 || !oneIn(3));
  const methods = [
    ...methodsOf(gl, gl.constructor.name),
    ...extensions.flatMap((name) => methodsOf(gl.getExtension(name)!, name)),
  ].filter(([receiver]) => receiver !== loss);
  const supplies = { own: new Pool(), foreign, images: [...images, canvas], layout: RGBA };

  for (let round = 0; round < ROUNDS; round++) {
    announce(index, "the scene");
    // The last two rounds find the context lost, and restored with none of its objects.
    if (round === ROUNDS - 2) loss.loseContext();
    if (round === ROUNDS - 1) loss.restoreContext();
    await nextTask();
    const lost = gl.isContextLost();
    const bindScene = round < ROUNDS - 2 ? makeScene(gl, version, supplies.own) : undefined;
    for (const [count, method] of shuffled(methods).entries()) {
      if (count % CALLS_PER_SCENE === 0) {
        announce(index, "the scene's bindings");
        if (oneIn(8) && canvas.width) canvas.toImage();
        if (oneIn(8)) canvas.width = pick([0, 1, 8, 9]);
        supplies.layout = oneIn(5) ? RGBA : pick(pick(LAYOUTS));
        bindScene?.(pick([...Array(64).keys()]), supplies.layout);
        while (gl.getError());
      }
      for (let tries = 0; tries < TRIES; tries++) {
        if (!attempt(index, gl, method, supplies)) continue;
        if (!lost) accepted.add(method[1].name);
        if (oneIn(2)) break;
      }
      // What a call has left behind must not make a draw go wrong.
      if (oneIn(6)) gl.drawArrays(pick([gl.POINTS, gl.TRIANGLES]), 0, 4);
      while (gl.getError());
    }
    gl.finish();
    if (version === 2) gl.endTransformFeedback();
  }
}

using other = createCanvas({ width: 4, height: 4 });
const foreign = new Pool();
makeScene(other.getContext("webgl2")!, 2, foreign)(0, RGBA);
const images = [new ImageData(4, 4), new ImageData(3, 1), other];
for (let index = FIRST; index < Number(contexts); index++) {
  seed(Math.imul(Number(firstSeed), 7919) + Math.imul(index, 104729));
  await sweepContext(index, foreign, images);
}
for (const name of accepted) console.log(name, 1);
