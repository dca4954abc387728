export { App, type AppOptions } from "./app.ts";
export { Box, type BoxOptions } from "./box.ts";
export {
  DrawingArea,
  type DrawingAreaOptions,
  FocusDrawingArea,
  type FocusDrawingAreaOptions,
} from "./drawing_area.ts";
export type {
  ActionCall,
  Actions,
  GlWidgetEventMap,
  PaintEventMap,
  ShellEventMap,
  WidgetEvent,
  WidgetEventMap,
  XEvent,
  XEventType,
} from "./events.ts";
export type { GlWidgetOptions } from "./gl/gl_node.ts";
export type { PlaneOptions } from "./gl/glx_node.ts";
export { GlWidget } from "./gl_widget.ts";
export {
  GlxPlane,
  GlxWin,
  type GlxWinConfiguration,
  type GlxWinOptions,
  type GlxWinSettings,
} from "./glx_win.ts";
export { Shell } from "./shell.ts";
export type { WidgetColor } from "./tree/colors.ts";
export type { Distance } from "./tree/distance.ts";
export type { WidgetOptions } from "./tree/node.ts";
export type { ShellOptions } from "./tree/shell_node.ts";
export { Widget } from "./widget.ts";
