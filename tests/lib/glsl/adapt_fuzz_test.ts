import { adapt } from "../../../lib/glsl/adapt.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";

const WORDS =
  ("float vec2 vec4 sampler2D uniform in out varying layout highp struct for void main " +
    "mainImage iTime iChannel0..3 a b smooth 1. = , ; ( ) [ ] { } \\ #if #endif #define #extension " +
    "texture iChannel0 packed #version 300 es \n \n").split(" ");

Deno.test("adapting any text keeps its line numbers", async () => {
  const line = fc.array(fc.constantFrom(...WORDS), { maxLength: 14, size: "max" });
  await fc.assert(
    fc.property(fc.array(line, { size: "medium" }), (soup) => {
      const lines = [...soup.flatMap((words) => words.join(" ").split("\n")), "", "main; @"];
      const result = adapt(lines, "a.frag");
      assert.equal(result.length, lines.length);
      assert.equal(result.findIndex((each) => each.includes("@")), lines.length - 1);
    }),
    seeded(2000),
  );
});

Deno.test("adapting 100,000 repeats of one token terminates", () => {
  const longer = [
    "void mainImage(",
    "struct a {",
    "float a[",
    "\n#define a float b;b=",
    "(out int a){",
  ];
  for (const word of [...WORDS, " ", "float a,", "float a=(", "layout(", ...longer]) {
    const lines = `main ${`${word} `.repeat(100_000)}`.split("\n");
    assert.equal(adapt(lines, "a.frag").length, lines.length);
  }
});
