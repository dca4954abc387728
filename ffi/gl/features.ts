import { warn } from "../../base/warn.ts";
import { stringAt } from "../library.ts";
import { type Capabilities, capabilitiesOf, ES_STATE } from "./capabilities.ts";
import { askAs, driverInteger, native } from "./native.ts";
import { GL } from "./table.ts";

/** Desktop OpenGL with or without the fixed-function commands, or OpenGL ES. */
export type Profile = "compatibility" | "core" | "es";

interface Driver {
  readonly mesa: boolean;
  readonly robust: boolean;
}

/** What a context can do. Contexts that are alike get the same object. */
export class Features {
  readonly profile: Profile;
  /** Major × 100 + minor × 10, as GLSL counts: 330 is OpenGL 3.3, and in `es` 300 is ES 3.0. */
  readonly version: number;
  /** Whether the fixed-function commands are absent, as they are in OpenGL ES too. */
  readonly core: boolean;
  /** The extensions' full names. */
  readonly extensions: ReadonlySet<string>;
  /** Whether the driver is Mesa, which crashes on some valid calls that others carry out. */
  readonly mesa: boolean;
  /** Whether a draw or a shader that reaches outside a buffer gets zeros or that buffer's data. */
  readonly robust: boolean;
  readonly supports: Capabilities;
  /** The state variables that the shadow follows and that this OpenGL ES lacks. */
  readonly absentState: ReadonlySet<number>;

  constructor(profile: Profile, version: number, extensions: readonly string[], driver: Driver) {
    this.profile = profile;
    this.version = version;
    this.core = profile !== "compatibility";
    this.extensions = new Set(extensions);
    this.mesa = driver.mesa;
    this.robust = driver.robust;
    this.supports = capabilitiesOf((needs) => this.meets(needs));
    const absent = Object.entries(profile === "es" ? ES_STATE : {})
      .flatMap(([needs, names]) => this.meets(needs) ? [] : names.split(/\s+/));
    this.absentState = new Set(absent.map((name) => Reflect.get(GL, name)));
  }

  /** Whether the context has any of `needs`, such as `"330 es300 GL_ARB_sampler_objects"`. */
  meets(needs: string): boolean {
    const prefix = this.profile === "es" ? "es" : "";
    return needs.split(" ").some((word) =>
      (word.startsWith(prefix) && this.version >= Number(word.slice(prefix.length))) ||
      this.extensions.has(word)
    );
  }

  /** Whether the context has this extension, by its full name. */
  has(extension: string): boolean {
    return this.extensions.has(extension);
  }
}

/** A profile in a message, after "in". */
export function profileText(profile: Profile): string {
  return profile === "es" ? "OpenGL ES" : `a ${profile} profile`;
}

/** 330 as "3.3". */
export function versionText(version: number): string {
  return (version / 100).toFixed(1);
}

const known = new Map<string, Features>();

/** Robust access alone promises only that the process lives: another extension bounds the data. */
function isRobust(extensions: readonly string[]): boolean {
  const has = (name: string): boolean => extensions.includes(`GL_${name}`);
  return (has("KHR_robust_buffer_access_behavior") || has("ARB_robust_buffer_access_behavior")) &&
    (has("KHR_robustness") || has("EXT_robustness")) &&
    driverInteger(GL.CONTEXT_ROBUST_ACCESS) !== 0;
}

/** Asks the context that is current in the driver. */
export function detectFeatures(): Features {
  const text = stringAt(native.glGetString(GL.VERSION)) ?? "";
  const [, major, minor] = /(\d+)\.(\d)/.exec(text) ?? [];
  // Some X servers make indirect contexts and then ignore their commands.
  if (!major) warn("the context reports no OpenGL version, and may draw nothing");
  const version = Number(major ?? 1) * 100 + Number(minor ?? 0) * 10;
  const es = text.startsWith("OpenGL ES");
  askAs({ profile: es ? "es" : "core", version, absentState: new Set() });
  const coreProfile = !es && version >= 320 &&
    (driverInteger(GL.CONTEXT_PROFILE_MASK) & GL.CONTEXT_CORE_PROFILE_BIT) !== 0;
  const extensions = coreProfile || (!es && version === 310)
    ? Array.from(
      { length: driverInteger(GL.NUM_EXTENSIONS) },
      (_, index) => stringAt(native.glGetStringi(GL.EXTENSIONS, index)) ?? "",
    )
    : stringAt(native.glGetString(GL.EXTENSIONS))?.match(/\S+/g) ?? [];
  // OpenGL 3.1 has no profiles: an extension says whether the old commands are there.
  const core = coreProfile || (version === 310 && !extensions.includes("GL_ARB_compatibility"));
  const profile = es ? "es" : core ? "core" : "compatibility";
  const driver = { mesa: text.includes("Mesa"), robust: isRobust(extensions) };
  const key = [profile, version, extensions, driver.mesa, driver.robust].join();
  if (!known.has(key)) known.set(key, new Features(profile, version, extensions, driver));
  return known.get(key)!;
}
