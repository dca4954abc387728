import { Image } from "../../mod.ts";
import { assert, until } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { output } from "../support/process.ts";
import { startDesktop } from "../support/x11.ts";
import { difference, EXAMPLES, halve, picturePath, startExample } from "./runner.ts";

/** Drivers draw edges and thin lines a little differently. */
const TOLERATED = 0.1;

for (const name of EXAMPLES) {
  Deno.test(`${name} shows its picture of the gallery, says nothing, and ends on Escape`, async () => {
    await using desktop = await startDesktop({ manager: true });
    await using example = await startExample(desktop, name);
    const wanted = Image.read(picturePath(name));
    await until(async () => {
      const seen = await desktop.screenshot(example.xid);
      return difference(seen.width > wanted.width ? halve(seen) : seen, wanted) < TOLERATED;
    }, `the picture of ${name}`);
    assert.deepEqual(await example.quit(), { code: 0, stderr: "" });
  });
}

Deno.test("an empty or a half-drawn window does not pass for an example's picture", () => {
  for (const name of EXAMPLES) {
    const [wanted, seen] = [Image.read(picturePath(name)), Image.read(picturePath(name))];
    const pixels = new Uint32Array(seen.data.buffer);
    pixels.fill(pixels[0]!, pixels.length / 2);
    assert.ok(difference(seen, wanted) > TOLERATED, name);
  }
});

Deno.test("the gallery lists every example", () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/gallery.md`);
  assert.deepEqual([...page.matchAll(/\(images\/(\w+)\.png\)/g)].map(([, name]) => name), EXAMPLES);
});

Deno.test("with no display, the demo writes its scene to a file and says where", async () => {
  using dir = tempDir();
  const flags = ["--allow-ffi", "--allow-read", "--allow-write=."];
  const said = await output(Deno.execPath(), ["run", ...flags, `${ROOT}examples/demo.ts`], {
    cwd: dir.path,
    env: { DISPLAY: undefined },
  });
  assert.ok(said.endsWith(`${dir.path}/demo.png`), said);
  const seen = Image.read(`${dir.path}/demo.png`);
  assert.ok(difference(seen, Image.read(picturePath("demo"))) < 0.02);
});

Deno.test("the README's program is the first example", () => {
  const shown = /```ts ignore\n([^]*?)```/.exec(Deno.readTextFileSync(`${ROOT}README.md`))![1];
  const source = Deno.readTextFileSync(`${ROOT}examples/${EXAMPLES[0]}.ts`);
  assert.equal(shown, source.replace(/.*\n/, "").replace("../mod.ts", "./mod.ts"));
});
