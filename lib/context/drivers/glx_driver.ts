import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { GLX, glxExtensions, libGlx } from "../../../ffi/x11/glx.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import { XVisualInfo } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { NativeWindow, TargetWindow } from "../../window/window.ts";
import { type Connection, perConnection } from "../../x11/connection.ts";
import { foreignPixmap } from "../../x11/foreign_pixmap.ts";
import { adoptWindow, openWindow } from "../../x11/target_window.ts";
import { windowAttributes } from "../../x11/windows.ts";
import type { Display } from "../display.ts";
import type { SurfaceOptions } from "../options.ts";
import { drawableConstraint } from "../visual/choose.ts";
import { meets } from "../visual/config.ts";
import type { GlxConfig } from "../visual/glx_config.ts";
import { glxExtensionNames } from "../visual/glx_info.ts";
import type { Driver, Surface, SurfaceTarget } from "./driver.ts";
import { createGlxContext, type GlxRequest } from "./glx_context.ts";
import { swapControlFor } from "./swap_interval.ts";

/** A GLX drawable, and the X resource under it. */
interface Drawable {
  readonly glx: number;
  readonly xid: number;
  destroy(): void;
}

/** The GLXWindow of each X window that our contexts draw on. */
const glxWindows = perConnection(() =>
  new Map<number, { id: number; usable: boolean; users: number }>()
);

/** A GLX context. */
export class GlxDriver implements Driver {
  readonly kind = "glx";
  readonly display: Display;
  readonly config: GlxConfig;
  readonly context: Deno.PointerObject;
  readonly isDirect: boolean;
  readonly connection: Connection;

  constructor(display: Display, config: GlxConfig, request: GlxRequest) {
    this.display = display;
    this.config = config;
    this.connection = config.connection;
    this.context = createGlxContext(config, request);
    this.isDirect = libGlx.glXIsDirect(this.connection.pointer, this.context) !== 0;
  }

  #extensions(): string[] {
    return glxExtensionNames(this.connection, this.config.screen);
  }

  get handle(): number {
    const importable = !this.isDirect && this.#extensions().includes("GLX_EXT_import_context");
    return importable ? glxExtensions.glXGetContextIDEXT(this.context) : 0;
  }

  createSurface(target: SurfaceTarget, options: SurfaceOptions): Surface {
    const isForeign = typeof target === "object" && "foreign" in target;
    const foreign = isForeign ? foreignPixmap(this.connection, target.foreign) : undefined;
    const kind = typeof target !== "object" ? target : foreign ? "pixmap" : "window";
    // Before GLX 1.3 there are no pbuffers, and a pixmap serves. It also does for a single buffer,
    // since Mesa's software drivers cause an X error at each flush of such a pbuffer.
    const single = !this.config.get(glx.DOUBLEBUFFER) &&
      meets(this.config, drawableConstraint("pixmap"));
    const needed = kind === "offscreen" && (!this.config.fbconfig || single) ? "pixmap" : kind;
    if (!meets(this.config, drawableConstraint(needed))) {
      throw new SandboxError(
        "bad-target",
        `Cannot draw on a ${kind}: the visual does not allow it`,
      );
    }
    if (kind !== "window") {
      const { width, height, depth } = foreign ?? options;
      if (kind === "pixmap" && depth) this.#checkDepth(depth);
      const drawable = this.#trapped(`create a ${width}×${height} ${kind} target`, () => {
        return needed === "pixmap"
          ? this.#pixmap(width, height, foreign?.xid)
          : this.#pbuffer(width, height);
      });
      return this.#surface(kind, drawable, { width, height });
    }
    const { config } = this;
    if (typeof target === "object" && !isForeign) {
      // Mesa's software drivers crash on a window that has gone.
      windowAttributes(this.connection, target.handle);
      return this.#surface(kind, this.#onWindow(target), target);
    }
    const window = isForeign
      ? adoptWindow(config, config.info, { xid: target.foreign, input: target.input })
      : openWindow(config, config.info!, options);
    return this.#surface(kind, this.#onWindow(window), window, window);
  }

  #checkDepth(depth: number): void {
    const own = this.config.info!.depth;
    if (depth === own) return;
    throw new SandboxError(
      "bad-target",
      `Cannot draw on a pixmap of depth ${depth}: the context's visual has depth ${own}. ` +
        "Create a context with that pixmap as its target, and name no X visual",
    );
  }

  #trapped(action: string, create: () => Drawable): Drawable {
    const connection = this.connection;
    const { result, errors: [error] } = connection.collectErrors(create);
    connection.checkAlive(action);
    if (result.glx && !error) return result;
    connection.collectErrors(result.destroy);
    const why = error ? connection.describe(error) : "the driver refuses";
    throw new SandboxError("bad-target", `Cannot ${action}: ${why}`, { cause: error });
  }

  #pbuffer(width: number, height: number): Drawable {
    const { pointer } = this.connection;
    const list = [
      GLX.PBUFFER_WIDTH,
      width,
      GLX.PBUFFER_HEIGHT,
      height,
      GLX.PRESERVED_CONTENTS,
      1,
      0,
    ];
    const id = libGlx.glXCreatePbuffer(pointer, this.config.fbconfig, Int32Array.from(list));
    return { glx: id, xid: 0, destroy: () => id && libGlx.glXDestroyPbuffer(pointer, id) };
  }

  #pixmap(width: number, height: number, foreign: number | undefined): Drawable {
    const { pointer } = this.connection;
    const { fbconfig, info, screen } = this.config;
    const root = xlib.XRootWindow(pointer, screen);
    const xid = foreign ?? xlib.XCreatePixmap(pointer, root, width, height, info!.depth);
    const id = fbconfig
      ? libGlx.glXCreatePixmap(pointer, fbconfig, xid, null)
      : libGlx.glXCreateGLXPixmap(pointer, XVisualInfo.encode(info), xid);
    const destroy = (): void => {
      if (id) (fbconfig ? libGlx.glXDestroyPixmap : libGlx.glXDestroyGLXPixmap)(pointer, id);
      if (!foreign) xlib.XFreePixmap(pointer, xid);
    };
    return { glx: id, xid, destroy };
  }

  #onWindow({ handle: xid }: NativeWindow): Drawable {
    const { pointer } = this.connection;
    const { fbconfig } = this.config;
    // Mesa drops a bare window's back buffer whenever it stops being current, but keeps a
    // GLXWindow's. A window can have only one: our contexts share it, and another client's bars ours.
    const known = glxWindows(this.connection);
    if (!known.has(xid)) {
      const { result, errors } = this.connection.collectErrors(() =>
        fbconfig ? libGlx.glXCreateWindow(pointer, fbconfig, xid, null) : 0
      );
      known.set(xid, { id: result, usable: !!result && !errors.length, users: 0 });
    }
    const shared = known.get(xid)!;
    shared.users++;
    const destroy = (): void => {
      if (--shared.users === 0) {
        known.delete(xid);
        if (shared.id) libGlx.glXDestroyWindow(pointer, shared.id);
      }
    };
    return { glx: shared.usable ? shared.id : xid, xid, destroy };
  }

  #surface(
    kind: Surface["kind"],
    drawable: Drawable,
    on: { readonly width: number; readonly height: number; readonly destroyed?: boolean },
    window?: TargetWindow,
  ): Surface {
    const connection = this.connection;
    const swaps = kind === "window" && this.config.get(glx.DOUBLEBUFFER);
    return {
      kind,
      handle: kind === "offscreen" ? 0 : drawable.xid,
      window,
      get width() {
        return on.width;
      },
      get height() {
        return on.height;
      },
      makeCurrent: () => this.#makeCurrent(drawable.glx),
      present() {
        if (swaps) libGlx.glXSwapBuffers(connection.pointer, drawable.glx);
        // Whoever reads a pixmap does so through X, which must find it complete.
        else if (kind === "pixmap") gl.finish();
        else gl.flush();
        xlib.XFlush(connection.pointer);
      },
      setSwapInterval: (interval) => !!swaps && this.#setSwapInterval(drawable.glx, interval),
      close() {
        // Another client may have destroyed the window, and then these are refused.
        connection.collectErrors(drawable.destroy);
        window?.close();
        if (on.destroyed) connection.forgetErrorsOn(drawable.glx, drawable.xid);
      },
    };
  }

  #makeCurrent(drawable: number): void {
    const connection = this.connection;
    const action = "make the context current";
    connection.checkAlive(action);
    if (libGlx.glXMakeCurrent(connection.pointer, drawable, this.context)) return;
    // Only a failure is worth the round trips of a trap.
    connection.forgetErrorsOn(drawable, 0);
    const bound = connection.withXErrorTrap(
      action,
      () => libGlx.glXMakeCurrent(connection.pointer, drawable, this.context),
      "bad-target",
    );
    if (!bound) throw new SandboxError("bad-target", `Cannot ${action}: the driver refuses`);
  }

  #setSwapInterval(drawable: number, interval: number): boolean {
    const vendor = swapControlFor(this.#extensions(), interval);
    if (!vendor) return false;
    const { pointer } = this.connection;
    const { result, errors } = this.connection.collectErrors(() => {
      if (vendor !== "EXT") return glxExtensions[`glXSwapInterval${vendor}`](interval);
      glxExtensions.glXSwapIntervalEXT(pointer, drawable, interval);
      return 0;
    });
    return result === 0 && !errors.length;
  }

  release(): void {
    libGlx.glXMakeCurrent(this.connection.pointer, 0, null);
  }

  close(): void {
    libGlx.glXDestroyContext(this.connection.pointer, this.context);
    xlib.XFlush(this.connection.pointer);
  }
}
