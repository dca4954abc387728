import { isIsf } from "../../../../lib/effect/isf/read.ts";
import { assert, assertFails } from "../../../support/assert.ts";
import { EVERYTHING, isf, planOf } from "./fixtures.ts";

function refuses(source: string, message: RegExp, code: "bad-effect" | "limit" = "bad-effect") {
  assertFails(() => planOf(source), code, message);
}

const sized = (WIDTH: unknown) =>
  isf({ INPUTS: [{ NAME: "n", TYPE: "float" }], PASSES: [{ TARGET: "a", WIDTH }] });

Deno.test("ISF is told from shaders that have another comment first", () => {
  const main = "void main() {}";
  for (
    const start of ["/*{}*/", "\n/*\n  {}\n*/", "// by me\n/* licence */ /*{}*/", "/*{ broken"]
  ) {
    assert.ok(isIsf(`${start}\n${main}`), start);
  }
  for (const start of ["", "/* note */", "// /*{}*/", "int a; /*{}*/", "/*{}*/ uniform float t;"]) {
    assert.ok(!isIsf(`${start}\n${main}`), start);
  }
  assert.ok(isIsf(isf({}, "uniform float mine;")));
});

Deno.test("each type of input has its GLSL type, default and range", () => {
  const { inputs } = planOf(isf(EVERYTHING));
  assert.deepEqual(inputs.map((it) => [it.name, it.type, it.default]), [
    ["inputImage", "sampler2D", undefined],
    ["level", "float", [0.5]],
    ["mode", "int", [3]],
    ["tint", "vec4", [1, 0.5, 0, 1]],
    ["centre", "vec2", [0.25, 0.75]],
    ["invert", "bool", [1]],
    ["flash", "bool", [0]],
    ["bands", "sampler2D", undefined],
  ]);
  assert.deepEqual([inputs[1]!.min, inputs[1]!.max, inputs[1]!.label], [[0], [2], "Level"]);
  assert.deepEqual([inputs[2]!.values, inputs[2]!.labels], [[3, 4], ["three", "four"]]);
});

Deno.test("a default may be loosely typed, and a missing one is in range", () => {
  const cases: [object, number[]][] = [
    [{ TYPE: "float", DEFAULT: "0.25" }, [0.25]],
    [{ TYPE: "float", MIN: 2, MAX: 5 }, [2]],
    [{ TYPE: "float", MIN: -5, MAX: -2, DEFAULT: null }, [-2]],
    [{ TYPE: "bool", DEFAULT: "true" }, [1]],
    [{ TYPE: "bool", DEFAULT: false }, [0]],
    [{ TYPE: "long", DEFAULT: 2.0, VALUES: ["1", "2"], LABELS: [1, 2] }, [2]],
    [{ TYPE: "color", DEFAULT: [0.1, 0.2, 0.3] }, [0.1, 0.2, 0.3, 1]],
    [{ TYPE: "color" }, [0, 0, 0, 1]],
    [{ TYPE: "point2D", MIN: 1 }, [1, 1]],
  ];
  for (const [input, wanted] of cases) {
    const { inputs } = planOf(isf({ INPUTS: [{ NAME: "a", ...input }] }));
    assert.deepEqual(inputs[0]!.default, wanted, JSON.stringify(input));
  }
});

Deno.test("a size is arithmetic on the picture's size and the inputs", () => {
  const cases: [unknown, number][] = [
    [7, 7],
    ["$WIDTH/16.0", 12.5],
    ["1 + 2 * 3 - 4 / 8", 6.5],
    ["10 - 3 - 2", 5],
    ["max(8.0,floor($HEIGHT*min(($n),1.0)), 2)", 25],
    ["WIDTH % 30 + ceil(.5e1 * $n)", 22],
    ["2 ^ 3 ** 2 + -2 ^ 2", 508],
    ["pow(2, ceil(log2($WIDTH))) * ($n < 1)", 256],
  ];
  for (const [text, width] of cases) {
    const size = planOf(sized(text)).targets[0]!.size!([200, 100], () => 0.25);
    assert.deepEqual(size, [width, 100], String(text));
  }
});

Deno.test("a size that is not arithmetic is refused, and is never run", () => {
  refuses(sized("$WIDHT / 2"), /a\.fs:12:13: PASSES\[0\]\.WIDTH has \$WIDHT.*mean "WIDTH"/);
  refuses(sized("Deno.exit(1)"), /has \$Deno, which is not/);
  refuses(sized("constructor(1)"), /unknown function "constructor"/);
  refuses(sized("floor(1, 2)"), /gives 2 arguments to "floor", which takes 1/);
  refuses(sized("(1 + 2"), /ends early, expected "\)"/);
  refuses(sized("1 2"), /has "2", expected an operator/);
  refuses(sized([1]), /WIDTH is an Array/);
  refuses(sized("(".repeat(100_000)), /the limit is 1000/, "limit");
  refuses(sized("(".repeat(1000)), /ends early/);
});

Deno.test("a fault in the JSON is told with its file, line and column", () => {
  refuses('// mine\n/*{\n  "INPUTS": []\n  "PASSES": []\n}*/', /a\.fs:4:3: .*expected ","/);
  refuses("/*{ INPUTS: [] }*/", /a\.fs:1:5: .*a name in double quotes/);
  refuses('/*{ "INPUTS": [\n*/ void main() {}', /a\.fs:1:16: the JSON ends early/);
  const input = (more: object) => isf({ INPUTS: [{ NAME: "a", TYPE: "float" }, more] });
  refuses(input({ NAME: "b", TYPE: "vec3" }), /a\.fs:10:12: INPUTS\[1\]\.TYPE is "vec3"/);
  refuses(input({ TYPE: "float" }), /a\.fs:8:3: INPUTS\[1\]\.NAME is missing/);
  refuses(input({ NAME: "b c", TYPE: "float" }), /expected a name of letters/);
  refuses(input({ NAME: "a", TYPE: "bool" }), /INPUTS\[1\] has the name "a", which is taken/);
  refuses(input({ NAME: "TIME", TYPE: "float" }), /"TIME", which is taken/);
  refuses(input({ NAME: "b", TYPE: "color", DEFAULT: [1, 2] }), /has 2 numbers, expected 4/);
  refuses(input({ NAME: "b", TYPE: "float", DEFAULT: "0,5" }), /DEFAULT is "0,5"/);
  refuses(isf({ IMPORTED: { a: { TYPE: "cube", PATH: ["a.png"] } } }), /a cube map needs 6/);
  refuses(isf({ PASSES: Array(65).fill({}) }), /a\.fs:3:12: PASSES has 65.*limit is 64/, "limit");
});
