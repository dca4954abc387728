import { hostname } from "node:os";
import { parseUriList } from "../../../lib/window/uri_list.ts";
import { App, Box, createContext, DrawingArea, type DropEvent, Shell } from "../../../mod.ts";
import { assert, until } from "../../support/assert.ts";
import { startDesktop, startDragSource } from "../../support/x11.ts";

Deno.test("a list of URIs gives the paths of this machine", () => {
  const cases = {
    "file:///a%20b/%C3%BC%25.png": "/a b/ü%.png",
    "file://localhost/c": "/c",
    "file://Here/d": "/d",
    "file:/e": "/e",
    "file:///100% raw #1?.obj": "/100% raw #1?.obj",
    "file://there/f": undefined,
    "file://there": undefined,
    "https://example.org/g": undefined,
  };
  const urls = Object.keys(cases);
  const files = Object.values(cases).filter(Boolean);
  assert.deepEqual(parseUriList(`# a comment\r\n${urls.join("\r\n")}\r\n\0`, "here"), {
    files,
    urls,
  });
  assert.deepEqual(parseUriList(urls.join("\n"), "here"), { files, urls });
});

Deno.test("files that are dragged from Tk come as a drop, and are copied", async () => {
  await using desktop = await startDesktop({ manager: true });
  using ctx = createContext({ display: desktop.name, x: 300, y: 100, width: 200, height: 100 });
  const drops: DropEvent[] = [];
  ctx.addEventListener("drop", (event) => drops.push(event));
  const { x, y } = ctx.window!.contentPosition;
  {
    await using text = await startDragSource(desktop, "DND_Text", "no file");
    assert.equal(await text.dropAt(x + 30, y + 40, () => ctx.pollEvents()), "refuse_drop");
  }
  // Tk puts "file://" before each.
  const names = `/tmp/a%20b.png /tmp/gr%C3%BCn.obj ${hostname()}/c elsewhere/d`;
  await using source = await startDragSource(desktop, "DND_Files", names);
  assert.equal(await source.dropAt(x + 30, y + 40, () => ctx.pollEvents()), "copy");
  await until(() => (ctx.pollEvents(), drops.length));
  assert.deepEqual(drops.map(({ files, urls, x, y }) => [files, urls.length, x, y]), [
    [["/tmp/a b.png", "/tmp/grün.obj", "/c"], 4, 30, 40],
  ]);
});

Deno.test("a drop goes to the widget under it, and then to the shell", async () => {
  await using desktop = await startDesktop();
  using app = new App({ display: desktop.name });
  const shell = new Shell(app, { x: 300, y: 100, width: 200, height: 100 });
  const row = new Box(shell);
  const [left, right] = [new DrawingArea(row), new DrawingArea(row)];
  const log: string[] = [];
  shell.addEventListener("drop", ({ x, files }) => log.push(`shell ${x} ${files}`));
  left.addEventListener("drop", (event) => (log.push(`left ${event.x}`), event.preventDefault()));
  right.addEventListener("drop", ({ x }) => log.push(`right ${x}`));
  shell.realize();
  // More than three types do not fit in a message, and are listed in a property.
  await using source = await startDragSource(desktop, "{a/a b/b c/c DND_Files}", "/a");
  for (const x of [320, 430]) await source.dropAt(x, 150, () => app.pollEvents());
  await until(() => (app.pollEvents(), log.length >= 3));
  assert.deepEqual(log, ["left 20", "right 30", "shell 130 /a"]);
});
