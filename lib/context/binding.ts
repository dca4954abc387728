import { grantedEnv } from "../../base/env.ts";
import { SandboxError } from "../../base/errors.ts";
import { withoutUndefined } from "../../base/options.ts";
import { detectFeatures, versionText } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import {
  activate,
  activeState,
  beforeEachUse,
  current,
  flushDeferred,
  GlState,
  refuseInCallback,
  ShareGroup,
} from "../../ffi/gl/state.ts";
import { glx } from "../../ffi/x11/glx_attributes.ts";
import { parseGeometry } from "../x11/geometry.ts";
import { checkTargetSize } from "../x11/limits.ts";
import type { ContextSettings } from "./context_options.ts";
import { changeRefCount } from "./display.ts";
import {
  creationError,
  type Driver,
  type GlRequest,
  type Surface,
  type SurfaceTarget,
} from "./drivers/driver.ts";
import { displayOf, openDriver } from "./drivers/open_driver.ts";
import { unmapFrontBuffer } from "./drivers/softpipe.ts";
import { ContextFlows } from "./flow/context_flows.ts";
import type { Target, TargetOptions } from "./options.ts";
import { collectGarbage } from "./ownership.ts";
import { getInteger } from "./query.ts";

const bindings = new WeakMap<GlState, Binding>();
/** While the driver's context is being changed, `gl` must talk to whichever that is. */
let switching = false;

/** The guest that `gl` acts on for now, whatever the flow's binding is. */
let guest: Binding | undefined;
let following = false;

/** From now on, each use of `gl` first makes the driver's current context the one that is meant. */
function followCurrent(): void {
  if (following) return;
  following = true;
  beforeEachUse(() => {
    const binding = guest ?? flows.current;
    if (!isActive(binding) && !switching && !current.inCallback) bind(binding, binding?.surface);
  });
}

/** The binding of each async flow. */
export const flows: ContextFlows<Binding> = new ContextFlows(followCurrent);

/**
 * Has `gl` act on a guest, and gives the one before, which the caller must enter again before it
 * returns. A guest, such as a WebGL context, is never a flow's binding.
 */
export function enterGuest(binding: Binding | undefined): Binding | undefined {
  const outer = guest;
  guest = binding;
  return outer;
}

/** The one that the driver has current on this thread. */
function activeBinding(): Binding | undefined {
  return bindings.get(activeState()!);
}

function isActive(binding: Binding | undefined): boolean {
  return binding ? binding.state === activeState() : !activeState();
}

function unbind(): void {
  activeBinding()?.driver.release();
  activate(null);
}

/** Has the driver make a binding current on a surface, or none. After a failure none is. */
function bind(binding: Binding | undefined, surface?: Surface): void {
  switching = true;
  try {
    flushDeferred();
    const old = activeBinding();
    // A primitive that is left open is a state in which some drivers cannot flush.
    if (old?.state?.inPrimitive) gl.end();
    if (old?.driver.kind === "glx") unmapFrontBuffer(old.state!);
    if (!binding || !surface) return unbind();
    // GLX and EGL each refuse while a context of the other is current.
    const { kind, connection } = binding.driver;
    if (old?.driver.kind !== kind || old.driver.connection !== connection) unbind();
    surface.makeCurrent();
    if (!binding.state) {
      bindings.set(binding.state = new GlState(detectFeatures(), binding.group), binding);
    }
    activate(binding.state);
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
  return flows.current;
}

/** Gives a function that makes current what is now, or none if that has lost its target since. */
export function saveCurrent(): () => void {
  const binding = currentBinding();
  const restoreFlow = flows.save();
  return () => {
    restoreFlow();
    refuseInCallback("change the current context");
    if (!isActive(binding)) bind(binding, binding?.surface);
    collectGarbage();
  };
}

function resolveOptions(target: Target, options: TargetOptions) {
  const text = options.geometry ?? (target === "window" && grantedEnv("GLSANDBOX_GEOMETRY"));
  const geometry = text ? parseGeometry(text) : {};
  if (options.x !== undefined) geometry.fromRight = false;
  if (options.y !== undefined) geometry.fromBottom = false;
  const resolved = {
    width: 640,
    height: 480,
    ...withoutUndefined(geometry),
    ...withoutUndefined(options),
  };
  checkTargetSize("create the target", resolved.width, resolved.height);
  return resolved;
}

function surfaceTargetOf(target: Target): SurfaceTarget {
  return typeof target === "string" ? target : { foreign: target.xid, input: !!target.input };
}

/** A native context together with its target: the part of a context that can be made current. */
export class Binding {
  readonly driver: Driver;
  /** What it draws on now: its target, or an attached surface. */
  surface: Surface | undefined;
  /** What `setTarget` gave it. */
  target: Surface | undefined;
  /** Further surfaces, such as widgets' windows, which it draws on in turn. */
  readonly attached: Set<Surface> = new Set();
  /** The surfaces that have been swapped since whoever cares took them out. */
  readonly presented: WeakSet<Surface> = new WeakSet();
  /** The surface that it is current on only because a callback has left it so. */
  implicitSurface: Surface | undefined;
  /** Known once it has been current. */
  state: GlState | undefined;
  /** Where the state will go. Contexts that share have the same. */
  readonly group: ShareGroup;
  readonly #request: GlRequest;
  readonly #isGuest: boolean;

  /** Opens the driver. `shared` is the binding to share objects with, or an indirect one's XID. */
  constructor(
    settings: ContextSettings & { robust?: boolean; guest?: boolean },
    shared: Binding | number | undefined,
  ) {
    const { target = "window", display, device, visual, depth, direct } = settings;
    const { profile = "compatibility", version, debug = false, robust = false } = settings;
    const other = shared instanceof Binding ? shared : undefined;
    this.#request = { profile, version, debug, robust };
    this.#isGuest = settings.guest ?? false;
    if (this.#isGuest) followCurrent();
    this.group = other?.group ?? new ShareGroup();
    this.driver = openDriver({
      ...this.#request,
      ...{ target, display, device, visual, depth, direct },
      shared: other?.driver ?? shared as number | undefined,
    });
  }

  #joinFlow(): void {
    if (!this.#isGuest) flows.set(this);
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
    if (!isActive(this)) bind(this, this.surface);
    this.#joinFlow();
    collectGarbage();
  }

  /** Moves it to a new target and makes it current there. After a failure it has the old one. */
  setTarget(target: Target, options: TargetOptions): void {
    refuseInCallback("change the target");
    const surface = this.driver.createSurface(
      surfaceTargetOf(target),
      resolveOptions(target, options),
    );
    const old = this.target;
    try {
      bind(this, surface);
      this.#checkVersion();
      if (surface.kind === "pixmap") this.#checkFrontBuffer();
    } catch (error) {
      bind(undefined);
      surface.close();
      throw error;
    }
    this.surface = this.target = surface;
    this.#joinFlow();
    old?.close();
    if (surface.kind === "pixmap" || old?.kind === "pixmap") this.#chooseBuffer(surface);
  }

  /** Makes it current on its target or on an attached surface, and closes neither. */
  select(surface: Surface): void {
    refuseInCallback("change the current context");
    bind(this, surface);
    this.#checkVersion();
    this.surface = surface;
    this.#joinFlow();
    if (this.target?.kind === "pixmap") this.#chooseBuffer(surface);
  }

  /** Closes an attached surface. If it was drawing there, it has none until the next `select`. */
  detach(surface: Surface): void {
    if (!this.attached.delete(surface)) return;
    if (this.surface === surface) {
      if (isActive(this)) bind(undefined);
      this.surface = undefined;
    }
    surface.close();
  }

  /** A driver may give another version or profile than was asked for, and say nothing. */
  #checkVersion(): void {
    const { profile, version } = this.state!.features;
    const wanted = this.#request;
    const recent = version >= Number(wanted.version ?? 0) * 100 - 1;
    if (recent && profile === wanted.profile) return;
    throw creationError(wanted, { [profile]: versionText(version) }, undefined);
  }

  get #doubleBuffered(): boolean {
    return this.driver.kind === "glx" && !!this.driver.config.get(glx.DOUBLEBUFFER);
  }

  #checkFrontBuffer(): void {
    if (this.#request.profile !== "es" || !this.#doubleBuffered) return;
    throw new SandboxError(
      "unsupported",
      "Cannot draw on a pixmap: OpenGL ES cannot reach the front of two buffers. " +
        "Create the context with visual: { doubleBuffer: false }",
    );
  }

  /** X sees only a pixmap's front buffer, and a pixmap is never swapped. */
  #chooseBuffer(surface: Surface): void {
    if (!this.#doubleBuffered) return;
    const hasFramebuffers = this.state!.features.supports.framebuffers;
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
    flushDeferred();
    this.surface!.present();
    this.presented.add(this.surface!);
  }

  clearTarget(): void {
    refuseInCallback("clear the target");
    if (isActive(this)) bind(undefined);
    this.target?.close();
    this.surface = this.target = undefined;
  }

  close(): void {
    this.clearTarget();
    for (const surface of this.attached) this.detach(surface);
    flows.close(this);
    this.driver.close();
    this.state?.close();
    changeRefCount(displayOf(this.driver), -1);
  }
}
