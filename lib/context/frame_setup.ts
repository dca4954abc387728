import { gl } from "../../ffi/gl/gl.ts";
import { pixelAspect } from "../x11/screen.ts";
import type { Binding } from "./binding.ts";
import { clearWhole } from "./clear.ts";
import type { ContextSettings } from "./context_options.ts";
import { displayOf } from "./drivers/open_driver.ts";
import { applyVsync, type Pace } from "./frame_pacer.ts";
import { applyProjection, type ProjectionOptions } from "./projection.ts";

/** What a context sets up for each target, size and frame. Its methods need the context current. */
export class FrameSetup {
  readonly #binding: Binding;
  #vsync: boolean | undefined;
  size = { width: 0, height: 0 };
  pace: Pace = "free";
  clearBits: number;
  projection: ProjectionOptions | undefined;

  constructor(binding: Binding, { vsync, clearBits, projection }: ContextSettings) {
    this.#binding = binding;
    this.#vsync = vsync;
    this.clearBits = clearBits ?? gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT;
    this.projection = projection && { ...projection };
  }

  get vsync(): boolean {
    return this.#vsync ?? this.#binding.surface?.kind === "window";
  }

  set vsync(vsync: boolean) {
    this.#vsync = vsync;
  }

  applyVsync(): void {
    this.pace = applyVsync(this.#binding.surface!, this.vsync);
  }

  project(options: ProjectionOptions): void {
    const onScreen = this.#binding.surface!.kind === "window" && displayOf(this.#binding.driver);
    applyProjection(options, onScreen ? pixelAspect(onScreen.screen) : 1);
  }

  followSize(): void {
    const { width, height } = this.#binding.surface!;
    this.size = { width, height };
    gl.viewport(0, 0, width, height);
    if (this.projection) this.project(this.projection);
  }

  clear(): void {
    if (this.clearBits) clearWhole(this.clearBits);
    if (this.#binding.state!.features.core) return;
    gl.matrixMode(gl.MODELVIEW);
    gl.loadIdentity();
  }
}
