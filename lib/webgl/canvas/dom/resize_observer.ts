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
