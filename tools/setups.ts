/**
 * Runs tests on other drivers and servers: `deno task setups [NAMES] [FILES]`. With no name it takes
 * every set-up, and with no file the examples and the set-up's own tests.
 */
import { type Setup, SETUPS } from "../tests/setups/setups.ts";
import { ROOT } from "../tests/support/files.ts";
import { run } from "../tests/support/process.ts";
import { startDesktop } from "../tests/support/x11.ts";
import { type Counts, runTests, sum, summary } from "./run_tests.ts";

/** Ends a run that hangs. */
const LIMIT_MS = 30 * 60_000;

/** Keeps out the machine's GPU, and what its user has asked of Mesa. */
const PLAIN_MESA = {
  LIBGL_ALWAYS_SOFTWARE: "true",
  GALLIUM_DRIVER: "llvmpipe",
  MESA_LOADER_DRIVER_OVERRIDE: undefined,
  MESA_GL_VERSION_OVERRIDE: undefined,
  MESA_GLSL_VERSION_OVERRIDE: undefined,
  mesa_glthread: undefined,
};

/**
 * Starts a set-up's server, and gives the environment for its tests. Mesa's own tools say whether
 * the driver works, so that a fault of ours is a failure and never a reason to skip.
 */
async function start(name: string, { desktop, env }: Setup, stack: AsyncDisposableStack) {
  const server = desktop && stack.use(await startDesktop(desktop));
  const all = { ...PLAIN_MESA, ...env, DISPLAY: server?.name, GLSANDBOX_SETUP: name };
  const tool = server ? "glxinfo" : "eglinfo";
  const { stdout, stderr } = await run(tool, ["-B"], { env: all });
  if (/^(OpenGL|EGL) version string/m.test(stdout)) return all;
  throw new Error(`${tool} finds no driver: ${stderr.split("\n")[0]}`);
}

async function runSetup(name: string, files: string[]): Promise<Counts> {
  const setup = SETUPS[name]!;
  const began = performance.now();
  await using stack = new AsyncDisposableStack();
  const env = await start(name, setup, stack).catch((error: Error) => {
    console.log(`set-up ${name}: skipped, since it cannot start: ${error.message}`);
  });
  if (!env) return sum({ skipped: 1 });
  const chosen = ["tests/examples/pictures_test.ts", ...setup.tests];
  const tests = ["tests/setups/in_force.ts", ...files.length ? files : chosen];
  const counts = await runTests(["--no-check", ...tests], async (args) => {
    const result = await run(Deno.execPath(), args, { env, cwd: ROOT, timeoutMs: LIMIT_MS });
    const { code, signal, stdout, stderr } = result;
    if (code) console.log(`${stdout}${stderr}\nset-up ${name}: ended with ${signal ?? code}`);
    return !code;
  });
  const seconds = Math.round((performance.now() - began) / 1000);
  console.log(`set-up ${name} (${seconds} s): ${summary(counts)}`);
  return counts;
}

/** Runs set-ups side by side, one on each core. A failed one's whole output is printed. */
export async function runSetups(
  names: string[] = Object.keys(SETUPS),
  files: string[] = [],
): Promise<Counts> {
  const waiting = names.values();
  const results: Counts[] = [];
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
    for (const name of waiting) results.push(await runSetup(name, files));
  }));
  return sum(...results);
}

if (import.meta.main) {
  const files = Deno.args.filter((arg) => arg.includes("/"));
  const names = Deno.args.filter((arg) => !files.includes(arg));
  const unknown = names.find((name) => !Object.hasOwn(SETUPS, name));
  if (unknown !== undefined) {
    console.error(`There is no set-up "${unknown}". There are: ${Object.keys(SETUPS).join(", ")}`);
    Deno.exit(2);
  }
  const counts = await runSetups(names.length ? names : undefined, files);
  console.log(summary(counts));
  Deno.exit(counts.failed ? 1 : 0);
}
