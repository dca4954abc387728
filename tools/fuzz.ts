/** The long form of the seeded tests: `deno task fuzz [SCALE] [SEED]`. The seed is new by default. */
import { listFiles } from "../tests/support/files.ts";
import { startXvfb } from "./xvfb.ts";

const [scale = "20", seed = String(Date.now() % 1_000_000)] = Deno.args;
console.log(`To repeat this run: deno task fuzz ${scale} ${seed}`);
await using server = await startXvfb();
const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["test", "-A", "--no-check", ...listFiles("tests", "_fuzz_test.ts")],
  env: { DISPLAY: server.name, GLSANDBOX_FUZZ_SCALE: scale, GLSANDBOX_FUZZ_SEED: seed },
}).spawn().status;
Deno.exitCode = code;
