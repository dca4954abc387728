import { SandboxError } from "../../base/errors.ts";
import { checkArgument, is, rule } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import {
  cylinderShape,
  diskShape,
  type QuadricDrawStyle,
  type QuadricNormals,
  type QuadricOrientation,
  type QuadricStyle,
  ShapeBuilder,
  sphereShape,
} from "./quadric_shapes.ts";
import { requireOutsidePrimitive } from "./state.ts";
import { drawRuns, type Layout, LAYOUTS, type Run } from "./stream.ts";

/** The most facets of one quadric: slices times stacks or loops. */
const MAX_FACETS = 1_000_000;
/** The cache holds so many shapes and floats, or the latest shape alone if that is larger. */
const MAX_CACHED_SHAPES = 256;
const MAX_CACHED_FLOATS = 4_000_000;

const LENGTH = rule("a number from 0", (value) => Number.isFinite(value) && (value as number) >= 0);
const SLICES = is.integer(2);
const STACKS = is.integer(1);

interface CachedShape {
  readonly numbers: Float32Array;
  readonly layout: Layout;
  readonly runs: readonly Run[];
}

/** Shapes by style and size, oldest first. They hold nothing of GL's, so any context can draw them. */
const cache = new Map<string, CachedShape>();
let cachedFloats = 0;

function buildAndCache(
  key: string,
  style: QuadricStyle,
  build: (shape: ShapeBuilder) => void,
): CachedShape {
  const shape = new ShapeBuilder(style);
  build(shape);
  const computed = {
    numbers: new Float32Array(shape.numbers),
    layout: style.normals === "none"
      ? LAYOUTS[style.texture ? "stXyz" : "xyz"]
      : LAYOUTS[style.texture ? "normStXyz" : "normXyz"],
    runs: shape.runs.map(({ primitive, count }) => ({ mode: gl[primitive], count })),
  };
  cachedFloats += computed.numbers.length;
  for (const [oldKey, old] of cache) {
    if (cache.size < MAX_CACHED_SHAPES && cachedFloats <= MAX_CACHED_FLOATS) break;
    cache.delete(oldKey);
    cachedFloats -= old.numbers.length;
  }
  cache.set(key, computed);
  return computed;
}

function checkSizes(action: string, lengths: Record<string, number>, slices: number, rows: number) {
  for (const name in lengths) checkArgument(action, name, lengths[name], LENGTH);
  checkArgument(action, "slices", slices, SLICES);
  checkArgument(action, action.endsWith("disk") ? "loops" : "stacks", rows, STACKS);
  if (slices * rows <= MAX_FACETS) return;
  const why = `it has ${slices * rows} facets, and the limit is ${MAX_FACETS}`;
  throw new SandboxError("limit", `Cannot ${action}: ${why}`);
}

/**
 * Draws spheres, cylinders and disks as GLU does, without libGLU. A new quadric is filled, has
 * smooth normals, faces outside and has no texture coordinates. Each setter returns the quadric,
 * and throws `invalid-argument` for a value outside its type.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, v1 } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 16, height: 16 });
 * new v1.Quadric().noNormals().disk(0.5, 1, 32, 1);
 * assert.equal(ctx.readPixels().pixel(8, 8)[0], 0);
 * assert.equal(ctx.readPixels().pixel(8, 2)[0], 255);
 * ```
 */
export class Quadric {
  readonly #style: QuadricStyle = {
    drawStyle: "fill",
    normals: "smooth",
    orientation: "outside",
    texture: false,
  };

  /** Chooses between facets, lines and points. */
  drawStyle(style: QuadricDrawStyle): this {
    const styles = is.oneOf("fill", "line", "silhouette", "point");
    checkArgument("set the draw style", "it", style, styles);
    this.#style.drawStyle = style;
    return this;
  }

  /** Draws filled facets. */
  drawFill(): this {
    return this.drawStyle("fill");
  }

  /** Draws the edges of every facet. */
  drawLine(): this {
    return this.drawStyle("line");
  }

  /** Draws the edges, except those between coplanar facets. */
  drawSilhouette(): this {
    return this.drawStyle("silhouette");
  }

  /** Draws the vertices. */
  drawPoint(): this {
    return this.drawStyle("point");
  }

  /** Chooses the normals. */
  normals(kind: QuadricNormals): this {
    checkArgument("set the normals", "the kind", kind, is.oneOf("none", "flat", "smooth"));
    this.#style.normals = kind;
    return this;
  }

  /** Generates no normals. */
  noNormals(): this {
    return this.normals("none");
  }

  /** Generates a normal for each facet. They look flat only under `gl.shadeModel(gl.FLAT)`. */
  flatNormals(): this {
    return this.normals("flat");
  }

  /** Generates a normal for each vertex. */
  smoothNormals(): this {
    return this.normals("smooth");
  }

  /** Chooses the side that normals and front faces are on. */
  orientation(side: QuadricOrientation): this {
    checkArgument("set the orientation", "it", side, is.oneOf("outside", "inside"));
    this.#style.orientation = side;
    return this;
  }

  /** Faces inwards, or for a disk to -z. */
  inside(): this {
    return this.orientation("inside");
  }

  /** Faces outwards, or for a disk to +z. */
  outside(): this {
    return this.orientation("outside");
  }

  /** Turns texture coordinates on or off. */
  texture(enabled: boolean): this {
    checkArgument("set the texturing", "it", enabled, is.boolean);
    this.#style.texture = enabled;
    return this;
  }

  #draw<Sizes extends readonly number[]>(
    action: string,
    build: (shape: ShapeBuilder, sizes: Sizes) => void,
    sizes: Sizes,
  ): void {
    const state = requireOutsidePrimitive(action);
    const { drawStyle, normals, orientation, texture } = this.#style;
    const key = `${action} ${drawStyle} ${normals} ${orientation} ${texture} ${sizes.join()}`;
    const { numbers, layout, runs } = cache.get(key) ??
      buildAndCache(key, this.#style, (shape) => build(shape, sizes));
    drawRuns(state, numbers, layout, runs);
  }

  /**
   * Draws a sphere around the origin, with its poles on the z axis.
   *
   * @param slices The divisions around the z axis: 2 or more.
   * @param stacks The divisions along the z axis: 1 or more.
   * @throws {SandboxError} `invalid-argument` if a length is negative or not finite, or a count is
   * too small or not whole.
   * @throws {SandboxError} `limit` if there would be more than 1,000,000 facets.
   * @throws {SandboxError} `invalid-state` inside a primitive block.
   */
  sphere(radius: number, slices: number, stacks: number): void {
    checkSizes("draw a sphere", { radius }, slices, stacks);
    this.#draw("draw a sphere", sphereShape, [radius, slices, stacks] as const);
  }

  /**
   * Draws a tube without caps, from z = 0 to `height`. A radius of 0 makes a cone.
   *
   * @param baseRadius The radius at z = 0.
   * @param slices The divisions around the z axis: 2 or more.
   * @param stacks The divisions along the z axis: 1 or more.
   * @throws {SandboxError} The codes of {@linkcode Quadric.sphere}.
   */
  cylinder(
    baseRadius: number,
    topRadius: number,
    height: number,
    slices: number,
    stacks: number,
  ): void {
    checkSizes("draw a cylinder", { baseRadius, topRadius, height }, slices, stacks);
    const sizes = [baseRadius, topRadius, height, slices, stacks] as const;
    this.#draw("draw a cylinder", cylinderShape, sizes);
  }

  /**
   * Draws a disk or a ring at z = 0. It draws nothing if the inner radius is the larger.
   *
   * @param slices The divisions around the z axis: 2 or more.
   * @param loops The number of concentric rings: 1 or more.
   * @throws {SandboxError} The codes of {@linkcode Quadric.sphere}.
   */
  disk(innerRadius: number, outerRadius: number, slices: number, loops: number): void {
    this.partialDisk(innerRadius, outerRadius, slices, loops, 0, 360);
  }

  /**
   * Draws a sector of a {@linkcode Quadric.disk}.
   *
   * @param startAngle In degrees, from +y towards +x.
   * @param sweepAngle In degrees. It may be negative, and more than 360 draws the whole disk.
   * @throws {SandboxError} The codes of {@linkcode Quadric.sphere}, and `invalid-argument` if an
   * angle is not finite.
   */
  partialDisk(
    innerRadius: number,
    outerRadius: number,
    slices: number,
    loops: number,
    startAngle: number,
    sweepAngle: number,
  ): void {
    const action = "draw a disk";
    checkSizes(action, { innerRadius, outerRadius }, slices, loops);
    checkArgument(action, "startAngle", startAngle, is.number);
    checkArgument(action, "sweepAngle", sweepAngle, is.number);
    const sizes = [innerRadius, outerRadius, slices, loops, startAngle, sweepAngle] as const;
    this.#draw(action, diskShape, sizes);
  }
}

/** The quadric that {@linkcode sphere}, {@linkcode cylinder} and the disk functions use. */
export const defaultQuadric: Quadric = new Quadric();

/** Calls {@linkcode Quadric.sphere} on the default quadric. */
export function sphere(radius: number, slices: number, stacks: number): void {
  defaultQuadric.sphere(radius, slices, stacks);
}

/** Calls {@linkcode Quadric.cylinder} on the default quadric. */
export function cylinder(
  baseRadius: number,
  topRadius: number,
  height: number,
  slices: number,
  stacks: number,
): void {
  defaultQuadric.cylinder(baseRadius, topRadius, height, slices, stacks);
}

/** Calls {@linkcode Quadric.disk} on the default quadric. */
export function disk(
  innerRadius: number,
  outerRadius: number,
  slices: number,
  loops: number,
): void {
  defaultQuadric.disk(innerRadius, outerRadius, slices, loops);
}

/** Calls {@linkcode Quadric.partialDisk} on the default quadric. */
export function partialDisk(
  innerRadius: number,
  outerRadius: number,
  slices: number,
  loops: number,
  startAngle: number,
  sweepAngle: number,
): void {
  defaultQuadric.partialDisk(innerRadius, outerRadius, slices, loops, startAngle, sweepAngle);
}
