import type { GlState } from "../../../ffi/gl/state.ts";
import type { Layout } from "../layout.ts";
import type { TextOptions } from "../options.ts";

/** One call of `render`. */
export interface Job {
  /** The current context. */
  readonly state: GlState;
  readonly text: string;
  readonly options: TextOptions;
  readonly layout: Layout;
}

/** Draws text in one style, in any context. */
export interface Painter {
  draw(job: Job): void;
  /** Frees its GL objects, if it has any, in every context. */
  close?(): void;
}
