/**
 * How a dependency loads: synchronously, at its first use, and with no permission.
 *
 * @module
 */
import { SandboxError } from "./errors.ts";

/** A package, named twice with the same literal specifier. Tools find it by reading these calls. */
export interface Package {
  /** `() => import("npm:…")`, which has Deno download it. */
  readonly fetch: () => Promise<{ default?: unknown }>;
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

function notInstalled(specifier: string, cause?: unknown): SandboxError {
  const advice = 'In a project with a package.json, put "nodeModulesDir": "auto" in deno.json';
  return new SandboxError("library-missing", `Cannot load ${specifier}. ${advice}`, { cause });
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
  if (!url?.startsWith("file:")) throw notInstalled(specifier);
  const { createRequire } = process.getBuiltinModule("node:module");
  return createRequire(url)(decodeURIComponent(new URL(url).pathname));
}

/** Deno before 2.8 does not tell where an `npm:` package is, so there all are loaded in advance. */
export async function preloadIfNeeded(packages: readonly Package[]): Promise<void> {
  const [major = 0, minor = 0] = Deno.version.deno.split(".").map(Number);
  if (major > 2 || minor >= 8) return;
  for (const source of packages) {
    if (!specifierIn(source.fetch)?.startsWith("npm:")) continue;
    // One that is missing is reported at its first use.
    await source.fetch().then((module) => loaded.set(source, module.default), () => {});
  }
}

/** How long the first download and the compiling of WebAssembly may take. */
const WASM_WAIT_MS = 60_000;

function moduleUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

/**
 * Compiles a `.wasm` file of a package. Only `import source` reads one with no permission. That is
 * asynchronous, and bundlers cannot parse it, so a Worker does it while this thread waits.
 *
 * @param specifier Such as `npm:name@1.0.0/file.wasm`. Some {@linkcode Package} must fetch it.
 */
export function loadWasm(specifier: string): WebAssembly.Module {
  const threads = process.getBuiltinModule("node:worker_threads");
  const { port1, port2: port } = new threads.MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const importer = moduleUrl(`import source wasm from "${specifier}"; export default wasm;`);
  const main = moduleUrl(`import { workerData } from "node:worker_threads";
    const { port, done, importer } = workerData;
    port.postMessage(await import(importer).then((module) => module.default, String));
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);`);
  const workerData = { port, done, importer };
  new threads.Worker(new URL(main), { workerData, transferList: [port] }).unref();
  Atomics.wait(done, 0, 0, WASM_WAIT_MS);
  const result = threads.receiveMessageOnPort(port1)?.message;
  port1.close();
  if (result instanceof WebAssembly.Module) return result;
  if (!/^SyntaxError/.test(result)) throw notInstalled(specifier, result);
  throw new SandboxError("unsupported", `Cannot load ${specifier}: it needs Deno 2.6 or later`);
}
