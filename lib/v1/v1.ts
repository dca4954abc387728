/**
 * Helpers for fixed-function OpenGL 1.x. They act on the current context, and mix freely with calls
 * of `gl`. Those that use GL throw `no-context` if none is current, and `unsupported` in a core
 * profile.
 *
 * A primitive block is the span between `glBegin` and `glEnd`, such as the callback of
 * {@linkcode triangles}.
 *
 * @module
 */
export { colorMult, colorParts } from "./color_parts.ts";
export { callList, compileList, DisplayList } from "./display_list.ts";
export { drawAxesXy, drawAxesXyz, drawBoundbox } from "./guides.ts";
export {
  setLightAmbient,
  setLightDiffuse,
  setLightPosition,
  setLightSpecular,
  setupSunlight,
} from "./lights.ts";
export {
  type Axis,
  getMatrix,
  getViewportRect,
  loadIdentity,
  localGl,
  localMatrix,
  mirror,
  rotate,
  scale,
  setupProjection,
  trans,
  transScale,
} from "./matrix.ts";
export {
  type PlotMode,
  plotNormStXyz,
  type PlotNumbers,
  plotRect,
  plotRect3,
  plotStXy,
  plotStXyz,
  plotXy,
  plotXyz,
} from "./plot.ts";
export {
  lines,
  lineStrip,
  quads,
  quadStrip,
  setColor,
  triangleFan,
  triangles,
  triangleStrip,
  vertex,
} from "./primitives.ts";
export { cylinder, defaultQuadric, disk, partialDisk, Quadric, sphere } from "./quadric.ts";
export type { QuadricDrawStyle, QuadricNormals, QuadricOrientation } from "./quadric_shapes.ts";
