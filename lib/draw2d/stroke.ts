/** Turns a path into a line: its edge runs down one side and back up the other. @module */
import { SandboxError } from "../../base/errors.ts";
import { alphaOf, RGB_BITS } from "./color.ts";
import { addEdgeVertices, addFringe } from "./fringe.ts";
import type { Mesh } from "./mesh.ts";
import type { LineCap, LineJoin } from "./options.ts";
import { Path, STRIDE } from "./path.ts";
import { fillTangled } from "./tangled.ts";

/** The longest miter, in line widths. */
const MITER_LIMIT = 4;
/** How far a round join or cap may stray from its arc, in pixels. */
const TOLERANCE = 0.05;
const MAX_ARC_STEPS = 256;

/** How a line is drawn. Its width is in pixels. */
export class Pen {
  width = 1;
  color = 0;
  join: LineJoin = "miter";
  cap: LineCap = "butt";
  closed = false;
}

const edge = new Path();

/** The corner in hand. It is an object so that its fractions need not be passed. */
const corner = new class {
  x = 0;
  y = 0;
  /** The direction in which the edge arrives. */
  dx = 0;
  dy = 0;
  /** The normal of the next point, and how far that lies along the direction besides. */
  normalX = 0;
  normalY = 0;
  ahead = 0;
  /** The slant of that normal along the direction, which moves the fringe and not the point. */
  slant = 0;
  /** The angle of a round corner. */
  angle = 0;
  radius = 0;
  rank = 0;
  /** Whether a segment was too short for its corners, so that parts of the line overlap. */
  folded = false;
}();

function addPoint(): void {
  const { x, y, dx, dy, normalX, normalY, ahead, slant, radius } = corner;
  const at = edge.add(), { data } = edge;
  data[at] = x + normalX * radius + dx * ahead, data[at + 1] = y + normalY * radius + dy * ahead;
  data[at + 2] = normalX + dx * slant, data[at + 3] = normalY + dy * slant;
  data[at + 4] = corner.rank;
}

function addArc(): void {
  const { dx, dy, angle, radius } = corner;
  const steps = Math.min(Math.ceil(angle * Math.sqrt(radius / TOLERANCE / 8)) || 1, MAX_ARC_STEPS);
  for (let step = 0; step <= steps; step++) {
    const cos = Math.cos(angle * step / steps), sin = Math.sin(angle * step / steps);
    corner.normalX = dy * cos + dx * sin, corner.normalY = dy * sin - dx * cos;
    addPoint();
  }
}

/** Adds the edge at point `i`, on the way from `before` to `after`. At an end, those are the same. */
function addCorner({ data }: Path, before: number, i: number, after: number, pen: Pen): void {
  const x = corner.x = data[i * STRIDE]!, y = corner.y = data[i * STRIDE + 1]!;
  let inX = x - data[before * STRIDE]!, inY = y - data[before * STRIDE + 1]!;
  let outX = data[after * STRIDE]! - x, outY = data[after * STRIDE + 1]! - y;
  const inLength = Math.sqrt(inX * inX + inY * inY);
  const outLength = Math.sqrt(outX * outX + outY * outY);
  inX /= inLength, inY /= inLength, outX /= outLength, outY /= outLength;
  const cos = inX * outX + inY * outY, sin = inX * outY - inY * outX;
  const isEnd = before === after && !pen.closed, inner = !isEnd && sin < 0;
  const { radius } = corner;
  corner.dx = inX, corner.dy = inY, corner.ahead = corner.slant = 0;
  corner.rank = i;

  // How far a miter, with its fringe, reaches along each segment.
  const overhang = (radius + 0.5) * Math.abs(sin) / (1 + cos);
  const mitered = !isEnd && cos > -0.9999 &&
    (inner ? overhang <= Math.min(inLength, outLength) / 2 : overhang * (1 - cos) < TOLERANCE / 8 ||
      (pen.join === "miter" && (1 + cos) * MITER_LIMIT ** 2 >= 2));
  if (mitered) {
    corner.normalX = (inY + outY) / (1 + cos), corner.normalY = -(inX + outX) / (1 + cos);
    return addPoint();
  }
  corner.angle = isEnd ? Math.PI : Math.abs(Math.atan2(sin, cos));
  if (!inner && (isEnd ? pen.cap : pen.join) === "round") return addArc();
  if (isEnd && pen.cap === "square") corner.ahead = radius;
  if (!inner) corner.slant = Math.tan(corner.angle / 4);
  corner.normalX = inY, corner.normalY = -inX;
  addPoint();
  if (inner) {
    // By way of the point itself, the edge winds around all of both segments.
    corner.normalX = corner.normalY = 0;
    corner.folded = true;
    addPoint();
  }
  corner.dx = -outX, corner.dy = -outY, corner.normalX = outY, corner.normalY = -outX;
  addPoint();
}

/** Fills in {@linkcode edge}, and gives the index at which it turns back. */
function traceEdge(path: Path, pen: Pen): number {
  const last = path.count - 1, { closed } = pen;
  edge.count = 0;
  corner.folded = false;
  for (let i = 0; i <= last; i++) {
    const before = i > 0 ? i - 1 : closed ? last : 1;
    addCorner(path, before, i, i < last ? i + 1 : closed ? 0 : last - 1, pen);
  }
  const turn = edge.count;
  for (let i = closed ? last : last - 1; i >= (closed ? 0 : 1); i--) {
    addCorner(path, i < last ? i + 1 : 0, i, i > 0 ? i - 1 : last, pen);
  }
  return turn;
}

/** Joins the two sides with triangles, corner by corner. */
function addStrip(mesh: Mesh, first: number, turn: number, closed: boolean): void {
  const { data, count } = edge;
  // An open line starts at the beginning of its first cap, and ends at the end of its last.
  let left = closed ? 0 : 1, right = closed ? count - 1 : 0;
  if (closed) mesh.quad(first + 2 * (turn - 1), first, first + 2 * right, first + 2 * turn);
  const rightEnd = closed ? turn : turn - 1, leftEnd = closed ? turn - 1 : turn - 2;
  while (left !== leftEnd || right !== rightEnd) {
    const nextLeft = left + 1, nextRight = (right + count - 1) % count;
    // A side that has yet to reach the other's corner goes first.
    const leftRank = data[nextLeft * STRIDE + 4]! + data[left * STRIDE + 4]!;
    const rightRank = data[nextRight * STRIDE + 4]! + data[right * STRIDE + 4]!;
    const goesLeft = right === rightEnd || (left !== leftEnd && leftRank <= rightRank);
    const next = goesLeft ? nextLeft : nextRight;
    mesh.triangle(first + 2 * left, first + 2 * right, first + 2 * next);
    if (goesLeft) left = next;
    else right = next;
  }
}

/** Covers the line's area once, and tells whether the tessellator could. */
function fillOnce(mesh: Mesh, split: number, color: number): boolean {
  try {
    fillTangled(mesh, edge, split, color);
    return true;
  } catch (error) {
    if (error instanceof SandboxError) return false;
    throw error;
  }
}

/** Adds a line along a path to the mesh. */
export function stroke(mesh: Mesh, path: Path, pen: Pen): void {
  if (path.count === 1 && pen.cap !== "butt") {
    // A dot is a line too short to see, with its caps.
    const at = path.add();
    path.data[at] = path.data[0]! + 1 / 64, path.data[at + 1] = path.data[1]!;
  }
  if (path.count < 2 || !(pen.width > 0)) return;
  pen.closed &&= path.count > 2;
  // The fringe needs a pixel, so a thinner line is drawn fainter.
  const color = pen.color & RGB_BITS | alphaOf(pen.color) * Math.min(pen.width, 1) + 0.5 << 24;
  corner.radius = Math.max(pen.width, 1) / 2;
  const turn = traceEdge(path, pen), split = pen.closed ? turn : edge.count;
  const showsOverlap = alphaOf(pen.color) < 255 && pen.width > 1 && path.count > 2;
  if (showsOverlap && (corner.folded || edge.crosses(split, 0)) && fillOnce(mesh, split, color)) {
    return;
  }
  const first = addEdgeVertices(mesh, edge, color);
  addFringe(mesh, first, 0, split);
  addFringe(mesh, first, split, edge.count);
  addStrip(mesh, first, turn, pen.closed);
}
