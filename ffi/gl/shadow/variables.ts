import { askInteger } from "../native.ts";
import { GL } from "../table.ts";
import { type Traits, traitsOf } from "./traits.ts";

/** Tells whether a command runs now, if its arguments are valid. */
export interface Execution {
  /** `listable` says whether a display list would record the command. */
  runs(listable: boolean): boolean;
}

/** One number of GL's state. */
export interface CachedValue {
  /** Undefined while only the driver knows it. */
  readonly value: number | undefined;
}

interface Cell extends CachedValue {
  readonly traits: Traits;
  readonly component: number;
  value: number | undefined;
  /** The values that the driver has been seen to take. */
  readonly accepted: Set<number>;
}

/** One level of an attribute stack, with the values from before the changes made since the push. */
interface Level {
  readonly groups: number;
  readonly saved: Map<Cell, number | undefined>;
}

/**
 * GL's integer state variables. A variable is asked of the driver at its first reading, and follows
 * the commands from then on.
 *
 * GL may refuse a value, and tells that only by an error. So the driver is asked once more the first
 * time that a variable is given each value, which needs no knowledge of what is valid.
 */
export class Variables {
  readonly #execution: Execution;
  /** By the variable's id, and then by texture unit or by component. */
  readonly #cells: (Cell[] | undefined)[] = [];
  /** The upper levels of the two stacks. A display list can leave more below them. */
  #server: Level[] = [];
  #client: Level[] = [];
  /** The cells that were known inside a push, but not before it. The next push asks for them first. */
  readonly #lostAtPop: Cell[] = [];
  /** Whether nothing that a list can change has been learnt since it was last forgotten. */
  #blank = false;

  readonly #unit: CachedValue;

  constructor(execution: Execution) {
    this.#execution = execution;
    this.#unit = this.view(GL.ACTIVE_TEXTURE);
  }

  #cell(traits: Traits, index: number): Cell {
    const cells = this.#cells[traits.id] ??= [];
    if (cells[index]) return cells[index];
    const cell = cells[index] = {
      traits,
      component: traits.perUnit ? 0 : index,
      value: undefined,
      accepted: new Set(),
    };
    // It may have changed since a push, with no cell to note that.
    this.#assign(cell, undefined);
    return cell;
  }

  #assign(cell: Cell, value: number | undefined): void {
    if (cell.traits.groups !== 0) {
      for (const { saved } of this.#server) if (!saved.has(cell)) saved.set(cell, cell.value);
      for (const { saved } of this.#client) if (!saved.has(cell)) saved.set(cell, cell.value);
    }
    cell.value = value;
    if (value !== undefined) this.#blank = false;
  }

  /** A variable, or one component of it. 0 if GL refuses to tell, as between glBegin and glEnd. */
  get(name: number, component = 0): number {
    const traits = traitsOf(name);
    const index = traits?.perUnit ? this.get(GL.ACTIVE_TEXTURE) - GL.TEXTURE0 : component;
    if (!traits || index < 0) return askInteger(name, component) ?? 0;
    const cell = this.#cell(traits, index);
    if (cell.value !== undefined) return cell.value;
    this.#blank = false;
    return (cell.value = askInteger(name, component)) ?? 0;
  }

  /** A live view of a variable that is not per unit, for hot paths. Reading it never asks. */
  view(name: number): CachedValue {
    return this.#cell(traitsOf(name)!, 0);
  }

  /** Whether GL has taken `value` for a variable that is not per unit, and still would. */
  accepts(name: number, value: number): boolean {
    return this.#cell(traitsOf(name)!, 0).accepted.has(value | 0);
  }

  /** After a command that set a variable, unless GL refused the value. */
  set(name: number, value: number, setter?: Traits["setter"]): void {
    const traits = traitsOf(name);
    if (!traits || traits.setter !== setter) return;
    const runs = this.#execution.runs(!traits.immediate);
    const cells = this.#cells[traits.id];
    if (!cells) return;
    const unit = traits.perUnit ? this.#unit.value : GL.TEXTURE0;
    if (!runs || unit === undefined) return this.forget(name);
    const cell = cells[unit - GL.TEXTURE0];
    value |= 0;
    if (!cell || cell.value === value) return;
    if (cell.accepted.has(value)) return this.#assign(cell, value);
    // If the old value is unknown, the answer could not tell whether the command did anything.
    this.#assign(cell, cell.value === undefined ? undefined : askInteger(name));
    if (cell.value === value) cell.accepted.add(value);
  }

  /** The same, for a command that names the texture unit, counted from 0. */
  setInUnit(name: number, unit: number, value: number): void {
    if (this.#unit.value === GL.TEXTURE0 + unit) this.set(name, value);
    else this.forget(name);
  }

  /** After a command that set a variable to a value that is surely valid. Undefined is any other. */
  store(name: number, value: number | undefined, component = 0): void {
    const traits = traitsOf(name)!;
    const runs = this.#execution.runs(!traits.immediate);
    const cell = this.#cell(traits, component);
    if (!runs || value === undefined) this.#assign(cell, undefined);
    else if (value !== cell.value) this.#assign(cell, value);
  }

  /** After a command that may have changed a variable, in any unit. */
  forget(name: number): void {
    const traits = traitsOf(name);
    if (!traits) return;
    this.#execution.runs(!traits.immediate);
    this.#cells[traits.id]?.forEach((cell) => this.#assign(cell, undefined));
  }

  /** Notes that GL may no longer take `value`, by default any, for a variable, nor still hold it. */
  revoke(name: number, value?: number): void {
    const isRevoked = (each: number | undefined): boolean =>
      value === undefined || each === (value | 0);
    this.#cells[traitsOf(name)!.id]?.forEach((cell) => {
      if (value === undefined) cell.accepted.clear();
      else cell.accepted.delete(value | 0);
      if (isRevoked(cell.value)) this.#assign(cell, undefined);
      for (const { saved } of [...this.#server, ...this.#client]) {
        if (saved.has(cell) && isRevoked(saved.get(cell))) saved.set(cell, undefined);
      }
    });
  }

  /** Before glPushAttrib, or with `client` glPushClientAttrib. */
  push(client: boolean, groups: number): void {
    if (!this.#execution.runs(!client)) return this.#forgetStack(client);
    const name = client ? GL.CLIENT_ATTRIB_STACK_DEPTH : GL.ATTRIB_STACK_DEPTH;
    const limit = client ? GL.MAX_CLIENT_ATTRIB_STACK_DEPTH : GL.MAX_ATTRIB_STACK_DEPTH;
    const depth = this.get(name);
    // Mesa pushes no level for an empty mask on the client's stack.
    if (depth >= this.get(limit) || !groups) return this.#forgetStack(client);
    for (let cell; (cell = this.#lostAtPop.pop());) this.get(cell.traits.name, cell.component);
    this.store(name, depth + 1);
    (client ? this.#client : this.#server).push({ groups: client ? 0 : groups, saved: new Map() });
  }

  /** Before glPopAttrib, or with `client` glPopClientAttrib. */
  pop(client: boolean): void {
    const level = (client ? this.#client : this.#server).pop();
    if (!this.#execution.runs(!client) || !level) return this.#forgetStack(client);
    const name = client ? GL.CLIENT_ATTRIB_STACK_DEPTH : GL.ATTRIB_STACK_DEPTH;
    this.store(name, this.get(name) - 1);
    for (const [cell, value] of level.saved) {
      const { groups } = cell.traits;
      if (value === cell.value && value !== undefined) continue;
      if (groups === undefined) this.#assign(cell, undefined);
      else if (groups & level.groups) {
        if (value === undefined && cell.value !== undefined) this.#lostAtPop.push(cell);
        this.#assign(cell, value);
      } else if (!client) {
        // Mesa restores only what it saw change, and here forgets a change that this level let stand.
        for (const { saved } of this.#server) saved.set(cell, undefined);
      }
    }
  }

  #forgetStack(client: boolean): void {
    if (client) this.forgetAll();
    else this.forgetListable();
  }

  /** Forgets what a display list can change. */
  forgetListable(): void {
    if (this.#blank) return;
    this.#server = [];
    for (const cells of this.#cells) {
      cells?.forEach((cell) => cell.traits.immediate || this.#assign(cell, undefined));
    }
    this.#blank = true;
  }

  forgetAll(): void {
    this.#server = [];
    this.#client = [];
    for (const cells of this.#cells) {
      cells?.forEach((cell) => {
        cell.value = undefined;
        if (cell.accepted.size) cell.accepted.clear();
      });
    }
  }
}
