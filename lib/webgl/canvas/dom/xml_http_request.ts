import { messageOf } from "../../../../base/errors.ts";
import { fire } from "./nodes.ts";
import { toUrl, withPaths } from "./urls.ts";

const STATES = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 };

/** The asynchronous part of `XMLHttpRequest`, on `fetch`. */
export class XMLHttpRequest extends EventTarget {
  readyState = STATES.UNSENT;
  status = 0;
  statusText = "";
  responseType = "";
  responseURL = "";
  responseText = "";
  response: unknown = null;
  /** In milliseconds; 0 for none. */
  timeout = 0;
  withCredentials = false;
  #method = "GET";
  #url = "";
  #headers = new Headers();
  #responseHeaders = new Headers();
  #controller: AbortController | undefined;

  static {
    Object.assign(this, STATES);
    Object.assign(this.prototype, STATES);
  }

  open(method: string, url: string | URL, async = true): void {
    if (!async) throw new DOMException("A request cannot be synchronous", "InvalidAccessError");
    this.#controller?.abort();
    this.#controller = undefined;
    this.#method = method;
    this.#url = toUrl(url).href;
    this.#headers = new Headers();
    Object.assign(this, { status: 0, statusText: "", responseText: "", response: null });
    this.#enter(STATES.OPENED);
  }

  setRequestHeader(name: string, value: string): void {
    this.#headers.append(name, value);
  }

  getResponseHeader(name: string): string | null {
    return this.#responseHeaders.get(name);
  }

  getAllResponseHeaders(): string {
    return [...this.#responseHeaders].map(([name, value]) => `${name}: ${value}\r\n`).join("");
  }

  /** It has no effect: text is always read as UTF-8. */
  overrideMimeType(): void {}

  send(body: BodyInit | null = null): void {
    if (this.readyState !== STATES.OPENED || this.#controller) {
      throw new DOMException("The request is not open", "InvalidStateError");
    }
    this.#run(this.#controller = new AbortController(), body);
  }

  abort(): void {
    if (!this.#controller) return;
    this.#controller.abort();
    this.#end("abort", 0);
  }

  async #run(controller: AbortController, body: BodyInit | null): Promise<void> {
    const limit = this.timeout ? [AbortSignal.timeout(this.timeout)] : [];
    const signal = AbortSignal.any([controller.signal, ...limit]);
    this.#progress("loadstart", 0);
    try {
      const method = this.#method;
      const init = {
        method,
        headers: this.#headers,
        signal,
        body: /^(GET|HEAD)$/i.test(method) ? null : body,
      };
      const response = await withPaths(fetch)(this.#url, init);
      const blob = await response.blob();
      const content = this.responseType === "blob" ? blob : this.#convert(await blob.arrayBuffer());
      if (this.#controller !== controller) return;
      const { status, statusText, url: responseURL } = response;
      const responseText = typeof content === "string" ? content : "";
      Object.assign(this, { status, statusText, responseURL, responseText, response: content });
      this.#responseHeaders = response.headers;
      this.#enter(STATES.HEADERS_RECEIVED);
      this.#enter(STATES.LOADING);
      this.#progress("progress", blob.size);
      if (this.#controller === controller) this.#end("load", blob.size);
    } catch (error) {
      if (this.#controller !== controller) return;
      // Loaders retry a status of 0, and report a 404 at once.
      const isFile = this.#url.startsWith("file:");
      Object.assign(this, { status: isFile ? 404 : 0, statusText: messageOf(error) });
      this.#end(isFile ? "load" : signal.aborted ? "timeout" : "error", 0);
    }
  }

  #convert(bytes: ArrayBuffer): unknown {
    if (this.responseType === "arraybuffer") return bytes;
    const text = new TextDecoder().decode(bytes);
    try {
      return this.responseType === "json" ? JSON.parse(text) : text;
    } catch {
      return null;
    }
  }

  #enter(state: number): void {
    this.readyState = state;
    fire(this, new Event("readystatechange"));
  }

  #progress(type: string, size: number): void {
    fire(this, new ProgressEvent(type, { lengthComputable: size > 0, loaded: size, total: size }));
  }

  #end(type: string, size: number): void {
    this.#controller = undefined;
    this.#enter(STATES.DONE);
    this.#progress(type, size);
    this.#progress("loadend", size);
  }
}
