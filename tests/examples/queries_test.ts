/** Each glGet or glIs makes a threaded driver finish its work, so a steady frame has none. */
import { assert, until } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { startDesktop } from "../support/x11.ts";
import { EXAMPLES, SERVER } from "./runner.ts";

/** In these, a program makes its objects and the shadow learns what it needs. */
const FIRST_FRAMES = 12;
const STEADY_FRAMES = 12;

/** The queries in a program's steady frames. One that draws only on demand is asked to. */
async function steadyQueries(path: string) {
  await using desktop = await startDesktop();
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-qA", `--preload=${ROOT}tests/examples/count_queries.ts`, path],
    env: desktop.env,
    stdout: "piped",
  }).spawn();
  let printed = "";
  const ended = child.stdout.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void (printed += text) }));
  const frames = () => [...printed.matchAll(/^queries (.*)\n/gm)].map(([, it]) => JSON.parse(it!));
  try {
    await until(async () => {
      await desktop.tool("xrefresh");
      return frames().length >= FIRST_FRAMES + STEADY_FRAMES;
    }, `the frames of ${path}`);
  } finally {
    child.kill("SIGKILL");
    await Promise.all([ended, child.status]);
  }
  return [...new Set(frames().slice(FIRST_FRAMES).flat())];
}

for (const name of EXAMPLES.filter((name) => name !== SERVER)) {
  Deno.test(`a steady frame of ${name} asks the driver nothing`, async () => {
    assert.deepEqual(await steadyQueries(`${ROOT}examples/${name}.ts`), []);
  });
}

Deno.test("the count sees a program's own query, and one that a list makes necessary", async () => {
  using dir = tempDir({
    "main.ts": `import { createContext, gl, v1 } from "file://${ROOT}mod.ts";
      const ctx = createContext();
      gl.newList(1, gl.COMPILE), gl.translatef(1, 0, 0), gl.endList();
      await ctx.run(() => (gl.isEnabled(gl.BLEND), gl.callList(1), void v1.getMatrix()));`,
  });
  const queries = await steadyQueries(`${dir.path}/main.ts`);
  assert.ok(queries.includes("glIsEnabled(0xbe2)") && queries.includes("glGetDoublev(0xba6)"));
});
