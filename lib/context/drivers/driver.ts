/**
 * What a context needs from GLX, EGL or any other way to a driver.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import type { Profile } from "../../../ffi/gl/features.ts";
import type { DisplayConnection, NativeWindow, TargetWindow } from "../../window/window.ts";
import type { SurfaceOptions } from "../options.ts";
import type { Config } from "../visual/config.ts";

/** Which OpenGL is wanted. */
export interface GlRequest {
  readonly profile: Profile;
  /** Such as `"3.3"`; undefined for the highest. */
  readonly version: string | undefined;
  readonly debug: boolean;
  /** Whether to prefer robust buffer access, and a context that is lost when the GPU is reset. */
  readonly robust: boolean;
}

/** One try at making a context. */
export interface Attempt extends GlRequest {
  /** Whether a reset of the GPU loses the context. Some drivers have robust access without that. */
  readonly notifies: boolean;
}

/** What a surface is made on: something new, something of another program's, or a window of ours. */
export type SurfaceTarget =
  | "window"
  | "pixmap"
  | "offscreen"
  | { readonly foreign: number; readonly input: boolean }
  | NativeWindow;

/** Something to draw on. */
export interface Surface {
  readonly kind: "window" | "pixmap" | "offscreen";
  /** The window system's name for the window or pixmap; 0 offscreen. */
  readonly handle: number;
  readonly width: number;
  readonly height: number;
  /** The window that it has made or adopted, and whose events go to its context. */
  readonly window?: TargetWindow | undefined;
  /** Binds the driver's context to it, on this thread. */
  makeCurrent(): void;
  /** Shows what was drawn. */
  present(): void;
  /** Sets how many refreshes a swap waits for. False if the driver cannot. */
  setSwapInterval(interval: number): boolean;
  /** It must not be current. */
  close(): void;
}

/** A native context. */
export interface Driver {
  readonly kind: "glx" | "egl";
  /** Undefined if it does without a window system. */
  readonly connection: DisplayConnection | undefined;
  readonly config: Config;
  readonly isDirect: boolean;
  /** The name by which another process can share with it; 0 if it has none. */
  readonly handle: number;
  createSurface(target: SurfaceTarget, options: SurfaceOptions): Surface;
  /** Leaves no context current on this thread. */
  release(): void;
  /** It must not be current, and its surfaces must be closed. */
  close(): void;
}

const VERSIONS = "4.6 4.5 4.4 4.3 4.2 4.1 4.0 3.3 3.2 3.1 3.0 2.1 2.0 1.5 1.4 1.0";

/** The versions that a profile has, from the highest down. */
export function versionsOf(profile: Profile): string[] {
  if (profile === "es") return ["3.2", "3.1", "3.0", "2.0"];
  return VERSIONS.split(" ").filter((version) => profile !== "core" || version >= "3.2");
}

/**
 * The versions to ask for, in turn. Mesa answers with its highest, but NVIDIA grants exactly what is
 * asked. Desktop 3.1 is never asked for: it has no profiles, so a driver may leave the old commands out.
 */
function versionsToTry({ profile, version }: GlRequest): string[] {
  if (profile === "es") return version ? [version] : versionsOf(profile);
  if (version) return version === "3.1" ? ["3.2", "3.0"] : [version];
  return versionsOf(profile).filter((each) => each !== "3.1");
}

/** What to ask for, in turn: each version, with as much robustness as is wanted and then with less. */
export function attemptsFor(request: GlRequest): Attempt[] {
  const plain = { robust: false, notifies: false };
  const robust = [{ robust: true, notifies: true }, { robust: true, notifies: false }];
  return versionsToTry(request).flatMap((version) =>
    [...request.robust ? robust : [], plain].map((level) => ({ ...request, version, ...level }))
  );
}

/** "3.3" as its two numbers. */
export function versionNumbers(version: string): [major: number, minor: number] {
  return version.split(".").map(Number) as [number, number];
}

/** The highest version of some profiles. */
type Highest = { [Name in Profile]?: string | undefined };

/** The error for a context that the driver will not make. `highest` is what it would make. */
export function creationError(
  { profile, version }: GlRequest,
  highest: Highest,
  cause: unknown,
): SandboxError {
  const words = profile === "es" ? ["ES", version] : [version, profile];
  const wanted = ["OpenGL", ...words].filter(Boolean).join(" ");
  const offers = Object.entries(highest).filter(([, each]) => each)
    .map(([profile, each]) => `${each} with profile: "${profile}"`);
  const why = offers.length ? `the driver offers up to ${offers.join(", and ")}` : `${cause}`;
  return new SandboxError("context-creation", `Cannot create an ${wanted} context: ${why}`, {
    cause,
  });
}

/** The highest version of each profile for which `works` holds, if the version was the trouble. */
export function probeVersions(request: GlRequest, works: (attempt: Attempt) => boolean): Highest {
  if (!request.version && request.profile === "compatibility") return {};
  const plain = { debug: false, robust: false, notifies: false };
  const highest = (profile: Profile): string | undefined =>
    versionsOf(profile).find((version) => works({ ...plain, profile, version }));
  const es = request.profile === "es" ? highest("es") : undefined;
  return es ? { es } : { compatibility: highest("compatibility"), core: highest("core") };
}
