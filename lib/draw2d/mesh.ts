/** The vertices and triangles of a batch. It needs no GL. @module */
import { Transform } from "./transform.ts";

/** A vertex is x, y, s, t and a packed colour. Its eight extras mean what its program says. */
export const [WORDS, EXTRAS] = [5, 8];

function grown<Numbers extends Float32Array | Uint32Array>(old: Numbers, length: number): Numbers {
  const numbers = new (old.constructor as new (length: number) => Numbers)(length);
  numbers.set(old);
  return numbers;
}

/**
 * Shapes write into the arrays themselves: V8 puts a fraction on the heap to pass it to a function
 * that it has not inlined.
 */
export class Mesh {
  vertices = new Float32Array(0);
  /** The same memory, for the colours. */
  colors = new Int32Array(0);
  extras = new Float32Array(0);
  indices = new Uint32Array(0);
  vertexCount = 0;
  indexCount = 0;
  /** Whose clip cuts the triangles that are added. */
  clip = new Transform();

  /** Adds `count` vertices, and gives the first one's index. It may replace the arrays. */
  addVertices(count: number): number {
    const first = this.vertexCount;
    this.vertexCount += count;
    if (this.vertexCount * WORDS > this.vertices.length) {
      this.vertices = grown(this.vertices, 2 * this.vertexCount * WORDS);
      this.colors = new Int32Array(this.vertices.buffer);
      this.extras = grown(this.extras, 2 * this.vertexCount * EXTRAS);
    }
    return first;
  }

  /** Adds a triangle of vertices that have been written. */
  triangle(a: number, b: number, c: number): void {
    if (this.clip.planesEnd) this.#cut(a, b, c, 0);
    else this.#append(a, b, c);
  }

  /** Adds two triangles, from four vertices in their order around the edge. */
  quad(a: number, b: number, c: number, d: number): void {
    this.triangle(a, b, c);
    this.triangle(a, c, d);
  }

  #append(a: number, b: number, c: number): void {
    const at = this.indexCount;
    if (at + 3 > this.indices.length) this.indices = grown(this.indices, 2 * at + 768);
    const { indices } = this;
    indices[at] = a, indices[at + 1] = b, indices[at + 2] = c;
    this.indexCount = at + 3;
  }

  #shows(vertex: number, plane: number): boolean {
    const { vertices, clip: { planes } } = this;
    const x = vertices[vertex * WORDS]!, y = vertices[vertex * WORDS + 1]!;
    return planes[plane]! * x + planes[plane + 1]! * y + planes[plane + 2]! >= 0;
  }

  /** Adds what the clip's planes, from `plane` on, leave of a triangle. */
  #cut(a: number, b: number, c: number, plane: number): void {
    if (plane === this.clip.planesEnd) return this.#append(a, b, c);
    const inA = this.#shows(a, plane), inB = this.#shows(b, plane), inC = this.#shows(c, plane);
    const next = plane + 3;
    if (inA && inB && inC) return this.#cut(a, b, c, next);
    if (!inA && !inB && !inC) return;
    if (!inA || inC) return this.#cut(b, c, a, plane);
    const onCA = this.#crossing(a, c, plane);
    if (!inB) return this.#cut(a, this.#crossing(a, b, plane), onCA, next);
    this.#cut(a, b, onCA, next);
    this.#cut(b, this.#crossing(b, c, plane), onCA, next);
  }

  /** Adds the vertex where an edge leaves a plane. */
  #crossing(inside: number, outside: number, plane: number): number {
    const added = this.addVertices(1);
    const { vertices: v, colors, extras, clip: { planes } } = this;
    const from = inside * WORDS, to = outside * WORDS, at = added * WORDS;
    const p = planes[plane]!, q = planes[plane + 1]!;
    const share = (p * v[from]! + q * v[from + 1]! + planes[plane + 2]!) /
      (p * (v[from]! - v[to]!) + q * (v[from + 1]! - v[to + 1]!));
    for (let i = 0; i < 4; i++) v[at + i] = v[from + i]! + share * (v[to + i]! - v[from + i]!);
    // Within a shape, only alpha varies.
    const near = colors[from + 4]!, alpha = near >>> 24;
    const mixed = Math.round(alpha + share * ((colors[to + 4]! >>> 24) - alpha));
    colors[at + 4] = near & 0xffffff | mixed << 24;
    for (let i = 0; i < EXTRAS; i++) {
      const start = extras[inside * EXTRAS + i]!;
      extras[added * EXTRAS + i] = start + share * (extras[outside * EXTRAS + i]! - start);
    }
    return added;
  }
}
