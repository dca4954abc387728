/** The npm package, from git and from a tarball. */
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/files.ts";
import {
  assertCommand,
  assertScene,
  assertText,
  ASSETS,
  MAIN_FLAGS,
  mainJob,
  SHAPED_PRINTS,
  shapedJob,
  textJob,
  WEBGL_PRINTS,
  webglJob,
} from "./jobs.ts";
import { newcomer, OLDEST_DENO, STRICTEST } from "./newcomer.ts";

const read = (file: string) => Deno.readTextFileSync(ROOT + file);
const { name, version, dependencies } = JSON.parse(read("package.json"));

const PROJECT = {
  ...ASSETS,
  "package.json": '{ "type": "module" }',
  "deno.json": STRICTEST,
  // Without types the wrong call would pass, and the directive would be the error.
  "main.ts": `${mainJob(name)}\n// @ts-expect-error\nvoid (() => gl.clear("all"));`,
  "text.ts": textJob(name),
  "shaped.ts": shapedJob(name),
  "webgl.ts": webglJob(name, `${name}/webgl`),
};

Deno.test("package.json agrees with deno.json and deps.ts", () => {
  const deno = JSON.parse(read("deno.json"));
  assert.deepEqual([name, version], [deno.name, deno.version]);
  assert.deepEqual(
    Object.keys(JSON.parse(read("package.json")).exports),
    Object.keys(deno.exports),
  );
  const pairs = [...read("deps.ts").matchAll(/fetch: .*"npm:(.*)".*\n.*bundled: .*"npm:(.*)"/g)];
  for (const [, fetched, bundled] of pairs) assert.equal(bundled, fetched);
  const wasm = [...read("deps.ts").matchAll(/loadWasm\(`npm:(.*)`/g)];
  const named = [...pairs, ...wasm].map(([, specifier]) =>
    /^(@?[^@]+)@([^/]+)/.exec(specifier!)!.slice(1)
  );
  assert.deepEqual(Object.fromEntries(named), dependencies);
});

Deno.test("installed from git by npm", async (test) => {
  await using user = await newcomer(PROJECT);
  await user.repository("origin");
  await user.npmInstall(`git+file://${user.home}/origin`);
  Deno.removeSync(`${user.home}/origin`, { recursive: true });

  await test.step("it type-checks and draws the scene, and text needs only --allow-ffi", async () => {
    assertScene((await user.deno(["run", "--check", ...MAIN_FLAGS, "main.ts"])).stdout);
    assertText((await user.deno(["run", "--allow-ffi", "text.ts"])).stdout);
  });
  await test.step("it shapes text with no permission", async () => {
    assert.equal((await user.deno(["run", "shaped.ts"])).stdout, SHAPED_PRINTS);
  });
  await test.step("its WebGL type-checks and draws, also from a bundle", async () => {
    await user.deno(["bundle", "-o", "webgl.js", "webgl.ts"]);
    for (const args of [["--check", "webgl.ts"], ["webgl.js"]]) {
      assert.equal((await user.deno(["run", "--allow-ffi", ...args])).stdout, WEBGL_PRINTS);
    }
  });
  await test.step({
    name: "it runs on the oldest Deno",
    ignore: !OLDEST_DENO,
    async fn() {
      const run = (file: string) => user.exec(OLDEST_DENO!, ["run", "--allow-ffi", file]);
      assertText((await run("text.ts")).stdout);
      assert.equal((await run("webgl.ts")).stdout, WEBGL_PRINTS);
    },
  });
  await test.step("a bundle of it needs no node_modules", async () => {
    await user.deno(["bundle", "-o", "bundle.js", "main.ts"]);
    Deno.removeSync(`${user.home}/node_modules`, { recursive: true });
    await user.unplug();
    assertScene((await user.deno(["run", ...MAIN_FLAGS, "bundle.js"])).stdout);
  });
});

Deno.test("./dev pack writes a tarball, which installs with the command", async () => {
  await using user = await newcomer(PROJECT);
  await user.repository("source");
  const file = (await user.exec("bash", ["dev", "pack"], "source")).stdout.trim();
  const tarball = `${user.home}/${file}`;
  const status = await user.exec("git", ["status", "--porcelain", "--", ":!deno.lock"], "source");
  assert.equal(status.stdout, "", "what is built must be ignored");
  Deno.renameSync(`${user.home}/source/${file}`, tarball);
  Deno.removeSync(`${user.home}/source`, { recursive: true });

  const packed = (await user.exec("tar", ["tzf", tarball])).stdout;
  for (const each of ["LICENSE", "NOTICE.md", "licenses/DejaVu.txt", "licenses/Apache-2.0.txt"]) {
    assert.ok(packed.includes(`package/${each}\n`), `${each} is missing`);
  }
  assert.doesNotMatch(packed, /^package\/(tests|bench|tools|\.ci)\//m);

  await user.npmInstall(tarball);
  assertText((await user.deno(["run", "--allow-ffi", "text.ts"])).stdout);
  await assertCommand(user, `${user.home}/node_modules/.bin/glsandbox`);
  user.write("command.ts", `import "${name}/cli";`);
  assert.equal(
    (await user.deno(["run", "command.ts", "--version"])).stdout,
    `glsandbox ${version}\n`,
  );
});
