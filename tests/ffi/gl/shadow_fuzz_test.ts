import { shadowedVariables } from "../../../ffi/gl/shadow/traits.ts";
import { current } from "../../../ffi/gl/state.ts";
import { takeDriverErrors } from "../../../lib/context/gl_errors.ts";
import { createContext, gl, resetStateCache, SandboxError, v1 } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { glTest } from "../../support/gl.ts";
import { argumentOf, member, MIXES, type Step } from "./shadow/steps.ts";

const BINDINGS = ["ARRAY", "ELEMENT_ARRAY", "PIXEL_PACK", "PIXEL_UNPACK", "UNIFORM"];
const MODES = ["MODELVIEW", "PROJECTION", "TEXTURE"];

/** The driver's answer, or undefined if it gives none. */
function ask(name: number) {
  if (current.features!.profile === "es") {
    const [longs, unset] = [new BigInt64Array(16), -(2n ** 62n)];
    gl.getInteger64v(name, longs.fill(unset));
    takeDriverErrors();
    return longs[0] === unset ? undefined : [...longs].filter((it) => it !== unset).map(Number);
  }
  const answer = new Float64Array(16).fill(NaN);
  gl.getDoublev(name, answer);
  const given = [...answer].filter((part) => !Number.isNaN(part));
  return given.length ? given : undefined;
}

function compareVariable(name: number) {
  const wanted = ask(name)?.map((part) => Math.round(part) | 0);
  const held = wanted?.map((_, part) => current.state!.shadow.get(name, part));
  assert.deepEqual(held, wanted, `variable 0x${name.toString(16)}`);
}

function compareBuffer(kind: string) {
  const { buffers } = current.state!.shadow;
  const target = member(`${kind}_BUFFER`);
  const name = ask(member(`${kind}_BUFFER_BINDING`))?.[0];
  if (name === undefined) return;
  assert.equal(buffers.bound(target)?.name ?? 0, name, `${kind} binding`);
  const size = new Int32Array(1);
  if (name) gl.getBufferParameteriv(target, gl.BUFFER_SIZE, size);
  assert.equal(buffers.sizeAt(target), size[0], `${kind} size`);
}

function compareMatrix(mode: string) {
  const wanted = ask(member(`${mode}_MATRIX`));
  if (!wanted) return;
  compareVariable(member(`${mode}_STACK_DEPTH`));
  const held = current.state!.shadow.matrices.top(member(mode));
  const slack = 1e-3 * Math.max(1, ...wanted.map(Math.abs));
  assert.ok(held.every((part, i) => Math.abs(part - wanted[i]!) < slack), `${mode}: ${held}`);
}

/** What draws are checked against. The size of a deleted buffer cannot be asked afresh. */
function limits(all: boolean) {
  const { arrays } = current.state!.shadow;
  return (all ? arrays.allLimits() : arrays.clientLimits())
    ?.map(({ slot, elements, divisor, packed }) => ({ slot, elements, divisor, packed }))
    .sort((a, b) => a.slot - b.slot);
}

function compareArrays(all: boolean) {
  if (!ask(gl.UNPACK_ALIGNMENT)) return;
  const held = limits(all);
  resetStateCache();
  assert.deepEqual(held, limits(all), "the arrays");
}

/** Compares some of the state, so that other parts stay unknown or unread for a while. */
function compare(share: number) {
  const checks = [
    ...shadowedVariables().map(({ name }) => () => compareVariable(name)),
    ...BINDINGS.map((kind) => () => compareBuffer(kind)),
    ...current.features!.core ? [] : MODES.map((mode) => () => compareMatrix(mode)),
    () => ask(gl.UNPACK_ALIGNMENT) && limits(false),
  ];
  const es = current.features!.profile === "es";
  if (es) takeDriverErrors();
  checks.forEach((check, i) => {
    if (!(share >> i % 8 & 1)) return;
    check();
    if (es) assert.deepEqual(takeDriverErrors(), [], "the shadow asked for what OpenGL ES lacks");
  });
}

function makeObjects() {
  const three = (generate: typeof gl.genBuffers) => {
    const names = new Uint32Array(3);
    generate(3, names);
    return names;
  };
  const program = [0, 1, 2].map((i) => {
    const id = gl.createProgram();
    const es = current.features!.profile === "es";
    for (const type of es ? [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER] : [gl.VERTEX_SHADER]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, 1, [`#version ${es ? "300 es" : 140}\nvoid main() {}`], null);
      gl.compileShader(shader);
      gl.attachShader(id, shader);
    }
    if (i) gl.linkProgram(id);
    return id;
  });
  return {
    program,
    texture: three(gl.genTextures),
    sampler: three(gl.genSamplers),
    buffer: three(gl.genBuffers),
    framebuffer: three(gl.genFramebuffers),
    array: three(gl.genVertexArrays),
  };
}

/** The steps that are more than one command. */
const MACROS = {
  /** Makes a program's next link fail. */
  spoil(program: number) {
    gl.attachShader(program, gl.createShader(gl.FRAGMENT_SHADER));
    gl.linkProgram(program);
  },
  /** A list that called itself would run for ever. */
  callList(list: number) {
    const recorded = current.state!.listMode ? ask(gl.LIST_INDEX)?.[0] ?? 0 : Infinity;
    if (list < recorded) gl.callList(list);
  },
  overflow() {
    for (let i = 0; i < 33; i++) gl.pushMatrix();
    for (let i = 0; i < 17; i++) gl.pushAttrib(gl.TRANSFORM_BIT);
  },
};

function play(profile: "compatibility" | "core" | "es", steps: [Step, number][]) {
  const options = { target: "offscreen", width: 8, height: 8, profile } as const;
  using first = createContext(options);
  using second = createContext({ ...options, shared: first });
  const made = makeObjects();
  // Mesa crashes on a list that calls a missing one inside a primitive.
  for (const list of profile === "compatibility" ? [1, 2] : []) {
    gl.newList(list, gl.COMPILE), gl.endList();
  }
  let active = second;
  for (const [[name, ...args], share] of steps) {
    try {
      if (name === "switch") (active = active === first ? second : first).makeCurrent();
      else {(Reflect.get(MACROS, name) ?? member(name))(...args.map((each) =>
          argumentOf(each, made)
        ));}
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
    }
    compare(share);
  }
  compare(255);
  compareArrays(!steps.some(([[name]]) => name === "deleteBuffers"));
}

for (const [title, mix] of Object.entries(MIXES)) {
  for (const profile of ["compatibility", .../matri|list/.test(title) ? [] : ["core", "es"]]) {
    glTest(`the shadow agrees with the driver: ${title}, ${profile}`, () => {
      const step = fc.tuple(fc.oneof(...mix), fc.constantFrom(0, 0, 255, 255, 0x0f, 0x55));
      const steps = fc.array(step, { maxLength: 150, size: "max" });
      return fc.assert(fc.property(steps, (each) => play(profile as "core", each)), seeded(25));
    });
  }
}

glTest("resetStateCache makes up for calls that went around gl", () => {
  const libGl = Deno.dlopen("libGL.so.1", {
    glTranslatef: { parameters: ["f32", "f32", "f32"], result: "void" },
  });
  assert.equal(v1.getMatrix()[12], 0);
  libGl.symbols.glTranslatef(3, 0, 0);
  libGl.close();
  assert.throws(() => compareMatrix("MODELVIEW"));
  resetStateCache();
  assert.equal(v1.getMatrix()[12], 3);
});
