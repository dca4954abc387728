import { messageOf, SandboxError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { profileText } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { withAttributes } from "../context/attributes.ts";
import { blendOver } from "../context/blend.ts";
import { withCapability } from "../context/capability.ts";
import { PerContext, requireContext } from "../context/ownership.ts";
import { getInteger, isEnabled } from "../context/query.ts";
import { refuseInPrimitive } from "../objects/gl_calls.ts";
import type { Program } from "../objects/program.ts";
import { Texture } from "../objects/texture.ts";
import {
  enabledPremultiplied,
  hasProgram,
  withPremultiplied,
} from "../objects/texture/premultiplied_drawing.ts";
import type { VertexArray } from "../objects/vertex_array.ts";
import { sendVertex } from "../v1/stream.ts";
import { Buffers, layoutOf, modeOf } from "./buffers.ts";
import { renderWithCamera, requireCameraSupport } from "./camera_pass.ts";
import { type Batch, buildGeometry, type Geometry, type GeometryOptions } from "./geometry.ts";
import type { Mesh, TextureMap } from "./mesh.ts";
import type { ModelRenderOptions } from "./options.ts";

/** What a model has in one context. A texture that cannot be loaded is undefined. */
interface Resources {
  readonly buffers: Map<string, Buffers>;
  readonly textures: Map<string, Texture | undefined>;
}

/** What a shader samples where a polygon has no map. */
const white = new PerContext(() => {
  return new Texture({ width: 1, height: 1, format: gl.RGB, data: Uint8Array.of(255, 255, 255) });
});

function keyOf({ shading, wireframe = false }: GeometryOptions): string {
  return `${shading} ${wireframe}`;
}

function loadTexture({ path, clamp }: TextureMap, premultiply: boolean): Texture | undefined {
  const wrap = clamp ? gl.CLAMP_TO_EDGE : gl.REPEAT;
  const texture = new Texture({ filename: path, wrapS: wrap, wrapT: wrap, premultiply });
  try {
    void texture.id;
    return texture;
  } catch (error) {
    texture.close();
    warn(`A model is drawn without one of its textures. ${messageOf(error)}`);
    return undefined;
  }
}

function drawImmediately({ vertices, indices }: Geometry, batch: Batch): void {
  const layout = layoutOf(batch);
  gl.begin(modeOf(batch));
  for (let i = 0; i < batch.count; i++) sendVertex(vertices, layout, indices[batch.first + i]!);
  gl.end();
}

/** Sets what a batch needs of the fixed-function state, runs `draw`, and puts it all back. */
function withMaterial(
  state: GlState,
  batch: Batch,
  texture: Texture | undefined,
  draw: () => void,
) {
  const blends = batch.translucent || texture?.hasAlpha;
  const mask = gl.ENABLE_BIT | gl.CURRENT_BIT |
    (batch.colored || batch.emission ? gl.LIGHTING_BIT : 0) |
    (texture ? gl.TEXTURE_BIT : 0) | (blends ? gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT : 0);
  withAttributes(state, mask, () => {
    // Models come in any unit and are nearly always scaled, which would scale their light.
    if (batch.lit) gl.enable(gl.NORMALIZE);
    else gl.disable(gl.LIGHTING);
    if (batch.colored) {
      gl.colorMaterial(gl.FRONT_AND_BACK, gl.AMBIENT_AND_DIFFUSE);
      gl.enable(gl.COLOR_MATERIAL);
    }
    if (batch.emission) {
      gl.materialfv(gl.FRONT_AND_BACK, gl.EMISSION, Float32Array.from(batch.emission));
    }
    if (texture) {
      gl.activeTexture(gl.TEXTURE0);
      gl.enable(gl.TEXTURE_2D);
      gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.MODULATE);
      texture.bind();
    }
    if (blends) {
      blendOver(state);
      gl.enable(gl.ALPHA_TEST);
      gl.alphaFunc(gl.GREATER, 0);
      if (batch.translucent) gl.depthMask(false);
    }
    const own = texture?.premultiply && texture.hasAlpha ? texture.id : 0;
    withPremultiplied(state, texture ? own : enabledPremultiplied(state), draw);
  });
}

/**
 * Whether maps are better premultiplied. A program expects them as they are in the file. Under fog,
 * which a display list may meet too, premultiplied faces that overlap would not blend rightly.
 */
function prefersPremultiplied(state: GlState): boolean {
  return !state.listMode && !hasProgram(state) && !isEnabled(gl.FOG);
}

/** Runs `draw` without primitive restart, whose index may be one of a large model's. */
function withoutRestart(state: GlState, draw: () => void): void {
  if (state.listMode || !state.features.supports.restartIndex) draw();
  else withCapability(gl.PRIMITIVE_RESTART, false, draw);
}

/** Draws the mesh of one model in whichever context is current, and caches what that takes. */
export class Renderer {
  readonly #geometries = new Map<string, Geometry>();
  readonly #resources = new PerContext<Resources>(() => {
    return { buffers: new Map(), textures: new Map() };
  });
  /** Whether the textures of a context are out of date is told by its not being in here. */
  #freshTextures = new WeakSet<Resources>();

  /** Notes that the mesh has changed. */
  invalidate(): void {
    if (this.#geometries.size) this.#geometries.clear();
  }

  /** Notes that the files of the textures may have changed. */
  invalidateTextures(): void {
    this.#freshTextures = new WeakSet();
  }

  #geometry(mesh: Mesh, options: GeometryOptions): Geometry {
    const key = keyOf(options);
    if (!this.#geometries.has(key)) this.#geometries.set(key, buildGeometry(mesh, options));
    return this.#geometries.get(key)!;
  }

  #buffers(state: GlState, mesh: Mesh, options: GeometryOptions): Buffers {
    const { buffers } = this.#resources.get(state);
    const key = keyOf(options);
    if (!buffers.has(key)) buffers.set(key, new Buffers());
    return buffers.get(key)!.fill(this.#geometry(mesh, options));
  }

  #texture(state: GlState, map: TextureMap | undefined, premultiply: boolean): Texture | undefined {
    const resources = this.#resources.get(state);
    const { textures } = resources;
    if (!this.#freshTextures.has(resources)) {
      textures.forEach((texture) => texture?.close());
      textures.clear();
      this.#freshTextures.add(resources);
    }
    if (!map) return undefined;
    const keyFor = (multiplied: boolean): string => `${multiplied} ${map.clamp} ${map.path}`;
    const [key, other] = [keyFor(premultiply), keyFor(!premultiply)];
    // A map that has no alpha, or cannot be loaded, is the same either way.
    if (textures.has(other) && !textures.get(other)?.hasAlpha) return textures.get(other);
    if (!textures.has(key)) textures.set(key, loadTexture(map, premultiply));
    return textures.get(key);
  }

  /** Draws through `camera`, with `program`, or else with the fixed-function pipeline. */
  render(mesh: Mesh, options: ModelRenderOptions, center: () => readonly number[]): void {
    const { camera, program } = options;
    const action = "render the model";
    refuseInPrimitive(action);
    const state = requireContext(action);
    if (camera) {
      requireCameraSupport(state, options.instances !== undefined);
      const model = {
        geometry: this.#geometry(mesh, options),
        buffers: this.#buffers(state, mesh, options),
        center,
        textureOf: ({ map }: Batch) => this.#texture(state, map, true),
      };
      return withoutRestart(state, () => renderWithCamera(state, model, camera, options));
    }
    if (state.features.core && !program) {
      const advice =
        'pass a camera, or pass a program, or create the context with profile: "compatibility"';
      const where = profileText(state.features.profile);
      throw new SandboxError("unsupported", `Cannot ${action} in ${where}: ${advice}`);
    }
    const geometry = this.#geometry(mesh, options);
    const batches = geometry.batches.toSorted((a, b) => +a.translucent - +b.translucent);
    // A display list copies each vertex anyway, and before 3.0 there are no vertex array objects.
    const buffers = program || (!state.listMode && state.features.version >= 300)
      ? this.#buffers(state, mesh, options)
      : undefined;
    withoutRestart(state, () => {
      if (program) return this.#renderShaded(state, buffers!, batches, program);
      for (const batch of batches) {
        const premultiply = batch.map !== undefined && prefersPremultiplied(state);
        withMaterial(state, batch, this.#texture(state, batch.map, premultiply), () => {
          if (buffers) buffers.drawFixed(batch);
          else drawImmediately(geometry, batch);
        });
      }
    });
  }

  #renderShaded(state: GlState, buffers: Buffers, batches: Batch[], program: Program): void {
    const previous = getInteger(gl.CURRENT_PROGRAM);
    program.bind();
    try {
      for (const batch of batches) {
        if ("diffuseMap" in program.uniforms) {
          program.set("diffuseMap", this.#texture(state, batch.map, false) ?? white.get(state));
        }
        buffers.drawShaded(batch);
      }
    } finally {
      gl.useProgram(previous);
    }
  }

  /** The faces of the mesh, for the current context. */
  vertexArray(mesh: Mesh, options: GeometryOptions): VertexArray {
    const buffers = this.#buffers(requireContext("get the model's vertex array"), mesh, options);
    return buffers.faces(modeOf({ size: options.wireframe ? 2 : 3 }));
  }

  /** Frees everything in every context. */
  close(): void {
    this.invalidate();
    for (const { buffers, textures } of this.#resources.clear()) {
      for (const each of [...buffers.values(), ...textures.values()]) each?.close();
    }
  }
}
