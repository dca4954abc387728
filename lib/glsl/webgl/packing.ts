/** The packing of uniforms and varyings, from section 7 of Appendix A of GLSL ES 1.00. @module */
import { typeNamed } from "../syntax/types.ts";
import type { FieldInfo } from "./types.ts";

/** A variable's room in a grid of four columns. */
interface Rectangle {
  readonly width: number;
  readonly height: number;
}

/** Each member of a struct is packed as a variable of its own. Samplers take no room. */
function* rectanglesOf(variables: readonly FieldInfo[]): Generator<Rectangle> {
  for (const { type, arraySize, fields } of variables) {
    const count = arraySize || 1;
    if (fields) {
      for (let i = 0; i < count; i++) yield* rectanglesOf(fields);
      continue;
    }
    const { base, rows, columns } = typeNamed(type);
    if (base === "sampler") continue;
    // A matrix counts as the square that holds it, and mat2 takes whole rows.
    const side = Math.max(rows, columns);
    if (columns === 1) yield { width: rows, height: count };
    else yield { width: side === 2 ? 4 : side, height: side * count };
  }
}

/** Whether the variables fit in `rows` vectors. */
export function canPack(variables: readonly FieldInfo[], rows: number): boolean {
  const heights: number[][] = [[], [], [], [], []];
  let area = 0;
  for (const { width, height } of rectanglesOf(variables)) {
    area += width * height;
    if (area > 4 * rows) return false;
    heights[width]!.push(height);
  }
  const sorted = (width: number) => heights[width]!.sort((a, b) => b - a);
  const total = (width: number) => heights[width]!.reduce((sum, height) => sum + height, 0);
  const rest = rows - total(4) - total(3);
  if (rest < 0) return false;
  // Pairs fill the left half from the top, and then the right half from the bottom.
  const halves = [rest, rest];
  for (const height of sorted(2)) {
    const half = halves.findIndex((free) => free >= height);
    if (half < 0) return false;
    halves[half]! -= height;
  }
  // The last column is also free beside the variables of three.
  const columns = [halves[0]!, halves[0]!, halves[1]!, halves[1]! + total(3)];
  for (const height of sorted(1)) {
    const tightest = columns.indexOf(Math.min(...columns.filter((free) => free >= height)));
    if (tightest < 0) return false;
    columns[tightest]! -= height;
  }
  return true;
}
