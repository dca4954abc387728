export { Context, type ContextOptions, createContext } from "./context.ts";
export type { Frame } from "./frame_loop.ts";
export type { ContextInfo } from "./context_info.ts";
export type { ContextSettings } from "./context_options.ts";
export { Display, type DisplayOptions } from "./display.ts";
export { errorName } from "./gl_errors.ts";
export { Emitter } from "./input/emitter.ts";
export type {
  ContextEventMap,
  DebugEvent,
  InputEventMap,
  KeyEvent,
  Modifiers,
  PointerEvent,
  ResizeEvent,
  TextEvent,
  WheelEvent,
} from "./input/events.ts";
export type { ForeignTarget, Target, TargetOptions } from "./options.ts";
export { paintImage, type PaintOptions } from "./paint_image.ts";
export type {
  PixelArea,
  PixelData,
  ReadPixelDataOptions,
  ReadPixelsOptions,
} from "./pixel_transfer.ts";
export type { ProjectionOptions } from "./projection.ts";
export type { VisualRequest } from "./visual/choose.ts";
export type { Plane, PlaneGrant, PlaneRequest } from "./visual/negotiate.ts";
export type { VisualOptions } from "./visual/options.ts";
export type { Visual, XVisualFields } from "./visual/visual.ts";
export type { ContextWindow } from "./window.ts";
export type { Screen } from "./x11/screen.ts";
