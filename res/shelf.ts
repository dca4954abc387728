import { SandboxError } from "../base/errors.ts";
import { current } from "../ffi/gl/state.ts";
import { Context } from "../lib/context/context.ts";
import type { GlHandle } from "../lib/context/ownership.ts";
import { readStamps, stampFiles, type Stamps } from "../lib/files/file_stamp.ts";
import { handleOf } from "../lib/objects/handles.ts";
import { type Finder, nounOf } from "./finder.ts";
import type { ResourceKind } from "./options.ts";

/** What can be cached. */
export interface Resource {
  readonly closed?: boolean;
  close(): void;
}

/** How to make a resource, as often as a context needs one. */
export interface Recipe<Thing> {
  /** `need` notes each cached resource that the new one is built on. */
  make(need: <Part extends Resource>(part: Part) => Part): Thing;
  /** The files that it is made from, whose state is noted before they are read. */
  readonly files?: readonly string[];
  /** Its options, if another name with the same ones and the same file may share the resource. */
  readonly shareable?: object;
}

/** A resource that has been made. */
export interface Item<Thing> {
  readonly thing: Thing;
  /** Its own handle and those of its parts. */
  readonly handles: readonly GlHandle[];
  /** The context that was current when it was made, which is most likely its own. */
  readonly context: WeakRef<Context> | undefined;
}

/** A real name's recipe, and what it has made for contexts that share nothing. */
export interface Entry<Thing> {
  readonly name: string;
  readonly recipe: Recipe<Thing>;
  items: Item<Thing>[];
}

/** A name that borrows another's resource, for as long as these files stay as they are. */
export interface Loan<Thing> {
  readonly entry: Entry<Thing>;
  readonly stamps: Stamps;
  /** Whether it stands in for something that is missing. */
  readonly fallback: boolean;
  /** After those files have changed, whether the name would now lead somewhere else. */
  ended(): boolean;
}

function isClosed({ thing, handles }: Item<Resource>): boolean {
  return thing.closed === true || handles.some((handle) => handle.closed);
}

function serves(item: Item<Resource>): boolean {
  if (!current.state || !item.handles.length) return !isClosed(item);
  for (const handle of item.handles) if (!handle.usable) return false;
  return true;
}

/** What tells a file from its copies, or undefined if it is gone. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = Deno.statSync(path);
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

function alike(a: object, b: object): boolean {
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => value === (b as Record<string, unknown>)[key]);
}

/** The cache of one kind of resource. */
export class Shelf<Thing extends Resource> {
  readonly kind: ResourceKind;
  /** By real name. */
  readonly entries = new Map<string, Entry<Thing>>();
  readonly loans = new Map<string, Loan<Thing>>();
  readonly #finder: Finder;
  /** What each name that has been asked for led to, aliases included. */
  readonly #answers = new Map<string, Entry<Thing>>();
  readonly #byFile = new Map<string, Entry<Thing>[]>();

  constructor(kind: ResourceKind, finder: Finder) {
    this.kind = kind;
    this.#finder = finder;
  }

  /** The entry's resource for the current context, made anew if none that it has will serve. */
  take(entry: Entry<Thing>): Thing {
    for (const item of entry.items) if (serves(item)) return item.thing;
    const stamps = stampFiles(entry.recipe.files ?? []);
    const parts: Resource[] = [];
    const thing = entry.recipe.make((part) => (parts.push(part), part));
    const handles = [thing, ...parts].flatMap((each) => handleOf(each) ?? []);
    const context = Context.current && new WeakRef(Context.current);
    entry.items = [...entry.items.filter((item) => !isClosed(item)), { thing, handles, context }];
    readStamps.set(thing, stamps);
    return thing;
  }

  /** The resource of a name. `find` is asked only for a real name that the shelf does not know. */
  get(name: string, find: (realName: string) => Entry<Thing>): Thing {
    return this.take(this.#answers.get(name) ?? this.entryOf(name, find));
  }

  /** The entry behind `get`. */
  entryOf(name: string, find: (realName: string) => Entry<Thing>): Entry<Thing> {
    const real = this.#finder.realName(this.kind, name);
    const entry = this.entries.get(real) ?? this.loans.get(real)?.entry ?? find(real);
    this.#answers.set(name, entry);
    return entry;
  }

  /** Makes a resource and keeps it under a real name. If making it throws, nothing is kept. */
  add(name: string, recipe: Recipe<Thing>): Entry<Thing> {
    const entry: Entry<Thing> = { name, recipe, items: [] };
    this.take(entry);
    if (this.entries.has(name) || this.loans.has(name)) this.recall(name);
    this.entries.set(name, entry);
    return entry;
  }

  /** `add`, unless a link to the same file has been loaded with the same options. */
  addOrShare(name: string, recipe: Recipe<Thing>): Entry<Thing> {
    const { files: [path] = [], shareable } = recipe;
    const identity = path && shareable && identityOf(path);
    if (!identity) return this.add(name, recipe);
    // The system gives a deleted file's number to a new one, so each is looked at again.
    const same = (this.#byFile.get(identity) ?? []).filter((each) => {
      return this.entries.get(each.name) === each &&
        identityOf(each.recipe.files![0]!) === identity;
    });
    const twin = same.find((each) => alike(each.recipe.shareable!, shareable));
    if (twin) {
      const stamps = stampFiles([path, ...twin.recipe.files!]);
      const ended = (): boolean => identityOf(path) !== identityOf(twin.recipe.files![0]!);
      return this.lend(name, { entry: twin, stamps, fallback: false, ended });
    }
    const entry = this.add(name, recipe);
    this.#byFile.set(identity, [...same, entry]);
    return entry;
  }

  /** Lets a real name use another's entry. */
  lend(name: string, loan: Loan<Thing>): Entry<Thing> {
    this.loans.set(name, loan);
    return loan.entry;
  }

  /** Ends a name's loan, so that it is looked up afresh. */
  recall(name: string): void {
    this.loans.delete(name);
    this.#answers.clear();
  }

  /** Whether a real name has a resource of its own that is open. */
  holds(name: string): boolean {
    const loan = this.loans.get(name);
    const entry = this.entries.get(name) ?? (loan?.fallback ? undefined : loan?.entry);
    return entry?.items.some(serves) ?? false;
  }

  /** Makes a resource under a name that must be free. */
  create(name: string, describe: (realName: string) => Recipe<Thing>): Thing {
    const real = this.#finder.realName(this.kind, name);
    if (!this.holds(real)) return this.take(this.add(real, describe(real)));
    const alias = real === name ? "" : `, as "${real}"`;
    throw new SandboxError(
      "already-exists",
      `Cannot create the ${nounOf(this.kind)} "${name}": it has been created already${alias}`,
    );
  }

  /** Forgets everything, and returns the resources. */
  clear(): Thing[] {
    const entries = [
      ...this.entries.values(),
      ...Array.from(this.loans.values(), ({ entry }) => entry),
    ];
    for (const map of [this.entries, this.loans, this.#answers, this.#byFile]) map.clear();
    return entries.flatMap(({ items }) => items.map(({ thing }) => thing));
  }
}
