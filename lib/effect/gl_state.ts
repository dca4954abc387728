/** Sets the caller's GL state aside for a frame, and puts it back. It asks only the shadow. @module */
import type { Features } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";

/** For each unit: its 2D, cube and 3D textures, and its sampler. */
const SLOTS = 4;
const UNTOUCHED = -1;

/** The capabilities that would change or drop an effect's pixels. */
function disturbingCaps(features: Features): number[] {
  const caps: number[] = [
    gl.BLEND,
    gl.DEPTH_TEST,
    gl.STENCIL_TEST,
    gl.SCISSOR_TEST,
    gl.CULL_FACE,
    gl.RASTERIZER_DISCARD,
    gl.SAMPLE_ALPHA_TO_COVERAGE,
    gl.SAMPLE_COVERAGE,
  ];
  if (features.profile !== "es") caps.push(gl.COLOR_LOGIC_OP, gl.POLYGON_SMOOTH);
  if (!features.core) caps.push(gl.ALPHA_TEST, gl.POLYGON_STIPPLE);
  if (features.meets("300 GL_EXT_clip_cull_distance")) {
    for (let i = 0; i < 8; i++) caps.push(gl.CLIP_DISTANCE0 + i);
  }
  return caps;
}

/** The state of one context, from `enter` to `leave`. A frame allocates nothing here. */
export class SavedState {
  /** The caller's framebuffer. */
  framebuffer = 0;
  /** The caller's viewport. */
  readonly viewport: Int32Array = new Int32Array(4);

  readonly #variables: GlState["shadow"]["variables"];
  readonly #desktop: boolean;
  readonly #caps: readonly number[];
  readonly #mask = new Int32Array(4);
  readonly #units: number[] = [];
  /** A bit for each of the capabilities that was on. */
  #enabled = 0;
  #seamless = true;
  #frontMode = 0;
  #backMode = 0;
  #program = 0;
  #vertexArray = 0;
  #activeTexture = 0;

  constructor({ shadow, features }: GlState) {
    this.#variables = shadow.variables;
    this.#desktop = features.profile !== "es";
    this.#caps = disturbingCaps(features);
  }

  get #masked(): boolean {
    return this.#mask.includes(0);
  }

  get #outlined(): boolean {
    return this.#desktop && (this.#frontMode !== gl.FILL || this.#backMode !== gl.FILL);
  }

  /** Notes the state, and makes it plain. */
  enter(): void {
    const [variables, caps] = [this.#variables, this.#caps];
    this.framebuffer = variables.get(gl.DRAW_FRAMEBUFFER_BINDING);
    this.#program = variables.get(gl.CURRENT_PROGRAM);
    this.#vertexArray = variables.get(gl.VERTEX_ARRAY_BINDING);
    this.#activeTexture = variables.get(gl.ACTIVE_TEXTURE);
    for (let i = 0; i < 4; i++) {
      this.viewport[i] = variables.get(gl.VIEWPORT, i);
      this.#mask[i] = variables.get(gl.COLOR_WRITEMASK, i);
    }
    if (this.#masked) gl.colorMask(true, true, true, true);
    this.#enabled = 0;
    for (let i = 0; i < caps.length; i++) {
      if (!variables.get(caps[i]!)) continue;
      this.#enabled |= 1 << i;
      gl.disable(caps[i]!);
    }
    this.#seamless = true;
    if (!this.#desktop) return;
    this.#frontMode = variables.get(gl.POLYGON_MODE, 0);
    // A core profile has one mode, and need not tell a second.
    this.#backMode = variables.get(gl.POLYGON_MODE, 1) || this.#frontMode;
    if (this.#outlined) gl.polygonMode(gl.FRONT_AND_BACK, gl.FILL);
  }

  /** Most passes have the viewport that is set already. */
  setViewport(x: number, y: number, width: number, height: number): void {
    const variables = this.#variables;
    const isSet = variables.get(gl.VIEWPORT, 0) === x && variables.get(gl.VIEWPORT, 1) === y &&
      variables.get(gl.VIEWPORT, 2) === width && variables.get(gl.VIEWPORT, 3) === height;
    if (!isSet) gl.viewport(x, y, width, height);
  }

  #note(slot: number, binding: number): void {
    const units = this.#units;
    while (units.length <= slot) units.push(UNTOUCHED);
    const bound = this.#variables.get(binding);
    if (units[slot] === UNTOUCHED) units[slot] = bound;
  }

  /** Binds a texture and a sampler on a unit, which it leaves active. */
  bindTexture(unit: number, target: number, texture: number, sampler: number): void {
    gl.activeTexture(gl.TEXTURE0 + unit);
    if (target === gl.TEXTURE_2D) this.#note(unit * SLOTS, gl.TEXTURE_BINDING_2D);
    else if (target === gl.TEXTURE_3D) this.#note(unit * SLOTS + 2, gl.TEXTURE_BINDING_3D);
    else {
      this.#note(unit * SLOTS + 1, gl.TEXTURE_BINDING_CUBE_MAP);
      // OpenGL ES, and so a browser, always filters across a cube map's edges.
      if (this.#desktop && !this.#variables.get(gl.TEXTURE_CUBE_MAP_SEAMLESS)) {
        this.#seamless = false;
        gl.enable(gl.TEXTURE_CUBE_MAP_SEAMLESS);
      }
    }
    this.#note(unit * SLOTS + 3, gl.SAMPLER_BINDING);
    gl.bindTexture(target, texture);
    gl.bindSampler(unit, sampler);
  }

  #restoreUnits(): void {
    const units = this.#units;
    for (let slot = 0; slot < units.length; slot++) {
      const id = units[slot]!;
      if (id === UNTOUCHED) continue;
      units[slot] = UNTOUCHED;
      const kind = slot % SLOTS;
      const unit = (slot - kind) / SLOTS;
      gl.activeTexture(gl.TEXTURE0 + unit);
      if (kind === 3) gl.bindSampler(unit, id);
      else if (kind === 2) gl.bindTexture(gl.TEXTURE_3D, id);
      else gl.bindTexture(kind ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D, id);
    }
    gl.activeTexture(this.#activeTexture);
  }

  /** Puts back what `enter` found. */
  leave(): void {
    const [caps, mask, viewport] = [this.#caps, this.#mask, this.viewport];
    this.#restoreUnits();
    gl.useProgram(this.#program);
    gl.bindVertexArray(this.#vertexArray);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.framebuffer);
    this.setViewport(viewport[0]!, viewport[1]!, viewport[2]!, viewport[3]!);
    if (this.#masked) gl.colorMask(!!mask[0], !!mask[1], !!mask[2], !!mask[3]);
    for (let i = 0; i < caps.length; i++) if (this.#enabled >> i & 1) gl.enable(caps[i]!);
    if (!this.#seamless) gl.disable(gl.TEXTURE_CUBE_MAP_SEAMLESS);
    if (!this.#outlined) return;
    gl.polygonMode(gl.FRONT_AND_BACK, this.#frontMode);
    if (this.#backMode !== this.#frontMode) gl.polygonMode(gl.BACK, this.#backMode);
  }
}
