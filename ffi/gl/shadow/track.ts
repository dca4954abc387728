/**
 * What each command does to the shadow. The generator has a command call the function of its name,
 * with or without its `f` or `d`, and so do the command's aliases. All get the context first.
 *
 * @module
 */
import type { GlState } from "../state.ts";
import { GL } from "../table.ts";
import { IDENTITY, matrixOf, projection, rotation, transposed } from "./matrices.ts";
import { arrayCommands, eachName } from "./track_arrays.ts";

type Names = ArrayLike<number>;
type Numbers = ArrayLike<number>;

function set({ shadow }: GlState, name: number, value: number): void {
  shadow.variables.set(name, value);
}

function forget({ shadow }: GlState, ...names: number[]): void {
  for (const name of names) shadow.variables.forget(name);
}

/** Notes that no context of the group may be able to bind `object` as it did before. */
function revoke({ group }: GlState, name: number, object: number): void {
  for (const { shadow } of group.members) shadow.variables.revoke(name, object);
}

/** The plain query of an indexed capability tells of index 0. */
function switchIndexed(state: GlState, cap: number, index: number, on: number): void {
  const { features, shadow } = state;
  const sure = cap === GL.BLEND || (cap === GL.SCISSOR_TEST && features.supports.viewportArrays);
  if (!sure) forget(state, cap);
  else if (index === 0) shadow.variables.store(cap, on);
}

function forgetTextures(state: GlState): void {
  forget(state, GL.TEXTURE_BINDING_2D, GL.TEXTURE_BINDING_3D, GL.TEXTURE_BINDING_CUBE_MAP);
}

function revokeProgram(state: GlState, program: number): void {
  revoke(state, GL.CURRENT_PROGRAM, program);
}

/** While transform feedback runs, GL takes no other program. */
function lockProgram(state: GlState): void {
  state.noteUnusual();
  state.shadow.variables.revoke(GL.CURRENT_PROGRAM);
}

/** Each framebuffer has a read buffer of its own, and takes other values for it. */
function revokeReadBuffer({ shadow }: GlState): void {
  shadow.variables.revoke(GL.READ_BUFFER);
}

/** Mesa lets contexts share framebuffer objects. */
function revokeReadBuffers({ group }: GlState): void {
  group.members.forEach(revokeReadBuffer);
}

function bindFramebuffer(state: GlState, target: number, framebuffer: number): void {
  const both = target === GL.FRAMEBUFFER;
  if (both || target === GL.DRAW_FRAMEBUFFER) set(state, GL.DRAW_FRAMEBUFFER_BINDING, framebuffer);
  if (!both && target !== GL.READ_FRAMEBUFFER) return;
  set(state, GL.READ_FRAMEBUFFER_BINDING, framebuffer);
  revokeReadBuffer(state);
}

function isFactor(factor: number): boolean {
  return factor <= GL.ONE || (factor >= GL.SRC_COLOR && factor <= GL.ONE_MINUS_DST_COLOR);
}

function blendFuncSeparate({ shadow }: GlState, s: number, d: number, sa: number, da: number) {
  const sure = isFactor(s) && isFactor(d) && isFactor(sa) && isFactor(da);
  shadow.variables.store(GL.BLEND_SRC_RGB, sure ? s : undefined);
  shadow.variables.store(GL.BLEND_DST_RGB, sure ? d : undefined);
  shadow.variables.store(GL.BLEND_SRC_ALPHA, sure ? sa : undefined);
  shadow.variables.store(GL.BLEND_DST_ALPHA, sure ? da : undefined);
}

function blendFunc(state: GlState, source: number, destination: number): void {
  blendFuncSeparate(state, source, destination, source, destination);
}

function isEquation({ features }: GlState, mode: number): boolean {
  if (mode === GL.MIN || mode === GL.MAX) return features.supports.minMaxBlending;
  return mode >= GL.FUNC_ADD && mode <= GL.FUNC_REVERSE_SUBTRACT && mode !== GL.BLEND_EQUATION;
}

function blendEquationSeparate(state: GlState, rgb: number, alpha: number): void {
  const { shadow } = state;
  const sure = isEquation(state, rgb) && isEquation(state, alpha);
  shadow.variables.store(GL.BLEND_EQUATION_RGB, sure ? rgb : undefined);
  shadow.variables.store(GL.BLEND_EQUATION_ALPHA, sure ? alpha : undefined);
}

function blendEquation(state: GlState, mode: number): void {
  blendEquationSeparate(state, mode, mode);
}

/** The form of a command that sets one draw buffer. The shadow holds only the first. */
function indexed<Args extends unknown[]>(track: (state: GlState, ...args: Args) => void) {
  return (state: GlState, buffer: number, ...args: Args): void => {
    if (buffer === 0) track(state, ...args);
  };
}

function colorMask({ shadow }: GlState, ...flags: boolean[]): void {
  flags.forEach((flag, i) => shadow.variables.store(GL.COLOR_WRITEMASK, Number(flag), i));
}

/** No driver clamps the corner of a viewport that is as near to the origin as this. */
const SAFE_VIEWPORT_OFFSET = 4096;

function viewport(state: GlState, x: number, y: number, width: number, height: number): void {
  const { variables } = state.shadow;
  const sure = state.runs(true) && Math.abs(x) <= SAFE_VIEWPORT_OFFSET &&
    Math.abs(y) <= SAFE_VIEWPORT_OFFSET &&
    width >= 0 && width <= variables.get(GL.MAX_VIEWPORT_DIMS, 0) &&
    height >= 0 && height <= variables.get(GL.MAX_VIEWPORT_DIMS, 1);
  [x, y, width, height].forEach((part, i) => {
    variables.store(GL.VIEWPORT, sure ? part : undefined, i);
  });
}

function forgetViewport(state: GlState): void {
  forget(state, GL.VIEWPORT);
}

function callList({ listMode, inPrimitive, group, shadow }: GlState): void {
  if (group.lists === "inert" || listMode === GL.COMPILE) return;
  if (group.lists === "stateful") return shadow.forgetListable();
  // Mesa's glEnable also takes a vertex array, and is recorded.
  if (!inPrimitive) shadow.arrays.watchAll();
  shadow.forget();
}

/** The commands that the shadow must see ahead of the driver. */
export const before = Object.freeze({
  pushAttrib: ({ shadow }: GlState, mask: number) => shadow.variables.push(false, mask),
  popAttrib: ({ shadow }: GlState) => shadow.variables.pop(false),
  pushClientAttrib({ shadow }: GlState, mask: number): void {
    shadow.arrays.push(mask);
    shadow.variables.push(true, mask);
  },
  popClientAttrib({ shadow }: GlState): void {
    shadow.arrays.pop();
    shadow.variables.pop(true);
  },
});

/** The commands that it follows once the driver has had them. */
export const after = Object.freeze({
  ...arrayCommands,
  callList,
  callLists: callList,

  enable: ({ shadow }: GlState, cap: number) => shadow.variables.set(cap, 1, "enable"),
  disable: ({ shadow }: GlState, cap: number) => shadow.variables.set(cap, 0, "enable"),
  enablei: (state: GlState, cap: number, index: number) => switchIndexed(state, cap, index, 1),
  disablei: (state: GlState, cap: number, index: number) => switchIndexed(state, cap, index, 0),
  pixelStorei({ shadow }: GlState, name: number, value: number): void {
    shadow.variables.set(name, value, "pixelStore");
  },
  pixelStoref: (state: GlState, name: number) => forget(state, name),
  primitiveRestartIndex: (state: GlState, to: number) => set(state, GL.PRIMITIVE_RESTART_INDEX, to),

  activeTexture: (state: GlState, unit: number) => set(state, GL.ACTIVE_TEXTURE, unit),
  clientActiveTexture: (state: GlState, unit: number) => set(state, GL.CLIENT_ACTIVE_TEXTURE, unit),
  bindTexture(state: GlState, target: number, texture: number): void {
    if (target === GL.TEXTURE_2D) set(state, GL.TEXTURE_BINDING_2D, texture);
    else if (target === GL.TEXTURE_CUBE_MAP) set(state, GL.TEXTURE_BINDING_CUBE_MAP, texture);
    else if (target === GL.TEXTURE_3D) set(state, GL.TEXTURE_BINDING_3D, texture);
  },
  bindTextures: forgetTextures,
  bindTextureUnit: forgetTextures,
  deleteTextures(state: GlState, count: number, textures: Names): void {
    eachName(count, textures, (texture) => {
      revoke(state, GL.TEXTURE_BINDING_2D, texture);
      revoke(state, GL.TEXTURE_BINDING_3D, texture);
      revoke(state, GL.TEXTURE_BINDING_CUBE_MAP, texture);
    });
  },
  bindSampler(state: GlState, unit: number, sampler: number): void {
    state.shadow.variables.setInUnit(GL.SAMPLER_BINDING, unit, sampler);
  },
  bindSamplers: (state: GlState) => forget(state, GL.SAMPLER_BINDING),
  deleteSamplers(state: GlState, count: number, samplers: Names): void {
    eachName(count, samplers, (sampler) => revoke(state, GL.SAMPLER_BINDING, sampler));
  },

  useProgram: (state: GlState, program: number) => set(state, GL.CURRENT_PROGRAM, program),
  linkProgram: revokeProgram,
  programBinary: revokeProgram,
  deleteProgram: revokeProgram,
  beginTransformFeedback: lockProgram,
  resumeTransformFeedback: lockProgram,

  bindFramebuffer,
  bindFramebufferEXT: bindFramebuffer,
  deleteFramebuffers(state: GlState, count: number, framebuffers: Names): void {
    eachName(count, framebuffers, (framebuffer) => {
      revoke(state, GL.DRAW_FRAMEBUFFER_BINDING, framebuffer);
      revoke(state, GL.READ_FRAMEBUFFER_BINDING, framebuffer);
    });
    revokeReadBuffer(state);
  },
  readBuffer(state: GlState, buffer: number): void {
    const framebuffer = state.shadow.variables.view(GL.READ_FRAMEBUFFER_BINDING).value;
    if (framebuffer === 0) return set(state, GL.READ_BUFFER, buffer);
    forget(state, GL.READ_BUFFER);
    revokeReadBuffers(state);
  },
  namedFramebufferReadBuffer: revokeReadBuffers,

  viewport,
  viewportArrayv: forgetViewport,
  viewportIndexedf: forgetViewport,
  viewportIndexedfv: forgetViewport,
  blendFunc,
  blendFunci: indexed(blendFunc),
  blendFuncSeparate,
  blendFuncSeparatei: indexed(blendFuncSeparate),
  blendEquation,
  blendEquationi: indexed(blendEquation),
  blendEquationSeparate,
  blendEquationSeparatei: indexed(blendEquationSeparate),
  depthFunc: (state: GlState, test: number) => set(state, GL.DEPTH_FUNC, test),
  polygonMode({ shadow }: GlState, face: number, mode: number): void {
    const sure = face === GL.FRONT_AND_BACK && mode >= GL.POINT && mode <= GL.FILL;
    for (const side of [0, 1]) {
      shadow.variables.store(GL.POLYGON_MODE, sure ? mode : undefined, side);
    }
  },
  colorMask,
  colorMaski: indexed(colorMask),
  depthMask: ({ shadow }: GlState, flag: boolean) =>
    shadow.variables.store(GL.DEPTH_WRITEMASK, +flag),
  stencilMask: (state: GlState, mask: number) => set(state, GL.STENCIL_WRITEMASK, mask),
  stencilMaskSeparate(state: GlState, face: number, mask: number): void {
    if (face === GL.FRONT || face === GL.FRONT_AND_BACK) set(state, GL.STENCIL_WRITEMASK, mask);
  },

  matrixMode: (state: GlState, mode: number) => set(state, GL.MATRIX_MODE, mode),
  pushMatrix: ({ shadow }: GlState) => shadow.matrices.push(),
  popMatrix: ({ shadow }: GlState) => shadow.matrices.pop(),
  loadIdentity: ({ shadow }: GlState) => shadow.matrices.load(() => IDENTITY),
  loadMatrix: ({ shadow }: GlState, m: Numbers) => shadow.matrices.load(() => matrixOf(m)),
  loadTransposeMatrix: ({ shadow }: GlState, m: Numbers) =>
    shadow.matrices.load(() => transposed(m)),
  multMatrix: ({ shadow }: GlState, m: Numbers) => shadow.matrices.multiply(() => m),
  multTransposeMatrix({ shadow }: GlState, m: Numbers): void {
    shadow.matrices.multiply(() => transposed(m));
  },
  translate({ shadow }: GlState, x: number, y: number, z: number): void {
    shadow.matrices.multiply(() => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]);
  },
  scale({ shadow }: GlState, x: number, y: number, z: number): void {
    shadow.matrices.multiply(() => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1]);
  },
  rotate({ shadow }: GlState, degrees: number, x: number, y: number, z: number): void {
    shadow.matrices.multiply(() => rotation(degrees, x, y, z));
  },
  ortho({ shadow }: GlState, ...volume: number[]): void {
    shadow.matrices.multiply(() => projection(volume, false));
  },
  frustum({ shadow }: GlState, ...volume: number[]): void {
    shadow.matrices.multiply(() => projection(volume, true));
  },
});

/** After a command of an extension that may change shadowed state in a way of its own. */
export function untracked(state: GlState): void {
  state.noteUnusual();
  state.group.forget();
}
