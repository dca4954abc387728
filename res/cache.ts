import { SandboxError } from "../base/errors.ts";
import { current } from "../ffi/gl/state.ts";
import { Context } from "../lib/context/context.ts";
import type { GlHandle } from "../lib/context/ownership.ts";
import { setStamps, stampFiles, type Stamps } from "../lib/files/file_stamp.ts";
import { handleOf } from "../lib/objects/handles.ts";
import { type Finder, nounOf } from "./finder.ts";
import type { ResourceKind } from "./options.ts";

/** What can be cached. */
export interface Resource {
  readonly closed?: boolean;
  close(): void;
}

/** Creates a resource, once for each context that needs its own. */
export interface Factory<Value> {
  /** `dependOn` records a cached resource that the new one uses. */
  create(dependOn: <Part extends Resource>(part: Part) => Part): Value;
  /** The files that it is made from, whose state is noted before they are read. */
  readonly files?: readonly string[];
  /** Its options, if another name with the same ones and the same file may share the resource. */
  readonly shareable?: object | undefined;
}

/** A resource that has been made. */
export interface Instance<Value> {
  readonly resource: Value;
  /** Its own handle and those of its parts. */
  readonly handles: readonly GlHandle[];
  /** The context that was current when it was made, which is most likely its own. */
  readonly context: WeakRef<Context> | undefined;
}

/** A real name's factory, and one instance for each group of contexts that share. */
export interface Entry<Value> {
  readonly name: string;
  readonly factory: Factory<Value>;
  instances: Instance<Value>[];
}

/** Sends a name to another entry, a fallback or a duplicate file, until these files change. */
export interface Redirect<Value> {
  readonly entry: Entry<Value>;
  readonly stamps: Stamps;
  /** Whether the name's own file is missing. */
  readonly fallback: boolean;
  /** After those files have changed, whether the name would now lead somewhere else. */
  isOutdated(): boolean;
}

function isClosed({ resource, handles }: Instance<Resource>): boolean {
  return resource.closed === true || handles.some((handle) => handle.closed);
}

function isUsable(instance: Instance<Resource>): boolean {
  if (!current.state || !instance.handles.length) return !isClosed(instance);
  for (const handle of instance.handles) if (!handle.usable) return false;
  return true;
}

/** A file's device and inode, or undefined if it is gone. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = Deno.statSync(path);
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

function shallowEqual(a: object, b: object): boolean {
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => value === (b as Record<string, unknown>)[key]);
}

/** The cache of one kind of resource. */
export class ResourceCache<Value extends Resource> {
  readonly kind: ResourceKind;
  /** By real name. */
  readonly entries = new Map<string, Entry<Value>>();
  readonly redirects = new Map<string, Redirect<Value>>();
  readonly #finder: Finder;
  /** What each name that has been asked for led to, aliases included. */
  readonly #lookups = new Map<string, Entry<Value>>();
  readonly #byFile = new Map<string, Entry<Value>[]>();

  constructor(kind: ResourceKind, finder: Finder) {
    this.kind = kind;
    this.#finder = finder;
  }

  /** The entry's resource for the current context, which this creates if no instance is usable there. */
  resolve(entry: Entry<Value>): Value {
    for (const instance of entry.instances) if (isUsable(instance)) return instance.resource;
    const stamps = stampFiles(entry.factory.files ?? []);
    const parts: Resource[] = [];
    const resource = entry.factory.create((part) => (parts.push(part), part));
    const handles = [resource, ...parts].flatMap((each) => handleOf(each) ?? []);
    const context = Context.current && new WeakRef(Context.current);
    entry.instances = [...entry.instances.filter((instance) => !isClosed(instance)), {
      resource,
      handles,
      context,
    }];
    setStamps(resource, stamps);
    return resource;
  }

  /** The resource of a name. `find` is asked only for a real name that the cache does not know. */
  get(name: string, find: (realName: string) => Entry<Value>): Value {
    return this.resolve(this.#lookups.get(name) ?? this.entryOf(name, find));
  }

  /** The entry behind `get`. */
  entryOf(name: string, find: (realName: string) => Entry<Value>): Entry<Value> {
    const real = this.#finder.realName(this.kind, name);
    const entry = this.entries.get(real) ?? this.redirects.get(real)?.entry ?? find(real);
    this.#lookups.set(name, entry);
    return entry;
  }

  /** Makes a resource and keeps it under a real name. If making it throws, nothing is kept. */
  add(name: string, factory: Factory<Value>): Entry<Value> {
    const entry: Entry<Value> = { name, factory, instances: [] };
    this.resolve(entry);
    if (this.entries.has(name) || this.redirects.has(name)) this.removeRedirect(name);
    this.entries.set(name, entry);
    return entry;
  }

  /** `add`, unless a link to the same file has been loaded with the same options. */
  addOrShare(name: string, factory: Factory<Value>): Entry<Value> {
    const { files: [path] = [], shareable } = factory;
    const identity = path && shareable && identityOf(path);
    if (!identity) return this.add(name, factory);
    // The system gives a deleted file's number to a new one, so each is looked at again.
    const same = (this.#byFile.get(identity) ?? []).filter((each) => {
      return this.entries.get(each.name) === each &&
        identityOf(each.factory.files![0]!) === identity;
    });
    const duplicate = same.find((each) => shallowEqual(each.factory.shareable!, shareable));
    if (duplicate) {
      const stamps = stampFiles([path, ...duplicate.factory.files!]);
      const isOutdated = (): boolean =>
        identityOf(path) !== identityOf(duplicate.factory.files![0]!);
      return this.addRedirect(name, { entry: duplicate, stamps, fallback: false, isOutdated });
    }
    const entry = this.add(name, factory);
    this.#byFile.set(identity, [...same, entry]);
    return entry;
  }

  /** Lets a real name use another's entry. */
  addRedirect(name: string, redirect: Redirect<Value>): Entry<Value> {
    this.redirects.set(name, redirect);
    return redirect.entry;
  }

  /** Removes a name's redirect, so that its next use looks it up again. */
  removeRedirect(name: string): void {
    this.redirects.delete(name);
    this.#lookups.clear();
  }

  /** Whether a real name has a resource of its own that is open. */
  has(name: string): boolean {
    const redirect = this.redirects.get(name);
    const entry = this.entries.get(name) ?? (redirect?.fallback ? undefined : redirect?.entry);
    return entry?.instances.some(isUsable) ?? false;
  }

  /** Makes a resource under a name that must be free. */
  create(name: string, describe: (realName: string) => Factory<Value>): Value {
    const real = this.#finder.realName(this.kind, name);
    if (!this.has(real)) return this.resolve(this.add(real, describe(real)));
    const alias = real === name ? "" : `, as "${real}"`;
    throw new SandboxError(
      "already-exists",
      `Cannot create the ${nounOf(this.kind)} "${name}": it has been created already${alias}`,
    );
  }

  /** Forgets everything, and returns the resources. */
  clear(): Value[] {
    const entries = [
      ...this.entries.values(),
      ...Array.from(this.redirects.values(), ({ entry }) => entry),
    ];
    for (const map of [this.entries, this.redirects, this.#lookups, this.#byFile]) map.clear();
    return entries.flatMap(({ instances }) => instances.map(({ resource }) => resource));
  }
}
