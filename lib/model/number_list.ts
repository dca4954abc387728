type Storage = Float64Array<ArrayBuffer> | Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;

/** A typed array that grows. Elements of `data` from `length` on mean nothing. */
export class NumberList<Data extends Storage> {
  data: Data;
  length = 0;
  readonly #type: new (length: number) => Data;

  constructor(type: new (length: number) => Data, capacity = 0) {
    this.#type = type;
    this.data = new type(capacity);
  }

  #reserve(length: number): void {
    if (length <= this.data.length) return;
    const larger = new this.#type(Math.max(length, 16, 2 * this.data.length));
    larger.set(this.data);
    this.data = larger;
  }

  push(value: number): void {
    if (this.length === this.data.length) this.#reserve(this.length + 1);
    this.data[this.length++] = value;
  }

  /** Lengthens the list to `length` with copies of `filler`, if it is shorter. */
  pad(length: number, filler: number): void {
    if (length <= this.length) return;
    this.#reserve(length);
    for (let i = this.length; i < length; i++) this.data[i] = filler;
    this.length = length;
  }

  /** Removes the elements from `start` up to `end`, as far as the list has them. */
  remove(start: number, end: number): void {
    if (start >= this.length) return;
    this.data.copyWithin(start, end, this.length);
    this.length -= Math.min(end, this.length) - start;
  }

  /** The elements in use, not copied. */
  view(): Data {
    return this.data.subarray(0, this.length) as Data;
  }
}
