/** The part of linkedom that the runner uses. Its own types need the DOM's, which clash with Deno's. */

export interface Element extends EventTarget {
  readonly localName: string;
  readonly id: string;
  readonly isConnected: boolean;
  readonly attributes: Iterable<{ name: string; value: string }>;
  /** Of a script. */
  readonly src: string;
  readonly type: string;
  readonly text: string;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
}

export interface Document extends EventTarget {
  createElement(tag: string): Element;
  createEvent(kind: string): Event & { initEvent(type: string): void };
  querySelectorAll(selectors: string): Element[];
}

export const HTMLElement: new (document: Document, localName: string) => Element;
export function parseHTML(html: string): { document: Document };
