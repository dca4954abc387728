import { checkLink } from "../../../../lib/glsl/webgl/link.ts";
import { assert } from "../../../support/assert.ts";
import { infoOf, LIMITS } from "./support.ts";

/** A shader's globals, then `|` and the body of its `main`. */
function link(vertex: string, fragment: string): string {
  const whole = (text: string) => `${`${text}|`.split("|", 2).join("\nvoid main() {")}}`;
  const info = infoOf(whole(vertex), { stage: "vertex" });
  return checkLink(info, infoOf(whole(fragment)), LIMITS) ?? "links";
}

Deno.test("the two stages must agree", () => {
  const ES3 = "#version 300 es\n";
  const cases = [
    [ES3, "", /versions/],
    ["", "varying lowp vec2 v;", /links/],
    ["", "varying lowp vec2 v;|v;", /does not match/],
    ["varying vec2 v;", "varying lowp vec2 v;|v;", /links/],
    ["varying vec3 v;", "varying lowp vec2 v;", /Types of varying 'v'/],
    ["invariant varying vec2 v;", "varying lowp vec2 v;", /Invariances/],
    ["#pragma STDGL invariant(all)\nvarying vec2 v;", "varying lowp vec2 v; invariant v;", /links/],
    ["", "invariant gl_FragCoord;", /gl_Position/],
    [`${ES3}flat out vec2 v;`, `${ES3}in lowp vec2 v;`, /Interpolation/],
    ["uniform int u;|u;", "uniform int u;|u;", /Precisions of uniform 'u'/],
    ["uniform int u;|u;", "uniform int u;", /links/],
    ["uniform struct S { bool a; } u;", "uniform struct S { bool b; } u;", /Field names/],
    [`${ES3}uniform B { int a; };`, `${ES3}uniform B { int a; };`, /Precisions of uniform block/],
  ] as const;
  for (const [vertex, fragment, expected] of cases) assert.match(link(vertex, fragment), expected);
});

Deno.test("the variables that are used must pack into the limits", () => {
  const fits = (...variables: string[]) => {
    const globals = variables.map((each, i) => `uniform ${each.replace(/\[|$/, ` u${i}$&`)};`);
    return link(`${globals.join("")}|${variables.map((_, i) => `u${i};`).join("")}`, "") ===
      "links";
  };
  assert.ok(fits("vec3[8]", "float[8]", "sampler2D"));
  assert.ok(fits("vec2[5]", "vec2[5]", "vec2[3]", "float[3]", "float[3]"));
  assert.ok(fits("mat2[4]"));
  assert.ok(!fits("mat2[4]", "float"));
  assert.ok(!fits("float[9]"));
  assert.ok(!fits("vec2[5]", "vec2[5]", "vec2[5]"));
  assert.ok(!fits("vec3[5]", "vec2[4]"));
  assert.equal(link("uniform vec4 unused[9];", ""), "links");
  assert.match(link("varying vec2 v[5];", "varying lowp vec2 v[5];|v;"), /MAX_VARYING_VECTORS/);
  assert.match(link("attribute mat3 a, b, c;|a; b; c;", ""), /MAX_VERTEX_ATTRIBS/);
});
