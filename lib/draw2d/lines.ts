/** Lines and polygons, from their options to the batch. @module */
import { isList } from "../../base/options.ts";
import { beginShape } from "./batch.ts";
import { paint, readPaint } from "./box.ts";
import { pack } from "./color.ts";
import { fill } from "./fill.ts";
import { CHECKS, isJoin, isLength, type LineOptions, type PolygonOptions } from "./options.ts";
import { Path } from "./path.ts";
import { Pen, stroke } from "./stroke.ts";
import type { Transform } from "./transform.ts";

const path = new Path();
const pen = new Pen();

function addStroke(transform: Transform): void {
  const { a, b, c, d } = transform;
  pen.width *= Math.sqrt(Math.abs(a * d - b * c));
  stroke(beginShape(transform), path, pen);
}

/** Adds a line to the batch. */
export function addLine(transform: Transform, options: LineOptions): void {
  CHECKS.line.names(options);
  const { points, width = 1, join = "miter", cap = "butt", closed = false } = options;
  const color = pack(options.color);
  const valid = isList(points) && isLength(width) && isJoin(join) && typeof closed === "boolean" &&
    (cap === "butt" || cap === "square" || cap === "round");
  if (!valid || color === undefined) return CHECKS.line.refuse(options);
  path.read("draw a line", points, transform, closed);
  pen.width = width, pen.color = color, pen.join = join, pen.cap = cap, pen.closed = closed;
  addStroke(transform);
}

/** Adds a polygon to the batch. */
export function addPolygon(transform: Transform, options: PolygonOptions): void {
  CHECKS.polygon.names(options);
  const { points, join = "miter" } = options;
  if (!(isList(points) && isJoin(join) && readPaint(options))) CHECKS.polygon.refuse(options);
  path.read("draw a polygon", points, transform, true);
  if (paint.fill) fill(beginShape(transform), path, paint.fill);
  if (!paint.outline) return;
  pen.width = paint.outlineWidth, pen.color = paint.outline;
  pen.join = join, pen.cap = "butt", pen.closed = true;
  addStroke(transform);
}
