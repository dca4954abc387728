import type { Mesh } from "./mesh.ts";

const SYNTAX = {
  c: { begin: "glBegin(GL_POLYGON);", vertex: "glVertex3f", end: "glEnd();" },
  typescript: { begin: "gl.begin(gl.POLYGON);", vertex: "gl.vertex3f", end: "gl.end();" },
} as const;

/** The lines of immediate-mode code that draws the polygons of `mesh`. */
export function* codeLines(mesh: Mesh, language: keyof typeof SYNTAX): Generator<string> {
  const { begin, vertex, end } = SYNTAX[language];
  // C reads a long run of digits as an integer, which overflows.
  const literal = (value: number): string =>
    Math.abs(value) < 2 ** 53 ? String(value) : value.toExponential();
  for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
    yield begin;
    for (const corner of mesh.cornersOf(polygon)) {
      yield `  ${vertex}(${mesh.position(mesh.corners.data[corner]!).map(literal).join(", ")});`;
    }
    yield end;
  }
}
