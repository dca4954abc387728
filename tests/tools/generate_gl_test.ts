import { gl } from "../../mod.ts";
import { generate } from "../../tools/generate_gl.ts";
import { planBindings } from "../../tools/gl/bindings.ts";
import { readRegistry, REGISTRY_FOLDER } from "../../tools/gl/registry.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/files.ts";

const { commands, constants } = readRegistry();
const core = planBindings(commands).filter(({ command }) => command.version);

/** The bindings come from Debian 12's registry. Another edition has other extensions. */
const REGISTRY_SHA256 = "8a94d21200a2ebc8aae39db0fd445c8ecfff4a424d8fb8cddf37ce770f81defc";
const digest = await crypto.subtle.digest(
  "SHA-256",
  Deno.readFileSync(`${REGISTRY_FOLDER}/gl.xml`),
);
const sameEdition = new Uint8Array(digest).toHex() === REGISTRY_SHA256;

Deno.test("the committed bindings are what the generator writes", { ignore: !sameEdition }, () => {
  for (const [path, text] of Object.entries(generate())) {
    assert.ok(Deno.readTextFileSync(ROOT + path) === text, `${path} is stale: run ./dev generate`);
  }
});

Deno.test("gl has all 1,048 core commands, with C's arguments, and all their constants", () => {
  assert.equal(core.length, 1048);
  for (const { member, command } of core) {
    assert.equal(Reflect.get(gl, member).length, command.params.length, member);
  }
  for (const { name, value, version } of constants) {
    if (version) assert.equal(BigInt(Reflect.get(gl, name)), BigInt(value), name);
  }
});

Deno.test("no pointer of a core command is unchecked", () => {
  const open = core.filter(({ params, result }) =>
    params.some(({ unchecked }) => unchecked) || result.type.includes("PointerValue")
  );
  assert.deepEqual(open.map(({ member }) => member), []);
});
