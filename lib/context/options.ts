import { is, rule, type Rules } from "../../base/options.ts";
import { Image } from "../image/image.ts";
import { isMonitorChoice, type MonitorChoice } from "../window/monitor.ts";
import { isCursor } from "../x11/cursors.ts";
import { isCoordinate, isXid } from "../x11/limits.ts";

/** A window or a pixmap that this context did not make: another program's, or a toolkit's. */
export interface ForeignTarget {
  /** Its XID. */
  xid: number;
  /** Whether to get a window's keyboard and pointer events, which its owner may need. Default: false. */
  input?: boolean;
}

/** What a context draws on. */
export type Target = "window" | "pixmap" | "offscreen" | ForeignTarget;

/** The size of a target, and what only a window or a pixmap has. */
export interface TargetOptions {
  /** In pixels. Default: 640. */
  width?: number;
  /** In pixels. Default: 480. */
  height?: number;
  /** A new pixmap's bits in a pixel, as X counts them. Default: those of the visual. */
  depth?: number;
  /** The window's left edge on the screen. By default the window manager decides. */
  x?: number;
  /** The window's top edge on the screen. */
  y?: number;
  /**
   * Size and position as X writes them, such as `"640x480+10-20"`, for those that are not given
   * otherwise. Default: the variable GLSANDBOX_GEOMETRY, if the program may read it.
   */
  geometry?: string;
  /** The window's title. Default: `"OpenGL"`. */
  title?: string;
  /** The window's class (WM_CLASS), by which a desktop groups windows. Default: `"Glsandbox"`. */
  className?: string;
  /** Whether the window fills its monitor. */
  fullscreen?: boolean;
  /** Whether the window has no frame. */
  borderless?: boolean;
  /** Whether the window starts hidden. */
  hidden?: boolean;
  /** Whether the user can resize the window. Default: true. */
  resizable?: boolean;
  /** `"default"`, `"none"`, a common CSS cursor such as `"pointer"`, or a shape of X's cursor font. */
  cursor?: string;
  /** The window's picture in the title bar and the task bar. */
  icon?: Image | undefined;
  /** The monitor in whose middle the window opens, or which it fills. It wins over `x` and `y`. */
  monitor?: MonitorChoice | undefined;
}

/** A target's options, with its size settled. */
export type SurfaceOptions = TargetOptions & {
  width: number;
  height: number;
  fromRight?: boolean;
  fromBottom?: boolean;
};

export const TARGET_RULES: Rules<TargetOptions> = {
  width: is.integer(1, Number.MAX_SAFE_INTEGER),
  height: is.integer(1, Number.MAX_SAFE_INTEGER),
  depth: is.integer(1, 32),
  x: isCoordinate,
  y: isCoordinate,
  geometry: is.string,
  title: is.string,
  className: is.string,
  fullscreen: is.boolean,
  borderless: is.boolean,
  hidden: is.boolean,
  resizable: is.boolean,
  cursor: isCursor,
  icon: is.instance(Image),
  monitor: isMonitorChoice,
};

export const isTarget = is.either(
  is.oneOf("window", "pixmap", "offscreen", null),
  rule("{ xid, input? } with the XID of a window or a pixmap", (value) => {
    const { xid, input = false, ...rest } = Object(value);
    return isXid.test(xid) && typeof input === "boolean" && !Object.keys(rest).length;
  }),
);
