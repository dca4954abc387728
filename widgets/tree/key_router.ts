import type { KeyEvent } from "../../lib/window/events.ts";
import type { XInput } from "../../lib/x11/input/x_event.ts";
import { Node } from "./node.ts";

/** A node that takes input. */
export abstract class InputNode extends Node {
  /** Whether it can be given the keyboard. */
  traversable = false;
  /** Delivers input. False if it used a key press up, or a listener cancelled that. */
  abstract receive(input: XInput): boolean;
  /** It has got or lost the keyboard. */
  abstract focusChanged(focused: boolean): void;
}

/** Where the inside of `node` is in its shell. */
export function originOf(node: Node): { x: number; y: number } {
  if (!node.parent) return { x: 0, y: 0 };
  const { x, y } = originOf(node.parent);
  return { x: x + node.x, y: y + node.y };
}

/**
 * Decides which widget of a shell gets the keys. X's own focus stays on the shell's window, so the
 * window manager has one window to deal with, as in Motif.
 */
export class KeyRouter {
  readonly #shell: Node;
  /** The widget that has the keyboard whenever the shell has it. */
  focus: InputNode | undefined;
  #active = true;
  /** The widget that was last told that it has the keyboard. */
  #notified: InputNode | undefined;
  /** Who got the press of each key that is down, by keycode. Null if it moved the focus. */
  readonly #pressTargets = new Map<
    number,
    { node: InputNode | undefined | null; code?: string | undefined }
  >();

  constructor(shell: Node) {
    this.#shell = shell;
  }

  #inputNodes(): InputNode[] {
    return this.#shell.subtree().filter((node): node is InputNode =>
      node instanceof InputNode && node.shown
    );
  }

  readonly #notifyFocus = (): void => {
    const [old, next] = [this.#notified, this.#active ? this.focus : undefined];
    if (old === next) return;
    this.#notified = undefined;
    if (old && !old.closed && old.root === this.#shell) old.focusChanged(false);
    // A blur listener may have moved the focus on, and then another notification is due.
    if (!next || next !== this.focus || !next.xid) return;
    this.#notified = next;
    next.focusChanged(true);
  };

  moveFocus(node: InputNode | undefined): void {
    this.focus = node;
    if (node !== this.#notified) this.#shell.app.loop.postChange(this.#notifyFocus);
  }

  /** Moves the focus to the first that can have it, if its widget no longer can. */
  refresh(): void {
    const notified = this.#notified;
    if (notified && !notified.closed && notified.root !== this.#shell) {
      this.#notified = undefined;
      this.#shell.app.loop.postChange(() => notified.focusChanged(false));
    }
    const candidates = this.#inputNodes().filter(({ traversable }) => traversable);
    this.moveFocus(candidates.includes(this.focus!) ? this.focus : candidates[0]);
  }

  /** Moves the focus forwards or backwards, in the order of the tree. */
  traverse(step: 1 | -1): void {
    const candidates = this.#inputNodes().filter(({ traversable }) => traversable);
    this.moveFocus(candidates.at((candidates.indexOf(this.focus!) + step) % candidates.length));
  }

  /** The widget at a point of the shell, or else the only one. */
  nodeAt(x: number, y: number): InputNode | undefined {
    const nodes = this.#inputNodes();
    const isUnder = (node: Node): boolean => {
      const origin = originOf(node);
      const [across, down] = [x - origin.x, y - origin.y];
      return across >= 0 && down >= 0 && across < node.width && down < node.height;
    };
    return nodes.length === 1 ? nodes[0] : nodes.find(isUnder);
  }

  /** Delivers a key that came to the shell's window, or that a program sent to `sentTo`'s. */
  route(input: XInput, sentTo?: InputNode): void {
    const { type, keycode, x, y } = input.event;
    const pressed = this.#pressTargets.get(keycode);
    const isPress = type === "KeyPress";
    if (isPress) this.#setActive(true);
    const node = !isPress && pressed ? pressed.node : sentTo ?? this.focus ?? this.nodeAt(x, y);
    const focus = this.focus;
    let propagates = node !== null;
    if (node && !node.closed) {
      const origin = sentTo ? { x: 0, y: 0 } : originOf(node);
      const event = { ...input.event, window: node.xid, x: x - origin.x, y: y - origin.y };
      propagates = node.receive({ ...input, event });
    }
    const code = (input.dom[0] as KeyEvent | undefined)?.code;
    if (!isPress) this.#pressTargets.delete(keycode);
    else {this.#pressTargets.set(keycode, {
        node: !propagates && focus !== this.focus ? null : node,
        code,
      });}
    if (propagates) this.#emitOnShell(input.dom);
  }

  #emitOnShell(events: readonly Event[]): void {
    for (const event of events) {
      if (this.#shell.closed || !this.#shell.emit(event)) return;
    }
  }

  #setActive(active: boolean): void {
    this.#active = active;
    this.#notifyFocus();
  }

  /** Takes the shell's `focus` or `blur`, and the `keyup` of each key that was down at a blur. */
  handleFocusEvents(events: readonly Event[]): void {
    for (const event of events) {
      if (event.type !== "keyup") this.#setActive(event.type === "focus");
      for (const [keycode, { node, code }] of this.#pressTargets) {
        if (code !== (event as KeyEvent).code) continue;
        this.#pressTargets.delete(keycode);
        if (node && !node.closed) node.emit(event);
      }
      this.#emitOnShell([event]);
    }
  }
}
