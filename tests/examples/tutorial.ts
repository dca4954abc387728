/** Follows docs/tutorial.md as its reader does. The test and the tool for its pictures share it. */
import { Image } from "../../mod.ts";
import { assert, until } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { output } from "../support/process.ts";
import { type Desktop, startDesktop } from "../support/x11.ts";

/** Is given each picture of the page, and a way to take it. It returns once that shows the right thing. */
export type Photographer = (path: string, shoot: () => Promise<Image>) => Promise<void>;

/** What the page tells the reader to do, by step, as commands of xdotool. */
const INPUT: Record<string, string> = {
  3: "keydown Up mousemove --window XID 420 220 mousedown 1",
  4: "mousemove --window XID 400 200 mousedown 1 mousemove --window XID 350 220 mouseup 1 click 4",
  5: "keydown Up",
};

/** Every frame shows the same moment, but `delta` is real. */
const STOPPED_TIME = `import { Context } from "./glsandbox/mod.ts";
  const { run } = Context.prototype;
  Context.prototype.run = function (draw) {
    return run.call(this, (frame) => draw({ ...frame, time: 0 }));
  };`;

function readSteps() {
  const sections = Deno.readTextFileSync(`${ROOT}docs/tutorial.md`).split(/^## /m);
  return sections.filter((text) => /^\d/.test(text)).map((text) => {
    const blocks = [...text.matchAll(/^```(\w+).*\n([^]*?)^```/gm)];
    const codeIn = (language: RegExp) =>
      blocks.filter(([, name]) => language.test(name!)).map(([, , code]) => code!);
    const [listings, commands] = [codeIn(/ts|glsl/), codeIn(/sh/)];
    return {
      number: text[0]!,
      files: listings.flatMap((code) => [...code.matchAll(/^\/\/ (\S+)\n[^]*/g)]),
      /** A line that is changed while the program runs. */
      edit: listings.find((code) => !code.startsWith("//")),
      preparations: commands.slice(0, -1),
      args: commands.at(-1)!.trim().split(" ").slice(1),
      query: /`http:.*?(\?.*?)`/.exec(text)?.[1],
      pictures: [...text.matchAll(/\]\((images\/.*)\)/g)].map(([, path]) => `${ROOT}docs/${path}`),
    };
  });
}

type Step = ReturnType<typeof readSteps>[number];
type Folder = ReturnType<typeof tempDir>;

function start(args: string[], cwd: string, display?: string) {
  const { DISPLAY: _, ...env } = Deno.env.toObject();
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd,
    clearEnv: true,
    env: { ...env, NO_COLOR: "1", ...display && { DISPLAY: display } },
    stdin: "null",
    stderr: "piped",
  }).spawn();
  const program = {
    said: "",
    code: undefined as number | undefined,
    /** Waits for `condition`, and fails with the program's own words if it ends first. */
    waitFor: <T>(condition: () => T | Promise<T>) =>
      until(() => (assert.equal(program.code, undefined, program.said), condition())),
    async [Symbol.asyncDispose]() {
      if (program.code === undefined) child.kill();
      await ended;
    },
  };
  const ended = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
      program.said += text;
    }
    program.code = (await child.status).code;
  })();
  return program;
}

async function runWindow(step: Step, dir: Folder, desktop: Desktop, photograph: Photographer) {
  const args = step.args.toSpliced(1, 0, "-q", "--preload=./stopped_time.js");
  await using program = start(args, dir.path, desktop.name);
  const search = () =>
    desktop.xdotool("search", "--onlyvisible", "--name", "^Ship$").catch(() => "");
  const xid = await program.waitFor(search);
  const input = `windowfocus --sync XID ${INPUT[step.number] ?? ""}`;
  await desktop.xdotool(...input.trim().replaceAll("XID", xid).split(" "));
  const shoot = () => program.waitFor(() => desktop.screenshot(Number(xid)));
  await photograph(step.pictures[0]!, shoot);
  assert.equal(program.said, "");
  if (step.edit) {
    const [shader, name] = step.files[0]!;
    const line = new RegExp(`^${step.edit.split("=")[0]}.*\n`, "m");
    const save = (text: string) => dir.write(name!, shader.replace(line, text));
    save(step.edit);
    await photograph(step.pictures[1]!, shoot);
    save(step.edit.replace("= vec3", "= vector"));
    await program.waitFor(() => /sky\.frag:4/.test(program.said));
    await photograph(step.pictures[1]!, shoot);
    save(step.edit);
  }
  await desktop.xdotool("keyup", "Up", "mouseup", 1, "key", "Escape");
  await until(() => program.code !== undefined);
  assert.equal(program.code, 0, program.said);
}

async function runServer(step: Step, dir: Folder, photograph: Photographer) {
  // Port 0 is any free one.
  await using program = start(step.args.with(-1, "0"), dir.path);
  const [, origin] = await program.waitFor(() => /Listening on (\S+)\s/.exec(program.said));
  const shoot = async () => Image.decode(await (await fetch(origin! + step.query)).bytes());
  // A picture must not depend on the request before.
  await (await fetch(`${origin}?throttle=nonsense`)).bytes();
  await photograph(step.pictures[0]!, shoot);
}

/** Takes every step in one new folder, and gives their count. To check types takes much longer. */
export async function followTutorial(
  photograph: Photographer,
  { checkTypes = false } = {},
): Promise<number> {
  await using desktop = await startDesktop({ args: ["-nocursor"] });
  using dir = tempDir({ "stopped_time.js": STOPPED_TIME });
  Deno.symlinkSync(ROOT, `${dir.path}/glsandbox`);
  const steps = readSteps();
  const listings: string[] = [];
  for (const step of steps) {
    for (const script of step.preparations) await output("sh", ["-ec", script], { cwd: dir.path });
    for (const [code, name] of step.files) {
      dir.write(name!, code);
      if (name!.endsWith(".ts")) listings.push(dir.write(`${step.number}_${name}`, code));
    }
    if (step.query) await runServer(step, dir, photograph);
    else await runWindow(step, dir, desktop, photograph);
  }
  if (checkTypes) await output(Deno.execPath(), ["check", "-q", ...listings], { cwd: dir.path });
  return steps.length;
}
