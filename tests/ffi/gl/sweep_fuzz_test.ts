import { planBindings } from "../../../tools/gl/bindings.ts";
import { type Command, readRegistry } from "../../../tools/gl/registry.ts";
import { assert } from "../../support/assert.ts";
import { FUZZ_SCALE, FUZZ_SEED } from "../../support/fast_check.ts";
import { ROOT, tempDir } from "../../support/files.ts";
import { run } from "../../support/process.ts";
import type { Swept } from "./sweep/child.ts";
import { sweep } from "./sweep/parent.ts";

function coreCommands(es = false): Swept[] {
  const { commands, constants } = readRegistry();
  const inCore = constants.filter(({ version, value }) => version && value.length <= 10);
  const swept = ({ version, es: { version: since, extensions } }: Command) =>
    es ? since ?? (version && extensions.size) : version;
  const enumsOf = (group?: string) =>
    inCore.filter(({ groups }) => groups.includes(group!)).map(({ value }) => Number(value));
  return planBindings(commands).filter(({ command }) => swept(command)).map((binding) => ({
    member: binding.member,
    params: binding.params.map(({ name, type }, index) => (
      { name, type, enums: enumsOf(binding.command.params[index]!.group) }
    )),
  }));
}

async function sweepCommands(commands: Swept[], profile = "compatibility") {
  using dir = tempDir({ commands: JSON.stringify(commands) });
  return await sweep("ffi/gl/sweep/child.ts", [
    `${dir.path}/commands`,
    FUZZ_SEED,
    8 * FUZZ_SCALE,
    profile,
  ]);
}

Deno.test("no core command dies of short, empty or mistyped arrays, or of odd counts", async () => {
  const commands = coreCommands();
  const halves = [0, 1].map((half) => commands.filter((_, index) => index % 2 === half));
  const results = await Promise.all(halves.map((half) => sweepCommands(half)));
  assert.deepEqual(results.flatMap(({ deaths }) => deaths), []);
  // A sweep that is refused everywhere would prove nothing.
  const reached = new Set(results.flatMap((result) => result.reached));
  const missed = commands.map(({ member }) => member).filter((member) => !reached.has(member));
  assert.ok(missed.length < 30, `never reached the driver: ${missed}`);
});

Deno.test("nor does any command of OpenGL ES, or a desktop name for one of its extensions", async () => {
  const commands = coreCommands(true);
  const { deaths, reached } = await sweepCommands(commands, "es");
  assert.deepEqual(deaths, []);
  const missed = commands.map(({ member }) => member).filter((member) => !reached.includes(member));
  assert.ok(missed.length < 30, `never reached the driver: ${missed}`);
});

Deno.test("no pair of format and type kills or hangs a transfer of pixels", async () => {
  const { deaths, reached } = await sweep("ffi/gl/sweep/layouts.ts");
  assert.deepEqual(deaths, []);
  assert.equal(new Set(reached).size, 7, "each command must accept some pair");
});

Deno.test("the sweep's fence does catch a read of one byte too many", async () => {
  using dir = tempDir({
    "main.ts": `import { fenced } from "file://${ROOT}tests/ffi/gl/sweep/fence.ts";
      const { memchr } = Deno.dlopen("libc.so.6", {
        memchr: { parameters: ["buffer", "i32", "usize"], result: "pointer" },
      }).symbols;
      memchr(fenced(Uint8Array, 5, 0), 1, BigInt(Deno.args[0]));`,
  });
  const read = (bytes: string) => run(Deno.execPath(), ["run", "-A", `${dir.path}/main.ts`, bytes]);
  assert.deepEqual([(await read("5")).signal, (await read("6")).signal], [null, "SIGSEGV"]);
});
