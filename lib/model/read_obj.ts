import { describe } from "../../base/errors.ts";
import { type Material, Mesh, type Surface } from "./mesh.ts";
import type { Scanner } from "./scanner.ts";

const SUPPORTED = /^(v|vt|vn|f|fo|l|p|o|g|s|usemtl|mtllib)$/i;
const FREE_FORM =
  /^(vp|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con|[cs]tech)$/i;
const IGNORED = /^(mg|bevel|[cd]_interp|lod|usemap|maplib|shadow_obj|trace_obj)$/i;

/** Whether OBJ has a statement of this name. */
export function isObjKeyword(word: string): boolean {
  return SUPPORTED.test(word) || FREE_FORM.test(word) || IGNORED.test(word);
}

/** What an OBJ file holds. Its materials have only names until the libraries are read. */
export interface ObjContent {
  mesh: Mesh;
  /** What follows each `mtllib`. */
  libraries: Set<string>;
  warnings: string[];
}

/** One of the three kinds of index. They may point ahead, so the highest is checked at the end. */
interface IndexRange {
  readonly kind: string;
  count: number;
  highest: number;
  highestLine: number;
}

function indexRange(kind: string): IndexRange {
  return { kind, count: 0, highest: 0, highestLine: 0 };
}

class ObjReader {
  readonly #scanner: Scanner;
  readonly #mesh = new Mesh();
  readonly #libraries = new Set<string>();
  readonly #materials = new Map<string, Material>();
  readonly #warnings = new Map<string, string>();
  readonly #vertices = indexRange("vertex");
  readonly #texCoords = indexRange("texture coordinate");
  readonly #normals = indexRange("normal");
  #surface: Surface = {};
  #inObject = false;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  read(): ObjContent {
    const mesh = this.#mesh;
    while (this.#scanner.nextLine()) this.#statement(this.#scanner.word());
    if (!mesh.vertexCount && this.#warnings.has("unknown")) {
      this.#scanner.fail("a vertex (v x y z)");
    }
    this.#checkHighest(this.#vertices);
    for (
      const [used, list] of [
        [this.#texCoords, mesh.cornerTexCoords],
        [this.#normals, mesh.cornerNormals],
      ] as const
    ) {
      // Some exporters write `f 1/1/1` whether or not they wrote any `vt` or `vn`.
      if (used.count) this.#checkHighest(used);
      else list.length = 0;
    }
    // Scanners often write colours as bytes.
    const colors = mesh.colors.view();
    if (colors.some((part) => part >= 2)) {
      colors.forEach((part, i) => colors[i] = i % 4 === 3 && part === 1 ? 1 : part / 255);
    }
    return { mesh, libraries: this.#libraries, warnings: [...this.#warnings.values()] };
  }

  #statement(keyword: string): void {
    const scanner = this.#scanner;
    switch (keyword) {
      case "v":
        return this.#vertex();
      case "vt":
        return this.#texCoord();
      case "vn":
        return this.#normal();
      case "f":
      case "fo":
        return this.#face();
      case "l":
        return this.#polyline();
      case "p":
        return this.#points();
      case "o":
        this.#inObject = true;
        return this.#change({ object: scanner.rest() || undefined });
      case "g":
        return this.#change(this.#inObject ? {} : { object: scanner.rest() || undefined });
      case "s": {
        const group = scanner.word().toLowerCase();
        return this.#change({ smoothing: group === "on" ? 1 : Number(group) >>> 0 });
      }
      case "usemtl":
        return this.#useMaterial(scanner.rest());
      case "mtllib":
        return void this.#libraries.add(scanner.rest());
      default:
        return SUPPORTED.test(keyword)
          ? this.#statement(keyword.toLowerCase())
          : this.#other(keyword);
    }
  }

  #other(keyword: string): void {
    if (IGNORED.test(keyword)) return;
    if (!/^[a-z][a-z_]*$/i.test(keyword)) this.#scanner.fail("a statement such as v or f", keyword);
    const [kind, warning] = FREE_FORM.test(keyword)
      ? ["free-form", "free-form curves and surfaces are left out"]
      : ["unknown", `the unknown statement ${describe(keyword)} is left out`];
    if (this.#warnings.has(kind)) return;
    this.#warnings.set(kind, `line ${this.#scanner.line}: ${warning}`);
  }

  #change(change: Surface): void {
    this.#surface = { ...this.#surface, ...change };
  }

  #useMaterial(name: string): void {
    const isNone = name === "" || name === "(null)";
    if (!isNone && !this.#materials.has(name)) this.#materials.set(name, { name });
    this.#change({ material: this.#materials.get(name) });
  }

  #vertex(): void {
    const scanner = this.#scanner;
    this.#mesh.setVertex(
      scanner.number("the x coordinate"),
      scanner.number("the y coordinate"),
      scanner.number("the z coordinate"),
    );
    const vertex = this.#vertices.count++;
    if (!scanner.more()) return;
    // A fourth number alone is a weight, which only free-form surfaces use.
    const r = scanner.number("a weight or a colour");
    if (!scanner.more()) return;
    const [g, b] = [scanner.number("the colour's green"), scanner.number("the colour's blue")];
    const a = scanner.more() ? scanner.number("the colour's alpha") : 1;
    this.#mesh.setColor(vertex, [r, g, b, a]);
  }

  #texCoord(): void {
    const scanner = this.#scanner;
    this.#mesh.texCoords.push(scanner.number("a texture coordinate"));
    this.#mesh.texCoords.push(scanner.more() ? scanner.number("a texture coordinate") : 0);
    this.#texCoords.count++;
  }

  #normal(): void {
    const scanner = this.#scanner;
    // Exporters write NaN for a polygon with no area. A zero normal is replaced when drawing.
    const isNan = /^[+-]?nan/i.test(scanner.peekWord());
    for (let i = 0; i < 3; i++) {
      this.#mesh.normals.push(isNan ? 0 : scanner.number("the three parts of a normal"));
    }
    this.#normals.count++;
  }

  /** Turns an index of the file into one from 0. Nothing, or 0, gives -1. */
  #resolve(index: number, used: IndexRange): number {
    if (index > used.highest) [used.highest, used.highestLine] = [index, this.#scanner.line];
    if (index >= 0) return index - 1;
    if (-index > used.count) {
      this.#scanner.failAtField(`a ${used.kind} index no lower than -${used.count}`);
    }
    return index < 0 ? used.count + index : -1;
  }

  #checkHighest({ kind, count, highest, highestLine }: IndexRange): void {
    if (highest <= count) return;
    const why = `expected a ${kind} index of at most ${count}, got ${highest}`;
    this.#scanner.refuse("bad-model", why, highestLine);
  }

  #corner(): void {
    const scanner = this.#scanner;
    if (!scanner.more()) scanner.fail("a vertex index");
    const vertex = this.#resolve(scanner.digits(), this.#vertices);
    const texCoord = scanner.skip("/") ? this.#resolve(scanner.digits(), this.#texCoords) : -1;
    const normal = scanner.skip("/") ? this.#resolve(scanner.digits(), this.#normals) : -1;
    if (vertex < 0 || !scanner.atFieldEnd()) {
      scanner.failAtField("indices from 1, as v, v/vt, v//vn or v/vt/vn");
    }
    this.#mesh.addCorner(vertex, texCoord, normal);
  }

  #face(): void {
    let size = 0;
    for (; this.#scanner.more(); size++) this.#corner();
    if (size < 3) this.#scanner.fail("at least 3 vertices in a face");
    this.#scanner.checkPolygonSize(size);
    this.#mesh.endPolygon(this.#surface);
  }

  /** Each segment becomes a polygon of two vertices. */
  #polyline(): void {
    const mesh = this.#mesh;
    this.#corner();
    for (;;) {
      this.#corner();
      mesh.endPolygon(this.#surface);
      if (!this.#scanner.more()) return;
      const last = mesh.corners.length - 1;
      mesh.addCorner(mesh.corners.data[last]!, mesh.texCoordOf(last), mesh.normalOf(last));
    }
  }

  #points(): void {
    do {
      this.#corner();
      this.#mesh.endPolygon(this.#surface);
    } while (this.#scanner.more());
  }
}

/** Reads Wavefront OBJ. */
export function readObj(scanner: Scanner): ObjContent {
  return new ObjReader(scanner).read();
}
