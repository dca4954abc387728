import { SandboxError } from "../../../base/errors.ts";
import { GLX, glxExtensions, libGlx } from "../../../ffi/x11/glx.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import { XVisualInfo } from "../../../ffi/x11/structs.ts";
import type { GlxConfig } from "../visual/glx_config.ts";
import { glxExtensionNames } from "../visual/glx_info.ts";
import {
  type Attempt,
  attemptsFor,
  creationError,
  type GlRequest,
  probeVersions,
  versionNumbers,
} from "./driver.ts";

/** How a GLX context is to be made. */
export interface GlxRequest extends GlRequest {
  readonly direct: boolean;
  /** A context of ours, or the XID of an indirect one. */
  readonly shared: Deno.PointerValue | number;
}

function hasExtension({ connection, screen }: GlxConfig, name: string): boolean {
  return glxExtensionNames(connection, screen).includes(name);
}

function ask(
  config: GlxConfig,
  request: GlxRequest & Attempt,
  shared: Deno.PointerValue,
): Deno.PointerValue {
  const { connection: { pointer }, fbconfig } = config;
  const direct = Number(request.direct);
  if (!fbconfig) {
    return libGlx.glXCreateContext(pointer, XVisualInfo.encode(config.info), shared, direct);
  }
  if (!request.version || !hasExtension(config, "GLX_ARB_create_context")) {
    const indexed = config.get(glx.RENDER_TYPE) === glx.COLOR_INDEX_BIT;
    const type = indexed ? GLX.COLOR_INDEX_TYPE : GLX.RGBA_TYPE;
    return libGlx.glXCreateNewContext(pointer, fbconfig, type, shared, direct);
  }
  const [major, minor] = versionNumbers(request.version);
  const es = request.profile === "es";
  const profile = {
    compatibility: GLX.CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
    core: GLX.CONTEXT_CORE_PROFILE_BIT_ARB,
    es: GLX.CONTEXT_ES_PROFILE_BIT_EXT,
  }[request.profile];
  const flags = (request.debug ? GLX.CONTEXT_DEBUG_BIT_ARB : 0) |
    (request.robust ? GLX.CONTEXT_ROBUST_ACCESS_BIT_ARB : 0);
  const list = [
    [GLX.CONTEXT_MAJOR_VERSION_ARB, major, GLX.CONTEXT_MINOR_VERSION_ARB, minor],
    es || major * 10 + minor >= 32 ? [GLX.CONTEXT_PROFILE_MASK_ARB, profile] : [],
    request.notifies
      ? [GLX.CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, GLX.LOSE_CONTEXT_ON_RESET_ARB]
      : [],
    [GLX.CONTEXT_FLAGS_ARB, flags, 0],
  ].flat();
  const attributes = Int32Array.from(list);
  return glxExtensions.glXCreateContextAttribsARB(pointer, fbconfig, shared, direct, attributes);
}

/** The context, or why there is none. */
function attempt(
  config: GlxConfig,
  request: GlxRequest & Attempt,
  shared: Deno.PointerValue,
): Deno.PointerObject | string {
  const { connection } = config;
  const { result, errors } = connection.collectErrors(() => ask(config, request, shared));
  connection.checkAlive("create a context");
  if (result && !errors[0]) return result;
  if (result) connection.collectErrors(() => libGlx.glXDestroyContext(connection.pointer, result));
  return errors[0] ? connection.describe(errors[0]) : "the driver gave no reason";
}

function attemptEachVersion(
  config: GlxConfig,
  request: GlxRequest,
  shared: Deno.PointerValue,
): Deno.PointerObject | string {
  const robust = request.robust && hasExtension(config, "GLX_ARB_create_context_robustness");
  // GLX's older call takes no version, and gives the highest compatibility profile.
  const plain = !request.version && request.profile === "compatibility" && !request.debug &&
    !robust;
  let outcome: Deno.PointerObject | string = "";
  for (const each of plain ? [{ robust, notifies: false }] : attemptsFor({ ...request, robust })) {
    outcome = attempt(config, { ...request, ...each }, shared);
    if (typeof outcome !== "string") break;
  }
  return outcome;
}

function importContext(config: GlxConfig, xid: number): Deno.PointerObject {
  const { connection } = config;
  const action = `share with the context 0x${xid.toString(16)}`;
  if (!hasExtension(config, "GLX_EXT_import_context")) {
    throw new SandboxError(
      "unsupported",
      `Cannot ${action}: the X server lacks GLX_EXT_import_context. Start it with +iglx`,
    );
  }
  const { result } = connection.collectErrors(() =>
    glxExtensions.glXImportContextEXT(connection.pointer, xid)
  );
  if (result) return result;
  throw new SandboxError("context-creation", `Cannot ${action}: it is no indirect context`);
}

/** Makes a GLX context, or throws `context-creation` with what would work. */
export function createGlxContext(config: GlxConfig, request: GlxRequest): Deno.PointerObject {
  const { pointer } = config.connection;
  const byXid = typeof request.shared === "number";
  const shared = byXid ? importContext(config, request.shared) : request.shared;
  const outcome = attemptEachVersion(config, request, shared);
  if (byXid) glxExtensions.glXFreeContextEXT(pointer, shared);
  if (typeof outcome !== "string") return outcome;
  if (!request.direct) {
    const why = `${outcome}. Most X servers allow indirect contexts only if started with +iglx`;
    throw creationError(request, {}, why);
  }
  const highest = probeVersions(request, (other) => {
    const trial = attempt(config, { ...request, ...other }, null);
    if (typeof trial !== "string") libGlx.glXDestroyContext(pointer, trial);
    return typeof trial !== "string";
  });
  throw creationError(request, highest, outcome);
}
