/**
 * How a dependency loads: synchronously, at its first use, and with no permission.
 *
 * @module
 */
import { SandboxError } from "./errors.ts";
import { mayRead, toPath } from "./files.ts";

/** A package, named twice with the same literal specifier. Tools find it by reading these calls. */
export interface Package {
  /** `() => import("npm:…")`, which has Deno download it. */
  readonly fetch: () => Promise<unknown>;
  /** `() => require("npm:…")`, which a bundler replaces with the package's code, to run at the call. */
  readonly bundled: () => unknown;
}

/** The specifier that a function's source has; undefined if a bundler has replaced it. */
function specifierIn(load: () => unknown): string | undefined {
  return /\b(?:import|require)\(["']([^"']+)/.exec(String(load))?.[1];
}

/** Where a specifier leads: to a file, or before Deno 2.8 to itself. Undefined if it is not installed. */
function locate(specifier: string): string | undefined {
  try {
    return import.meta.resolve(specifier);
  } catch {
    return undefined;
  }
}

function notInstalled(specifier: string, cause?: string): SandboxError {
  const why = cause ? `: ${cause}` : "";
  const advice = 'In a project with a package.json, put "nodeModulesDir": "auto" in deno.json';
  return new SandboxError("library-missing", `Cannot load ${specifier}${why}. ${advice}`);
}

const loaded = new Map<Package, unknown>();

/** The exports of a CommonJS package. The first call runs it. */
export function loadPackage<Api>(source: Package): Api {
  if (!loaded.has(source)) loaded.set(source, evaluate(source));
  return loaded.get(source) as Api;
}

function evaluate(source: Package): unknown {
  const specifier = specifierIn(source.fetch);
  if (!specifier) return source.bundled();
  const url = locate(specifier);
  if (!url) throw notInstalled(specifier);
  const path = url.startsWith("file:") ? toPath(url) : findPath(url);
  return process.getBuiltinModule("node:module").createRequire(path)(path);
}

/** How long a Worker may take, a first download included. */
const WORKER_WAIT_MS = 120_000;

function moduleUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

/**
 * The default export of a module, or its error as text. A Worker imports it while this thread waits,
 * since a top-level `await` here would keep CommonJS programs from requiring the library.
 */
function importSync(source: string): { value?: unknown; error?: string } {
  const threads = process.getBuiltinModule("node:worker_threads");
  const { port1, port2: port } = new threads.MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const main = moduleUrl(`import { workerData } from "node:worker_threads";
    const { port, done, url } = workerData;
    const failed = (error) => ({ error: String(error) });
    port.postMessage(await import(url).then((module) => ({ value: module.default }), failed));
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);`);
  const workerData = { port, done, url: moduleUrl(source) };
  new threads.Worker(new URL(main), { workerData, transferList: [port] }).unref();
  Atomics.wait(done, 0, 0, WORKER_WAIT_MS);
  const result = threads.receiveMessageOnPort(port1)?.message ?? { error: "it took too long" };
  port1.close();
  return result;
}

/** Deno before 2.8 downloads a package, and tells where it is, only by importing it. */
function findPath(specifier: string): string {
  const { value, error } = importSync(`import exports from "${specifier}";
    import { Module } from "node:module";
    export default Object.values(Module._cache).find((each) => each.exports === exports).filename;`);
  if (typeof value === "string") return value;
  throw notInstalled(specifier, error);
}

/** A `.wasm` file, if it can be had with no Worker: by reading it, or through the npm package. */
function loadWasmHere(specifier: string): WebAssembly.Module | undefined {
  const url = locate(specifier);
  const path = url?.startsWith("file:") ? toPath(url) : undefined;
  try {
    if (path && mayRead(path)) {
      return new WebAssembly.Module(Deno.readFileSync(path));
    }
    if (!import.meta.url.includes("/node_modules/")) return undefined;
    // A Worker may not import from npm's folder, so the package has a module that does.
    const load = process.getBuiltinModule("node:module").createRequire(import.meta.url);
    return load(`./${specifier.split("/").at(-1)}.js`).default;
  } catch {
    return undefined; // the Worker downloads what is missing, or says why it cannot
  }
}

/**
 * Compiles a `.wasm` file of a package. Only `import source` reads one with no permission, and
 * bundlers cannot parse that, so it is kept out of the library's own modules.
 *
 * @param specifier Such as `npm:name@1.0.0/file.wasm`. Some `import()` must name its package.
 */
export function loadWasm(specifier: string): WebAssembly.Module {
  const module = loadWasmHere(specifier);
  if (module) return module;
  const { value, error } = importSync(
    `import source wasm from "${specifier}"; export default wasm;`,
  );
  if (value instanceof WebAssembly.Module) return value;
  if (!error?.startsWith("SyntaxError")) throw notInstalled(specifier, error);
  throw new SandboxError("unsupported", `Cannot load ${specifier}: it needs Deno 2.6 or later`);
}
