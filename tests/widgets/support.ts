import {
  App,
  type AppOptions,
  gl,
  type GlWidgetEventMap,
  type ShellEventMap,
  type Widget,
} from "../../mod.ts";
import { until } from "../support/assert.ts";
import { startDesktop } from "../support/x11.ts";

type Events = GlWidgetEventMap & ShellEventMap;

export type Rgb = readonly [number, number, number];
export const RED: Rgb = [255, 0, 0];
export const GREEN: Rgb = [0, 255, 0];
export const BLUE: Rgb = [0, 0, 255];
export const YELLOW: Rgb = [255, 255, 0];

/** Clears the current drawable to one colour. */
export function fill([r, g, b]: Rgb, alpha = 1) {
  gl.clearColor(r / 255, g / 255, b / 255, alpha);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

/** Has `target` paint itself in one colour. */
export function painted<Target extends EventTarget>(target: Target, color: Rgb): Target {
  target.addEventListener("expose", () => fill(color));
  return target;
}

/** The list to which each of these events of `target` is added as it comes. */
export function record<Type extends keyof Events>(target: EventTarget, ...types: Type[]) {
  const events: Events[Type][] = [];
  for (const type of types) target.addEventListener(type, (event) => events.push(event as never));
  return events;
}

/** The types of `events`, as one string. */
export function typesOf(events: readonly Event[]): string {
  return events.map(({ type }) => type).join(" ");
}

/** An app on a private desktop, by default with a window manager, and the means to work it. */
export async function startApp(options: AppOptions & { manager?: boolean } = {}) {
  const { manager = true, ...rest } = options;
  const desktop = await startDesktop({ manager, args: ["-screen", "0", "640x480x24"] });
  const app = new App({ display: desktop.name, ...rest });
  /** Delivers events until `condition` holds. */
  const settle = <T>(condition: () => T | Promise<T>, what = String(condition)) =>
    until(() => {
      if (!app.closed) app.pollEvents();
      return condition();
    }, what);
  /** Where a window's inside is on the screen. */
  const originOf = async (xid: number | undefined) => {
    const info = await desktop.tool("xwininfo", "-id", xid!);
    const field = (name: string) => Number(new RegExp(`${name}: +(-?\\d+)`).exec(info)![1]);
    const border = field("Border width");
    return [
      field("Absolute upper-left X") + border,
      field("Absolute upper-left Y") + border,
    ] as const;
  };
  const pointAt = async (widget: Widget, x: number, y: number) => {
    const [left, top] = await originOf(widget.xid);
    await desktop.xdotool("mousemove", left + x, top + y);
  };
  return {
    ...desktop,
    app,
    settle,
    pointAt,
    /** Waits until the window manager has given a shell the keyboard. */
    activated: (shell: Widget) =>
      settle(async () => {
        const active = await desktop.tool("xprop", "-root", "_NET_ACTIVE_WINDOW");
        return Number(/0x\w+/.exec(active)?.[0]) === shell.xid;
      }),
    async click(widget: Widget, x = 5, y = 5) {
      await pointAt(widget, x, y);
      await desktop.xdotool("click", 1);
    },
    /** Waits until the real screen has `color` at a point of `widget`, by default its middle. */
    shows: (widget: Widget, color: Rgb, point?: [x: number, y: number]) =>
      settle(async () => {
        const [x, y] = point ?? [widget.width >> 1, widget.height >> 1];
        const [left, top] = await originOf(widget.xid);
        const seen = (await desktop.screenshot()).pixel(left + x, top + y);
        return color.every((part, index) => Math.abs(part - seen[index]!) <= 2);
      }, `${color} at ${point ?? "the middle"} of ${widget.name}`),
    /** The windows in a top-level window's WM_COLORMAP_WINDOWS. */
    async colormapWindows(xid: number | undefined) {
      app.pollEvents();
      const text = await desktop.tool("xprop", "-id", xid!, "WM_COLORMAP_WINDOWS");
      return text.match(/0x\w+/g)?.map(Number) ?? [];
    },
    async [Symbol.asyncDispose]() {
      try {
        app.close();
      } finally {
        await desktop[Symbol.asyncDispose]();
      }
    },
  };
}
