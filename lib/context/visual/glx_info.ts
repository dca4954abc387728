import { SandboxError } from "../../../base/errors.ts";
import { cString, stringAt } from "../../../ffi/library.ts";
import { Out } from "../../../ffi/struct.ts";
import { libGlx } from "../../../ffi/x11/glx.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { type Connection, perConnection } from "../../x11/connection.ts";

/** The GLX of a connection. */
export interface GlxInfo {
  /** Major × 100 + minor. */
  version: number;
}

/** Throws `unsupported` where the server has no GLX. */
export const glxInfo: (connection: Connection) => GlxInfo = perConnection((connection) => {
  const { pointer } = connection;
  const [major, minor, unused] = [new Out(), new Out(), new Out().bytes];
  const present = xlib.XQueryExtension(pointer, cString("GLX"), unused, unused, unused) &&
    libGlx.glXQueryVersion(pointer, major.bytes, minor.bytes);
  connection.checkAlive("use GLX");
  if (present) return { version: major.number * 100 + minor.number };
  throw new SandboxError(
    "unsupported",
    `Cannot use GLX: the X server "${connection.name}" lacks that extension. ` +
      'Enable it, or use target: "offscreen" with display: null',
  );
});

/** The extensions that both the library and the server have on a screen. */
export function glxExtensionNames(connection: Connection, screen: number): string[] {
  glxInfo(connection);
  const names = stringAt(libGlx.glXQueryExtensionsString(connection.pointer, screen));
  return names?.match(/\S+/g) ?? [];
}
