import { assert } from "./assert.ts";
import { ROOT, tempDir } from "./files.ts";

export interface RunOptions {
  /** Added to the environment. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** Ends a child that hangs. */
  timeoutMs?: number;
}

/** The last megabyte of a stream, as text: a child that loops may print without end. */
async function tail(stream: ReadableStream<Uint8Array<ArrayBuffer>>) {
  let text = "";
  for await (const chunk of stream.pipeThrough(new TextDecoderStream())) {
    if ((text += chunk).length > 2 << 20) text = text.slice(-(1 << 20));
  }
  return text;
}

/** Runs a program to its end. */
export async function run(command: string, args: string[], options: RunOptions = {}) {
  const variables = Object.entries({ ...Deno.env.toObject(), NO_COLOR: "1", ...options.env });
  const child = new Deno.Command(command, {
    args,
    cwd: options.cwd,
    clearEnv: true,
    env: Object.fromEntries(variables.filter(([, value]) => value !== undefined)),
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), options.timeoutMs ?? 300_000);
  const [{ code, signal }, bytes, stderr] = await Promise.all([
    child.status,
    new Response(child.stdout).bytes(),
    tail(child.stderr),
  ]);
  clearTimeout(timer);
  return { code, signal, bytes, stdout: new TextDecoder().decode(bytes), stderr };
}

/** Runs a program that must succeed, and returns what it printed. */
export async function output(command: string, args: string[], options: RunOptions = {}) {
  const { code, signal, stdout, stderr } = await run(command, args, options);
  assert.equal(code, 0, `${command} ${args.join(" ")} ended with ${signal ?? code}:\n${stderr}`);
  return stdout.trim();
}

/**
 * Runs TypeScript in a Deno process of its own, which must succeed, and returns what it printed.
 * An import from `"@/…"` means that file of the checkout.
 */
export async function runScript(source: string, options: RunOptions & { flags?: string[] } = {}) {
  using dir = tempDir({ "main.ts": source.replaceAll('"@/', `"file://${ROOT}`) });
  const flags = options.flags ?? ["-A"];
  return await output(Deno.execPath(), ["run", "-q", ...flags, `${dir.path}/main.ts`], options);
}

/** Compiles C or C++ `source` in a temporary folder. `path` is the result. */
export async function compile(source: string, flags: string[] = [], language: "c" | "cpp" = "c") {
  const dir = tempDir();
  const path = `${dir.path}/program`;
  const file = dir.write(`program.${language}`, source);
  await output(language === "c" ? "gcc" : "g++", ["-O1", "-o", path, file, ...flags]);
  return { path, [Symbol.dispose]: dir[Symbol.dispose] };
}
