/** Lists what a watch follows, and reloads each kind. @module */
import type { Context } from "../lib/context/context.ts";
import {
  fileStamp,
  setStamps,
  stampFiles,
  type Stamps,
  stampsOf,
} from "../lib/files/file_stamp.ts";
import { handleOf } from "../lib/objects/handles.ts";
import { internalsOf, reloadShaders, Shader } from "../lib/objects/shader.ts";
import type { Instance, Redirect, Resource, ResourceCache } from "./cache.ts";
import type { ResourceKind } from "./options.ts";

/** The resource whose file was saved. */
export interface ReloadEvent {
  /** What it is. A program's change comes as that of its shader. */
  readonly kind: ResourceKind;
  /** Its name in the manager. */
  readonly name: string;
}

/** The result of one reload. */
export interface ReloadResult {
  readonly event: ReloadEvent;
  readonly error?: Error | undefined;
}

/** What the watcher polls: a resource, or a redirect. */
export interface WatchTarget {
  /** The same in every scan. */
  readonly key: object;
  readonly event: ReloadEvent;
  readonly instance?: Instance<Reloadable>;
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

function instanceTarget(event: ReloadEvent, instance: Instance<Reloadable>): WatchTarget {
  const { resource } = instance;
  return {
    key: instance,
    event,
    instance,
    stamps(): Stamps {
      if (resource instanceof Shader) return internalsOf(resource).stamps;
      const known = stampsOf(resource)!;
      const stamps = new Map(
        filesOf(resource).map((path) => [path, known.get(path) ?? fileStamp(path)]),
      );
      setStamps(resource, stamps);
      return stamps;
    },
    reload(): boolean {
      setStamps(resource, stampFiles(filesOf(resource)));
      // What has not been loaded yet will read the new file when it is.
      // An effect may have read its files with no GL object yet.
      if (handleOf(resource)?.exists !== false || event.kind === "effect") resource.reload!();
      this.stamps();
      return true;
    },
  };
}

function redirectTarget(
  cache: ResourceCache<Resource>,
  name: string,
  redirect: Redirect<Resource>,
): WatchTarget {
  return {
    key: redirect,
    event: { kind: cache.kind, name },
    stamps: () => redirect.stamps,
    reload(): boolean {
      if (cache.redirects.get(name) !== redirect) return false;
      cache.removeRedirect(name);
      return redirect.isOutdated();
    },
  };
}

/** Everything in the caches that has files. */
export function* watchTargetsOf(
  caches: readonly ResourceCache<Resource>[],
): Generator<WatchTarget> {
  for (const cache of caches) {
    const { kind, entries, redirects } = cache;
    if (kind === "program" || kind === "vertexArray") continue;
    const placeholders = Array.from(redirects, ([name, { entry }]) => [name, entry] as const)
      .filter(([, entry]) => entries.get(entry.name) !== entry);
    for (const [name, { instances }] of [...entries, ...placeholders]) {
      for (const instance of instances) {
        if (!instance.resource.closed) yield instanceTarget({ kind, name }, instance);
      }
    }
    for (const [name, redirect] of [...redirects]) yield redirectTarget(cache, name, redirect);
  }
}

function asError(error: unknown): Error {
  return error instanceof Error ? error : new Error(String(error));
}

/** Reloads those that the current context can, and takes them out of `due`. */
function reloadUsable(due: Map<object, WatchTarget>): ReloadResult[] {
  const results: ReloadResult[] = [];
  const shaders = new Map<Shader, ReloadEvent>();
  for (const target of due.values()) {
    const { event, instance, key } = target;
    const handle = instance && handleOf(instance.resource);
    if (instance?.resource.closed) due.delete(key);
    if (instance?.resource.closed || handle?.usable === false) continue;
    due.delete(key);
    try {
      if (instance?.resource instanceof Shader) shaders.set(instance.resource, event);
      else if (target.reload()) results.push({ event });
    } catch (error) {
      results.push({ event, error: asError(error) });
    }
  }
  const errors = reloadShaders(shaders.keys());
  for (const [shader, event] of shaders) {
    results.push({ event, error: errors.has(shader) ? asError(errors.get(shader)) : undefined });
  }
  return results;
}

/** Reloads what it can, in whichever context that takes. The rest stays in `due`. */
export function reloadAll(due: Map<object, WatchTarget>): ReloadResult[] {
  const results = reloadUsable(due);
  const contexts = new Set<Context | undefined>(
    Array.from(due.values(), ({ instance }) => instance?.context?.deref()),
  );
  for (const context of contexts) {
    if (context?.target && !context.closed) results.push(...context.use(() => reloadUsable(due)));
  }
  return results;
}
