/** Draws a model through a camera, with the library's own shaders. @module */
import { SandboxError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import type { Camera } from "../camera/camera.ts";
import { math } from "../camera/math.ts";
import { axesOf, modelViewOf, projectionOf } from "../camera/view.ts";
import { withBlendOver } from "../context/blend.ts";
import { withCapability } from "../context/capability.ts";
import { PerContext, refuseEs2 } from "../context/ownership.ts";
import { getInteger } from "../context/query.ts";
import { isOpaque } from "../image/pixels.ts";
import { readInteger } from "../objects/gl_calls.ts";
import { drawElementsInstanced } from "../objects/instancing.ts";
import type { Program } from "../objects/program.ts";
import type { Texture } from "../objects/texture.ts";
import { colorParts, type Rgba } from "../v1/color_parts.ts";
import { type Buffers, modeOf } from "./buffers.ts";
import { orderInstances } from "./depth_order.ts";
import type { Batch, Geometry } from "./geometry.ts";
import { hasTranslucent, type Instances, reorder, toInstances } from "./instances.ts";
import type { ModelRenderOptions } from "./options.ts";
import { programFor, type Trait } from "./shading.ts";

const ACTION = "render the model with a camera";
/** The most draws that sorting may make of materials that overlap in depth. */
const MAX_SORTED_DRAWS = 256;
const BLACK = [0, 0, 0] as const;

/** A model, as one context has it. */
export interface Drawable {
  readonly geometry: Geometry;
  readonly buffers: Buffers;
  /** The middle of its bounds. */
  center(): readonly number[];
  /** A batch's map, premultiplied. */
  textureOf(batch: Batch): Texture | undefined;
}

const clearTextures = new WeakMap<Texture, boolean>();

/** Many files have an alpha channel that is opaque all over, which is not worth a sort a frame. */
function hasClearTexels(texture: Texture | undefined): boolean {
  if (!texture?.hasAlpha) return false;
  if (!clearTextures.has(texture)) clearTextures.set(texture, !isOpaque(texture.readPixels()));
  return clearTextures.get(texture)!;
}

/** The framebuffers that have been asked for their depth buffer. */
const examined = new PerContext(() => new Set<number>());

/** A widget and a framebuffer have none unless they ask, and the picture is then inside out. */
function warnWithoutDepth(state: GlState): void {
  const { core, supports } = state.features;
  const framebuffer = supports.framebuffers ? getInteger(gl.DRAW_FRAMEBUFFER_BINDING) : 0;
  if (examined.get(state).has(framebuffer)) return;
  examined.get(state).add(framebuffer);
  const [target, type] = [gl.DRAW_FRAMEBUFFER, gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE];
  const attachment = framebuffer ? gl.DEPTH_ATTACHMENT : gl.DEPTH;
  const depth = core
    ? readInteger((out) => gl.getFramebufferAttachmentParameteriv(target, attachment, type, out))
    : getInteger(gl.DEPTH_BITS);
  if (depth) return;
  warn(
    "A model is drawn with no depth buffer, so its far side may cover its near side. " +
      "Give a Framebuffer depth: true, or a widget depthSize: 24",
  );
}

/** Runs `draw` with texture unit 0 active, and puts back the bindings that a pass changes. */
function keepingBindings({ features }: GlState, draw: () => void): void {
  const [program, array] = [getInteger(gl.CURRENT_PROGRAM), getInteger(gl.VERTEX_ARRAY_BINDING)];
  const [buffer, unit] = [getInteger(gl.ARRAY_BUFFER_BINDING), getInteger(gl.ACTIVE_TEXTURE)];
  const depthMask = getInteger(gl.DEPTH_WRITEMASK) !== 0;
  gl.activeTexture(gl.TEXTURE0);
  const texture = getInteger(gl.TEXTURE_BINDING_2D);
  const sampler = features.supports.samplers ? getInteger(gl.SAMPLER_BINDING) : 0;
  if (sampler) gl.bindSampler(0, 0);
  try {
    draw();
  } finally {
    if (sampler) gl.bindSampler(0, sampler);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.activeTexture(unit);
    gl.depthMask(depthMask);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bindVertexArray(array);
    gl.useProgram(program);
  }
}

/** One call of `render`. */
class Pass {
  readonly #state: GlState;
  readonly #model: Drawable;
  readonly #instances: Instances | undefined;
  readonly #tint: Rgba;
  readonly #perspective: boolean;
  readonly #clipMatrix: Float32Array;
  /** In units of the distance to the target, so that floats can square them at any scale. */
  readonly #modelView: Float32Array;
  readonly #writesDepth = getInteger(gl.DEPTH_WRITEMASK) !== 0;
  #program: Program | undefined;

  constructor(state: GlState, model: Drawable, camera: Camera, options: ModelRenderOptions) {
    const { mat4 } = math();
    const view = modelViewOf(camera, options.matrix);
    this.#state = state;
    this.#model = model;
    this.#instances = options.instances && toInstances(options.instances);
    this.#tint = options.color === undefined ? [1, 1, 1, 1] : colorParts(options.color);
    this.#perspective = !camera.height;
    this.#clipMatrix = new Float32Array(mat4.multiply([], projectionOf(camera), view));
    this.#modelView = new Float32Array(mat4.multiplyScalar([], view, 1 / axesOf(camera).distance));
  }

  /** Draws what is opaque, and then the rest from far to near. */
  run(): void {
    const { geometry, textureOf, center } = this.#model;
    const isClear = (batch: Batch): boolean =>
      batch.translucent || this.#tint[3] < 1 || hasClearTexels(textureOf(batch));
    const solid = geometry.batches.filter((batch) => !isClear(batch));
    const clear = geometry.batches.filter(isClear);
    const all = this.#instances;
    const fading = all && hasTranslucent(all);
    if (!fading) this.#draw(solid, all, false);
    if (!fading && !clear.length) return;
    if (!all) return this.#draw(clear, all, true);
    const order = orderInstances(all, center(), this.#modelView);
    if (fading) {
      const isFaded = (index: number): boolean => all.colors![4 * index + 3]! < 1;
      this.#draw(solid, reorder(all, order.filter((index) => !isFaded(index))), false);
      this.#draw(solid, reorder(all, order.filter(isFaded)), true);
    }
    if (clear.length) this.#draw(clear, reorder(all, order), true);
  }

  #draw(batches: readonly Batch[], instances: Instances | undefined, blended: boolean): void {
    if (!batches.length || instances?.count === 0) return;
    const { buffers, geometry } = this.#model;
    const own = buffers.forCamera;
    own.bind(this.#useProgram(batches[0]!), instances);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, (blended ? own.sortedIndices : buffers.indices).id);
    if (!blended) return batches.forEach((batch) => this.#drawBatch(batch, instances));
    // Instances share one order of triangles. The nearest is the best seen, so it has its way.
    const view = instances
      ? math().mat4.multiply([], this.#modelView, instances.matrices.subarray(-16))
      : this.#modelView;
    const sorted = own.sort(geometry, batches, view, instances ? 0 : MAX_SORTED_DRAWS);
    withBlendOver(this.#state, () => {
      for (const batch of sorted) {
        // A map that only cuts out a shape, such as a leaf, must still hide what is drawn later.
        const cutOut = !batch.translucent && this.#tint[3] >= 1 &&
          !(instances && hasTranslucent(instances));
        gl.depthMask(this.#writesDepth && cutOut);
        this.#drawBatch(batch, instances);
      }
    });
  }

  #useProgram(batch: Batch): Program {
    const texture = this.#model.textureOf(batch);
    const traits: Trait[] = [];
    if (this.#instances) traits.push("INSTANCES");
    if (this.#instances?.colors) traits.push("INSTANCE_COLORS");
    if (batch.size === 3) traits.push("LIT");
    if (texture) traits.push("MAP");
    if (hasClearTexels(texture)) traits.push("MAP_ALPHA");
    const program = programFor(this.#state, traits);
    if (texture) gl.bindTexture(gl.TEXTURE_2D, texture.id);
    if (program === this.#program) return program;
    // `bind` would have vertex arrays forget the caller's program.
    gl.useProgram(program.id);
    program.set("clipMatrix", this.#clipMatrix).set("modelView", this.#modelView);
    program.set("tint", this.#tint).set("perspective", this.#perspective);
    return this.#program = program;
  }

  #drawBatch(batch: Batch, instances: Instances | undefined): void {
    const [r, g, b] = batch.emission ?? BLACK;
    this.#useProgram(batch).set("emission", r, g, b);
    const range = [modeOf(batch), batch.count, gl.UNSIGNED_INT, 4 * batch.first] as const;
    if (instances) drawElementsInstanced(...range, instances.count);
    else gl.drawElements(...range);
  }
}

/** Throws unless the current context can draw through a camera now. */
export function requireCameraSupport({ features, listMode }: GlState, instanced: boolean): void {
  if (listMode) throw new SandboxError("invalid-state", `Cannot ${ACTION} inside a display list`);
  refuseEs2(ACTION);
  const lacking = !features.meets("210 es300") || !features.supports.vertexArrayObjects
    ? "OpenGL 3.0, or 2.1 with GL_ARB_vertex_array_object. Call camera.apply() and then render()"
    : instanced && !features.supports.divisors && "OpenGL 3.3 or GL_ARB_instanced_arrays";
  if (lacking) throw new SandboxError("unsupported", `Cannot ${ACTION}: it needs ${lacking}`);
}

/** Draws both sides of every face with the depth test on, and leaves GL's state as it was. */
export function renderWithCamera(
  state: GlState,
  model: Drawable,
  camera: Camera,
  options: ModelRenderOptions,
): void {
  const pass = new Pass(state, model, camera, options);
  warnWithoutDepth(state);
  withCapability(gl.DEPTH_TEST, true, () => {
    withCapability(gl.CULL_FACE, false, () => keepingBindings(state, () => pass.run()));
  });
}
