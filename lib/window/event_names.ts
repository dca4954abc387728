/** The warning about a listener for an event that never comes. @module */
import { describe } from "../../base/errors.ts";
import { didYouMean } from "../../base/nearest.ts";
import { warn } from "../../base/warn.ts";

/** The keys of an event map, as a value. The type keeps the two from drifting apart. */
export type EventNames<Events> = Readonly<Record<keyof Events, true>>;

/** Words of the DOM and of other toolkits, which spelling alone would not lead to ours from. */
const SYNONYMS: [theirs: RegExp, ours: string][] = [
  [/^on/, ""],
  [/^(mousewheel|scroll)$/, "wheel"],
  [/^(mouse|touch|button)/, "pointer"],
  [/^(dbl)?click$/, "pointerdown"],
  [/(press|start)$/, "down"],
  [/(release|end)$/, "up"],
  [/over$/, "enter"],
  [/^focusout$/, "blur"],
  [/out$/, "leave"],
  [/^(re)?(draw|paint)$/, "expose"],
];

const senders = new WeakMap<object, { noun: string; sent: string[]; warned: Set<string> }>();

/** Records all that a class and its subclasses send. `noun` starts a sentence: "A context". */
export function declareEvents(type: { prototype: object }, noun: string, names: object): void {
  senders.set(type.prototype, { noun, sent: Object.keys(names), warned: new Set() });
}

/** Warns if `emitter` is ours and never sends `name`: once for each class and name. */
export function checkEventName(emitter: object | null, name: string): void {
  // A colon marks a type as the program's own.
  if (!emitter || name.includes(":")) return;
  const sender = senders.get(emitter);
  if (!sender) return checkEventName(Object.getPrototypeOf(emitter), name);
  const { noun, sent, warned } = sender;
  if (sent.includes(name) || warned.has(name)) return;
  warned.add(name);
  const ours = SYNONYMS.reduce((word, synonym) => word.replace(...synonym), name.toLowerCase());
  warn(
    `${noun} never sends the event ${describe(name)}.${didYouMean(ours, sent)} It sends: ` +
      `${sent.join(", ")}. For an event of your own, put a colon in the name`,
  );
}
