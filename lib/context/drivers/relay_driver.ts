/**
 * Contexts that draw on an EGL device, and yet have an X server to show their pictures on.
 *
 * @module
 */
import type { Profile } from "../../../ffi/gl/features.ts";
import { GL } from "../../../ffi/gl/table.ts";
import { lazyLibrary } from "../../../ffi/library.ts";
import type { DisplayConnection } from "../../window/window.ts";
import type { Display } from "../display.ts";
import type { SurfaceOptions } from "../options.ts";
import type { GlxConfig } from "../visual/glx_config.ts";
import type { Driver, Surface, SurfaceTarget } from "./driver.ts";
import { EglDriver, type Pbuffer } from "./egl_driver.ts";
import { GlxDriver } from "./glx_driver.ts";

/** `gl` would take these for calls of the program's own context. */
const raw = lazyLibrary("libGL.so.1", {
  glFinish: { parameters: [], result: "void" },
  glReadPixels: {
    parameters: ["i32", "i32", "i32", "i32", "u32", "u32", "buffer"],
    result: "void",
  },
  glDrawPixels: { parameters: ["i32", "i32", "u32", "u32", "buffer"], result: "void" },
});

const PLAIN = {
  profile: "compatibility",
  version: undefined,
  debug: false,
  robust: false,
} as const;

/**
 * EGL and GLX cannot share objects, so every target is a pbuffer of the device. For a window or a
 * pixmap, two more contexts copy each frame there, and leave the program's state alone.
 */
export class RelayDriver implements Driver {
  readonly kind = "egl";
  readonly display: Display;
  readonly connection: DisplayConnection;
  /** What X is shown. The pbuffers have at least as much. */
  readonly config: GlxConfig;
  readonly egl: EglDriver;
  readonly isDirect = true;
  readonly handle = 0;
  /** A device that draws with OpenGL ES may have nothing else. */
  readonly #readerProfile: Profile;
  #writer: GlxDriver | undefined;
  #reader: EglDriver | undefined;

  constructor(display: Display, config: GlxConfig, egl: EglDriver, profile: Profile) {
    this.display = display;
    this.connection = config.connection;
    this.config = config;
    this.egl = egl;
    this.#readerProfile = profile === "es" ? "es" : "compatibility";
  }

  createSurface(target: SurfaceTarget, options: SurfaceOptions): Surface {
    if (target === "offscreen") return this.egl.createSurface(target, options);
    this.#reader ??= new EglDriver(this.egl.config, { ...PLAIN, profile: this.#readerProfile });
    this.#writer ??= new GlxDriver(this.display, this.config, {
      ...PLAIN,
      direct: true,
      shared: null,
    });
    const shown = this.#writer.createSurface(target, options);
    try {
      return this.#relayTo(shown, this.#reader, this.#writer);
    } catch (error) {
      shown.close();
      throw error;
    }
  }

  #relayTo(shown: Surface, reader: EglDriver, writer: GlxDriver): Surface {
    // With room for the whole screen, the first frame after a resize is not cut off.
    const least = shown.kind === "window" ? this.display.screen : shown;
    const allocate = (): Pbuffer =>
      this.egl.createSurface("offscreen", {
        width: Math.max(shown.width, least.width),
        height: Math.max(shown.height, least.height),
      });
    let drawn = allocate();
    let last = { width: shown.width, height: shown.height, pixels: new Uint8Array() };
    const copy = (): void => {
      const { width, height } = shown;
      const resized = width !== last.width || height !== last.height;
      const length = 4 * width * height;
      const pixels = last.pixels.length === length ? last.pixels : new Uint8Array(length);
      last = { width, height, pixels };
      raw.glFinish();
      drawn.makeCurrent(reader);
      raw.glReadPixels(0, 0, width, height, GL.RGBA, GL.UNSIGNED_BYTE, pixels);
      reader.release();
      shown.makeCurrent();
      // Mesa's software drivers see a window's new size only after a swap.
      if (resized) shown.present();
      raw.glDrawPixels(width, height, GL.RGBA, GL.UNSIGNED_BYTE, pixels);
      shown.present();
    };
    return {
      kind: shown.kind,
      handle: shown.handle,
      window: shown.window,
      get width() {
        return shown.width;
      },
      get height() {
        return shown.height;
      },
      makeCurrent: () => drawn.makeCurrent(),
      present() {
        try {
          copy();
        } finally {
          writer.release();
          if (shown.width > drawn.width || shown.height > drawn.height) {
            const larger = allocate();
            drawn.close();
            drawn = larger;
          }
          drawn.makeCurrent();
        }
      },
      setSwapInterval: () => false,
      close() {
        drawn.close();
        shown.close();
      },
    };
  }

  release(): void {
    this.egl.release();
  }

  close(): void {
    for (const driver of [this.egl, this.#reader, this.#writer]) driver?.close();
  }
}
