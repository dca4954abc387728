/** The most that are kept, for a program that never repeats a draw. */
const MAX_RANGES = 4096;

interface Range {
  readonly count: number;
  readonly width: number;
  readonly highest: number;
}

/** Our copy of an index buffer, which tells how far a draw reaches into the vertices. */
export class IndexCopy {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Whether the highest value of a type restarts the primitive, and names no vertex. */
  readonly #restarts: boolean;
  /** By offset. */
  readonly #ranges = new Map<number, Range[]>();
  #rangeCount = 0;

  constructor(size: number, restarts: boolean) {
    this.bytes = new Uint8Array(size);
    this.#restarts = restarts;
  }

  write(offset: number, data: Uint8Array): void {
    this.bytes.set(data, offset);
    this.#forget();
  }

  #forget(): void {
    this.#ranges.clear();
    this.#rangeCount = 0;
  }

  /** The highest of `count` indices of `width` bytes each, or -1 if none names a vertex. */
  highest(offset: number, count: number, width: number): number {
    for (const range of this.#ranges.get(offset) ?? []) {
      if (range.count === count && range.width === width) return range.highest;
    }
    if (++this.#rangeCount > MAX_RANGES) this.#forget();
    const highest = this.#scan(offset, count, width);
    this.#ranges.set(offset, [{ count, width, highest }, ...this.#ranges.get(offset) ?? []]);
    return highest;
  }

  #scan(offset: number, count: number, width: number): number {
    const Indices = width === 1 ? Uint8Array : width === 2 ? Uint16Array : Uint32Array;
    const indices = new Indices(this.bytes.buffer, offset, count);
    const restart = this.#restarts ? 256 ** width - 1 : -1;
    let highest = -1;
    for (let i = 0; i < count; i++) {
      const index = indices[i]!;
      if (index > highest && index !== restart) highest = index;
    }
    return highest;
  }
}
