/** Classic Workers, which Deno refuses and in which loaders run their decoders. @module */
import { messageOf } from "../../../../base/errors.ts";
import { withPaths } from "./urls.ts";

/**
 * The module that runs the script, which is its first message. With `process`, a script would take
 * Deno for Node. No bitmap can leave a Worker, so a loader had better find that it cannot make one.
 */
const BOOTSTRAP = `addEventListener("message", (event) => {
  event.stopImmediatePropagation();
  const { url, source } = event.data;
  self.process = self.createImageBitmap = undefined;
  self.importScripts = (...files) => {
    for (const file of files) (0, eval)(Deno.readTextFileSync(new URL(file, url)));
  };
  (0, eval)(source);
}, { once: true });`;

async function loadScript(address: string | URL): Promise<{ url: string; source: string }> {
  const response = await withPaths(fetch)(address);
  const source = await response.text();
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  return { url: response.url, source };
}

function startClassic(worker: Worker, address: string | URL): void {
  const post = worker.postMessage.bind(worker);
  const early: { message: unknown; transfer: Transferable[] }[] = [];
  worker.postMessage = (message, options: Transferable[] | StructuredSerializeOptions = {}) => {
    const transfer = Array.isArray(options) ? options : options.transfer ?? [];
    early.push(structuredClone({ message, transfer }, { transfer }));
  };
  loadScript(address).then((script) => {
    Reflect.deleteProperty(worker, "postMessage");
    post(script);
    for (const { message, transfer } of early) post(message, transfer);
  }, (error) => {
    worker.terminate();
    const message = `Cannot load the Worker's script "${address}": ${messageOf(error)}`;
    const event = new ErrorEvent("error", { message, error, cancelable: true });
    if (worker.dispatchEvent(event)) reportError(new Error(message, { cause: error }));
  });
}

/** A `Worker` that also runs classic scripts. */
export function withClassicScripts(Class: typeof Worker): typeof Worker {
  return new Proxy(Class, {
    construct(_, [address, options], subclass) {
      if (options?.type === "module") return Reflect.construct(Class, [address, options], subclass);
      const module = `data:text/javascript,${encodeURIComponent(BOOTSTRAP)}`;
      const worker = Reflect.construct(Class, [module, { ...options, type: "module" }], subclass);
      startClassic(worker, address);
      return worker;
    },
  });
}
