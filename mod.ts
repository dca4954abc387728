/**
 * Desktop OpenGL from TypeScript, with nothing to compile. Start with {@linkcode createContext},
 * and draw with {@linkcode gl}. Importing needs no permission, and drawing needs `--allow-ffi`.
 *
 * @module
 */
export { type ErrorCode, SandboxError } from "./base/errors.ts";
export { gl } from "./ffi/gl/gl.ts";
export type { GlCommands, GlConstants } from "./ffi/gl/generated/api.ts";
export type { GlDebugCallback, GlPointer, GlSync, GlUncheckedPointer } from "./ffi/gl/types.ts";
export { glx } from "./ffi/x11/glx_attributes.ts";

export { Context, type ContextOptions, createContext } from "./lib/context/context.ts";
export type { Frame } from "./lib/context/frame_loop.ts";
export type { ContextInfo } from "./lib/context/context_info.ts";
export type { ContextSettings } from "./lib/context/context_options.ts";
export { Display, type DisplayOptions } from "./lib/context/display.ts";
export { type Device, listDevices } from "./lib/context/drivers/devices.ts";
export { errorName } from "./lib/context/gl_errors.ts";
export { Emitter } from "./lib/window/emitter.ts";
export type {
  ContextEventMap,
  DebugEvent,
  DropEvent,
  InputEventMap,
  KeyEvent,
  Modifiers,
  PointerEvent,
  ResizeEvent,
  TextEvent,
  WheelEvent,
} from "./lib/window/events.ts";
export type { ForeignTarget, Target, TargetOptions } from "./lib/context/options.ts";
export { paintImage, type PaintImageOptions } from "./lib/context/paint_image.ts";
export type {
  AlphaOptions,
  DrawImageOptions,
  PixelArea,
  PixelData,
  ReadPixelDataOptions,
  ReadPixelsOptions,
} from "./lib/context/pixel_transfer.ts";
export type { ProjectionOptions } from "./lib/context/projection.ts";
export { resetStateCache } from "./lib/context/query.ts";
export type { VisualRequest } from "./lib/context/visual/choose.ts";
export type { Plane, PlaneGrant, PlaneRequest } from "./lib/context/visual/negotiate.ts";
export type { VisualOptions } from "./lib/context/visual/options.ts";
export type { Visual, XVisualFields } from "./lib/context/visual/visual.ts";
export type { PointerState } from "./lib/window/input_state.ts";
export type { Monitor, MonitorChoice } from "./lib/window/monitor.ts";
export type { Clipboard, ContextWindow } from "./lib/window/window.ts";
export type { Screen } from "./lib/x11/screen.ts";

export {
  AnimatedPngWriter,
  type AnimatedPngWriterOptions,
} from "./lib/image/animated_png_writer.ts";
export { convertPng } from "./lib/image/convert_png.ts";
export { GifWriter, type GifWriterOptions } from "./lib/image/gif_writer.ts";
export { Image, type ImageOptions } from "./lib/image/image.ts";
export { VideoWriter, type VideoWriterOptions } from "./lib/image/video_writer.ts";

export { BufferObject, type BufferObjectOptions } from "./lib/objects/buffer_object.ts";
export { Framebuffer, type FramebufferOptions } from "./lib/objects/framebuffer.ts";
export { Program, type ProgramOptions, type UniformValue } from "./lib/objects/program.ts";
export { glslTypeName } from "./lib/objects/program/glsl_types.ts";
export type {
  ProgramBlock,
  ProgramBlockMember,
  ProgramVariable,
} from "./lib/objects/program/introspect.ts";
export { Shader, type ShaderOptions } from "./lib/objects/shader.ts";
export { Texture, type TextureLoader, type TextureOptions } from "./lib/objects/texture.ts";
export type { TextureReadOptions } from "./lib/objects/texture/read_back.ts";
export type {
  TextureLoadOptions,
  TexturePixels,
  TextureSampling,
} from "./lib/objects/texture/options.ts";
export type { TextureRenderOptions } from "./lib/objects/texture/rectangle.ts";
export {
  VertexArray,
  type VertexArrayDrawOptions,
  type VertexArrayOptions,
} from "./lib/objects/vertex_array.ts";
export type { VertexAttribute, VertexData } from "./lib/objects/vertex_attribute.ts";

export type { Color, Rgba } from "./lib/v1/color_parts.ts";
export * as v1 from "./lib/v1/v1.ts";

export { Camera } from "./lib/camera/camera.ts";
export type { Vector3 } from "./lib/camera/math.ts";
export type { CameraBounds, CameraOptions, Ray } from "./lib/camera/options.ts";
export type { Orbit, OrbitSource } from "./lib/camera/orbit.ts";

export type { ModelBounds } from "./lib/model/bounds.ts";
export type { ModelInstances, ModelMatrices } from "./lib/model/instances.ts";
export { Model } from "./lib/model/model.ts";
export type { ModelShading } from "./lib/model/normals.ts";
export type {
  ModelCodeOptions,
  ModelGeometryOptions,
  ModelParseOptions,
  ModelPolygonOptions,
  ModelRenderOptions,
  ModelWriteOptions,
} from "./lib/model/options.ts";
export type { ModelFormat } from "./lib/model/read_model.ts";

export { Effect } from "./lib/effect/effect.ts";
export type {
  EffectFrame,
  EffectInput,
  EffectOptions,
  EffectPointer,
  EffectReadOptions,
  EffectValue,
} from "./lib/effect/options.ts";

export type { TextBounds } from "./lib/font/bounds.ts";
export type { Caret } from "./lib/font/caret.ts";
export type { FontAxis } from "./lib/font/face/variations.ts";
export { Font } from "./lib/font/font.ts";
export type {
  FallbackFont,
  FontOptions,
  FontOutset,
  FontType,
  TextOptions,
  TextPart,
} from "./lib/font/options.ts";

export { Draw2D } from "./lib/draw2d/draw2d.ts";
export type {
  Area2D,
  CircleOptions,
  LineCap,
  LineJoin,
  LineOptions,
  Paint2D,
  Points2D,
  PolygonOptions,
  RectOptions,
  SpriteOptions,
  Text2DOptions,
} from "./lib/draw2d/options.ts";

export type {
  ModelConfig,
  ProgramConfig,
  ResManOptions,
  ResourceConfig,
  ResourceKind,
  VertexArrayConfig,
} from "./res/options.ts";
export type { ReloadEvent } from "./res/reload.ts";
export { res, ResMan } from "./res/res_man.ts";
export type { Watch, WatchOptions } from "./res/watcher.ts";

export { App, type AppOptions } from "./widgets/app.ts";
export { Box, type BoxOptions } from "./widgets/box.ts";
export {
  DrawingArea,
  type DrawingAreaOptions,
  FocusDrawingArea,
  type FocusDrawingAreaOptions,
} from "./widgets/drawing_area.ts";
export type {
  ActionCall,
  Actions,
  GlWidgetEventMap,
  GlxPlaneEventMap,
  ShellEventMap,
  WidgetEvent,
  WidgetEventMap,
} from "./widgets/events.ts";
export type { XEvent, XEventType } from "./lib/x11/input/x_event.ts";
export type { GlWidgetOptions } from "./widgets/gl/gl_node.ts";
export type { GlxPlaneOptions } from "./widgets/gl/glx_node.ts";
export { GlWidget } from "./widgets/gl_widget.ts";
export {
  GlxPlane,
  GlxWin,
  type GlxWinConfiguration,
  type GlxWinOptions,
  type GlxWinSettings,
} from "./widgets/glx_win.ts";
export { Shell } from "./widgets/shell.ts";
export type { WidgetColor } from "./widgets/tree/colors.ts";
export type { Distance } from "./widgets/tree/distance.ts";
export type { WidgetOptions } from "./widgets/tree/node.ts";
export type { ShellOptions } from "./widgets/tree/shell_node.ts";
export { Widget } from "./widgets/widget.ts";
