/** What there is to reload on the shelves, and how each kind is reloaded. @module */
import type { Context } from "../lib/context/context.ts";
import { fileStamp, readStamps, stampFiles, type Stamps } from "../lib/files/file_stamp.ts";
import { handleOf } from "../lib/objects/handles.ts";
import { reloadShaders, Shader, shaderInternals } from "../lib/objects/shader.ts";
import type { ResourceKind } from "./options.ts";
import type { Item, Loan, Resource, Shelf } from "./shelf.ts";

/** The resource whose file was saved. */
export interface ReloadEvent {
  /** What it is. A program's change comes as that of its shader. */
  readonly kind: ResourceKind;
  /** Its name in the manager. */
  readonly name: string;
}

/** How a reload went. */
export interface Outcome {
  readonly event: ReloadEvent;
  readonly error?: Error;
}

/** What the watcher looks at: a resource, or a name that borrows one. */
export interface Subject {
  /** The same in every round. */
  readonly key: object;
  readonly event: ReloadEvent;
  readonly item?: Item<Reloadable>;
  /** Its files, as they were when it last read them. */
  stamps(): Stamps;
  /** Acts on a change, and says whether the program would see a difference. */
  reload(): boolean;
}

/** What textures, buffers, fonts and models offer. */
interface Reloadable extends Resource {
  readonly files?: readonly string[];
  readonly filename?: string;
  reload?(): void;
}

function filesOf({ files, filename }: Reloadable): readonly string[] {
  return files ?? (filename === undefined ? [] : [filename]);
}

function itemSubject(event: ReloadEvent, item: Item<Reloadable>): Subject {
  const { thing } = item;
  return {
    key: item,
    event,
    item,
    stamps(): Stamps {
      if (thing instanceof Shader) return shaderInternals.get(thing)!.stamps;
      const known = readStamps.get(thing)!;
      const stamps = new Map(
        filesOf(thing).map((path) => [path, known.get(path) ?? fileStamp(path)]),
      );
      readStamps.set(thing, stamps);
      return stamps;
    },
    reload(): boolean {
      readStamps.set(thing, stampFiles(filesOf(thing)));
      // What has not been loaded yet will read the new file when it is.
      if (handleOf(thing)?.exists !== false) thing.reload!();
      this.stamps();
      return true;
    },
  };
}

function loanSubject(shelf: Shelf<Resource>, name: string, loan: Loan<Resource>): Subject {
  return {
    key: loan,
    event: { kind: shelf.kind, name },
    stamps: () => loan.stamps,
    reload(): boolean {
      if (shelf.loans.get(name) !== loan) return false;
      shelf.recall(name);
      return loan.ended();
    },
  };
}

/** Everything on the shelves that has files. */
export function* subjectsOf(shelves: readonly Shelf<Resource>[]): Generator<Subject> {
  for (const shelf of shelves) {
    const { kind, entries, loans } = shelf;
    if (kind === "program" || kind === "vertexArray") continue;
    const standIns = Array.from(loans, ([name, { entry }]) => [name, entry] as const)
      .filter(([, entry]) => entries.get(entry.name) !== entry);
    for (const [name, { items }] of [...entries, ...standIns]) {
      for (const item of items) if (!item.thing.closed) yield itemSubject({ kind, name }, item);
    }
    for (const [name, loan] of [...loans]) yield loanSubject(shelf, name, loan);
  }
}

function asError(error: unknown): Error {
  return error instanceof Error ? error : new Error(String(error));
}

/** Reloads those that the current context can, and takes them out of `due`. */
function reloadUsable(due: Map<object, Subject>): Outcome[] {
  const outcomes: Outcome[] = [];
  const shaders = new Map<Shader, ReloadEvent>();
  for (const subject of due.values()) {
    const { event, item, key } = subject;
    const handle = item && handleOf(item.thing);
    if (item?.thing.closed) due.delete(key);
    if (item?.thing.closed || handle?.usable === false) continue;
    due.delete(key);
    try {
      if (item?.thing instanceof Shader) shaders.set(item.thing, event);
      else if (subject.reload()) outcomes.push({ event });
    } catch (error) {
      outcomes.push({ event, error: asError(error) });
    }
  }
  const errors = reloadShaders(shaders.keys());
  for (const [shader, event] of shaders) {
    outcomes.push({ event, error: errors.has(shader) ? asError(errors.get(shader)) : undefined });
  }
  return outcomes;
}

/** Reloads what it can, in whichever context that takes. The rest stays in `due`. */
export function reloadAll(due: Map<object, Subject>): Outcome[] {
  const outcomes = reloadUsable(due);
  const contexts = new Set<Context | undefined>(
    Array.from(due.values(), ({ item }) => item?.context?.deref()),
  );
  for (const context of contexts) {
    if (context?.target && !context.closed) outcomes.push(...context.use(() => reloadUsable(due)));
  }
  return outcomes;
}
