/**
 * The vertices of GLU's quadrics, in GLU's primitives and order, so that ported programs keep their
 * pixels under any shade model, polygon mode or stipple. It needs no context.
 *
 * @module
 */

/** How a quadric is drawn. A silhouette leaves out the edges between coplanar facets. */
export type QuadricDrawStyle = "fill" | "line" | "silhouette" | "point";
/** Which normals a quadric has: none, one for each facet, or one for each vertex. */
export type QuadricNormals = "none" | "flat" | "smooth";
/** Which side of a quadric is its front. For a disk, `"outside"` is +z. */
export type QuadricOrientation = "outside" | "inside";

/** The settings of a quadric. */
export interface QuadricStyle {
  drawStyle: QuadricDrawStyle;
  normals: QuadricNormals;
  orientation: QuadricOrientation;
  texture: boolean;
}

/** The kinds of primitive, by their names in `gl`. */
export type Primitive = "POINTS" | "LINE_STRIP" | "QUAD_STRIP" | "TRIANGLE_FAN";

/** Collects primitives. A vertex is its normal and its s, t if the style has them, then x, y, z. */
export class ShapeBuilder {
  readonly numbers: number[] = [];
  readonly runs: { primitive: Primitive; count: number }[] = [];
  readonly style: Readonly<QuadricStyle>;
  readonly inside: boolean;
  /** How far back a normal is taken from its vertex: to the middle of the facet, if it is flat. */
  readonly normalShift: number;

  constructor(style: Readonly<QuadricStyle>) {
    this.style = style;
    this.inside = style.orientation === "inside";
    this.normalShift = style.normals === "flat" ? 0.5 : 0;
  }

  /** Adds one primitive, calling `step` for each whole number from `from` to `to`, up or down. */
  run(primitive: Primitive, from: number, to: number, step: (index: number) => void): void {
    this.runs.push({ primitive, count: 0 });
    for (let n = 0; n <= Math.abs(to - from); n++) step(from + Math.sign(to - from) * n);
  }

  vertex(
    normal: readonly number[],
    texCoord: readonly number[],
    position: readonly number[],
  ): void {
    if (this.style.normals !== "none") this.numbers.push(...normal);
    if (this.style.texture) this.numbers.push(...texCoord);
    this.numbers.push(...position);
    this.runs.at(-1)!.count++;
  }
}

/** GLU measures angles clockwise from +y. A whole turn gives exactly the start, leaving no crack. */
function fromPolar(turns: number, radius: number, z: number): number[] {
  const angle = 2 * Math.PI * (turns % 1);
  return [radius * Math.sin(angle), radius * Math.cos(angle), z];
}

/** An open tube from z = 0 to `height`. */
export function cylinderShape(
  shape: ShapeBuilder,
  [base, top, height, slices, stacks]: readonly [number, number, number, number, number],
): void {
  const slant = Math.hypot(base - top, height);
  if (!slant) return;
  const { drawStyle } = shape.style;
  // As in GLU, facing inside does not reverse the z of a normal, and lengthwise lines have none.
  const outwards = (shape.inside ? -height : height) / slant;
  const vertex = (i: number, j: number, normalShift = 0, upwards = (base - top) / slant): void =>
    shape.vertex(
      fromPolar((i - normalShift) / slices, outwards, upwards),
      [1 - i / slices, j / stacks],
      fromPolar(i / slices, base + (top - base) * j / stacks, height * j / stacks),
    );
  const ring = (j: number): void =>
    shape.run("LINE_STRIP", 0, slices, (i) => vertex(i, j, shape.normalShift));
  if (drawStyle === "fill") {
    for (let j = 0; j < stacks; j++) {
      shape.run("QUAD_STRIP", 0, slices, (i) => {
        vertex(i, shape.inside ? j + 1 : j, shape.normalShift);
        vertex(i, shape.inside ? j : j + 1, shape.normalShift);
      });
    }
    return;
  }
  if (drawStyle === "line") { for (let j = 1; j < stacks; j++) ring(j); }
  if (drawStyle !== "point") [0, stacks].forEach(ring);
  for (let i = 0; i < slices; i++) {
    if (drawStyle === "point") shape.run("POINTS", 0, stacks, (j) => vertex(i, j));
    else shape.run("LINE_STRIP", 0, stacks, (j) => vertex(i, j, 0, 0));
  }
}

/** A sphere around the origin, with its poles on z. */
export function sphereShape(
  shape: ShapeBuilder,
  [radius, slices, stacks]: readonly [number, number, number],
): void {
  const { inside, normalShift, style } = shape;
  const point = (i: number, j: number, length: number): number[] => {
    const angle = Math.PI * j / stacks;
    return fromPolar(
      i / slices,
      j === stacks ? 0 : length * Math.sin(angle),
      length * Math.cos(angle),
    );
  };
  const vertex = (i: number, j: number, normalI = i, normalJ = j): void =>
    shape.vertex(
      point(normalI, normalJ, inside ? -1 : 1),
      [1 - i / slices, 1 - j / stacks],
      point(i, j, radius),
    );
  if (style.drawStyle === "point") {
    for (let j = 0; j <= stacks; j++) shape.run("POINTS", 0, slices - 1, (i) => vertex(i, j));
  } else if (style.drawStyle !== "fill") {
    for (let j = 1; j < stacks; j++) {
      shape.run("LINE_STRIP", 0, slices, (i) => vertex(i, j, i - normalShift));
    }
    for (let i = 0; i < slices; i++) {
      shape.run("LINE_STRIP", 0, stacks, (j) => vertex(i, j, i, j - normalShift));
    }
  } else {
    // A fan's tip could have only one texture coordinate, so textured poles are strips too.
    const fans = style.texture ? 0 : 1;
    for (const [pole, rim] of fans ? [[0, 1], [stacks, stacks - 1]] as const : []) {
      const backwards = (pole === 0) !== inside;
      const first = backwards ? slices : 0;
      shape.run("TRIANGLE_FAN", first, slices - first, (i) => {
        if (i === first) vertex(0, pole);
        vertex(
          i,
          rim,
          backwards ? i + normalShift : i - normalShift,
          rim + (pole - rim) * normalShift,
        );
      });
    }
    for (let j = fans; j < stacks - fans; j++) {
      const [near, far] = inside ? [j, j + 1] : [j + 1, j];
      shape.run("QUAD_STRIP", 0, slices, (i) => {
        vertex(i, near, i - 3 * normalShift, normalShift ? j + normalShift : near);
        vertex(i, far, i - normalShift, normalShift ? j + normalShift : far);
      });
    }
  }
}

/** A ring, or a part of one, at z = 0. Angles are in degrees. */
export function diskShape(
  shape: ShapeBuilder,
  sizes: readonly [number, number, number, number, number, number],
): void {
  const [inner, outer, slices, loops, from, degrees] = sizes;
  if (!outer || inner > outer) return;
  const sweep = Math.min(Math.abs(degrees), 360);
  const start = degrees < 0 && degrees >= -360 ? from + degrees : from;
  const isWhole = sweep === 360;
  const vertex = (i: number, j: number): void => {
    const turns = (start + sweep * (isWhole ? i % slices : i) / slices) / 360;
    const position = fromPolar(turns, outer + (inner - outer) * j / loops, 0);
    const texCoord = position.slice(0, 2).map((part) => 0.5 + part / outer / 2);
    shape.vertex([0, 0, shape.inside ? -1 : 1], texCoord, position);
  };
  const ring = (j: number): void => shape.run("LINE_STRIP", 0, slices, (i) => vertex(i, j));
  const spoke = (i: number, primitive: Primitive = "LINE_STRIP"): void =>
    shape.run(primitive, 0, loops, (j) => vertex(i, j));
  const spokes = isWhole ? slices : slices + 1;
  switch (shape.style.drawStyle) {
    case "point":
      for (let i = 0; i < spokes; i++) spoke(i, "POINTS");
      return;
    case "line":
      if (inner === outer) return ring(0);
      for (let j = 0; j <= loops; j++) ring(j);
      for (let i = 0; i < spokes; i++) spoke(i);
      return;
    case "silhouette":
      if (!isWhole) [0, slices].forEach((i) => spoke(i));
      return (inner === outer ? [0] : [0, loops]).forEach(ring);
  }
  if (!inner) {
    const first = shape.inside ? 0 : slices;
    shape.run("TRIANGLE_FAN", first, slices - first, (i) => {
      if (i === first) vertex(0, loops);
      vertex(i, loops - 1);
    });
  }
  for (let j = 0; j < (inner ? loops : loops - 1); j++) {
    shape.run("QUAD_STRIP", 0, slices, (i) => {
      vertex(i, shape.inside ? j + 1 : j);
      vertex(i, shape.inside ? j : j + 1);
    });
  }
}
