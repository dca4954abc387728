/** How libraries watch a canvas and its screen. @module */
import { type HTMLElement, viewports } from "./nodes.ts";

/** Reports an element's size at first, and again whenever a window's `resize` has changed it. */
export class ResizeObserver {
  readonly #callback: (entries: object[], observer: ResizeObserver) => void;
  /** The size that was last reported for each. */
  readonly #sizes = new Map<HTMLElement, string>();

  constructor(callback: (entries: object[], observer: ResizeObserver) => void) {
    this.#callback = callback;
  }

  observe(element: HTMLElement): void {
    this.#sizes.set(element, "");
    setTimeout(this.#report);
    if (viewports.size) addEventListener("resize", this.#report);
  }

  unobserve(element: HTMLElement): void {
    this.#sizes.delete(element);
    if (!this.#sizes.size) this.disconnect();
  }

  disconnect(): void {
    this.#sizes.clear();
    removeEventListener("resize", this.#report);
  }

  readonly #report = (): void => {
    const entries = [...this.#sizes].flatMap(([target, last]) => {
      const contentRect = target.getBoundingClientRect();
      const { width: inlineSize, height: blockSize } = contentRect;
      const size = `${inlineSize}×${blockSize}`;
      if (size === last) return [];
      this.#sizes.set(target, size);
      const box = [{ inlineSize, blockSize }];
      const boxes = { contentBoxSize: box, borderBoxSize: box, devicePixelContentBoxSize: box };
      return [{ target, contentRect, ...boxes }];
    });
    if (entries.length) this.#callback(entries, this);
  };
}

/** Reports once that an element is wholly in view, since nothing scrolls. */
export class IntersectionObserver {
  readonly #callback: (entries: object[], observer: IntersectionObserver) => void;
  readonly #targets = new Set<HTMLElement>();

  constructor(callback: (entries: object[], observer: IntersectionObserver) => void) {
    this.#callback = callback;
  }

  observe(target: HTMLElement): void {
    this.#targets.add(target);
    setTimeout(() => {
      if (!this.#targets.delete(target)) return;
      const boundingClientRect = target.getBoundingClientRect();
      const entry = { target, boundingClientRect, isIntersecting: true, intersectionRatio: 1 };
      this.#callback([entry], this);
    });
  }

  unobserve(target: HTMLElement): void {
    this.#targets.delete(target);
  }

  disconnect(): void {
    this.#targets.clear();
  }
}

/** Libraries use it to hear of a new `devicePixelRatio`, which never comes. No query matches. */
export function matchMedia(media: string): EventTarget {
  const older = { addListener(): void {}, removeListener(): void {} };
  return Object.assign(new EventTarget(), { media, matches: false, ...older });
}
