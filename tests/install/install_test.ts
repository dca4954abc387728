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
import { newcomer } from "./newcomer.ts";

const COMMAND_FLAGS = ["-q", "--allow-ffi", "--allow-read", "--allow-write", "--allow-run=ffmpeg"];

Deno.test("imported by URL, it draws the scene, and again with no network", async () => {
  await using user = await newcomer(ASSETS);
  user.write("main.ts", mainJob(`http://${user.host}/glsandbox/mod.ts`));
  const args = ["run", ...MAIN_FLAGS, `--allow-import=${user.host}`];
  assertScene((await user.deno([...args, "main.ts"])).stdout);
  await user.unplug();
  assertScene((await user.deno([...args, "--cached-only", "main.ts"])).stdout);
});

Deno.test("imported by URL, text needs no permission but --allow-ffi", async () => {
  // A program may import from the host that it came from with no --allow-import.
  await using user = await newcomer({ "text.ts": textJob("../glsandbox/mod.ts") });
  const { stdout } = await user.deno(["run", "--allow-ffi", `http://${user.host}/home/text.ts`]);
  assertText(stdout);
});

Deno.test("imported by URL, shaping needs no permission, and then no network", async () => {
  await using user = await newcomer({ "shaped.ts": shapedJob("../glsandbox/mod.ts") });
  const url = `http://${user.host}/home/shaped.ts`;
  assert.equal((await user.deno(["run", url])).stdout, SHAPED_PRINTS);
  await user.unplug();
  assert.equal((await user.deno(["run", "--cached-only", url])).stdout, SHAPED_PRINTS);
});

Deno.test("imported by URL, WebGL needs no permission but --allow-ffi", async () => {
  const job = webglJob("../glsandbox/mod.ts", "../glsandbox/webgl.ts");
  await using user = await newcomer({ "webgl.ts": job });
  const { stdout } = await user.deno(["run", "--allow-ffi", `http://${user.host}/home/webgl.ts`]);
  assert.equal(stdout, WEBGL_PRINTS);
});

Deno.test("from a clone, it draws the scene, and the program type-checks", async () => {
  await using user = await newcomer(ASSETS);
  await user.repository("origin");
  await user.exec("git", ["clone", `file://${user.home}/origin`, "glsandbox"]);
  user.write("main.ts", mainJob("./glsandbox/mod.ts"));
  user.write("text.ts", textJob("./glsandbox/mod.ts"));
  assertScene((await user.deno(["run", "--check", ...MAIN_FLAGS, "main.ts"])).stdout);
  assertText((await user.deno(["run", "--allow-ffi", "text.ts"])).stdout);
});

Deno.test("through deno install, from a clone or a URL, the command works", async () => {
  await using user = await newcomer(ASSETS);
  await user.repository("origin");
  await user.exec("git", ["clone", `file://${user.home}/origin`, "clone"]);
  Deno.removeSync(`${user.home}/clone/deno.lock`);
  const install = ["install", "-g", "-n", "glsandbox", ...COMMAND_FLAGS];
  Deno.mkdirSync(`${user.home}/bin`);
  Deno.symlinkSync(Deno.execPath(), `${user.home}/bin/deno`);
  const noFfmpeg = { PATH: `${user.home}/bin` };
  await user.exec(
    Deno.execPath(),
    [...install, "--root", "../local", "cli/main.ts"],
    "clone",
    noFfmpeg,
  );
  await user.deno([...install, "--root", "remote", `http://${user.host}/glsandbox/cli/main.ts`]);
  await user.unplug();
  for (const root of ["local", "remote"]) {
    await assertCommand(user, `${user.home}/${root}/bin/glsandbox`);
  }

  // It was installed with no ffmpeg. It says nothing of that, and uses one that comes later.
  const [command, args] = [`${user.home}/local/bin/glsandbox`, [
    "render",
    "a.frag",
    "--channel0",
    "a.png",
    "-o",
  ]];
  assert.equal((await user.exec(command, [...args, "b.gif"], "", noFfmpeg)).stderr, "");
  await assert.rejects(user.exec(command, [...args, "b.mp4"], "", noFfmpeg), /needs ffmpeg/);
  await user.exec(command, [...args, "b.mp4"]);
});

Deno.test("through deno install, a program of the user's draws the scene", async () => {
  await using user = await newcomer(ASSETS);
  user.write("main.ts", mainJob(`http://${user.host}/glsandbox/mod.ts`));
  const flags = [...MAIN_FLAGS, `--allow-import=${user.host}`];
  await user.deno(["install", "-g", "--root", "apps", "-n", "scene", ...flags, "main.ts"]);
  await user.unplug();
  assertScene((await user.exec(`${user.home}/apps/bin/scene`, [])).stdout);
});

Deno.test({
  name: "as a binary of deno compile, it draws the scene with no cache and no network",
  // Deno downloads the runtime of a binary unless this names a copy, and tests use no network.
  ignore: !Deno.env.has("DENORT_BIN"),
  async fn() {
    await using user = await newcomer(ASSETS);
    user.write("main.ts", mainJob(`http://${user.host}/glsandbox/mod.ts`));
    await user.deno([
      "compile",
      ...MAIN_FLAGS,
      `--allow-import=${user.host}`,
      "-o",
      "scene",
      "main.ts",
    ]);
    await user.unplug();
    Deno.removeSync(`${user.home}/.deno`, { recursive: true });
    assertScene((await user.exec(`${user.home}/scene`, [])).stdout);
  },
});

Deno.test("deno cache fetches all that the scene needs, and NOTICE.md names each", async () => {
  await using user = await newcomer(ASSETS);
  user.write("main.ts", mainJob(`file://${ROOT}mod.ts`));
  await user.deno(["cache", "main.ts"]);
  await user.unplug();
  assertScene((await user.deno(["run", "--cached-only", ...MAIN_FLAGS, "main.ts"])).stdout);

  const fetched = user.requests.flatMap((path) => /^npm\/(.*)\/-\//.exec(path)?.[1] ?? []);
  const notice = Deno.readTextFileSync(`${ROOT}NOTICE.md`);
  assert.ok(fetched.length > 0);
  assert.deepEqual(fetched.filter((name) => !notice.includes(`| \`${name}\` `)), []);
});

Deno.test("deno publish --dry-run and deno doc --lint pass", async () => {
  await using user = await newcomer();
  await user.repository("source");
  await user.deno(["doc", "--lint", "mod.ts"], "source");
  const { stderr } = await user.deno(["publish", "--dry-run", "--allow-dirty"], "source");
  // The one warning is about import maps, and what base/packages.ts resolves needs none.
  assert.deepEqual(stderr.match(/^warning\S*/gim), ["warning[unanalyzable-import-meta-resolve]:"]);
  assert.doesNotMatch(stderr, /source\/(tests|bench|tools)\//im);
  assert.match(stderr, /source\/licenses\/DejaVu\.txt/);
});
