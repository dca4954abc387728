import { MAX_UNUSED_IDS, Mesh, type Surface } from "./mesh.ts";
import { NumberList } from "./number_list.ts";
import type { Scanner } from "./scanner.ts";

/** Reads vertex lines. Returns the number on the first line that has only one, if there is any. */
function readVertices(scanner: Scanner, mesh: Mesh): number | undefined {
  // Ids come in any order, so nothing is placed until the highest is known to be within reason.
  const rows = new NumberList(Float64Array);
  let [highest, highestLine] = [0, 0];
  let size: number | undefined;
  while (size === undefined && scanner.nextLine()) {
    const x = scanner.number("a vertex (x y z) or a polygon's vertex count");
    if (!scanner.more() && rows.length) {
      size = x;
      continue;
    }
    rows.push(x);
    rows.push(scanner.number("the y coordinate"));
    rows.push(scanner.number("the z coordinate"));
    const word = scanner.word();
    const id = /^\d+$/.test(word) ? Number(word) : highest + 1;
    if (id === 0) scanner.fail("a vertex id from 1", word);
    if (id > highest) [highest, highestLine] = [id, scanner.line];
    rows.push(id);
  }
  if (highest - rows.length / 4 > MAX_UNUSED_IDS) {
    const why = `vertex id ${highest} leaves more than ${MAX_UNUSED_IDS} ids unused`;
    scanner.refuse("limit", why, highestLine);
  }
  for (let i = 0, { data } = rows; i < rows.length; i += 4) {
    mesh.setVertex(data[i]!, data[i + 1]!, data[i + 2]!, data[i + 3]! - 1);
  }
  return size;
}

function readPolygon(scanner: Scanner, mesh: Mesh, size: number): void {
  if (!Number.isInteger(size) || size < 1) scanner.fail("a polygon's vertex count", String(size));
  if (scanner.more()) scanner.fail("a polygon's vertex count alone on its line");
  scanner.checkPolygonSize(size);
  if (!scanner.nextLine()) scanner.fail(`a line of ${size} vertex ids`);
  let given = 0;
  for (; scanner.more(); given++) {
    const id = scanner.integer("a vertex id", 1, mesh.vertexCount);
    if (!mesh.hasVertex(id - 1)) scanner.fail("the id of a listed vertex", String(id));
    mesh.addCorner(id - 1);
  }
  if (given !== size) scanner.refuse("bad-model", `expected ${size} vertex ids, got ${given}`);
}

/**
 * Reads plain PLG: lines of `x y z [id]`, then for each polygon a line with its size and a line of
 * ids. Lines are told apart by their shape, so blank ones may stand anywhere or be missing.
 */
export function readPlg(scanner: Scanner): Mesh {
  const mesh = new Mesh();
  const surface: Surface = {};
  let size = readVertices(scanner, mesh);
  while (size !== undefined) {
    readPolygon(scanner, mesh, size);
    mesh.endPolygon(surface);
    size = scanner.nextLine() ? scanner.number("a polygon's vertex count") : undefined;
  }
  return mesh;
}
