/**
 * As much of elements and of a document as WebGL libraries use. There is no layout, and no HTML.
 *
 * @module
 */
import type { ContextWindow } from "../../../window/window.ts";
import { toUrl } from "./urls.ts";

/** The canvases that have an open window, the oldest first. */
export const viewports: Set<HTMLElement> = new Set();

/** What makes the elements that are more than an {@linkcode HTMLElement}, by their tag. */
export const factories: Map<string, () => HTMLElement> = new Map();

/** An element's style. Only `width`, `height` and `cursor` have an effect. */
export class Style {
  [property: string]: unknown;
  width = "";
  height = "";
  cursor = "";

  /** Sets a property. */
  setProperty(name: string, value: string): void {
    this[name] = value;
  }

  /** A property, or `""`. */
  getPropertyValue(name: string): string {
    return `${this[name] ?? ""}`;
  }

  /** Empties a property. */
  removeProperty(name: string): void {
    this[name] = "";
  }
}

/** The size that an element's style gives in pixels, or else its own. */
function sideOf(element: HTMLElement, side: "width" | "height"): number {
  const styled = `${element.style[side]}`;
  return Math.round(styled.endsWith("px") ? parseFloat(styled) : Reflect.get(element, side) ?? 0);
}

/** The attributes that stand for a property, where an element has that. */
const REFLECTED = ["width", "height", "src"];

/** An element. It has no `nodeType`, with which Deno would bubble its events and lose their target. */
export class HTMLElement extends EventTarget {
  /** Its tag, in capitals. */
  readonly tagName: string;
  /** The same as `tagName`. */
  readonly nodeName: string;
  /** Its style. */
  readonly style: Style = new Style();
  /** Its `data-` attributes. */
  readonly dataset: Record<string, string | undefined> = {};
  readonly #children: HTMLElement[] = [];
  #parent: HTMLElement | null = null;
  readonly #attributes = new Map<string, string>();
  readonly #captures = new Set<number>();

  static {
    // Libraries choose an event's name by whether its handler's property is there.
    const types =
      "wheel pointerdown pointermove pointerup mousedown mousemove mouseup click keydown keyup";
    for (const type of types.split(" ")) Reflect.set(this.prototype, `on${type}`, null);
  }

  constructor(tag: string) {
    super();
    this.tagName = this.nodeName = tag.toUpperCase();
  }

  /** The name of its class, by which some libraries tell a canvas or an img. */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }

  /** Its name for `getElementById`. */
  get id(): string {
    return this.#attributes.get("id") ?? "";
  }

  set id(id: string) {
    this.#attributes.set("id", `${id}`);
  }

  /** The elements in it. */
  get children(): readonly HTMLElement[] {
    return this.#children;
  }

  /** The document, which its events bubble to. */
  get ownerDocument(): Document {
    return document;
  }

  /** The document. */
  getRootNode(): Document {
    return document;
  }

  /** Whether it is in the document. */
  get isConnected(): boolean {
    return this.#parent?.isConnected ?? this === document.documentElement;
  }

  /** The element that it was appended to. */
  get parentElement(): HTMLElement | null {
    return this.#parent;
  }

  /** The same as `parentElement`. */
  get parentNode(): HTMLElement | null {
    return this.#parent;
  }

  /** Moves `child` into it. */
  appendChild<Child extends HTMLElement>(child: Child): Child {
    if (!(#parent in child)) return child;
    child.remove();
    child.#parent = this;
    this.#children.push(child);
    return child;
  }

  /** Moves each of `children` into it. */
  append(...children: HTMLElement[]): void {
    for (const child of children) this.appendChild(Object(child));
  }

  /** Takes `child` out of it. */
  removeChild<Child extends HTMLElement>(child: Child): Child {
    if (child.parentNode === this) child.remove();
    return child;
  }

  /** Takes it out of its parent. */
  remove(): void {
    if (this.#parent) this.#parent.#children.splice(this.#parent.#children.indexOf(this), 1);
    this.#parent = null;
  }

  /** Whether `other` is this element, or is in it. */
  contains(other: unknown): boolean {
    return other === this || this.children.some((child) => child.contains(other));
  }

  /** Sets an attribute. `width`, `height` and `src` also set the property. */
  setAttribute(name: string, value: string): void {
    this.#attributes.set(name, `${value}`);
    if (!REFLECTED.includes(name) || !(name in this)) return;
    Reflect.set(this, name, typeof Reflect.get(this, name) === "number" ? parseInt(value) : value);
  }

  /** An attribute, or null. */
  getAttribute(name: string): string | null {
    const property = REFLECTED.includes(name) && Reflect.get(this, name);
    return property ? `${property}` : this.#attributes.get(name) ?? null;
  }

  /** Whether it has the attribute. */
  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  /** Forgets an attribute. */
  removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }

  /** The width that `style` gives in pixels, or else its own. */
  get clientWidth(): number {
    return sideOf(this, "width");
  }

  /** The same for the height. */
  get clientHeight(): number {
    return sideOf(this, "height");
  }

  /** The same as `clientWidth`. */
  get offsetWidth(): number {
    return this.clientWidth;
  }

  /** The same as `clientHeight`. */
  get offsetHeight(): number {
    return this.clientHeight;
  }

  /** Always 0. */
  readonly offsetLeft: number = 0;
  /** Always 0. */
  readonly offsetTop: number = 0;

  /** Its client size, at the origin. */
  getBoundingClientRect(): Record<
    "x" | "y" | "left" | "top" | "right" | "bottom" | "width" | "height",
    number
  > {
    const { clientWidth: width, clientHeight: height } = this;
    return { x: 0, y: 0, left: 0, top: 0, right: width, bottom: height, width, height };
  }

  /** Notes the capture. X sends a drag to the window where it began in any case. */
  setPointerCapture(pointerId: number): void {
    this.#captures.add(pointerId);
  }

  /** Ends the capture, as the release of the last button does. */
  releasePointerCapture(pointerId: number): void {
    this.#captures.delete(pointerId);
  }

  /** Whether it has the capture. */
  hasPointerCapture(pointerId: number): boolean {
    return this.#captures.has(pointerId);
  }

  /** It has no effect: a canvas has the keyboard whenever its window has. */
  focus(): void {}

  /** It has no effect. */
  blur(): void {}
}

/** The root and the body, which are as large as the oldest window. */
class PageElement extends HTMLElement {
  override get clientWidth(): number {
    return viewports.values().next().value?.clientWidth ?? 640;
  }

  override get clientHeight(): number {
    return viewports.values().next().value?.clientHeight ?? 480;
  }
}

function descendantsOf(element: HTMLElement): HTMLElement[] {
  return element.children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** The document of every element. */
export class Document extends EventTarget {
  readonly documentElement: HTMLElement = new PageElement("html");
  readonly head: HTMLElement = this.documentElement.appendChild(new HTMLElement("head"));
  readonly body: HTMLElement = this.documentElement.appendChild(new PageElement("body"));
  readonly readyState: string = "complete";
  readonly visibilityState: string = "visible";
  readonly hidden: boolean = false;
  /** The global object, once `installGlobals` has been called. */
  defaultView: EventTarget | null = null;
  /** The canvas that has the pointer locked. */
  pointerLockElement: HTMLElement | null = null;

  /** Frees the pointer. */
  exitPointerLock(): void {
    const { window } = Object(this.pointerLockElement) as { window?: ContextWindow };
    if (window) window.pointerLocked = false;
  }

  /** What relative URLs start from. */
  get baseURI(): string {
    return toUrl("").href;
  }

  createElement(tag: string): HTMLElement {
    return factories.get(tag.toLowerCase())?.() ?? new HTMLElement(tag);
  }

  createElementNS(_namespace: string, tag: string): HTMLElement {
    return this.createElement(tag);
  }

  /** The open windows' canvases count as being in the document. A selector is a tag or an `#id`. */
  querySelectorAll(selector: string): HTMLElement[] {
    return [...new Set([...descendantsOf(this.documentElement), ...viewports])]
      .filter(({ id, tagName }) => selector === `#${id}` || selector.toUpperCase() === tagName);
  }

  querySelector(selector: string): HTMLElement | null {
    return this.querySelectorAll(selector)[0] ?? null;
  }

  getElementById(id: string): HTMLElement | null {
    return this.querySelector(`#${id}`);
  }

  getElementsByTagName(tag: string): HTMLElement[] {
    return this.querySelectorAll(tag);
  }
}

export const document: Document = new Document();

/** Dispatches an event at one target, and also to its handler property, such as `onload`. */
export function fire(target: EventTarget, event: Event): boolean {
  const handler = Reflect.get(target, `on${event.type}`);
  const listener = (): unknown => handler.call(target, event);
  if (typeof handler === "function") target.addEventListener(event.type, listener);
  try {
    return target.dispatchEvent(event);
  } finally {
    target.removeEventListener(event.type, listener);
  }
}

/** Dispatches an event at the global object, if globals have been installed. */
export function sendToWindow(event: Event): void {
  if (document.defaultView) fire(document.defaultView, event);
}

/**
 * Dispatches an event at an element and, if it bubbles, at its parents, the document and the global
 * object. Their capturing listeners also come after the element's. False if it was cancelled.
 */
export function sendEvent(target: HTMLElement, event: Event): boolean {
  const path: EventTarget[] = [target];
  if (event.bubbles) {
    for (let up = target.parentNode; up; up = up.parentNode) path.push(up);
    path.push(document, ...document.defaultView ? [document.defaultView] : []);
  }
  // Deno forgets between two dispatches that an event was stopped.
  let stopped = false;
  const stopping = (stop: () => void): PropertyDescriptor => ({
    value() {
      stopped = true;
      stop.call(event);
    },
  });
  Object.defineProperties(event, {
    target: { get: () => target, set() {} },
    composedPath: { value: () => [...path] },
    stopPropagation: stopping(event.stopPropagation),
    stopImmediatePropagation: stopping(event.stopImmediatePropagation),
  });
  for (const each of path) if (!stopped) fire(each, event);
  return !event.defaultPrevented;
}
