import type { Features } from "../features.ts";
import { GL } from "../table.ts";
import { Buffers, type BufferTable } from "./buffers.ts";
import { Matrices } from "./matrices.ts";
import { type CachedValue, type Execution, Variables } from "./variables.ts";
import { VertexArrays } from "./vertex_arrays.ts";

/**
 * A copy of the part of one context's state that checks and frames read. A query makes a threaded
 * driver finish its work, so `gl` keeps this copy true, as `track.ts` says for each command.
 * Whatever a command leaves in doubt is forgotten, and asked of the driver when it is next read.
 */
export class Shadow {
  readonly variables: Variables;
  readonly matrices: Matrices;
  readonly buffers: Buffers;
  readonly arrays: VertexArrays;
  /** The current program. */
  readonly program: CachedValue;

  constructor(execution: Execution, features: Features, table: BufferTable) {
    const variables = this.variables = new Variables(execution);
    this.matrices = new Matrices(execution, variables);
    this.buffers = new Buffers(execution, variables, features, table);
    this.arrays = new VertexArrays(execution, variables, this.buffers, features);
    this.program = variables.view(GL.CURRENT_PROGRAM);
  }

  /** An integer or a flag of GL's state, or one component of it. 0 if GL refuses to tell. */
  get(name: number, component = 0): number {
    switch (name) {
      case GL.ARRAY_BUFFER_BINDING:
        return this.buffers.bound(GL.ARRAY_BUFFER)?.name ?? 0;
      case GL.ELEMENT_ARRAY_BUFFER_BINDING:
        return this.buffers.bound(GL.ELEMENT_ARRAY_BUFFER)?.name ?? 0;
      case GL.PIXEL_PACK_BUFFER_BINDING:
        return this.buffers.bound(GL.PIXEL_PACK_BUFFER)?.name ?? 0;
      case GL.PIXEL_UNPACK_BUFFER_BINDING:
        return this.buffers.bound(GL.PIXEL_UNPACK_BUFFER)?.name ?? 0;
      case GL.MODELVIEW_STACK_DEPTH:
        return this.matrices.depth(GL.MODELVIEW);
      case GL.PROJECTION_STACK_DEPTH:
        return this.matrices.depth(GL.PROJECTION);
      case GL.TEXTURE_STACK_DEPTH:
        return this.matrices.depth(GL.TEXTURE);
      default:
        return this.variables.get(name, component);
    }
  }

  /** Forgets what a display list of ordinary commands can change. */
  forgetListable(): void {
    this.variables.forgetListable();
    this.matrices.forget();
  }

  /** Forgets all of the context's own state. */
  forget(): void {
    this.variables.forgetAll();
    this.matrices.forget();
    this.buffers.forget();
    this.arrays.forget();
  }
}
