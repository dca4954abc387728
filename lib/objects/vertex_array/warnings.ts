/** The mistakes in a vertex array that GL accepts, and that give a wrong picture. @module */
import { didYouMean, nearest } from "../../../base/nearest.ts";
import { warn } from "../../../base/warn.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { componentBytes } from "../../../ffi/gl/sizes.ts";
import { requireContext } from "../../context/ownership.ts";
import { getInteger } from "../../context/query.ts";
import { readInteger } from "../gl_calls.ts";
import type { Named, ProgramVariable } from "../program/introspect.ts";
import { type BoundAttribute, valueBytes, valuesIn } from "../vertex_attribute.ts";

/** Two attributes of one buffer, of which the first runs into the second after `room` values. */
interface Overlap {
  readonly first: BoundAttribute;
  readonly second: BoundAttribute;
  readonly room: number;
}

function isRelated(a: BoundAttribute, b: BoundAttribute): boolean {
  return a.source === b.source && (a.attribute.divisor ?? 0) === (b.attribute.divisor ?? 0) &&
    a.locations.length + b.locations.length > 0;
}

function quoted(names: readonly string[]): string {
  return `"${names.join('" and "')}"`;
}

/** Blocks that lie one after the other are listed too: only a draw's length tells them apart. */
function findOverlaps(attributes: readonly BoundAttribute[]): Overlap[] {
  const sorted = attributes.toSorted((a, b) =>
    (a.attribute.pointer ?? 0) - (b.attribute.pointer ?? 0)
  );
  return sorted.flatMap((first, index) =>
    sorted.slice(index + 1).flatMap((second) => {
      const [a, b] = [first.attribute, second.attribute];
      const isPlaced = (a.pointer ?? b.pointer ?? a.stride ?? b.stride) !== undefined;
      const sameValues = isPlaced && (a.pointer ?? 0) === (b.pointer ?? 0) &&
        (a.stride || valueBytes(a)) === (b.stride || valueBytes(b));
      if (!isRelated(first, second) || sameValues || (a.stride && b.stride)) return [];
      return { first, second, room: Math.max(1, valuesIn(b.pointer ?? 0, a)) };
    })
  );
}

/** The attributes whose stride or pointer seems to count numbers, and not bytes. */
function findNotInBytes(attributes: readonly BoundAttribute[]): string[] {
  return attributes.filter((each) => {
    const { stride, pointer = 0, type = gl.FLOAT } = each.attribute;
    if (!stride || !each.locations.length) return false;
    const splitsNumber = (other: BoundAttribute): boolean => {
      const into = pointer - (other.attribute.pointer ?? 0);
      return into > 0 && into < valueBytes(other.attribute) && into % componentBytes(type) > 0;
    };
    return stride < valueBytes(each.attribute) ||
      attributes.some((other) => isRelated(each, other) && splitsNumber(other));
  }).map(({ name }) => name);
}

/** The attributes that have no pointer, and whose stride has room for the one before them too. */
function findMissingPointers(attributes: readonly BoundAttribute[]): string[] {
  const bare = attributes.filter(({ attribute }) => attribute.pointer === undefined);
  return bare.filter((each, index) =>
    each.locations.length &&
    bare.slice(0, index).some((other) =>
      isRelated(each, other) &&
      (each.attribute.stride ?? 0) >= valueBytes(each.attribute) + valueBytes(other.attribute)
    )
  ).map(({ name }) => name);
}

/** The warnings so far, by the program's inputs, so that an array made anew in each frame is quiet. */
const reported = new WeakMap<object, Set<string>>();

/** Whether raw `gl` calls have given a location of the bound array an array or a constant. */
function hasSource(location: number): boolean {
  if (readInteger((out) => gl.getVertexAttribiv(location, gl.VERTEX_ATTRIB_ARRAY_ENABLED, out))) {
    return true;
  }
  // There, location 0 is also the fixed-function position, and has no constant.
  if (location === 0 && !requireContext("draw").features.core) return !!getInteger(gl.VERTEX_ARRAY);
  // A double's constant may take twice the room.
  const value = new Float32Array(8);
  gl.getVertexAttribfv(location, gl.CURRENT_VERTEX_ATTRIB, value);
  return value.subarray(0, 4).join() !== "0,0,0,1";
}

/** Warns about one vertex array, once for each name. A sound array costs no query. */
export class VertexWarnings {
  readonly #title: string;
  /** The program's inputs that have been looked into, and the attributes that were warned about. */
  readonly #checkedInputs = new Set<string>();
  readonly #unknown = new Set<string>();
  readonly #strideless = new Set<string>();
  readonly #misplaced = new Set<string>();
  #reported = new Set<string>();
  #names: string[] = [];
  #inputs: ProgramVariable[] = [];
  #overlaps: Overlap[] = [];

  constructor(title: string) {
    this.#title = title;
  }

  /** Whether the program has inputs that the array does not feed, and `checkInputs` has not seen. */
  get hasUncheckedInputs(): boolean {
    return this.#inputs.length > 0;
  }

  /** Whether two attributes clash from their second value on. */
  get hasOverlaps(): boolean {
    return this.#overlaps.some(({ room }) => room === 1);
  }

  /** Notes the program that the warnings from now on concern. */
  useProgram(program: object): void {
    if (!reported.has(program)) reported.set(program, new Set());
    this.#reported = reported.get(program)!;
  }

  #warn(message: string): void {
    if (!this.#reported.has(message)) warn(message);
    this.#reported.add(message);
  }

  /** Warns about an attribute that the program does not declare. */
  unknownAttribute(name: string, inputs: Named<ProgramVariable>): void {
    if (this.#unknown.has(name)) return;
    this.#unknown.add(name);
    const hint = didYouMean(name, Object.keys(inputs));
    // One misspelling gets one warning.
    if (hint) this.#checkedInputs.add(nearest(name, Object.keys(inputs))!);
    this.#warn(`The program has no attribute "${name}" for ${this.#title}.${hint}`);
  }

  #checkPlaces(names: string[], advice: (names: string) => string): void {
    const fresh = names.filter((name) => !this.#misplaced.has(name));
    for (const name of fresh) this.#misplaced.add(name);
    if (fresh.length) this.#warn(`The values of ${this.#title} overlap. ${advice(quoted(fresh))}`);
  }

  /** Notes how the attributes now feed a program's inputs. Those that feed none have no locations. */
  review(attributes: readonly BoundAttribute[], inputs: Named<ProgramVariable>): void {
    this.#checkPlaces(
      findNotInBytes(attributes),
      (names) => `Give the stride and the pointer of ${names} in bytes, of which a float has 4`,
    );
    this.#checkPlaces(
      findMissingPointers(attributes),
      (names) => `Give ${names} a pointer: the bytes before it in the first vertex`,
    );
    this.#names = attributes.map(({ name }) => name);
    this.#overlaps = findOverlaps(attributes);
    this.#inputs = Object.values(inputs).filter(({ name, location }) =>
      !this.#checkedInputs.has(name) &&
      !attributes.some((each) => each.locations.includes(location))
    );
  }

  /** Warns about the inputs that nothing feeds. The array must be bound. */
  checkInputs(): void {
    // A constant that goes into a list does not show in GL's state.
    if (!this.hasUncheckedInputs || requireContext("draw").listMode) return;
    for (const { name, location } of this.#inputs.splice(0)) {
      this.#checkedInputs.add(name);
      if (hasSource(location)) continue;
      const has = this.#names.length ? `only ${quoted(this.#names)}` : "no attributes";
      this.#warn(`Nothing feeds the program's input "${name}": ${this.#title} has ${has}`);
    }
  }

  /** Warns about the attributes that run into each other when so many values are read. */
  checkStrides(vertices: number, instances: number): void {
    for (const { first, room } of this.#overlaps) {
      const { divisor } = first.attribute;
      if ((divisor ? Math.ceil(instances / divisor) : vertices) <= room) continue;
      const others = this.#overlaps.flatMap((each) => each.first === first ? each.second : []);
      const names = [first, ...others]
        .filter(({ name, attribute }) => !attribute.stride && !this.#strideless.has(name))
        .map(({ name }) => name);
      for (const name of names) this.#strideless.add(name);
      if (!names.length) continue;
      this.#warn(
        `The attributes of ${this.#title} overlap in their buffer, as interleaved ones do with no ` +
          `stride. Give ${quoted(names)} a stride: the bytes from one vertex to the next`,
      );
    }
  }
}
