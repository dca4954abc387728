/** Axes and boxes that show where things are. @module */
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, is } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { withAttributes } from "../context/attributes.ts";
import { blendOver } from "../context/blend.ts";
import { type Color, colorMult, colorParts, type Rgba } from "./color_parts.ts";
import { plotRect, plotRect3, plotXy, plotXyz } from "./plot.ts";
import { setColor } from "./primitives.ts";
import { requireOutsidePrimitive } from "./state.ts";

/** The most grid lines on each side of an axis. */
const MAX_GRID_LINES = 10_000;
const AXIS_COLORS = ["#FF7777", "#77FF77", "#7777FF"];

/** Runs `body` with blending on, and with textures and lighting off. */
function withGuideState(action: string, body: () => void): void {
  const mask = gl.CURRENT_BIT | gl.ENABLE_BIT | gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT |
    gl.LIGHTING_BIT;
  const state = requireOutsidePrimitive(action);
  withAttributes(state, mask, () => {
    for (const capability of [gl.TEXTURE_2D, gl.LIGHTING, gl.CULL_FACE]) gl.disable(capability);
    blendOver(state);
    body();
  });
}

/** One axis for each element of `given`. An omitted colour is that of the axis before, if given. */
function drawAxes(range: number, unit: number, given: readonly (Color | undefined)[]): void {
  const action = "draw the axes";
  checkArgument(action, "the range", range, is.positive);
  checkArgument(action, "the unit", unit, is.positive);
  // 0.3 / 0.1 is just under 3.
  const steps = Math.trunc(range / unit + 1e-9);
  if (steps > MAX_GRID_LINES) {
    const why = `the range is ${steps} units, and the limit is ${MAX_GRID_LINES}`;
    throw new SandboxError("limit", `Cannot ${action}: ${why}`);
  }
  let inherited: Color | undefined;
  const colors = given.map((color, axis): Rgba => {
    return colorParts((inherited = color ?? inherited) ?? AXIS_COLORS[axis]);
  });
  const onAxis = (axis: number, along: number, across: number): [number, number, number] =>
    [0, 1, 2].map((each) => each === axis ? along : across) as [number, number, number];
  withGuideState(action, () => {
    const drawAxis = (color: Rgba, axis: number): void => {
      const [x, y, z] = onAxis(axis, range, 0.05 * unit);
      setColor(color);
      if (colors.length === 2) plotRect(-x, -y, x, y);
      else plotRect3(-x, -y, -z, x, y, z);
    };
    const drawGrid = (color: Rgba, axis: number): void => {
      const numbers: number[] = [];
      for (const other of colors.keys()) {
        for (let step = -steps; other !== axis && step <= steps; step++) {
          for (const end of [-range, range]) {
            numbers.push(...onAxis(axis, end, 0).with(other, step * unit));
          }
        }
      }
      setColor(colorMult(color, [1, 1, 1, 0.5]));
      plotXyz(gl.LINES, numbers);
    };
    // The axes lie on the grid, so they must win at equal depth.
    gl.depthFunc(gl.LEQUAL);
    colors.forEach(drawGrid);
    colors.forEach(drawAxis);
  });
}

/**
 * Draws the x and y axes over a fainter grid, blended, untextured and unlit.
 *
 * @param range Each axis runs from `-range` to `range`.
 * @param unit The spacing of the grid.
 * @param colorX The default is red.
 * @param colorY The default is `colorX` if that is given, and otherwise green.
 * @throws {SandboxError} `invalid-argument` if `range` or `unit` is not above 0.
 * @throws {SandboxError} `limit` if `range / unit` is over 10,000.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function drawAxesXy(range = 1, unit = 0.1, colorX?: Color, colorY?: Color): void {
  drawAxes(range, unit, [colorX, colorY]);
}

/**
 * Draws the three axes with a grid in each plane. They are red, green and blue by default, but an
 * omitted colour repeats the last one given before it.
 *
 * @param range Each axis runs from `-range` to `range`.
 * @param unit The spacing of the grid.
 * @throws {SandboxError} `invalid-argument` if `range` or `unit` is not above 0.
 * @throws {SandboxError} `limit` if `range / unit` is over 10,000.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function drawAxesXyz(
  range = 1,
  unit = 0.1,
  colorX?: Color,
  colorY?: Color,
  colorZ?: Color,
): void {
  drawAxes(range, unit, [colorX, colorY, colorZ]);
}

/**
 * Outlines the rectangle from (x0, y0) to (x1, y1), joins its corners to the origin, and draws the
 * parts of the axes that lie within it.
 *
 * @param edgeColor The default is green.
 * @param toOriginColor The default is a translucent blue-green.
 * @param axesColor The default is a translucent red.
 * @throws {SandboxError} `invalid-argument` if a coordinate is not finite, or a colour is
 * malformed.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function drawBoundbox(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  edgeColor: Color = "#77FF77",
  toOriginColor: Color = "#77AAAA77",
  axesColor: Color = "#FF777777",
): void {
  const action = "draw the bounding box";
  for (const edge of [x0, y0, x1, y1]) checkArgument(action, "an edge", edge, is.number);
  withGuideState(action, () => {
    setColor(edgeColor);
    plotXy(gl.LINE_LOOP, [x0, y0, x1, y0, x1, y1, x0, y1]);
    setColor(toOriginColor);
    plotXy(gl.LINES, [x0, y0, 0, 0, x1, y0, 0, 0, x1, y1, 0, 0, x0, y1, 0, 0]);
    setColor(axesColor);
    if (y0 * y1 <= 0) plotXy(gl.LINES, [x0, 0, x1, 0]);
    if (x0 * x1 <= 0) plotXy(gl.LINES, [0, y0, 0, y1]);
  });
}
