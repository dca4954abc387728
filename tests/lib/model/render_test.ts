import { gl, Image, Model, Program, Shader, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { assertSamePicture, colorAt, inked, picture, stateOf } from "../../support/drawing.ts";
import { ROOT, tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

const SIZE = { width: 64, height: 64 };
const CORE = { ...SIZE, profile: "core", version: "3.3" } as const;
const SQUARE = "v -.8 -.8 0\nv .8 -.8 0\nv .8 .8 0\nv -.8 .8 0\n";
const [BLACK, WHITE, RED, GREEN, BLUE] = [0, 7, 1, 2, 4].map((bits) => {
  return [1, 2, 4].map((bit) => bits & bit ? 255 : 0);
}) as [number[], number[], number[], number[], number[]];

/** A square with a map that is red above and green below, and a blue line beneath it. */
function mapped(material = "") {
  const dir = tempDir({
    "a.obj": `mtllib a.mtl\n${SQUARE}v -1 -.9 0 0 0 1\nv 1 -.9 0 0 0 1\nl 5 6\n` +
      "vt 0 0\nvt 0 1\nusemtl m\nf 1/1 2/1 3/2 4/2",
    "a.mtl": `newmtl m\nmap_Kd a.png\n${material}`,
  });
  const paint = (top: number[], bottom: number[]) => {
    const data = Uint8Array.from([top, top, bottom, bottom].flatMap((rgb) => [...rgb, 255]));
    new Image({ width: 1, height: 4, data }).write(`${dir.path}/a.png`);
  };
  paint(RED, GREEN);
  return { ...dir, paint, model: Model.read(`${dir.path}/a.obj`) };
}

glTest("a concave polygon is filled, and its wireframe has only its own edges", (ctx) => {
  using model = Model.parse(`${SQUARE}v 0 0 0\nf 4 1 2 3 5`);
  v1.setColor("#FF0000");
  model.render();
  assert.deepEqual([colorAt(ctx, 0, 0.5), colorAt(ctx, 0, -0.5)], [BLACK, RED]);
  assertSamePicture(
    picture(ctx, () => model.render({ wireframe: true })),
    picture(ctx, () => v1.plotXyz(gl.LINE_LOOP, model.getVerticesFromPolygon(1).flat())),
  );
}, SIZE);

glTest("each kind of edit shows in the next picture", (ctx) => {
  using dir = tempDir({ "a.obj": `${SQUARE}f 1 2 3` });
  using model = new Model();
  const at = (x: number, y: number) => (picture(ctx, () => model.render()), colorAt(ctx, x, y));
  assert.deepEqual(at(0.5, -0.5), BLACK);
  model.parseFile(`${dir.path}/a.obj`);
  assert.deepEqual([at(0.5, -0.5), at(-0.5, 0.5)], [WHITE, BLACK]);
  model.setPolygon([1, 3, 4], { color: "#00FF00" });
  assert.deepEqual([at(0.5, -0.5), at(-0.5, 0.5)], [WHITE, GREEN]);
  model.setVertex(-0.2, 0.2, 0, 4);
  assert.deepEqual(at(-0.5, 0.5), BLACK);
  model.deletePolygon(1);
  assert.deepEqual(at(0.5, -0.5), BLACK);
  model.reload();
  assert.deepEqual(at(0.5, -0.5), WHITE);
  model.close();
  assert.deepEqual(at(0.5, -0.5), WHITE);
}, SIZE);

glTest("faces are lit in their own colour at any scale, and lines are not lit", (ctx) => {
  using model = Model.parse(`${SQUARE}v -1 -.9 0\nv 1 -.9 0\nf 1 3 4`);
  model.setPolygon([1, 2, 3], { color: [0, 0.5, 0] });
  model.setPolygon([5, 6], { color: [0, 0, 0.2] });
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
  v1.scale(1, 1, 10);
  model.render();
  assertClose(colorAt(ctx, 0.5, -0.5), [0, 0.5 * 1.2 * 255, 0], 1);
  assertClose(colorAt(ctx, -0.5, 0.5), Array(3).fill(0.84 * 255), 1);
  assertClose(colorAt(ctx, 0, -0.9), [0, 0, 51], 1);
}, SIZE);

glTest("an emissive material shows in the dark", (ctx) => {
  using dir = tempDir({
    "a.obj": `mtllib a.mtl\n${SQUARE}usemtl lamp\nf 1 2 3\nusemtl coal\nf 1 3 4`,
    "a.mtl": "newmtl lamp\nKd 0\nKe 0 1 0\nnewmtl coal\nKd 0\nKe 0 0 0",
  });
  gl.enable(gl.LIGHTING);
  Model.read(`${dir.path}/a.obj`).render();
  assert.deepEqual([colorAt(ctx, 0.5, -0.5), colorAt(ctx, -0.5, 0.5)], [GREEN, BLACK]);
}, SIZE);

glTest("smooth shading varies across a face, and flat does not", (ctx) => {
  using model = Model.parse(`${SQUARE}v 0 0 .8\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5`);
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
  const [flat, smooth] = (["flat", "smooth"] as const).map((shading) => {
    model.render({ shading });
    return colorAt(ctx, 0.1, 0)[0]! - colorAt(ctx, 0.7, 0)[0]!;
  });
  assert.ok(flat === 0 && smooth! > 15, `${flat}, ${smooth}`);
}, SIZE);

glTest("translucent polygons are drawn last, and blended", (ctx) => {
  using model = Model.parse(`${SQUARE}v -1 -1 .5\nv 1 -1 .5\nv 0 1 .5`);
  model.setPolygon([1, 2, 3, 4], { color: [1, 0, 0, 0.5] });
  model.setPolygon([5, 6, 7], { color: BLUE.map(Math.sign) });
  gl.enable(gl.DEPTH_TEST);
  model.render();
  assertClose(ctx.readPixels().pixel(32, 32), [128, 0, 128, 255], 1);
}, SIZE);

glTest(
  "a map is drawn upright, read again at a reload, and skipped with a warning if missing",
  (ctx) => {
    using files = mapped("Kd 0 0 0");
    const { model } = files;
    const colors = () => (model.render(), [0.4, -0.4, -0.9].map((y) => colorAt(ctx, 0, y)));
    assert.deepEqual(colors(), [RED, GREEN, BLUE]);
    files.paint(BLUE, WHITE);
    model.reload();
    assert.deepEqual(colors(), [BLUE, WHITE, BLUE]);
    Deno.removeSync(`${files.path}/a.png`);
    model.reload();
    const warnings = warningsOf(() => (colors(), assert.deepEqual(colors(), [WHITE, WHITE, BLUE])));
    assert.equal(warnings.length, 1);
    assert.match(warnings[0]!, /a\.png/);
  },
  SIZE,
);

glTest("render leaves GL's state as it found it, and is not disturbed by it", (ctx) => {
  using files = mapped("d 0.9");
  const expected = picture(ctx, () => Model.read(`${files.path}/a.obj`).render());
  const names = new Uint32Array(2);
  gl.genBuffers(2, names);
  gl.colorPointer(3, gl.FLOAT, 0, new Float32Array(3));
  gl.enableClientState(gl.COLOR_ARRAY);
  gl.bindBuffer(gl.ARRAY_BUFFER, names[0]!);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, names[1]!);
  gl.enable(gl.PRIMITIVE_RESTART);
  gl.activeTexture(gl.TEXTURE2);
  gl.clientActiveTexture(gl.TEXTURE1);
  v1.setColor(0.1, 0.2, 0.3);
  const snapshot = () => {
    const material = new Float32Array(4);
    gl.getMaterialfv(gl.FRONT, gl.DIFFUSE, material);
    const names = "ARRAY_BUFFER_BINDING ELEMENT_ARRAY_BUFFER_BINDING VERTEX_ARRAY_BINDING BLEND " +
      "COLOR_ARRAY VERTEX_ARRAY ACTIVE_TEXTURE CLIENT_ACTIVE_TEXTURE TEXTURE_BINDING_2D TEXTURE_2D " +
      "BLEND_SRC_RGB DEPTH_WRITEMASK CURRENT_COLOR CURRENT_NORMAL COLOR_MATERIAL NORMALIZE " +
      "PRIMITIVE_RESTART ALPHA_TEST ATTRIB_STACK_DEPTH";
    return [material, ...names.split(" ").map((name) => stateOf(gl[name as "BLEND"], 4))];
  };
  const before = snapshot();
  assertSamePicture(picture(ctx, () => files.model.render()), expected);
  assert.deepEqual(snapshot(), before);
  gl.activeTexture(gl.TEXTURE0);
  assert.deepEqual([stateOf(gl.TEXTURE_BINDING_2D), stateOf(gl.TEXTURE_2D)], [[0], [0]]);
}, SIZE);

glTest("a model draws in a display list, even for the first time", (ctx) => {
  using files = mapped();
  let list!: v1.DisplayList;
  assert.equal(inked(picture(ctx, () => list = v1.compileList(() => files.model.render()))), 0);
  assertSamePicture(picture(ctx, () => list.call()), picture(ctx, () => files.model.render()));
}, SIZE);

glTest("a model draws in whichever context is current, and outlives any of them", (ctx) => {
  using files = mapped();
  const draw = () => files.model.render();
  const expected = picture(ctx, draw);
  for (const options of [{}, { shared: ctx }]) {
    using other = smallContext({ ...SIZE, ...options });
    assertSamePicture(picture(other, draw), expected);
    assert.deepEqual(other.getErrors(), []);
  }
  ctx.makeCurrent();
  assertSamePicture(picture(ctx, draw), expected);
}, SIZE);

glTest("edits reuse the buffers, and close frees them", () => {
  using files = mapped();
  const alive = () => {
    const ids = Array.from({ length: 200 }, (_, id) => id);
    return [gl.isBuffer, gl.isTexture, gl.isVertexArray].map((is) =>
      ids.filter((id) => is(id)).length
    );
  };
  const before = alive();
  files.model.render();
  const drawn = alive();
  for (let i = 0; i < 10; i++) {
    files.model.reload();
    files.model.render();
  }
  assert.deepEqual(alive(), drawn);
  assert.notDeepEqual(drawn, before);
  files.model.close();
  assert.deepEqual(alive(), before);
});

function programOf(color: string): Program {
  const vert = `#version 330 core
    in vec3 position, normal; in vec2 texCoord; in vec4 color;
    out vec3 n; out vec2 st; out vec4 c;
    void main() { gl_Position = vec4(position, 1); n = normal; st = texCoord; c = color; }`;
  const frag = `#version 330 core
    in vec3 n; in vec2 st; in vec4 c; uniform sampler2D diffuseMap; out vec4 result;
    void main() { result = ${color}; }`;
  const shaders = {
    vert: new Shader({ type: gl.VERTEX_SHADER, source: vert }),
    frag: new Shader({ type: gl.FRAGMENT_SHADER, source: frag }),
  };
  return new Program({ shaders });
}

glTest("the vertex array feeds a shader in a core profile, and follows edits", (ctx) => {
  using model = Model.parse(`${SQUARE}l 2 4\nf 1 2 3`);
  const array = model.vertexArray();
  array.bind(programOf("vec4(n, 1)")).draw();
  assert.deepEqual([colorAt(ctx, 0.5, -0.5), colorAt(ctx, -0.5, 0.5)], [BLUE, BLACK]);
  model.setPolygon([1, 3, 4], { color: "#00FF00" });
  assert.equal(model.vertexArray(), array);
  array.bind(programOf("c")).draw();
  assert.deepEqual([colorAt(ctx, 0.5, -0.5), colorAt(ctx, -0.5, 0.5)], [WHITE, GREEN]);
  picture(ctx, () => model.vertexArray({ wireframe: true }).draw());
  assert.deepEqual([colorAt(ctx, 0.5, -0.5), colorAt(ctx, 0, 0.8)], [BLACK, GREEN]);
}, CORE);

glTest("render with a program gives it each material's map", (ctx) => {
  using files = mapped();
  files.model.render({ program: programOf("c * texture(diffuseMap, st)") });
  assert.deepEqual([0.4, -0.4, -0.9].map((y) => colorAt(ctx, 0, y)), [RED, GREEN, BLUE]);
  assert.deepEqual(stateOf(gl.CURRENT_PROGRAM), [0]);
  assertFails(() => files.model.render(), "unsupported", "program", '"compatibility"');
}, CORE);

glTest("render says why it cannot draw", (ctx) => {
  const model = Model.parse(`${SQUARE}f 1 2 3`);
  assertFails(() => model.render({ smooth: true } as never), "invalid-option", "shading");
  assertFails(() => v1.lines(() => model.render()), "invalid-state", "primitive block");
  ctx.close();
  assertFails(() => model.render(), "no-context");
});

glTest("the ship shows no back face from any side", (ctx) => {
  using ship = Model.read(`${ROOT}examples/res/model/ship.obj`);
  gl.enable(gl.DEPTH_TEST);
  for (const [pitch, yaw] of [[30, 20], [-40, 130], [10, 200], [70, 290]] as const) {
    v1.loadIdentity();
    v1.scale(0.8, 0.8, -0.8);
    v1.rotate("x", pitch);
    v1.rotate("y", yaw);
    const culled = picture(ctx, () => v1.localGl(() => (gl.enable(gl.CULL_FACE), ship.render())));
    assertSamePicture(culled, picture(ctx, () => ship.render()), `${pitch} ${yaw}`, 10);
  }
}, { width: 200, height: 200 });

Deno.test("a model draws on a driver without vertex array objects", async () => {
  const script = `
    import { createContext, gl, Model } from "@/mod.ts";
    using ctx = createContext({ target: "offscreen", width: 16, height: 16 });
    Model.parse(${JSON.stringify(`${SQUARE}f 1 2 3 4`)}).render();
    console.log(gl.getString(gl.VERSION).slice(0, 3), ctx.readPixels().pixel(8, 8)[0], ...ctx.getErrors());`;
  assert.equal(await runScript(script, { env: { MESA_GL_VERSION_OVERRIDE: "2.1" } }), "2.1 255");
});
