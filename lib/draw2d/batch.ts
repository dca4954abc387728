/**
 * The shapes that wait to be drawn. Any other use of GL draws them first, so their target, viewport
 * and textures are still those of when they were added. All `Draw2D`s share one batch.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { current, deferDrawing, flushDeferred, type GlState } from "../../ffi/gl/state.ts";
import { PerContext, refuseEs2 } from "../context/ownership.ts";
import { getViewport } from "../context/query.ts";
import { newHandle } from "../font/draw/handles.ts";
import type { PageTexture } from "../font/draw/glyph_atlas.ts";
import { refuseInPrimitive } from "../objects/gl_calls.ts";
import { EXTRAS, Mesh, WORDS } from "./mesh.ts";
import { setBlending, withPipeline } from "./pipeline.ts";
import { type BatchProgram, type ProgramKind, programOf } from "./shaders.ts";
import type { Transform } from "./transform.ts";

/** A batch is drawn once it has this many vertices, so that memory stays small and warm. */
const MAX_VERTICES = 2 ** 14;

/** A texture's id, a page of glyphs, or 0 for a shape that needs no texture. */
type Image = number | PageTexture;

/** Triangles that one call draws. */
interface Run {
  kind: ProgramKind;
  program: BatchProgram;
  image: Image;
  premultiplied: boolean;
  firstIndex: number;
}

const streams = new PerContext(() => ({
  vertices: newHandle("Buffers"),
  extras: newHandle("Buffers"),
  indices: newHandle("Buffers"),
  /** Without the extras, and with them. */
  arrays: [newHandle("VertexArrays"), newHandle("VertexArrays")],
}));

/** The current context, which must be able to draw shapes now. */
export function requireDrawable(): GlState {
  const action = "draw in 2D";
  const state = refuseEs2(action);
  refuseInPrimitive(action);
  if (state.listMode) {
    throw new SandboxError("invalid-state", `Cannot ${action} while a display list is recorded`);
  }
  const { programs, vertexArrayObjects } = state.features.supports;
  if (programs && vertexArrayObjects) return state;
  const why = "it needs OpenGL 3.0, or 2.0 with GL_ARB_vertex_array_object";
  throw new SandboxError("unsupported", `Cannot ${action}: ${why}`);
}

class Batch {
  readonly mesh = new Mesh();
  /** The context that the shapes are for. Undefined while there are none. */
  #state: GlState | undefined;
  /** The records are used again, so only the first `#runCount` hold. */
  readonly #runs: Run[] = [];
  #runCount = 0;

  begin(clip: Transform, kind: ProgramKind, image: Image, premultiplied: boolean): Mesh {
    const { mesh } = this;
    mesh.clip = clip;
    if (current.state === this.#state && mesh.vertexCount < MAX_VERTICES) {
      const run = this.#runs[this.#runCount - 1]!;
      if (run.kind === kind && run.premultiplied === premultiplied) {
        run.image ||= image;
        if (run.image === image || image === 0) return mesh;
      }
    } else flushDeferred();
    const state = this.#state ?? requireDrawable();
    // Linking calls GL, and so draws what waits.
    const program = programOf(state, kind);
    if (!this.#state) deferDrawing(this.#flush);
    this.#state = state;
    const run = this.#runs[this.#runCount++] ??= {
      kind,
      program,
      image,
      premultiplied,
      firstIndex: 0,
    };
    run.kind = kind, run.program = program, run.image = image, run.premultiplied = premultiplied;
    run.firstIndex = mesh.indexCount;
    return mesh;
  }

  readonly #flush = (): void => {
    const state = this.#state!;
    try {
      if (this.mesh.indexCount) withPipeline(state, () => this.#draw(state));
    } finally {
      this.#state = undefined;
      this.#runCount = this.mesh.vertexCount = this.mesh.indexCount = 0;
    }
  };

  #upload(state: GlState): void {
    const { mesh } = this;
    const { vertices, extras, indices, arrays } = streams.get(state);
    const extended = this.#runs.some((run, i) => i < this.#runCount && run.kind !== "sprite");
    const array = arrays[Number(extended)]!;
    const isNew = !array.exists;
    const point = (location: number, size: number, type: number, words: number, at: number) => {
      if (!isNew) return;
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, size, type, type !== gl.FLOAT, 4 * words, 4 * at);
    };
    gl.bindVertexArray(array.id);
    if (isNew) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices.id);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 4 * mesh.indexCount, mesh.indices, gl.STREAM_DRAW);
    gl.bindBuffer(gl.ARRAY_BUFFER, vertices.id);
    gl.bufferData(gl.ARRAY_BUFFER, 4 * WORDS * mesh.vertexCount, mesh.vertices, gl.STREAM_DRAW);
    point(0, 2, gl.FLOAT, WORDS, 0);
    point(1, 2, gl.FLOAT, WORDS, 2);
    point(2, 4, gl.UNSIGNED_BYTE, WORDS, 4);
    if (!extended) return;
    gl.bindBuffer(gl.ARRAY_BUFFER, extras.id);
    gl.bufferData(gl.ARRAY_BUFFER, 4 * EXTRAS * mesh.vertexCount, mesh.extras, gl.STREAM_DRAW);
    point(3, 4, gl.FLOAT, EXTRAS, 0);
    point(4, 4, gl.FLOAT, EXTRAS, 4);
  }

  #draw(state: GlState): void {
    this.#upload(state);
    const [, , width, height] = getViewport();
    let last: Run | undefined;
    for (let i = 0; i < this.#runCount; i++) {
      const run = this.#runs[i]!;
      const { program, image, premultiplied, firstIndex } = run;
      const end = i + 1 < this.#runCount ? this.#runs[i + 1]!.firstIndex : this.mesh.indexCount;
      if (program !== last?.program) {
        gl.useProgram(program.id);
        gl.uniform2f(program.scale, 2 / width, -2 / height);
      }
      if (run.kind === "framed") gl.uniform1f(program.premultiplied, Number(premultiplied));
      if (premultiplied !== (last?.premultiplied ?? false)) setBlending(state, premultiplied);
      if (typeof image === "number") gl.bindTexture(gl.TEXTURE_2D, image);
      else image.bind(state, false);
      gl.drawElements(gl.TRIANGLES, end - firstIndex, gl.UNSIGNED_INT, 4 * firstIndex);
      run.image = 0;
      last = run;
    }
  }
}

const batch = new Batch();

/** Starts a shape, and gives the mesh to add it to. Until it is added, nothing may call GL. */
export function beginShape(
  clip: Transform,
  kind: ProgramKind = "shape",
  image: Image = 0,
  premultiplied = false,
): Mesh {
  return batch.begin(clip, kind, image, premultiplied);
}
