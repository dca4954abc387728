import { X } from "../../ffi/x11/constants.ts";
import type { XEvent, XInput } from "../../lib/x11/input/x_event.ts";
import type { Modifier } from "./names.ts";
import type { Pattern, Translation } from "./parse.ts";

/** An input, with all that a table can ask about it. */
export interface TableInput extends Omit<XInput, "event" | "dom"> {
  readonly event: Pick<XEvent, "type" | "state" | "time" | "button" | "keycode">;
}

/** What matching needs to know about the user. */
export interface InputSettings {
  /** The longest pause within a double click, in milliseconds. */
  readonly multiClickTime: number;
  /** The bits of an event's state that the keys with these keysyms set. */
  maskOf(keysyms: readonly string[]): number;
}

/** A translation of which `done` events have come. */
interface Progress {
  readonly translation: Translation;
  readonly done: number;
}

/** The eight modifiers and five buttons. The bits above them hold the keyboard's group. */
const STATE_BITS = 0x1fff;

/** Finds the translation that each event completes. */
export class Matcher {
  readonly translations: readonly Translation[];
  readonly #settings: InputSettings;
  #pending: Progress[] = [];
  #clicks = { what: "", count: 0, time: 0 };

  constructor(translations: readonly Translation[], settings: InputSettings) {
    this.translations = translations;
    this.#settings = settings;
  }

  #mask(modifier: Modifier): number {
    return typeof modifier === "number" ? modifier : this.#settings.maskOf(modifier);
  }

  #modifiersFit({ down, up, exclusive, shifted }: Pattern, state: number): boolean {
    if (!down.every((each) => state & this.#mask(each))) return false;
    if (up.some((each) => state & this.#mask(each))) return false;
    if (!exclusive) return true;
    // People leave Caps Lock and Num Lock on, and mean nothing by it.
    const free = [...down, X.LockMask, ["Num_Lock"], shifted ? X.ShiftMask : 0];
    return !free.reduce<number>((rest, each) => rest & ~this.#mask(each), state & STATE_BITS);
  }

  #fits(pattern: Pattern, { event, keysyms, mode }: TableInput, clicks?: number): boolean {
    const { type, details, count, orMore, shifted } = pattern;
    if (type !== event.type) return false;
    if (count && clicks !== undefined && (orMore ? clicks < count : clicks !== count)) return false;
    const actual = keysyms?.[shifted ? "actual" : "possible"] ?? [mode ?? event.button];
    if (details.length && !details.some((each) => actual.includes(each))) return false;
    // A release has its own button in its state, which nobody means to rule out.
    const own = type === "ButtonRelease" && !pattern.down.includes(buttonMask(event.button));
    return this.#modifiersFit(pattern, event.state & ~(own ? buttonMask(event.button) : 0));
  }

  /** Which click in a row an event belongs to. */
  #countClick({ event: { type, time, button, keycode } }: TableInput): number {
    if (!/^(Key|Button)/.test(type)) return 0;
    const clicks = this.#clicks;
    const what = `${button} ${keycode}`;
    if (type.endsWith("Press")) {
      // The server's clock wraps at 32 bits.
      const soon = (time - clicks.time) >>> 0 <= this.#settings.multiClickTime;
      clicks.count = what === clicks.what && soon ? clicks.count + 1 : 1;
      clicks.what = what;
    } else if (what !== clicks.what) return 1;
    clicks.time = time;
    return clicks.count;
  }

  /** Past the highest count that the table has for a key or button, counting starts again. */
  #wrapped(clicks: number, input: TableInput): number {
    if (clicks < 2) return clicks;
    const counted = this.translations.flatMap(({ patterns }) => patterns)
      .filter((pattern) => pattern.count && this.#fits(pattern, input));
    if (!counted.length || counted.some(({ orMore }) => orMore)) return clicks;
    return (clicks - 1) % Math.max(...counted.map(({ count }) => count)) + 1;
  }

  /** A key stands for its Latin meaning, unless the table has a use for its own. */
  #resolved(input: TableInput): TableInput {
    if (!input.latinKeysyms) return input;
    const isNamed = this.translations.some(({ patterns }) =>
      patterns.some((pattern) => pattern.details.length && this.#fits(pattern, input))
    );
    return isNamed ? input : { ...input, keysyms: input.latinKeysyms };
  }

  /** Takes the next event. Of the translations that it completes, the longest wins, then the first. */
  feed(given: TableInput): Translation | undefined {
    const input = this.#resolved(given);
    const clicks = this.#wrapped(this.#countClick(input), input);
    const advance = (from: readonly Progress[]): Progress[] =>
      from.filter(({ translation, done }) => this.#fits(translation.patterns[done]!, input, clicks))
        .map(({ translation, done }) => ({ translation, done: done + 1 }));
    const continued = advance(this.#pending);
    const begun = advance(this.translations.map((translation) => ({ translation, done: 0 })));
    const reached = continued.length ? continued : begun;

    // Releases, motion and modifier keys come between the events of any sequence.
    const { type } = input.event;
    const breaks = type.endsWith("Press")
      ? !input.isModifierKey
      : type === "LeaveNotify" && begun.length > 0;
    const isOver = ({ translation, done }: Progress): boolean =>
      done === translation.patterns.length;
    const next = reached.filter((each) => !isOver(each));
    if (type === "MotionNotify") {
      // A motion within a sequence stands for any number of them.
      next.push(...continued.map(({ translation, done }) => ({ translation, done: done - 1 })));
    }
    const kept = continued.length || breaks ? [] : this.#pending;
    this.#pending = distinct([...kept, ...next]);

    let best: Translation | undefined;
    for (const { translation } of reached.filter(isOver)) {
      if (!best || lengthOf(translation) > lengthOf(best)) best = translation;
    }
    return best;
  }
}

function buttonMask(button: number): number {
  return button <= 5 ? X.Button1Mask << (button - 1) : 0;
}

function lengthOf({ patterns }: Translation): number {
  return patterns.reduce((sum, { count }) => sum + (count || 1), 0);
}

function distinct(all: readonly Progress[]): Progress[] {
  const seen = new Map<Translation, Set<number>>();
  return all.filter(({ translation, done }) => {
    const steps = seen.get(translation) ?? new Set();
    seen.set(translation, steps);
    return !steps.has(done) && steps.add(done);
  });
}
