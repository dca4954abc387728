/** The source, in projects and tools that are set up otherwise than the checkout. */
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/files.ts";
import { output, runScript } from "../support/process.ts";
import {
  assertScene,
  assertText,
  ASSETS,
  MAIN_FLAGS,
  mainJob,
  SHAPED_PRINTS,
  shapedJob,
  textJob,
  TRIANGLE_PRINTS,
  triangleJob,
  UNSHAPED_PRINTS,
} from "./jobs.ts";
import { isFile, newcomer, OLDEST_DENO, STRICTEST } from "./newcomer.ts";

const README = Deno.readTextFileSync(`${ROOT}README.md`);
const LIBRARY = `file://${ROOT}mod.ts`;

for (const way of ["path", "URL"]) {
  Deno.test(`by ${way} beside a package.json, the README's line makes it run`, async () => {
    await using user = await newcomer({ "package.json": "{}" });
    // A copy, since the checkout has the packages in its own node_modules after `./dev pack`.
    if (way === "path") await user.repository("glsandbox");
    const library = `${way === "path" ? "." : `http://${user.host}`}/glsandbox/mod.ts`;
    const run = ["run", "--allow-ffi", `--allow-import=${user.host}`, "text.ts"];
    user.write("text.ts", textJob(library));
    const [line] = /"nodeModulesDir": "\w+"/.exec(README)!;
    await assert.rejects(user.deno(run), ({ message }) => message.includes(`put ${line} in`));
    user.write("deno.json", `{ ${line} }`);
    assertText((await user.deno(run)).stdout);
  });
}

Deno.test("a triangle neither runs nor parses a dependency, and text does", async () => {
  await using user = await newcomer({ "a.ts": triangleJob(LIBRARY), "b.ts": textJob(LIBRARY) });
  await user.deno(["cache", "b.ts"]);
  const found = await user.exec("find", [`${user.home}/.deno/npm`, "-name", "*.js", "-type", "f"]);
  for (const file of found.stdout.trim().split("\n")) Deno.writeTextFileSync(file, "{ spoilt");
  assert.equal((await user.deno(["run", "--allow-ffi", "a.ts"])).stdout, TRIANGLE_PRINTS);
  await assert.rejects(user.deno(["run", "--allow-ffi", "b.ts"]), /SyntaxError|Cannot/);
});

Deno.test("a bundle draws the scene with no cache, and runs no dependency before its use", async () => {
  await using user = await newcomer({ ...ASSETS, "main.ts": mainJob(LIBRARY) });
  user.write("triangle.ts", triangleJob(LIBRARY));
  for (const name of ["main", "triangle"]) {
    await user.deno([
      "bundle",
      ...name === "main" ? ["--minify"] : [],
      "-o",
      `${name}.js`,
      `${name}.ts`,
    ]);
  }
  await user.unplug();
  Deno.removeSync(`${user.home}/.deno`, { recursive: true });
  assertScene((await user.deno(["run", ...MAIN_FLAGS, "main.js"])).stdout);

  const bundle = Deno.readTextFileSync(`${user.home}/triangle.js`);
  const start = /^ +"[^"\n]*\/npm\/[^"\n]*\.js"\(.*\) \{$/gm;
  assert.ok(bundle.match(start)!.length >= 4);
  user.write("triangle.js", bundle.replace(start, "$& throw new Error('a dependency ran');"));
  assert.equal((await user.deno(["run", "--allow-ffi", "triangle.js"])).stdout, TRIANGLE_PRINTS);
});

Deno.test("a bundle fetches HarfBuzz at its first use, and warns if it cannot", async () => {
  await using user = await newcomer({ "shaped.ts": shapedJob(LIBRARY) });
  await user.deno(["bundle", "-o", "shaped.js", "shaped.ts"]);
  Deno.removeSync(`${user.home}/.deno`, { recursive: true });
  assert.equal((await user.deno(["run", "shaped.js"])).stdout, SHAPED_PRINTS);
  Deno.removeSync(`${user.home}/.deno`, { recursive: true });
  const { stdout, stderr } = await user.deno(["run", "--cached-only", "shaped.js"]);
  assert.equal(stdout, UNSHAPED_PRINTS);
  assert.equal(stderr.match(/Text is not shaped/g)?.length, 1);
});

Deno.test({
  name: "on the oldest Deno that the README names, it draws the scene by path and by URL",
  ignore: !OLDEST_DENO,
  async fn() {
    await using user = await newcomer({ ...ASSETS, "main.ts": mainJob(LIBRARY) });
    const [, version] = /deno (\d+\.\d+)/.exec(await output(OLDEST_DENO!, ["--version"]))!;
    assert.ok(README.includes(`Deno ${version} or later`));
    assertScene(
      (await user.exec(OLDEST_DENO!, ["run", ...MAIN_FLAGS, "main.ts"])).stdout,
    );
    user.write("text.ts", textJob(`http://${user.host}/glsandbox/mod.ts`));
    const run = ["run", "--allow-ffi", `--allow-import=${user.host}`, "text.ts"];
    assertText((await user.exec(OLDEST_DENO!, run)).stdout);
    user.write("shaped.ts", shapedJob(LIBRARY));
    const { stdout, stderr } = await user.exec(OLDEST_DENO!, ["run", "shaped.ts"]);
    assert.equal(stdout, UNSHAPED_PRINTS);
    assert.match(stderr, /Text is not shaped.*needs Deno 2\.6/);
    user.write(
      "flows.ts",
      `import { Context, createContext } from "${LIBRARY}";
      console.log((await Promise.all([1, 2, 3].map(async () => {
        using ctx = createContext({ target: "offscreen" });
        await new Promise((resolve) => setTimeout(resolve));
        return Context.current === ctx;
      }))).join());`,
    );
    const flows = await user.exec(OLDEST_DENO!, ["run", "--allow-ffi", "flows.ts"]);
    assert.equal(flows.stdout, "true,true,true\n");
  },
});

Deno.test("a CommonJS program can require it", async () => {
  const main = `console.log(require("${ROOT}mod.ts").gl.TRIANGLES)`;
  await using user = await newcomer({ "main.cjs": main });
  assert.equal((await user.deno(["run", "--allow-read", "main.cjs"])).stdout, "4\n");
});

Deno.test("it type-checks and draws under the strictest options", async () => {
  await using user = await newcomer({ "deno.json": STRICTEST, "text.ts": textJob(LIBRARY) });
  assertText((await user.deno(["run", "--check", "--allow-ffi", "text.ts"])).stdout);
});

Deno.test("WebAssembly of a package compiles synchronously, with no permission", async () => {
  const source = `import { loadWasm } from "@/base/packages.ts";
    void (() => import("npm:harfbuzzjs@1.6.4"));
    const wasm = loadWasm("npm:harfbuzzjs@1.6.4/dist/harfbuzz.wasm");
    console.log(WebAssembly.Module.exports(wasm).some(({ name }) => name === "hb_shape"));
    try { loadWasm("npm:harfbuzzjs@1.6.4/none.wasm") } catch (error) { console.log(error.code) }`;
  assert.equal(await runScript(source, { flags: ["--no-prompt"] }), "true\nlibrary-missing");
});

Deno.test({
  name: "the README's Debian packages bring every library that a render server loads",
  ignore: !isFile("/usr/bin/apt-cache"),
  async fn() {
    const listed = /apt-get install .*?--no-install-recommends ([\w. -]+)/.exec(README)![1]!.split(
      " ",
    );
    const only = "recommends suggests conflicts breaks replaces enhances".split(" ");
    const depends = ["depends", "--recurse", "--installed", ...only.map((each) => `--no-${each}`)];
    const brought = new Set((await output("apt-cache", [...depends, ...listed])).match(/^\w\S+/gm));
    const maps = await runScript(
      `${textJob(LIBRARY)}; console.log(Deno.readTextFileSync("/proc/self/maps"));`,
      { env: { DISPLAY: undefined } },
    );
    const libraries = [...new Set(maps.match(/(?<=\/usr)\/lib\/\S+\.so\S*/g))];
    assert.ok(libraries.some((each) => each.includes("libEGL_mesa")));
    const owners = await output("dpkg-query", ["-S", ...libraries.map((each) => `*${each}`)]);
    assert.deepEqual(
      [...new Set(owners.match(/^[^:]+/gm))].filter((each) => !brought.has(each)),
      [],
    );
  },
});
