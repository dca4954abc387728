import { getInteger } from "../../../lib/context/query.ts";
import { BufferObject, type Context, gl, VertexArray } from "../../../mod.ts";
import { assert, assertFails, warningsOf } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { BLUE, corners, GREEN, RED, YELLOW } from "../image/fixtures.ts";
import { inBothProfiles, programOf } from "./support.ts";

const NONE = [0, 0, 0, 0];
const SQUARE = Float32Array.of(-1, -1, 1, -1, -1, 1, 1, 1);

function tinted(declarations: string, tint: string, position = "pos") {
  return programOf({
    vert: `#version 410\n${declarations}\nout vec4 c;
      void main() { c = vec4(${tint}); gl_Position = vec4(${position}, 0, 1); }`,
    frag: "#version 410\nin vec4 c; out vec4 color; void main() { color = c; }",
  });
}

function drawn(ctx: Context, draw: () => void) {
  ctx.beginFrame();
  draw();
  return corners(ctx.readPixels());
}

inBothProfiles("interleaved attributes draw, and the count follows from the buffer", (ctx) => {
  const data = new Float32Array(12);
  for (let i = 0; i < 4; i++) {
    data.set(SQUARE.subarray(2 * i, 2 * i + 2), 3 * i);
    new Uint8Array(data.buffer).set([255, 51, 0, 255], 12 * i + 8);
  }
  using array = new VertexArray({
    buffer: data,
    mode: gl.TRIANGLE_STRIP,
    attributes: {
      pos: { size: 2, type: gl.FLOAT, stride: 12 },
      tint: { size: 4, type: gl.UNSIGNED_BYTE, normalized: true, stride: 12, pointer: 8 },
    },
  });
  tinted("in vec2 pos; in vec4 tint;", "tint").bind();
  assert.deepEqual(drawn(ctx, () => array.draw()), Array(4).fill([255, 51, 0, 255]));
  assert.deepEqual(drawn(ctx, () => array.draw({ first: 1 }))[2], NONE);
  assert.deepEqual([gl.VERTEX_ARRAY_BINDING, gl.ARRAY_BUFFER_BINDING].map(getInteger), [0, 0]);
  assertFails(() => array.draw({ count: 5 }), "invalid-option", "4 vertices", "needs 5");
  array.close();
  assert.ok((array.buffer as BufferObject).closed);
  assertFails(() => array.draw(), "closed");
});

inBothProfiles("indices of each width draw, whole and in part", (ctx) => {
  tinted("in vec2 pos;", "1, 0, 0, 1").bind();
  const attributes = { pos: { size: 2 } };
  for (const Indices of [Uint8Array, Uint16Array, Uint32Array]) {
    const indices = new BufferObject({ data: Indices.of(0, 1, 2, 2, 1, 3) });
    using array = new VertexArray({ buffer: SQUARE, indices, attributes });
    assert.deepEqual(drawn(ctx, () => array.draw()).slice(1, 3), [RED, RED]);
    assert.deepEqual(drawn(ctx, () => array.draw({ first: 3 })).slice(1, 3), [RED, NONE]);
    assertFails(() => array.draw({ first: 3, count: 6 }), "invalid-option", "6 indices");
  }
  const untyped = new VertexArray({ buffer: SQUARE, indices: new ArrayBuffer(6), attributes });
  assertFails(() => untyped.draw(), "invalid-option", "indexType");
});

inBothProfiles("instances take integer, double and matrix attributes", (ctx) => {
  const places = [[-0.5, 0.5], [0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];
  const matrices = places.flatMap(([x, y]) => [0.5, 0, 0, 0, 0.5, 0, x!, y!, 1]);
  using array = new VertexArray({
    buffer: SQUARE,
    indices: Uint8Array.of(0, 1, 2, 2, 1, 3),
    attributes: {
      pos: { size: 2 },
      place: { size: 9, divisor: 1, buffer: new Float32Array(matrices) },
      bits: { size: 1, type: gl.SHORT, divisor: 1, buffer: Int16Array.of(1, 2, 4, 3) },
      alpha: { size: 1, type: gl.DOUBLE, divisor: 4, buffer: Float64Array.of(1) },
    },
  });
  const declarations = "in vec2 pos; in mat3 place; in int bits; in double alpha;";
  array.bind(
    tinted(declarations, "bits & 1, bits & 2, bits & 4, alpha", "(place * vec3(pos, 1)).xy"),
  );
  assert.deepEqual(drawn(ctx, () => array.draw()), [RED, GREEN, BLUE, YELLOW]);
  assert.deepEqual(drawn(ctx, () => array.draw({ instances: 2 })), [RED, GREEN, NONE, NONE]);
  assertFails(() => array.draw({ instances: 5 }), "invalid-option", "4 instances");
  const wrong = new VertexArray({ buffer: SQUARE, attributes: { bits: { size: 1 } } });
  assertFails(() => wrong.bind(), "invalid-option", '"bits"', "int");
});

inBothProfiles("one array serves programs with other locations, ours or not", (ctx) => {
  using array = new VertexArray({
    buffer: SQUARE,
    mode: gl.TRIANGLE_STRIP,
    attributes: { pos: { size: 2 } },
  });
  const red = tinted("layout(location = 3) in vec2 pos;", "1, 0, 0, 1");
  const green = tinted("layout(location = 5) in vec2 pos;", "0, 1, 0, 1");
  assert.deepEqual(drawn(ctx, () => array.bind(red).draw())[0], RED);
  gl.useProgram(green.id);
  assert.deepEqual(drawn(ctx, () => array.draw())[0], GREEN);
  assert.deepEqual(drawn(ctx, () => array.bind(red).draw())[0], RED);
});

glTest("a buffer is the attribute's, the argument, the array's or the bound one", () => {
  const program = tinted("layout(location = 0) in vec2 pos;", "1");
  const [own, argument, arrays, bound] = [0, 1, 2, 3].map(() => new BufferObject({ size: 400 }));
  const used = (attribute?: BufferObject, given?: BufferObject, buffer?: number) => {
    new VertexArray({ buffer, attributes: { pos: { size: 2, buffer: attribute } } }).bind(
      program,
      given,
    );
    const out = new Int32Array(4);
    gl.getVertexAttribiv(0, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, out);
    return out[0];
  };
  assertFails(used, "invalid-state", '"pos" has no buffer');
  bound!.bind(gl.ARRAY_BUFFER);
  const { id } = arrays!;
  assert.deepEqual(
    [
      used(own, argument, id),
      used(undefined, argument, id),
      used(undefined, undefined, id),
      used(),
    ],
    [own!.id, argument!.id, id, bound!.id],
  );
});

glTest("an unknown attribute warns once; an unused or optional one does not", () => {
  const attributes = { pso: { size: 2 }, spare: { size: 2 }, extra: { size: 2, optional: true } };
  using array = new VertexArray({ name: "quad", buffer: SQUARE, attributes });
  assertFails(() => array.bind(), "invalid-state", "no program");
  const program = () => tinted("in vec2 pos; in vec2 spare;", "1");
  const warnings = warningsOf(() => array.bind(program()).bind(program()));
  assert.equal(warnings.length, 1);
  assert.match(warnings[0]!, /"pso".*"quad".*Did you mean "pos"/);
  assertFails(() => array.draw(), "invalid-option", "count");
  assertFails(
    () => new VertexArray({ attributes: { pos: { size: 5 } } }),
    "invalid-option",
    '"pos"',
  );
  assertFails(
    () => new VertexArray({ attributes: { pos: {} as never } }),
    "invalid-argument",
    "size",
  );
});

glTest("an attribute's type is by default that of its typed array", (ctx) => {
  for (const buffer of [Float64Array, Int16Array, Int32Array].map((kind) => new kind(SQUARE))) {
    using array = new VertexArray({ buffer, attributes: { pos: { index: 0, size: 2 } } });
    ctx.beginFrame();
    array.draw({ mode: gl.TRIANGLE_STRIP });
    assert.ok(ctx.readPixels().data.every((part) => part === 255), buffer.constructor.name);
  }
});

glTest("a core profile's draw with no program is refused", () => {
  using array = new VertexArray({ buffer: SQUARE, attributes: { pos: { index: 0, size: 2 } } });
  assertFails(() => array.draw(), "invalid-state", "needs a bound program");
}, { profile: "core" });

inBothProfiles("an assigned buffer, indices or attributes serve the next draw", (ctx) => {
  tinted("in vec2 pos; in vec2 tint;", "tint, 0, 1").bind();
  const tint = (...rg: number[]) => ({ size: 2, divisor: 1, buffer: new Float32Array(rg) });
  const attributes = { pos: { size: 2 }, tint: tint(1, 0) };
  using array = new VertexArray({ buffer: new Float32Array(8), attributes });
  const sides = () => drawn(ctx, () => array.draw()).slice(1, 3);
  assert.deepEqual(sides(), [NONE, NONE]);
  array.buffer = SQUARE;
  assert.deepEqual(sides(), [NONE, RED]);
  array.indices = Uint8Array.of(2, 1, 3);
  assert.deepEqual(sides(), [RED, NONE]);
  array.attributes = { ...array.attributes, tint: tint(0, 1) };
  assertFails(() => array.buffer = "name" as never, "invalid-option", "buffer");
  assert.deepEqual(sides(), [GREEN, NONE]);
});

glTest("attributes with no type follow the typed array that is assigned as the buffer", (ctx) => {
  const corners = [-1, -1, 3, -1, -1, 3];
  const attributes = { pos: { index: 0, size: 2 } };
  using array = new VertexArray({ buffer: Float32Array.from(corners), attributes });
  const changes = [
    () => array.buffer = Int16Array.from(corners),
    () => array.attributes = attributes,
  ];
  for (const change of changes) {
    change();
    ctx.beginFrame();
    array.draw();
    assert.deepEqual(ctx.readPixels().pixel(31, 0), [255, 255, 255, 255]);
  }
});
