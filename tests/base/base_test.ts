import { checkBlock, runBlock } from "../../base/block.ts";
import { SandboxError } from "../../base/errors.ts";
import { readFile, toPath } from "../../base/files.ts";
import { checkOptions, is } from "../../base/options.ts";
import { decodeText } from "../../base/text.ts";
import { assert, assertFails } from "../support/assert.ts";
import { tempDir, utf16 } from "../support/files.ts";
import { runScript } from "../support/process.ts";

Deno.test("an error keeps its cause, and shows its code when printed", () => {
  const error = new SandboxError("io", "Cannot go on", { cause: 7 });
  assert.deepEqual([error.name, error.code, error.cause], ["SandboxError", "io", 7]);
  assert.match(Deno.inspect(error), /^SandboxError \[io\]: Cannot go on/);
});

Deno.test("options: an unknown name lists the valid ones, and a bad value says what is expected", () => {
  const check = (options: object) =>
    checkOptions("draw", options, { wrapS: is.integer(), title: is.string });
  check({ wrapS: 1, title: undefined });
  assertFails(() => check({ wrap_s: 1 }), "invalid-option", 'mean "wrapS"', "wrapS, title");
  assertFails(() => check({ toString: 1 }), "invalid-option", "unknown");
  assertFails(() => check({ wrapS: 1.5 }), "invalid-option", "1.5", "whole number");
  assertFails(() => check(null as never), "invalid-option", "null");
});

Deno.test("a block refuses an async function and a returned promise", () => {
  assertFails(() => checkBlock("draw", async () => {}), "invalid-argument", "async");
  assertFails(() => runBlock("draw", () => Promise.resolve()), "invalid-argument", "async");
  assert.equal(runBlock("draw", () => 3), 3);
});

Deno.test("text reads the same however it was saved", () => {
  const clean = "a 1\n# café\n";
  const utf8 = (text: string) => new TextEncoder().encode(text);
  const saved = [
    utf8(`\ufeff${clean}`),
    utf8(clean.replaceAll("\n", "\r\n")),
    utf8(clean.replaceAll("\n", "\r")),
    utf8(clean.replace(" ", "\u00a0")),
    utf8(`${clean}\x1a\0\0`),
    Uint8Array.from(clean, (letter) => letter.charCodeAt(0)),
    ...[true, false].flatMap((little) => [utf16(clean, little), utf16(`\ufeff${clean}`, little)]),
  ];
  for (const bytes of saved) assert.equal(decodeText(bytes), clean);
});

Deno.test("reading names the file and the cause", () => {
  using dir = tempDir({ "a b": "12345" });
  assert.equal(readFile(new URL(`file://${dir.path}/a b`)).length, 5);
  assertFails(() => readFile(`${dir.path}/a b`, 4), "limit", "a b", "5 bytes");
  assertFails(() => readFile(`${dir.path}/none`), "not-found", "none");
  assertFails(() => readFile(dir.path), "io", "folder");
  assertFails(() => readFile("/dev/zero"), "io", "regular");
  assertFails(() => toPath(new URL("http://localhost/a")), "invalid-argument", "file:");
});

Deno.test("a missing permission names its flag", async () => {
  const source = `import { readFile } from "@/base/files.ts";
    try { readFile("x"); } catch (error) { console.log(error.code, error.message); }`;
  assert.match(await runScript(source, { flags: [] }), /^permission .*--allow-read$/);
});
