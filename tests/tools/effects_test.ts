import { assert } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { output } from "../support/process.ts";

const isf = (color: string) => `/*{}*/ void main() { gl_FragColor = ${color}; }`;

Deno.test("the runner of effects counts by cause, and goes on after a file that hangs", async () => {
  using dir = tempDir({
    "a.fs": isf("vec4(1)"),
    "b.fs": isf("one"),
    "c.fs": isf("two"),
    "d.md": "",
  });
  const run = (...args: string[]) =>
    output(Deno.execPath(), [
      "run",
      "-A",
      `${ROOT}tools/effects.ts`,
      dir.path,
      "--jobs=1",
      ...args,
    ]);
  const table = await run(`--json=${dir.path}/results`);
  assert.match(table, /^1 of 3 compile and run \(33\.3%\)/);
  assert.match(table, /\| 2 \| … undeclared \| [bc]\.fs, [bc]\.fs \|/);
  assert.match(
    await run("--timeout=0.001", `--failed=${dir.path}/results`),
    /\| 2 \| past the time limit \|/,
  );
});
