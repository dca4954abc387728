/** What a window keeps under a window manager, for a context and for a shell alike. */
import { App, type ContextWindow, createContext, Shell, type ShellOptions } from "../../../mod.ts";
import { assert, until } from "../../support/assert.ts";
import { type Desktop, startDesktop } from "../../support/x11.ts";

type Options = Pick<ShellOptions, "x" | "y" | "geometry" | "fullscreen" | "resizable" | "hidden">;
type Opened = { window: ContextWindow; xid: number; poll(): void; owner: Disposable };
type Opener = (display: string, options: Options) => Opened;

const SIZE = { width: 200, height: 100 };
const [SMALL, FULL] = ["200x100", "1280x1024"];

const OPENERS: Record<string, Opener> = {
  context(display, options) {
    const ctx = createContext({ display, ...SIZE, ...options });
    return { window: ctx.window!, xid: ctx.xid!, poll: () => ctx.pollEvents(), owner: ctx };
  },
  shell(display, options) {
    const app = new App({ display });
    const shell = new Shell(app, { ...SIZE, ...options });
    shell.realize();
    return { window: shell.window!, xid: shell.xid!, poll: () => app.pollEvents(), owner: app };
  },
};

/** A window, and what other programs see of it. */
async function watch(desktop: Desktop, { window, xid, poll, owner }: Opened) {
  const settle = <T>(condition: () => T | Promise<T>, what?: string) =>
    until(() => (poll(), condition()), what ?? String(condition));
  const property = (name: string) => desktop.tool("xprop", "-id", xid, name);
  const info = async () => {
    const text = await desktop.tool("xwininfo", "-id", xid);
    const [x, y, width, height] = ["Absolute.*X", "Absolute.*Y", "Width", "Height"]
      .map((name) => Number(new RegExp(`${name}: +(-?\\d+)`).exec(text)![1]));
    return { place: { x: x!, y: y! }, size: `${width}x${height}`, seen: /IsViewable/.test(text) };
  };
  const hasSize = (wanted: string) =>
    settle(async () => {
      const { size, seen } = await info();
      return seen && size === wanted;
    }, `the size ${wanted}`);
  let marks = 0;
  await settle(async () => (await info()).seen);
  return {
    window,
    xid,
    settle,
    property,
    hasSize,
    content: async () => (await info()).place,
    /** Changes a state as the user does, by the window manager. */
    user: (change: string) => desktop.tool("wmctrl", "-ir", xid, "-b", change),
    /** Waits until the manager has dealt with all that came before, which it does in order. */
    async caughtUp() {
      const title = window.title = `mark ${++marks}`;
      await settle(async () => (await property("_NET_WM_VISIBLE_NAME")).includes(title));
    },
    /** Waits until the manager refuses to resize it from `size`. */
    async isFixedAt(size: string) {
      await hasSize(size);
      await settle(async () => !/RESIZE/.test(await property("_NET_WM_ALLOWED_ACTIONS")));
      await desktop.xdotool("windowsize", xid, 500, 400);
      await this.caughtUp();
      assert.equal((await info()).size, size);
    },
    [Symbol.dispose]: () => owner[Symbol.dispose](),
  };
}

for (const [kind, open] of Object.entries(OPENERS)) {
  Deno.test(`a ${kind} of fixed size is so again after fullscreen, whoever ends that`, async () => {
    await using desktop = await startDesktop({ manager: true });
    using view = await watch(desktop, open(desktop.name, { resizable: false, fullscreen: true }));
    const { window } = view;
    await view.hasSize(FULL);
    window.fullscreen = false;
    await view.isFixedAt(SMALL);

    window.fullscreen = true;
    await view.hasSize(FULL);
    window.moveTo(30, 40);
    await view.user("remove,fullscreen");
    await view.isFixedAt(SMALL);

    await view.user("add,fullscreen");
    await view.hasSize(FULL);
    window.resizeTo(300, 150);
    window.fullscreen = false;
    await view.isFixedAt("300x150");
  });

  Deno.test(`a ${kind} comes back from hiding in the state that it had`, async () => {
    await using desktop = await startDesktop({ manager: true });
    using view = await watch(desktop, open(desktop.name, {}));
    const { window } = view;
    const hideAndShow = async (fullscreen: boolean) => {
      window.hidden = true;
      window.hidden = true;
      assert.equal(window.fullscreen, fullscreen);
      window.hidden = false;
      await view.caughtUp();
      await view.hasSize(fullscreen ? FULL : SMALL);
      assert.equal(window.fullscreen, fullscreen);
    };
    window.fullscreen = true;
    await hideAndShow(true);
    await view.user("remove,fullscreen");
    await view.hasSize(SMALL);
    await hideAndShow(false);
    await view.user("add,fullscreen");
    await view.hasSize(FULL);
    await hideAndShow(true);
    await desktop.xdotool("windowminimize", view.xid);
    await view.settle(() => window.hidden);
    await hideAndShow(true);

    window.hidden = true;
    window.fullscreen = false;
    await hideAndShow(false);
    await view.user("add,maximized_vert,maximized_horz");
    await view.caughtUp();
    window.hidden = true;
    window.hidden = false;
    await view.caughtUp();
    assert.match(await view.property("_NET_WM_STATE"), /MAXIMIZED_VERT.*MAXIMIZED_HORZ/);
    await view.user("remove,maximized_vert,maximized_horz");
    await view.hasSize(SMALL);
  });

  Deno.test(`a ${kind} stays where it is when its position is read and set again`, async () => {
    await using desktop = await startDesktop({ manager: true });
    for (const options of [{ x: 100, y: 120 }, { geometry: "-50-60" }, {}]) {
      using view = await watch(desktop, open(desktop.name, options));
      const { window } = view;
      await view.caughtUp();
      const [start, content] = [window.position, await view.content()];
      if (options.x) assert.deepEqual(start, options);
      const staysPut = async () => {
        await view.caughtUp();
        assert.deepEqual([window.position, await view.content()], [start, content]);
      };
      window.hidden = true;
      await view.settle(() => window.position.y === start.y);
      window.hidden = false;
      await staysPut();
      // One axis at a time, since openbox overlooks a move by exactly the frame's size.
      window.moveTo(window.position.x + 10, window.position.y);
      await view.settle(() => window.position.x !== start.x);
      window.moveTo(window.position.x - 10, window.position.y);
      await staysPut();

      using next = await watch(desktop, open(desktop.name, start));
      await next.caughtUp();
      assert.deepEqual([await next.content(), window.contentPosition], [content, content]);
      assert.ok(content.y > start.y, "there is a title bar");
    }
  });
}

Deno.test("the position is the frame's also where the manager does not tell its size", async () => {
  await using desktop = await startDesktop({ manager: true });
  using view = await watch(desktop, OPENERS.context!(desktop.name, { x: 100, y: 120 }));
  await view.caughtUp();
  await desktop.tool("xprop", "-id", view.xid, "-remove", "_NET_FRAME_EXTENTS");
  assert.deepEqual(view.window.position, { x: 100, y: 120 });
});
