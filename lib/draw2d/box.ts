/** Rectangles and circles: one quad each, whose coverage the shader works out. @module */
import { beginShape } from "./batch.ts";
import { alphaOf, pack } from "./color.ts";
import { EXTRAS, WORDS } from "./mesh.ts";
import { CHECKS, type CircleOptions, isLength, type Paint2D, type RectOptions } from "./options.ts";
import { BOX } from "./shaders.ts";
import { Placement, Transform } from "./transform.ts";

/** The colours of the shape in hand. One that is absent is 0. */
export const paint = new class {
  fill = 0;
  outline = 0;
  outlineWidth = 0;
}();

/** Fills in {@linkcode paint}, and tells whether the options were valid. */
export function readPaint({ color, outline, outlineWidth }: Paint2D): boolean {
  const outlined = outline !== undefined || outlineWidth !== undefined;
  const fillColor = outlined && color === undefined ? 0 : pack(color);
  const outlineColor = outlined ? pack(outline) : 0;
  if (fillColor === undefined || outlineColor === undefined) return false;
  if (outlineWidth !== undefined && !isLength(outlineWidth)) return false;
  paint.fill = fillColor;
  paint.outlineWidth = outlineWidth ?? 1;
  paint.outline = paint.outlineWidth ? outlineColor : 0;
  return true;
}

/** The box in hand. `frame` has its origin at the centre. */
const box = new class {
  readonly frame = new Transform();
  halfWidth = 0;
  halfHeight = 0;
  radius = 0;
}();
const centre = new Placement();

function addQuad(clip: Transform, outlined: boolean): void {
  const mesh = beginShape(clip);
  const { a, b, c, d, e, f } = box.frame;
  // Under an opaque outline the fill stops short, or it would tint the smooth edge.
  const inset = !outlined && alphaOf(paint.outline) === 255 ? paint.outlineWidth / 2 : 0;
  const halfWidth = box.halfWidth - inset, halfHeight = box.halfHeight - inset;
  const color = outlined ? paint.outline : paint.fill;
  const area = Math.abs(a * d - b * c);
  if (!(halfWidth > 0 && halfHeight > 0 && area > 0 && alphaOf(color))) return;
  const xPixels = area / Math.sqrt(c * c + d * d), yPixels = area / Math.sqrt(a * a + b * b);
  const first = mesh.addVertices(4);
  const { vertices, colors, extras } = mesh;
  for (let corner = 0; corner < 4; corner++) {
    const x = (corner === 1 || corner === 2 ? 1 : -1) * (halfWidth + 1 / xPixels);
    const y = (corner >= 2 ? 1 : -1) * (halfHeight + 1 / yPixels);
    const at = (first + corner) * WORDS, more = (first + corner) * EXTRAS;
    vertices[at] = a * x + c * y + e, vertices[at + 1] = b * x + d * y + f;
    vertices[at + 2] = x, vertices[at + 3] = y, colors[at + 4] = color;
    extras[more] = halfWidth, extras[more + 1] = halfHeight;
    extras[more + 2] = Math.min(box.radius - inset, halfWidth, halfHeight);
    extras[more + 3] = outlined ? paint.outlineWidth : halfWidth + halfHeight;
    extras[more + 4] = xPixels, extras[more + 5] = yPixels, extras[more + 6] = BOX;
  }
  mesh.quad(first, first + 1, first + 2, first + 3);
}

function addBox(transform: Transform): void {
  box.frame.place(transform, centre);
  addQuad(transform, false);
  if (paint.outline) addQuad(transform, true);
}

/** Adds a rectangle to the batch. */
export function addRect(transform: Transform, options: RectOptions): void {
  CHECKS.rect.names(options);
  const { x = 0, y = 0, w, h, radius = 0, rotation = 0 } = options;
  const valid = Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(w) &&
    Number.isFinite(h) && isLength(radius) && Number.isFinite(rotation) && readPaint(options);
  if (!valid) CHECKS.rect.refuse(options);
  centre.x = x + w / 2, centre.y = y + h / 2, centre.degrees = rotation;
  box.halfWidth = Math.abs(w) / 2, box.halfHeight = Math.abs(h) / 2, box.radius = radius;
  addBox(transform);
}

/** Adds a circle to the batch. */
export function addCircle(transform: Transform, options: CircleOptions): void {
  CHECKS.circle.names(options);
  const { x = 0, y = 0, radius } = options;
  const valid = Number.isFinite(x) && Number.isFinite(y) && isLength(radius) && readPaint(options);
  if (!valid) CHECKS.circle.refuse(options);
  centre.x = x, centre.y = y, centre.degrees = 0;
  box.halfWidth = box.halfHeight = box.radius = radius;
  addBox(transform);
}
