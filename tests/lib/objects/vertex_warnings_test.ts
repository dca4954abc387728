import { BufferObject, gl, Model, VertexArray, type VertexArrayOptions } from "../../../mod.ts";
import { assert, warningsOf } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { inBothProfiles, programOf } from "./support.ts";

const TRIANGLE = Float32Array.of(-1, -1, 3, -1, -1, 3);

function tinted(declarations = "in vec2 pos; in vec3 tint;", tint = "tint, 1", position = "pos") {
  return programOf({
    vert: `#version 330\n${declarations}\nout vec4 c;
      void main() { c = vec4(${tint}); gl_Position = vec4(${position}, 0, 1); }`,
    frag: "#version 330\nin vec4 c; out vec4 color; void main() { color = c; }",
  });
}

/** The warnings of binding and drawing twice. */
function drawTwice(options: VertexArrayOptions, program = tinted(), count?: number) {
  return warningsOf(() => {
    using array = new VertexArray({ name: "mesh", ...options });
    for (let i = 0; i < 2; i++) array.bind(program).draw({ count });
  });
}

inBothProfiles("interleaved attributes with no stride warn once, by name", () => {
  const buffer = new Float32Array(30);
  const cases: [VertexArrayOptions["attributes"], string][] = [
    [{ pos: { size: 2 }, tint: { size: 3, pointer: 8 } }, '"pos" and "tint"'],
    [{ pos: { size: 2 }, tint: { size: 2, pointer: 8 } }, '"pos" and "tint"'],
    [{ pos: { size: 2, pointer: 12 }, tint: { size: 3 } }, '"tint" and "pos"'],
    [{ pos: { size: 2 }, tint: { size: 3 } }, '"pos" and "tint"'],
    [{ pos: { size: 2 }, tint: { size: 2 } }, '"pos" and "tint"'],
    [{ pos: { size: 2 }, tint: { size: 3, pointer: 24 } }, '"pos" and "tint"'],
    [{ pos: { size: 2, stride: 20 }, tint: { size: 3, pointer: 8 } }, '"tint"'],
    [{ pos: { size: 2 }, tint: { size: 3, pointer: 8, stride: 20 } }, '"pos"'],
    [{ pos: { size: 2, buffer }, tint: { size: 3, pointer: 8, buffer } }, '"pos" and "tint"'],
  ];
  for (const [attributes, names] of cases) {
    const warnings = drawTwice({ buffer, attributes });
    assert.equal(warnings.length, 1, JSON.stringify(attributes));
    assert.match(warnings[0]!, new RegExp(`"mesh".*interleaved.*Give ${names} a stride`));
  }
  const [attributes] = cases[0]!;
  assert.equal(drawTwice({ buffer, attributes, indices: Uint8Array.of(0, 1, 2) }).length, 1);
  using forOwnDraws = new VertexArray({ buffer, attributes });
  assert.equal(warningsOf(() => forOwnDraws.bind(tinted())).length, 1);
});

inBothProfiles("a missing stride warns even if the program reads only one attribute", () => {
  const attributes = { pos: { size: 2 }, tint: { size: 3, pointer: 8 } };
  const warnings = drawTwice({ buffer: new Float32Array(15), attributes }, tinted(undefined, "1"));
  assert.match(warnings.join(), /^[^\n]*Give "pos" and "tint" a stride[^,]*$/);
});

inBothProfiles("a stride or a pointer in floats, or a missing pointer, warns once", () => {
  const cases: [stride: number, pointer: number | undefined, RegExp][] = [
    [5, 2, /"mesh".*"pos" and "tint" in bytes/],
    [20, 2, /"mesh".*of "tint" in bytes/],
    [20, undefined, /"mesh".*Give "tint" a pointer/],
  ];
  for (const [stride, pointer, expected] of cases) {
    const attributes = { pos: { size: 2, stride }, tint: { size: 3, stride, pointer } };
    const warnings = drawTwice({ buffer: new Float32Array(15), attributes });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0]!, expected);
  }
});

inBothProfiles("an array that is made anew for each frame warns once", () => {
  const [program, options] = [tinted(), { buffer: TRIANGLE, attributes: { pos: { size: 2 } } }];
  assert.deepEqual([1, 2, 3].map(() => drawTwice(options, program).length), [1, 0, 0]);
});

inBothProfiles("valid layouts in one buffer do not warn", () => {
  const planar = (count: number) => ({ pos: { size: 2 }, tint: { size: 3, pointer: 8 * count } });
  const cases: [floats: number, VertexArrayOptions["attributes"], count?: number][] = [
    [15, planar(3)],
    [10, planar(2)],
    [5, planar(1)],
    [100, planar(3), 3],
    [15, { pos: { size: 2, stride: 20 }, tint: { size: 3, stride: 20, pointer: 8 } }],
    [6, { pos: { size: 2 }, tint: { size: 2, pointer: 0 } }],
    [15, { pos: { size: 2, stride: 20 }, tint: { size: 3, stride: 20, pointer: 0 } }],
    [9, { pos: { size: 2, stride: 12 }, tint: { size: 3, stride: 12 } }],
    [8, { pos: { size: 2, stride: 8 }, tint: { size: 2, stride: 8, pointer: 8 } }],
    [9, { tint: { size: 3, divisor: 1, stride: 36 }, pos: { size: 2, pointer: 12 } }],
    [6, { pos: { size: 2 }, tint: { size: 3, buffer: new Float32Array(9) } }],
  ];
  for (const [floats, attributes, count] of cases) {
    const options = { buffer: new Float32Array(floats), attributes };
    assert.deepEqual(drawTwice(options, tinted(), count), [], JSON.stringify(attributes));
  }
});

inBothProfiles("an input that nothing feeds warns once, by name", () => {
  const options = { buffer: TRIANGLE, attributes: { pos: { size: 2 } } };
  for (const location of [0, 3]) {
    const program = tinted(`in vec2 pos; layout(location = ${location}) in vec3 tint;`);
    const warnings = drawTwice(options, program);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0]!, /Nothing feeds.*"tint".*"mesh"/);
  }
  using array = new VertexArray(options);
  gl.useProgram(tinted().id);
  assert.equal(warningsOf(() => [array.draw(), array.draw()]).length, 1);
});

inBothProfiles("an array that the caller draws is checked after a frame, or at closing", (ctx) => {
  const options = { buffer: TRIANGLE, attributes: { pos: { size: 2 } } };
  const program = tinted("layout(location = 0) in vec2 pos; in vec3 tint;");
  let arrays = 0;
  const run = (frames: number, feed = () => {}) => {
    const array = new VertexArray({ name: `array ${++arrays}`, ...options }).bind(program);
    const during = warningsOf(() => {
      for (let i = 0; i < frames; i++) {
        ctx.beginFrame();
        feed();
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      }
    });
    return [during.length, warningsOf(() => array.close()).length];
  };
  assert.deepEqual([run(4), run(1)], [[1, 0], [0, 1]]);
  assert.deepEqual(run(4, () => gl.vertexAttrib3f(program.attrByName("tint")!, 1, 0, 0)), [0, 0]);
});

inBothProfiles("built-in, unused and otherwise fed inputs do not warn", (ctx) => {
  const options = { buffer: TRIANGLE, attributes: { pos: { size: 2 } } };
  const builtIn = tinted("in vec2 pos; in vec3 unused;", "gl_VertexID, gl_InstanceID, 0, 1");
  assert.deepEqual(drawTwice(options, builtIn), []);
  const byIndex = { buffer: TRIANGLE, attributes: { other: { size: 2, index: 2 } } };
  assert.deepEqual(drawTwice(byIndex, tinted("layout(location = 2) in vec2 pos;", "1")), []);

  const program = tinted("layout(location = 0) in vec2 pos; layout(location = 1) in vec3 tint;");
  const feeders = [() => {
    new BufferObject({ data: Float32Array.of(0, 1, 0, 0, 1, 0, 0, 1, 0) }).bind(gl.ARRAY_BUFFER);
    gl.vertexAttribPointer(1, 3, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(1);
  }, () => gl.vertexAttrib3f(1, 0, 1, 0)];
  for (const feed of feeders) {
    ctx.beginFrame();
    const warnings = warningsOf(() => {
      using array = new VertexArray(options).bind(program);
      feed();
      array.draw();
    });
    assert.deepEqual([warnings, ctx.readPixels().pixel(4, 4)], [[], [0, 255, 0, 255]]);
  }
});

glTest("the fixed-function position feeds location 0", (ctx) => {
  using array = new VertexArray().bind(tinted("layout(location = 0) in vec2 pos;", "1"));
  new BufferObject({ data: TRIANGLE }).bind(gl.ARRAY_BUFFER);
  gl.vertexPointer(2, gl.FLOAT, 0, 0);
  gl.enableClientState(gl.VERTEX_ARRAY);
  assert.deepEqual(warningsOf(() => array.draw({ count: 3 })), []);
  assert.deepEqual(ctx.readPixels().pixel(4, 4), [255, 255, 255, 255]);
});

inBothProfiles("a model warns about an input that it does not have, and only then", () => {
  using model = Model.parse("v 0 1 0\nv -1 -1 0\nv 1 -1 0\nf 1 2 3");
  const render = (declarations: string, tint: string) => {
    const program = tinted(`in vec3 position; ${declarations}`, tint, "position.xy");
    return warningsOf(() => [model.render({ program }), model.render({ program })]);
  };
  assert.deepEqual(render("", "1"), []);
  const all = "in vec3 normal; in vec2 texCoord; in vec4 color;";
  assert.deepEqual(render(all, "color + vec4(normal, texCoord.x)"), []);
  const warnings = render("in vec2 uv;", "uv, 0, 1");
  assert.equal(warnings.length, 1);
  assert.match(warnings[0]!, /"uv".*"model" has only "position" and "normal" and "texCoord"/);
});
