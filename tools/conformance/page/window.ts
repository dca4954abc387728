/** What a page expects of its window beyond `installGlobals`, such as classic scripts. */
import { runInThisContext } from "node:vm";
import { XMLHttpRequest } from "../../../lib/webgl/canvas/dom/xml_http_request.ts";

/** Makes globals that a page can replace, as it can a browser's. */
export function defineGlobals(values: Record<string, unknown>, target: object = globalThis): void {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}

/** Runs a classic script, whose declarations are global. */
export function runScript(source: string, { pathname }: URL): void {
  runInThisContext(source, { filename: pathname, displayErrors: false });
}

export function runFile(url: URL): void {
  runScript(Deno.readTextFileSync(url), url);
}

/** The suite reads its shaders with synchronous requests, which ours refuses. */
class SynchronousRequest extends XMLHttpRequest {
  #file: URL | undefined;

  override open(method: string, url: string, async = true): void {
    super.open(method, url);
    this.#file = async ? undefined : new URL(url, location.href);
  }

  override send(): void {
    if (!this.#file) return super.send();
    const responseText = Deno.readTextFileSync(this.#file);
    Object.assign(this, { readyState: 4, status: 200, responseText });
  }
}

/** Deno's Workers are modules, so one of ours runs the page's classic script. */
function workerClass(base: URL) {
  return class extends Worker {
    constructor(script: string) {
      super(new URL("worker.ts", import.meta.url), {
        type: "module",
        name: new URL(script, base).href,
      });
    }
  };
}

function postMessage(data: unknown): void {
  const event = new MessageEvent("message", { data });
  defineGlobals({ source: globalThis }, event);
  setImmediate(() => dispatchEvent(event));
}

export function installWindow(address: URL): void {
  defineGlobals({
    parent: globalThis,
    top: globalThis,
    location: address,
    screen: { width: 1280, height: 1024 },
    postMessage,
    XMLHttpRequest: SynchronousRequest,
    Worker: workerClass(address),
  });
}
