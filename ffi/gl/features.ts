import { warn } from "../../base/warn.ts";
import { stringAt } from "../library.ts";
import { askAs, driverInteger, native } from "./native.ts";
import { GL } from "./table.ts";

/** Desktop OpenGL, or OpenGL ES. */
export type GlApi = "gl" | "gles";

/** What a context can do. Contexts that are alike get the same object. */
export class Features {
  readonly api: GlApi;
  /** Major × 100 + minor × 10, as GLSL counts: 330 is OpenGL 3.3. */
  readonly version: number;
  /** Whether the fixed-function commands are absent. */
  readonly core: boolean;
  /** The extensions' full names. */
  readonly extensions: ReadonlySet<string>;
  /** Whether the driver is Mesa, which crashes on some valid calls that others carry out. */
  readonly mesa: boolean;

  constructor(
    api: GlApi,
    version: number,
    core: boolean,
    extensions: readonly string[],
    mesa: boolean,
  ) {
    this.api = api;
    this.version = version;
    this.core = core;
    this.extensions = new Set(extensions);
    this.mesa = mesa;
  }

  /** Whether the context has this extension, by its full name. */
  has(extension: string): boolean {
    return this.extensions.has(extension);
  }

  /** Whether the context has a feature that became core in `version` and was `extension` before. */
  offers(version: number, extension: string): boolean {
    return this.version >= version || this.extensions.has(extension);
  }
}

/** 330 as "3.3". */
export function versionText(version: number): string {
  return (version / 100).toFixed(1);
}

const known = new Map<string, Features>();

/** Asks the context that is current in the driver. */
export function detectFeatures(): Features {
  const text = stringAt(native.glGetString(GL.VERSION)) ?? "";
  const [, major, minor] = /(\d+)\.(\d)/.exec(text) ?? [];
  // Some X servers make indirect contexts and then ignore their commands.
  if (!major) warn("the context reports no OpenGL version, and may draw nothing");
  const version = Number(major ?? 1) * 100 + Number(minor ?? 0) * 10;
  const api = text.startsWith("OpenGL ES") ? "gles" : "gl";
  askAs(api);
  const coreProfile = api === "gl" && version >= 320 &&
    (driverInteger(GL.CONTEXT_PROFILE_MASK) & GL.CONTEXT_CORE_PROFILE_BIT) !== 0;
  const extensions = coreProfile || version === 310
    ? Array.from(
      { length: driverInteger(GL.NUM_EXTENSIONS) },
      (_, index) => stringAt(native.glGetStringi(GL.EXTENSIONS, index)) ?? "",
    )
    : stringAt(native.glGetString(GL.EXTENSIONS))?.match(/\S+/g) ?? [];
  // OpenGL 3.1 has no profiles: an extension says whether the old commands are there.
  const core = api === "gles" || coreProfile ||
    (version === 310 && !extensions.includes("GL_ARB_compatibility"));
  const mesa = text.includes("Mesa");
  const key = [api, version, core, extensions, mesa].join();
  if (!known.has(key)) known.set(key, new Features(api, version, core, extensions, mesa));
  return known.get(key)!;
}
