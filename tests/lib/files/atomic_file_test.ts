import { AtomicFile, writeFile } from "../../../lib/files/atomic_file.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { runScript } from "../../support/process.ts";

Deno.test("writing keeps links and the mode, and an unfinished file changes nothing", () => {
  using dir = tempDir({ real: "old" });
  Deno.chmodSync(`${dir.path}/real`, 0o600);
  Deno.symlinkSync("real", `${dir.path}/link`);
  {
    using file = new AtomicFile(`${dir.path}/link`);
    file.write(new Uint8Array(3));
  }
  assert.equal(Deno.readTextFileSync(`${dir.path}/real`), "old");
  writeFile(`${dir.path}/link`, "new");
  assert.equal(Deno.readTextFileSync(`${dir.path}/real`), "new");
  assert.equal(Deno.statSync(`${dir.path}/real`).mode! & 0o777, 0o600);
  assert.equal([...Deno.readDirSync(dir.path)].length, 2);
});

Deno.test("a read-only file is not replaced", () => {
  using dir = tempDir({ locked: "old" });
  Deno.chmodSync(`${dir.path}/locked`, 0o444);
  assertFails(() => writeFile(`${dir.path}/locked`, "new"), "permission", "read-only");
  assert.equal(Deno.readTextFileSync(`${dir.path}/locked`), "old");
});

Deno.test("writing needs no read permission, and a refusal names the flag that would help", async () => {
  const source = `import { writeFile } from "@/lib/files/atomic_file.ts";
    try { writeFile("x", "new"); } catch (error) { console.log(error.code, error.message); }`;
  for (
    const [flags, expected] of [
      ["--allow-ffi --allow-write=.", /^$/],
      ["--allow-read=. --allow-write=.", /^$/],
      ["--allow-ffi", /^permission .*--allow-write for its folder$/],
      ["--allow-ffi --allow-write=x", /^permission .*--allow-write for its folder$/],
      ["--allow-ffi --allow-write=. --deny-write=x", /^permission /],
      ["--allow-write=.", /^permission .*--allow-read for its folder$/],
    ] as const
  ) {
    using dir = tempDir({ x: "old" });
    const printed = await runScript(source, { flags: flags.split(" "), cwd: dir.path });
    assert.match(printed, expected, flags);
    assert.equal(Deno.readTextFileSync(`${dir.path}/x`), printed ? "old" : "new", flags);
    assert.equal([...Deno.readDirSync(dir.path)].length, 1, flags);
  }
});

Deno.test("a named pipe is not replaced", () => {
  using dir = tempDir();
  const pipe = `${dir.path}/pipe`;
  assert.ok(new Deno.Command("mkfifo", { args: [pipe] }).outputSync().success);
  assertFails(() => writeFile(pipe, "new"), "io", "not a regular file");
  assert.ok(Deno.statSync(pipe).isFifo);
  assert.equal([...Deno.readDirSync(dir.path)].length, 1);
});
