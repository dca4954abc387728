import { Image } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { run } from "../support/process.ts";
import { startDesktop } from "../support/x11.ts";
import { commandOf, difference, EXAMPLES, picturePath, SERVER, TOLERATED } from "./runner.ts";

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

Deno.test("the README's program is the first example", () => {
  const shown = /```ts ignore\n([^]*?)```/.exec(Deno.readTextFileSync(`${ROOT}README.md`))![1];
  const source = Deno.readTextFileSync(`${ROOT}examples/${EXAMPLES[0]}.ts`);
  assert.equal(shown, source.replace(/.*\n/, "").replace("../mod.ts", "./mod.ts"));
});

Deno.test("on a driver without OpenGL ES 3, a WebGL example says what it needs", async () => {
  const { program, args } = commandOf(SERVER);
  const env = { MESA_GLES_VERSION_OVERRIDE: "2.0" };
  const { code, stderr } = await run(program, [...args, "0"], { env, timeoutMs: 60_000 });
  assert.equal(code, 1);
  assert.match(stderr, /only OpenGL ES 2.*3\.0 is needed/);
});

Deno.test("with neither OpenGL 3.3 nor OpenGL ES 3, the effect's example says what it needs", async () => {
  await using desktop = await startDesktop();
  const { program, args } = commandOf("16_feedback");
  const old = { MESA_GL_VERSION_OVERRIDE: "2.1", MESA_GLES_VERSION_OVERRIDE: "2.0" };
  const env = { ...desktop.env, ...old };
  const { code, stderr } = await run(program, args, { env, timeoutMs: 60_000 });
  assert.equal(code, 1);
  assert.match(stderr, /Cannot create an OpenGL ES 3\.0 context: the driver offers up to 2\.0/);
});

Deno.test("without its fonts, the example of scripts names the packages that have them", async () => {
  await using desktop = await startDesktop();
  using dir = tempDir();
  const { program, args } = commandOf("19_scripts");
  const config = `<fontconfig><cachedir>${dir.path}</cachedir></fontconfig>`;
  const env = { ...desktop.env, FONTCONFIG_FILE: dir.write("fonts.conf", config) };
  const { code, stderr } = await run(program, args, { env, timeoutMs: 60_000 });
  assert.equal(code, 1);
  assert.match(stderr, /^Noto .* is not installed[^]*fonts-noto-core/m);
});
