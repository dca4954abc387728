import { Connection } from "../../../lib/x11/connection.ts";
import { getNumbers, getText, setProperty } from "../../../lib/x11/properties.ts";
import { createMessageWindow } from "../../../lib/x11/windows.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { createContext } from "../../../mod.ts";
import { assert, assertFails, assertRejects, until } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { run, runScript } from "../../support/process.ts";
import { type Desktop, startDesktop, startTk } from "../../support/x11.ts";

/** 3 MB, which xclip too sends in pieces. A piece ends inside a character. */
const LONG = Array.from({ length: 300_000 }, (_, index) => `${index}€ `).join("");

const paste = (desktop: Desktop, target = "UTF8_STRING") =>
  run("xclip", ["-o", "-selection", "clipboard", "-t", target], { env: desktop.env });

/** An xclip that owns the clipboard. */
async function copy(desktop: Desktop, content: string | Uint8Array, target = "UTF8_STRING") {
  using dir = tempDir({ content });
  const child = new Deno.Command("xclip", {
    args: ["-quiet", "-selection", "clipboard", "-t", target, `${dir.path}/content`],
    env: desktop.env,
    stdout: "null",
    stderr: "null",
  }).spawn();
  await until(async () => (await paste(desktop, "TARGETS")).stdout === `TARGETS\n${target}\n`);
  let ended = false;
  const status = child.status.then(() => ended = true);
  return {
    child,
    async [Symbol.asyncDispose]() {
      if (!ended) child.kill("SIGKILL");
      await status;
    },
  };
}

Deno.test("xclip pastes what was written, while the program only awaits", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, hidden: true });
  const { clipboard } = ctx.window!;
  for (const text of ["", "Grüße 😀\n", LONG]) {
    clipboard.writeText(text);
    const pasted = await Promise.all([paste(desktop), paste(desktop)]);
    assert.ok(pasted.every(({ stdout, code }) => stdout === text && code === 0), text.slice(0, 9));
    assert.ok(await clipboard.readText() === text);
  }
  clipboard.writeText("ü😀");
  assert.deepEqual([...(await paste(desktop, "STRING")).bytes], [0xfc, 0x3f]);
  assert.match((await paste(desktop, "TARGETS")).stdout, /TIMESTAMP\nUTF8_STRING\n[^]*\nSTRING\n/);
  assert.match((await paste(desktop, "image/png")).stderr, /not available/);
  assertFails(() => clipboard.writeText(1 as never), "invalid-argument", "the text");
  ctx.pollEvents();
  ctx.close();
  assertFails(() => clipboard.writeText("late"), "closed");
});

Deno.test("MULTIPLE is answered, and a requestor that leaves does no harm", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, hidden: true });
  ctx.window!.clipboard.writeText("both");
  const connection = new Connection(desktop.name);
  const atom = (name: string) => connection.atom(name);
  const window = createMessageWindow(connection);
  const property = (name: string) => ({ connection, window, name });
  const ask = (target: string, name: string) =>
    xlib.XConvertSelection(
      connection.pointer,
      atom("CLIPBOARD"),
      atom(target),
      atom(name),
      window,
      0,
    );
  setProperty(property("LIST"), "ATOM_PAIR", ["PIXMAP", "A", "STRING", "B"].map(atom));
  ask("MULTIPLE", "LIST");
  await until(() => getNumbers(property("LIST"))[0] === 0);
  assert.deepEqual([getText(property("A")), getText(property("B"))], ["", "both"]);

  ctx.window!.clipboard.writeText(LONG);
  ask("UTF8_STRING", "C");
  await until(() => getNumbers(property("C")).length);
  ask("UTF8_STRING", "D");
  connection.close();
  // xclip will get the same XID, so the last request must be done with.
  await ctx.window!.clipboard.readText();
  assert.ok((await paste(desktop)).stdout === LONG);
  ctx.pollEvents();
});

Deno.test("readText gives what xclip has copied, and nothing for a picture", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, hidden: true });
  const { clipboard } = ctx.window!;
  assert.equal(await clipboard.readText(), "");
  const cases: [string | Uint8Array, string, string][] = [
    ["Grüße 😀", "UTF8_STRING", "Grüße 😀"],
    [new Uint8Array([0x66, 0xfc, 0x72]), "STRING", "für"],
    [LONG, "UTF8_STRING", LONG],
    ["PNG", "image/png", ""],
  ];
  for (const [content, target, expected] of cases) {
    clipboard.writeText("ours");
    await using _owner = await copy(desktop, content, target);
    assert.ok(await clipboard.readText() === expected, target);
  }
});

Deno.test("an owner that does not answer gives a timeout, and can be read later", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, hidden: true });
  const { clipboard } = ctx.window!;
  await using owner = await copy(desktop, "late");
  owner.child.kill("SIGSTOP");
  await assertRejects(clipboard.readText(), "timeout", "has not answered");
  owner.child.kill("SIGCONT");
  assert.deepEqual(await Promise.all([clipboard.readText(), clipboard.readText()]), [
    "late",
    "late",
  ]);
  owner.child.kill("SIGSTOP");
  const reading = clipboard.readText();
  ctx.close();
  await assertRejects(reading, "closed");
});

Deno.test("text past the limit is refused, and so is a display that has gone", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, hidden: true });
  const { clipboard } = ctx.window!;
  await using _owner = await copy(desktop, new Uint8Array((64 << 20) + 1).fill(65));
  await assertRejects(clipboard.readText(), "limit", "64 MiB");
  clipboard.writeText("ours");
  ctx.window!.hidden = false;
  ctx.window!.pointerLocked = true;
  await desktop.stop();
  await assertRejects(clipboard.readText(), "display-lost");
  assertFails(() => clipboard.writeText("late"), "display-lost");
  assertFails(() => ctx.pollEvents(), "display-lost");
});

Deno.test("a clipboard manager gets the text at the close, and text keeps no process alive", async () => {
  await using desktop = await startDesktop();
  await using manager = await startTk(
    desktop,
    `proc save {offset length} { puts "saved [clipboard get -type UTF8_STRING]"; return "" }
    selection handle -selection CLIPBOARD_MANAGER -type SAVE_TARGETS . save
    selection own -selection CLIPBOARD_MANAGER .`,
  );
  await runScript(
    `import { createContext } from "@/mod.ts";
    const first = createContext({ hidden: true });
    first.window!.clipboard.writeText("kept");
    first.close();
    createContext({ hidden: true }).window!.clipboard.writeText("never closed");`,
    { env: desktop.env, flags: ["--allow-ffi"] },
  );
  await until(() => manager.printed().includes("saved kept"));
});
