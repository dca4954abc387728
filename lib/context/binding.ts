import { grantedEnv } from "../../base/env.ts";
import { SandboxError } from "../../base/errors.ts";
import { given } from "../../base/options.ts";
import { detectFeatures, versionText } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { activate, current, GlState, refuseInCallback, ShareGroup } from "../../ffi/gl/state.ts";
import { glx } from "../../ffi/x11/glx_attributes.ts";
import type { ContextSettings } from "./context_options.ts";
import { creationError, type Driver, type GlRequest, type Surface } from "./drivers/driver.ts";
import { countUser, openDriver } from "./drivers/open_driver.ts";
import { unmapFrontBuffer } from "./drivers/softpipe.ts";
import { ContextFlows } from "./flow/context_flows.ts";
import { checkTargetSize, type Target, type TargetOptions } from "./options.ts";
import { collectGarbage } from "./ownership.ts";
import { getInteger } from "./query.ts";
import { parseGeometry } from "./x11/geometry.ts";

/** The one that the driver has current on this thread. */
let bound: Binding | undefined;
/** While the driver's is being changed, `gl` must talk to whichever that is. */
let switching = false;

/** The binding of each async flow. */
export const flows: ContextFlows<Binding> = new ContextFlows((binding) => {
  if (binding !== bound && !switching && !current.inCallback) bind(binding, binding?.surface);
});

function unbind(): void {
  bound?.driver.release();
  bound = undefined;
  activate(null);
}

/** Has the driver make a binding current on a surface, or none. After a failure none is. */
function bind(binding: Binding | undefined, surface?: Surface): void {
  switching = true;
  try {
    // A primitive that is left open is a state in which some drivers cannot flush.
    if (bound?.state?.inPrimitive) gl.end();
    if (bound?.driver.api === "glx") unmapFrontBuffer(bound.state!);
    if (!binding || !surface) return unbind();
    // GLX and EGL each refuse while a context of the other is current.
    const { api, display } = binding.driver;
    const alike = bound?.driver.api === api && bound.driver.display === display;
    if (!alike) unbind();
    surface.makeCurrent();
    activate(binding.state ??= new GlState(detectFeatures(), binding.group));
    bound = binding;
  } catch (error) {
    unbind();
    throw error;
  } finally {
    switching = false;
  }
}

/** Leaves this flow with no context. */
export function releaseCurrent(): void {
  refuseInCallback("release the context");
  bind(undefined);
  flows.set(undefined);
}

/** The binding that is current in this flow. */
export function currentBinding(): Binding | undefined {
  return flows.followed ? flows.get() : bound;
}

/** Gives a function that makes current what is now, or none if that has lost its target since. */
export function saveCurrent(): () => void {
  const binding = currentBinding();
  const restoreFlow = flows.save();
  return () => {
    restoreFlow();
    refuseInCallback("change the current context");
    if (binding !== bound) bind(binding, binding?.surface);
    collectGarbage();
  };
}

function settle(target: Target, options: TargetOptions) {
  const text = options.geometry ?? (target === "window" && grantedEnv("GLSANDBOX_GEOMETRY"));
  const geometry = text ? parseGeometry(text) : {};
  if (options.x !== undefined) geometry.fromRight = false;
  if (options.y !== undefined) geometry.fromBottom = false;
  const settled = { width: 640, height: 480, ...geometry, ...given(options) };
  checkTargetSize("create the target", settled.width, settled.height);
  return settled;
}

/** A native context together with its target: the part of a context that can be made current. */
export class Binding {
  readonly driver: Driver;
  /** What it draws on now: its own target, or a guest. */
  surface: Surface | undefined;
  /** The target that `setTarget` gave it. */
  own: Surface | undefined;
  /** Widgets' windows, which it draws on in turn. */
  readonly guests: Set<Surface> = new Set();
  /** The surfaces that have been swapped since whoever cares took them out. */
  readonly presented: WeakSet<Surface> = new WeakSet();
  /** Known once it has been current. */
  state: GlState | undefined;
  /** Where the state will go. Contexts that share have the same. */
  readonly group: ShareGroup;
  readonly #request: GlRequest;

  /** Opens the driver. `shared` is the binding to share objects with, or an indirect one's XID. */
  constructor(
    settings: ContextSettings,
    shared: Binding | number | undefined,
  ) {
    const { target = "window", display, device, visual, depth, direct } = settings;
    const { version, debug = false } = settings;
    const other = shared instanceof Binding ? shared : undefined;
    this.#request = { version, core: settings.profile === "core", debug };
    this.group = other?.group ?? new ShareGroup();
    this.driver = openDriver({
      ...this.#request,
      ...{ target, display, device, visual, depth, direct },
      shared: other?.driver ?? shared as number | undefined,
    });
  }

  /** Makes it current, and frees the objects that were waiting for that. */
  makeCurrent(): void {
    refuseInCallback("change the current context");
    if (!this.surface) {
      throw new SandboxError(
        "invalid-state",
        "Cannot make the context current: it has no target. Call setTarget first",
      );
    }
    if (bound !== this) bind(this, this.surface);
    flows.set(this);
    collectGarbage();
  }

  /** Moves it to a new target and makes it current there. After a failure it has the old one. */
  setTarget(target: Target, options: TargetOptions): void {
    refuseInCallback("change the target");
    const surface = this.driver.createSurface(target, settle(target, options));
    const old = this.own;
    try {
      bind(this, surface);
      this.#checkVersion();
    } catch (error) {
      bind(undefined);
      surface.close();
      throw error;
    }
    this.surface = this.own = surface;
    flows.set(this);
    old?.close();
    if (surface.kind === "pixmap" || old?.kind === "pixmap") this.#chooseBuffer(surface);
  }

  /** Makes it current on its own target or on a guest, and closes neither. */
  visit(surface: Surface): void {
    refuseInCallback("change the current context");
    bind(this, surface);
    this.#checkVersion();
    this.surface = surface;
    flows.set(this);
    if (this.own?.kind === "pixmap") this.#chooseBuffer(surface);
  }

  /** Closes a guest. If it was drawing there, it is left without a surface until the next visit. */
  dismiss(guest: Surface): void {
    if (!this.guests.delete(guest)) return;
    if (this.surface === guest) {
      if (bound === this) bind(undefined);
      this.surface = undefined;
    }
    guest.close();
  }

  /** A driver may give another version or profile than was asked for, and say nothing. */
  #checkVersion(): void {
    const { version, core } = this.state!.features;
    const wanted = this.#request;
    if (version >= Number(wanted.version ?? 0) * 100 - 1 && core === wanted.core) return;
    const granted = { [core ? "core" : "compatibility"]: versionText(version) };
    throw creationError(wanted, granted, undefined);
  }

  /** X sees only a pixmap's front buffer, and a pixmap is never swapped. */
  #chooseBuffer(surface: Surface): void {
    if (this.driver.api !== "glx" || !this.driver.config.get(glx.DOUBLEBUFFER)) return;
    const hasFramebuffers = this.state!.features.offers(300, "GL_ARB_framebuffer_object");
    if (hasFramebuffers && getInteger(gl.FRAMEBUFFER_BINDING)) return;
    const buffer = surface.kind === "pixmap" ? gl.FRONT : gl.BACK;
    gl.drawBuffer(buffer);
    gl.readBuffer(buffer);
  }

  /** Shows what was drawn. It must be current. */
  present(): void {
    if (this.state!.inPrimitive) {
      throw new SandboxError("invalid-state", "Cannot swap buffers between gl.begin and gl.end");
    }
    this.surface!.present();
    this.presented.add(this.surface!);
  }

  clearTarget(): void {
    refuseInCallback("clear the target");
    if (bound === this) bind(undefined);
    this.own?.close();
    this.surface = this.own = undefined;
  }

  close(): void {
    this.clearTarget();
    for (const guest of this.guests) this.dismiss(guest);
    flows.close(this);
    this.driver.close();
    this.state?.close();
    countUser(this.driver.display, -1);
  }
}
