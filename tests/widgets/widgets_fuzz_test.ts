import { App, Box, DrawingArea, GlxWin, SandboxError, Shell, type Widget } from "../../mod.ts";
import { Matcher } from "../../widgets/translations/matcher.ts";
import { parseTable } from "../../widgets/translations/parse.ts";
import { assert } from "../support/assert.ts";
import { fc, seeded } from "../support/fast_check.ts";
import { painted, RED } from "./support.ts";

/** What `action` gives, or undefined if it is refused with one of these codes. */
function unlessRefused<Result>(codes: string[], action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SandboxError && codes.includes(error.code))) throw error;
    if (error.code === "bad-translations") assert.match(error.message, /line \d+: /);
  }
}

/** One of `samples`, with some pieces cut out and put in. */
function damaged(samples: string[], pieces: string) {
  const piece = fc.oneof(
    fc.constantFrom(...pieces.split(" "), " ", "\n"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { maxLength: 4 });
  return fc.tuple(fc.constantFrom(...samples), edits).map(([sample, all]) =>
    all.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, sample)
  );
}

Deno.test("a damaged table is refused with its line, or reads back as itself and matches", async () => {
  const samples = [
    '#override\n!Ctrl ~Shift<Key>q: a(1, "x y")\n<Btn1Down>(2+), <Btn1Up>: a() a()',
    ':@Num_Lock<KeyUp>\\,: a()\n"^x$y\\"": a(,)\n<Enter>Grab:\n<Btn1Down>,<Motion>: a()',
  ];
  const pieces = '< > ( ) : , " \\ \\n ~ ! @ # ^ + 0 99 <Key> None Any a() \0';
  const types = fc.constantFrom("KeyPress", "ButtonPress", "ButtonRelease", "MotionNotify");
  const event = fc.record({ type: types, state: fc.nat(7), time: fc.nat(400), button: fc.nat(2) });
  const read = (table: string) => parseTable(table, ["a"]).translations;
  let accepted = 0;
  await fc.assert(
    fc.property(damaged(samples, pieces), fc.array(event), (table, events) => {
      const translations = unlessRefused(["bad-translations", "limit"], () => read(table));
      if (!translations) return;
      accepted++;
      assert.deepEqual(read(translations.map(({ source }) => source).join("\n")), translations);
      const matcher = new Matcher(translations, { multiClickTime: 200, maskOf: () => 8 });
      for (const each of events) {
        const match = matcher.feed({ event: { ...each, keycode: 0 } });
        assert.equal(match?.patterns.at(-1)?.type ?? each.type, each.type);
      }
    }),
    seeded(3000),
  );
  assert.ok(accepted > 300, `${accepted}`);
});

Deno.test("damaged resources are refused or used", async () => {
  using keeper = new App();
  const samples = ["! note\n*Box.gap: 2m\nglsandbox.?.direction: column\n*background: #123\\\n456"];
  const codes = ["invalid-option", "limit"];
  await fc.assert(
    fc.property(damaged(samples, "* . : ? ! # \\ \\n \\0 -1 1e9 99999"), (resources) => {
      unlessRefused(codes, () => {
        using app = new App({ resources, display: keeper.display });
        assert.ok(Number.isInteger(new Box(new Shell(app)).gap));
      });
    }),
    seeded(300),
  );
});

Deno.test("any changes to a tree, in callbacks or not, leave it whole and X content", async () => {
  using keeper = new App();
  type Change = (widget: Widget, other: Widget, amount: number) => unknown;
  const changes: Record<string, Change> = {
    box: (parent) => new Box(parent),
    area: (parent, _, n) => painted(new DrawingArea(parent, { doubleBuffer: n > 50 }), RED),
    glxWin: (parent) => painted(new GlxWin(parent), RED),
    shell: ({ app }) => new Shell(app),
    realize: (shell) => shell instanceof Shell && shell.realize(),
    close: (widget) => widget.close(),
    hide: (widget) => widget.hidden = !widget.hidden,
    resize: (widget, _, n) => widget.resizeTo(n, n),
    reparent: (widget, other) => widget.reparent(other),
    visual(widget, _, n) {
      if (widget instanceof DrawingArea) widget.setVisual({ doubleBuffer: n > 50 });
      if (widget instanceof GlxWin) widget.configure({ doubleBuffer: n > 50 });
    },
    plane(widget, _, n) {
      if (!(widget instanceof GlxWin)) return;
      const plane = n % 2 ? widget.overlay : widget.underlay;
      if (!plane.exists) painted(plane.create(), RED);
      else if (n > 50) plane.configure({ zbufferSize: n % 3 });
      else plane.remove();
    },
  };
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(changes), "plane", "visual"),
    picks: fc.tuple(fc.nat(20), fc.nat(20), fc.nat(20)),
    amount: fc.nat(100),
    inside: fc.constantFrom("", "expose", "ginit", "resize", "destroy"),
  });
  await fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), (steps) => {
      using app = new App({ display: keeper.display });
      const shell = new Shell(app);
      const all: Widget[] = [shell, painted(new GlxWin(shell), RED), new DrawingArea(shell)];
      shell.realize();
      for (const { name, picks, amount, inside } of steps) {
        const [widget, other, host] = picks.map((pick) => all[pick % all.length]!);
        const change = () =>
          unlessRefused(["closed", "cycle", "invalid-argument", "invalid-state"], () => {
            const made = changes[name]!(widget!, other!, amount);
            if (made instanceof EventTarget) all.push(made as Widget);
          });
        if (!inside) change();
        else if (inside === "destroy" || "context" in host!) {
          host!.addEventListener(inside, change, { once: true });
        }
        if (host instanceof GlxWin || host instanceof DrawingArea) host.requestRedraw();
        app.pollEvents();
      }
      for (const { closed, parent, realized } of all) {
        if (closed || parent) assert.equal(realized, !closed && parent!.realized);
      }
      app.close();
      for (const widget of all) {
        assert.ok(
          widget.closed && ("context" in widget ? (widget as GlxWin).context.closed : true),
        );
      }
    }),
    seeded(15),
  );
});
