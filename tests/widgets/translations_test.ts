import { Matcher } from "../../widgets/translations/matcher.ts";
import { keysymNamed } from "../../widgets/translations/names.ts";
import { mergeTable, parseTable } from "../../widgets/translations/parse.ts";
import type { XEventType } from "../../mod.ts";
import { assert, assertFails } from "../support/assert.ts";

const [SHIFT, LOCK, CTRL, ALT, NUM_LOCK, BUTTON1] = [1, 2, 4, 8, 16, 256];
const ACTIONS = ["a", "b", "c"];
const parse = (table: string | Uint8Array) => parseTable(table, ACTIONS);

/** An event: its type, then a button or a key's names without and with Shift, the state and the time. */
type Step = [type: XEventType, what?: number | string, state?: number, time?: number];

/** For each event, the action that `table` has for it, or "-". */
function play(table: string, ...steps: Step[]): string {
  const masks: Record<string, number> = { Alt_L: ALT, Meta_L: ALT, Num_Lock: NUM_LOCK };
  const habits = { multiClickTime: 200, maskOf: ([name]: readonly string[]) => masks[name!] ?? 0 };
  const matcher = new Matcher(parse(table).translations, habits);
  return steps.map(([type, what = 0, state = 0, time = 0]) => {
    const possible = typeof what === "string" ? what.split(" ").map(keysymNamed) : undefined;
    const keysyms = possible && { possible, actual: [possible.at(state & SHIFT ? -1 : 0)!] };
    const [button, keycode] = possible ? [0, possible[0]!] : [what as number, 0];
    const event = { type, state, time, button, keycode };
    const isModifierKey = String(what).endsWith("_L");
    return matcher.feed({ event, keysyms, isModifierKey })?.calls[0]?.name ?? "-";
  }).join("");
}

const key = (names: string, state = 0): Step => ["KeyPress", names, state];
const click = (time: number): Step[] => [
  ["ButtonPress", 1, 0, time],
  ["ButtonRelease", 1, BUTTON1, time],
];

Deno.test("modifiers are needed, ruled out or exclusive, and the first line that fits wins", () => {
  const states = [0, CTRL, CTRL | SHIFT, CTRL | LOCK | NUM_LOCK, ALT];
  const presses = states.map((state) => key("q Q", state));
  assert.equal(play("Ctrl<Key>q: a()", ...presses), "-aaa-");
  assert.equal(play("Ctrl ~Shift<Key>q: a()\n<Key>: b()", ...presses), "babab");
  assert.equal(play("!Ctrl<Key>q: a()\nNone<Key>q: b()", ...presses), "ba-a-");
  assert.equal(play("<Key>Q: a()\nCtrl<Key>q: b()", ...presses), "aaaaa");
  assert.equal(play(":<Key>Q: a()\n@Num_Lock<Key>: b()\n<Meta>q: c()", ...presses), "--abc");
  assert.equal(play("<Key>osfCancel: a()\n<Key>\\:: b()", key("Escape"), key("colon")), "ab");
});

Deno.test("buttons, motion and repeat counts", () => {
  const buttons = "<Btn2Down>: a()\n<BtnDown>Button9: b()\nNone<Btn1Up>: c()";
  assert.equal(play(buttons, ["ButtonPress", 2], ["ButtonPress", 9], ...click(0)), "ab-c");
  const moves = [0, BUTTON1, 2 * BUTTON1].map((state): Step => ["MotionNotify", 0, state]);
  assert.equal(play("<Btn1Motion>: a()\n<BtnMotion>: b()", ...moves), "-ab");
  const clicks = [0, 100, 200, 300, 1000].flatMap(click);
  assert.equal(play("<Btn1Down>: a()\n<Btn1Down>(2): b()", ...clicks), "a-b-a-b-a-");
  assert.equal(play("<Btn1Up>(2+): c()", ...clicks), "---c-c-c--");
});

Deno.test("a sequence survives releases and modifier keys, and another press breaks it", () => {
  const between: Step[] = [["KeyRelease", "x"], key("Control_L")];
  const table = 'Ctrl<Key>x, Ctrl<Key>s: a()\n"hi": b()';
  assert.equal(play(table, key("x", CTRL), ...between, key("s", CTRL)), "---a");
  assert.equal(play(table, key("x", CTRL), key("y"), key("s", CTRL)), "---");
  assert.equal(play(table, key("h"), key("h"), key("i"), key("i")), "--b-");
  const [down, up] = click(0) as [Step, Step];
  const drag = "<Btn1Down>, <Leave>: a()\n<Btn1Down>, <Btn1Up>: b()";
  assert.equal(play(drag, down, ["MotionNotify"], up, up, down, ["LeaveNotify"], up), "--b--a-");
});

Deno.test("tables replace, override and augment", () => {
  const old = parse("<Key>x: a()\n<Key>y: a()").translations;
  const merged = (directive: string) =>
    mergeTable(old, parse(`${directive}\n<KeyDown> y: b()\n<Key>z: b()`))
      .map(({ source }) => source.slice(-6)).join();
  assert.equal(merged(""), "y: b(),z: b()");
  assert.equal(merged("#override"), "y: b(),z: b(),x: a()");
  assert.equal(merged("#augment"), "x: a(),y: a(),z: b()");
});

Deno.test("a table reads the same as people save and type it", () => {
  const table = 'Ctrl<Key>Return: a(one, "two, \\"2\\"") b()\n<Btn1Down>: c()\n';
  const meaning = (source: string | Uint8Array) =>
    parse(source).translations.map(({ patterns, calls }) => ({ patterns, calls }));
  assert.deepEqual(meaning(table)[0]!.calls[0]!.params, ["one", 'two, "2"']);
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${table}`, (c) => c.charCodeAt(0)).buffer);
  const forms = [
    utf16,
    `\ufeff\n${table.replaceAll("\n", " \r\n\r\n\t")}`,
    table.replaceAll("\n", "\\n\\\n"),
    table.replace("Ctrl<Key>Return", "ctrl <KEY> return "),
  ];
  for (const form of forms) assert.deepEqual(meaning(form), meaning(table));
});

Deno.test("a bad table's error gives the line, and points at the place", () => {
  const error = assertFails(() => parse("<Key>a: a()\n\nCtrl<Kee>q: a()"), "bad-translations");
  assert.equal(
    error.message,
    'Cannot read the translations: line 3: there is no event "Kee". Did you mean "Key"?\n' +
      "  3 | Ctrl<Kee>q: a()\n    |      ^",
  );
  const faults = {
    "Cttrl<Key>q: a()": 'no modifier "Cttrl"',
    "<Key>Nokey: a()": 'no keysym "Nokey"',
    "<Key>q a()": 'expected ":"',
    "<Key>q: nope()": 'no action "nope"',
    "<Key>q: a": 'expected "("',
    '<Key>q: a("open': "a parameter",
    "<Key q: a()": 'expected ">"',
    "<Motion>(2): a()": "only keys and buttons",
    "<BtnDown>Left: a()": 'no button "Left"',
    '"ab: a()': "closing quote",
    "#override": "must come first",
  };
  for (const [line, words] of Object.entries(faults)) {
    assertFails(() => parse(`<Key>: a()\n${line}`), "bad-translations", "line 2", words);
  }
});

Deno.test("tables have limits", () => {
  const lines = (count: number, event: string) =>
    Array.from({ length: count }, (_, i) => `<${event}>U${(0x1000 + i).toString(16)}: a()`);
  const sequence = (count: number) => `${Array(count).fill("<Key>").join()}: a()`;
  const full = parse(lines(1000, "Key").join("\n")).translations;
  for (const table of [" ".repeat(65536), sequence(32), "<Key>(9): a()"]) parse(table);
  assertFails(() => parse(" ".repeat(65537)), "limit", "65536");
  assertFails(() => parse(lines(1001, "Key").join("\n")), "limit", "1000");
  assertFails(() => mergeTable(full, parse("#augment\n<KeyUp>: a()")), "limit", "1000");
  assertFails(() => parse(sequence(33)), "limit", "32");
  assertFails(() => parse("<Key>(10): a()"), "limit", "9");
});
