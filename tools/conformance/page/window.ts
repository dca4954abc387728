/** What a page expects of its window and Deno lacks: classic scripts, and files by relative URL. */
import { runInThisContext } from "node:vm";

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

function requestClass(base: URL) {
  return class XMLHttpRequest extends EventTarget {
    readyState = 0;
    status = 0;
    responseType = "";
    responseText = "";
    response: unknown = null;
    #url = base;
    #async = true;

    open(_method: string, url: string, async = true): void {
      this.#url = new URL(url, base);
      this.#async = async;
      this.readyState = 1;
    }

    overrideMimeType(): void {}

    send(): void {
      if (this.#async) setTimeout(() => this.#load());
      else this.#load();
    }

    #load(): void {
      try {
        const bytes = Deno.readFileSync(this.#url);
        this.responseText = new TextDecoder().decode(bytes);
        const bodies = { arraybuffer: bytes.buffer, blob: new Blob([bytes]) };
        this.response = Reflect.get(bodies, this.responseType) ?? this.responseText;
        this.status = 200;
      } catch {
        this.status = 404;
      }
      this.readyState = 4;
      for (const type of ["readystatechange", "load"]) {
        const handler = Reflect.get(this, `on${type}`);
        if (typeof handler === "function") this.addEventListener(type, handler.bind(this));
        this.dispatchEvent(new Event(type));
      }
    }
  };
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
  const { fetch } = globalThis;
  defineGlobals({
    window: globalThis,
    parent: globalThis,
    top: globalThis,
    location: address,
    devicePixelRatio: 1,
    postMessage,
    fetch: (url: string) => fetch(new URL(url, address)),
    XMLHttpRequest: requestClass(address),
    Worker: workerClass(address),
  });
}
