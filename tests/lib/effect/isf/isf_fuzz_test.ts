import { isIsf } from "../../../../lib/effect/isf/read.ts";
import { allowingRefusal, assert } from "../../../support/assert.ts";
import { fc, seeded } from "../../../support/fast_check.ts";
import { EVERYTHING, isf, planOf } from "./fixtures.ts";

const TEXT = isf(EVERYTHING);
const PIECES = [...'{}[]",:\\$()^-1e. \n\0', "/*", "*/", "//", "null", "1e999", "__proto__", ""];

/** A plan that was accepted must be whole. */
function check(source: string): void {
  isIsf(source);
  const plan = allowingRefusal(() => planOf(source));
  if (!plan) return;
  assert.ok(plan.passes.length > 0);
  for (const { target } of plan.passes) {
    assert.ok(target === undefined || plan.targets.some(({ name }) => name === target));
  }
  for (const input of plan.inputs) assert.ok((input.default ?? []).every(Number.isFinite));
  for (const { size } of plan.targets) {
    assert.ok((size?.([64, 32], () => 1) ?? []).every((side) => typeof side === "number"));
  }
}

Deno.test("a mutated ISF file is read or throws SandboxError", async () => {
  const change = fc.tuple(fc.nat(TEXT.length), fc.nat(6), fc.constantFrom(...PIECES));
  await fc.assert(
    fc.property(fc.array(change, { maxLength: 3 }), (changes) =>
      check(changes.reduce(
        (now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut),
        TEXT,
      ))),
    seeded(1000),
  );
});

Deno.test("an ISF file with any value in any place is read or throws SandboxError", async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 70 }), fc.jsonValue({ maxDepth: 2 }), (place, other) => {
      let count = 0;
      const json = JSON.stringify(EVERYTHING, (_, value) => count++ === place ? other : value);
      check(`/*${json}*/ void main() {}`);
    }),
    seeded(1000),
  );
});

Deno.test("a size has the value that JavaScript gives the same arithmetic", async () => {
  const { sum } = fc.letrec<{ sum: string }>((tie) => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("$WIDTH", "$HEIGHT", "3", "0.5", "2."),
      fc.tuple(tie("sum"), fc.constantFrom(..."+-*/%"), tie("sum")).map((all) => all.join(" ")),
      fc.tuple(fc.constantFrom("", "-", "floor"), tie("sum")).map(([f, x]) => `${f}(${x})`),
      fc.tuple(tie("sum"), tie("sum")).map(([a, b]) => `max(${a}, ${b})`),
    ),
  }));
  await fc.assert(
    fc.property(sum, (WIDTH) => {
      const { size } = planOf(isf({ PASSES: [{ TARGET: "a", WIDTH }] })).targets[0]!;
      const peer = new Function("$WIDTH", "$HEIGHT", "floor", "max", `return ${WIDTH}`);
      assert.equal(size!([64, 30], () => 0)[0], peer(64, 30, Math.floor, Math.max));
    }),
    seeded(300),
  );
});
