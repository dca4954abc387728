import { gl } from "../../../ffi/gl/gl.ts";
import { createContext, Font } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";
import { assertAlike, CORE, PIXEL_MATRIX, shoot, SIZE, usePixels } from "./canvas.ts";
import { ttf } from "./fixtures.ts";
import { KINDS } from "./shapes.ts";

const TEXT = "Wave, Ωж";
const AT = { x: 20, y: 30 };
const WITH_MATRIX = KINDS.filter((type) => type !== "pixmap" && type !== "bitmap");

const BOTH_PROFILES = `ACTIVE_TEXTURE TEXTURE_BINDING_2D SAMPLER_BINDING CURRENT_PROGRAM BLEND
  BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA LINE_SMOOTH POLYGON_MODE
  VERTEX_ARRAY_BINDING ARRAY_BUFFER_BINDING ELEMENT_ARRAY_BUFFER_BINDING PIXEL_UNPACK_BUFFER_BINDING
  UNPACK_ALIGNMENT UNPACK_ROW_LENGTH UNPACK_LSB_FIRST`;
const FIXED_FUNCTION = `TEXTURE_2D TEXTURE_CUBE_MAP TEXTURE_GEN_S TEXTURE_MATRIX MODELVIEW_MATRIX
  MATRIX_MODE ALPHA_TEST ALPHA_TEST_FUNC LIGHTING COLOR_MATERIAL CURRENT_COLOR CURRENT_NORMAL
  CURRENT_TEXTURE_COORDS CURRENT_RASTER_POSITION CURRENT_RASTER_COLOR VERTEX_ARRAY COLOR_ARRAY
  NORMAL_ARRAY TEXTURE_COORD_ARRAY CLIENT_ACTIVE_TEXTURE ATTRIB_STACK_DEPTH TEXTURE_STACK_DEPTH`;

/** The named state variables, for the active texture unit and for the first. */
function snapshot(names: string) {
  const read = () =>
    Object.fromEntries(
      names.split(/\s+/).map((name) => {
        const answer = new Float32Array(16);
        gl.getFloatv(gl[name as "BLEND"], answer);
        return [name, answer.join()];
      }),
    );
  const active = read();
  gl.activeTexture(gl.TEXTURE0);
  const first = read();
  gl.activeTexture(parseInt(active.ACTIVE_TEXTURE!));
  return [active, first];
}

function generate(kind: "Buffers" | "Textures" | "Samplers" | "VertexArrays"): number {
  const ids = new Uint32Array(1);
  gl[`gen${kind}`](1, ids);
  return ids[0]!;
}

/** State that a program might have left, and that would spoil text that did not mind it. */
function disturb(core: boolean) {
  gl.bindTexture(gl.TEXTURE_2D, generate("Textures"));
  gl.bindSampler(0, generate("Samplers"));
  if (!core) {
    gl.enable(gl.TEXTURE_CUBE_MAP);
    gl.enable(gl.TEXTURE_GEN_S);
    gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.DECAL);
    gl.matrixMode(gl.TEXTURE);
    gl.scalef(3, 3, 1);
    gl.enableClientState(gl.COLOR_ARRAY);
    gl.colorPointer(3, gl.FLOAT, 0, new Float32Array(3));
    gl.clientActiveTexture(gl.TEXTURE2);
  } else gl.bindVertexArray(generate("VertexArrays"));
  gl.activeTexture(gl.TEXTURE3);
  gl.blendFunc(gl.DST_COLOR, gl.ZERO);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 8);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 5);
  gl.pixelStorei(gl.UNPACK_LSB_FIRST, 1);
  for (const target of [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER, gl.PIXEL_UNPACK_BUFFER]) {
    gl.bindBuffer(target, generate("Buffers"));
  }
}

function useMagenta() {
  const [program, shader] = [gl.createProgram(), gl.createShader(gl.FRAGMENT_SHADER)];
  gl.shaderSource(shader, 1, ["void main() { gl_FragColor = vec4(1, 0, 1, 1); }"], null);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
  gl.linkProgram(program);
  gl.useProgram(program);
}

for (const type of KINDS) {
  glTest(`${type} text respects the GL state and restores it`, () => {
    usePixels();
    const draw = () => new Font({ type, depth: 3 }).render(TEXT, AT);
    const expected = shoot(draw);
    disturb(false);
    const before = snapshot(`${BOTH_PROFILES} ${FIXED_FUNCTION}`);
    assertAlike(shoot(draw), expected, type);
    new Font({ type }).render(TEXT, { color: "#f008" });
    if (type !== "pixmap" && type !== "bitmap") {
      new Font({ type }).render(TEXT, { matrix: PIXEL_MATRIX });
    }
    gl.newList(1, gl.COMPILE);
    draw();
    gl.endList();
    gl.callList(1);
    assert.deepEqual(snapshot(`${BOTH_PROFILES} ${FIXED_FUNCTION}`), before);
  }, SIZE);

  glTest(`${type} text is right in a display list, also after its font is closed`, () => {
    const recolor = () => {
      gl.color3f(1, 0.5, 0);
      usePixels();
    };
    const tolerance = type === "pixmap" ? 6 : 2;
    for (const mode of [gl.COMPILE, gl.COMPILE_AND_EXECUTE]) {
      recolor();
      const expected = shoot(() => new Font({ type, depth: 3 }).render(TEXT, AT));
      gl.color3f(0, 0, 1);
      usePixels();
      const font = new Font({ type, depth: 3 });
      const recorded = shoot(() => {
        gl.newList(1, mode);
        font.render(TEXT, AT);
        gl.endList();
      });
      assert.equal(recorded.data.some((value, i) => i % 4 === 2 && value), mode !== gl.COMPILE);
      recolor();
      assertAlike(shoot(() => font.render(TEXT, AT)), expected, "outside the list");
      assertAlike(shoot(() => gl.callList(1)), expected, "from the list", tolerance);
      gl.newList(2, mode);
      font.render("other text");
      gl.endList();
      font.close();
      assertAlike(shoot(() => gl.callList(1)), expected, "after closing", tolerance);
    }
  }, SIZE);

  Deno.test(`one ${type} font draws in any context, and outlives them`, () => {
    using font = new Font({ type, depth: 3 });
    const draw = (text: string) => (usePixels(), shoot(() => font.render(text, AT)));
    using first = createContext({ ...SIZE, target: "offscreen" });
    const expected = draw(TEXT);
    using apart = createContext({ ...SIZE, target: "offscreen" });
    assertAlike(draw(TEXT), expected, "unshared");
    const added = draw("new glyphs");
    using shared = createContext({ ...SIZE, target: "offscreen", shared: first });
    first.close();
    assertAlike(draw(TEXT), expected, "shared");
    assertAlike(draw("new glyphs"), added, "glyphs added elsewhere");
    assert.deepEqual(shared.getErrors(), []);
    apart.close();
    shared.close();
    assertFails(() => font.render(TEXT), "no-context", "render text");
  });
}

glTest("text does not keep the caller's own popAttrib from restoring the colour", () => {
  const before = snapshot(`${BOTH_PROFILES} ${FIXED_FUNCTION}`);
  for (const type of KINDS) {
    gl.pushAttrib(gl.CURRENT_BIT);
    gl.color3f(1, 0, 0);
    new Font({ type }).render(TEXT);
    gl.popAttrib();
    assert.deepEqual(snapshot(`${BOTH_PROFILES} ${FIXED_FUNCTION}`), before, type);
  }
});

glTest("image kinds ignore the current program, and geometry kinds use it", () => {
  usePixels();
  useMagenta();
  const before = snapshot(BOTH_PROFILES);
  for (const type of KINDS.filter((type) => type !== "outline")) {
    const shot = shoot(() => new Font({ data: ttf(), type, faceSize: 50 }).render("A"));
    const green = type === "polygon" || type === "extrude" ? 0 : 255;
    assert.deepEqual(shot.at(15, 15), [255, green, 255, 255], type);
  }
  assert.deepEqual(snapshot(BOTH_PROFILES), before);
}, SIZE);

for (const type of WITH_MATRIX) {
  Deno.test(`${type} text with a matrix looks the same in both profiles, and in a list`, () => {
    using font = new Font({ type, faceSize: 40 });
    const options = { ...AT, color: [1, 0.5, 0.25] };
    const draw = () => font.render(TEXT, { ...options, matrix: PIXEL_MATRIX });
    using compatibility = createContext({ ...SIZE, target: "offscreen" });
    const inCompatibility = shoot(draw);
    gl.newList(1, gl.COMPILE);
    draw();
    gl.endList();
    assertAlike(shoot(() => gl.callList(1)), inCompatibility, "in a list");
    usePixels();
    const fixed = shoot(() => font.render(TEXT, options));
    assertClose(inCompatibility.ink, fixed.ink, 0.01 * fixed.ink);
    assertClose(inCompatibility.box, fixed.box, 1);
    assert.deepEqual(compatibility.getErrors(), []);

    using core = createContext({ ...CORE, target: "offscreen" });
    disturb(true);
    const before = snapshot(BOTH_PROFILES);
    assertAlike(shoot(draw), inCompatibility, "in a core profile");
    assert.deepEqual(snapshot(BOTH_PROFILES), before);
    assert.deepEqual(core.getErrors(), []);
  });
}

glTest("with a matrix, the sides of solid text are darker than its white front", () => {
  gl.enable(gl.DEPTH_TEST);
  using font = new Font({ data: ttf(), type: "extrude", faceSize: 50, depth: 20 });
  const matrix = PIXEL_MATRIX.with(8, -2 / SIZE.width);
  const shot = shoot(() => font.render("A", { matrix }));
  assert.deepEqual(shot.at(15, 15), [255, 255, 255, 255]);
  assertClose(shot.at(35, 15), [97, 97, 97, 255], 2);
}, CORE);

glTest("a core profile refuses text without a matrix, and the raster kinds", () => {
  assertFails(() => new Font().render("A"), "unsupported", '"matrix"');
  assertFails(() => new Font({ type: "bitmap" }).render("A"), "unsupported", "compatibility");
}, CORE);

glTest("the raster kinds refuse a matrix", () => {
  const render = () => new Font({ type: "pixmap" }).render("A", { matrix: PIXEL_MATRIX });
  assertFails(render, "invalid-option", '"matrix"');
});

const EVERY_KIND = `
  import { createContext, Font, gl } from "@/mod.ts";
  using ctx = createContext({ target: "offscreen", width: 128, height: 32 });
  gl.ortho(0, 128, 0, 32, -9, 9);
  for (const type of ${JSON.stringify(KINDS)} as const) {
    gl.clear(gl.COLOR_BUFFER_BIT);
    new Font({ type, depth: 2 }).render("Hello");
    console.log(ctx.readPixels().data.reduce((sum, value, i) => i % 4 ? sum : sum + value, 0));
  }
  if (ctx.getErrors().length) throw new Error("GL reported errors");`;

Deno.test("the built-in face needs only --allow-ffi, and OpenGL 2.1 draws the same", async () => {
  const flags = ["--allow-ffi", "--no-prompt"];
  const inks = async (env = {}) =>
    (await runScript(EVERY_KIND, { flags, env })).split("\n").map(Number);
  const usual = await inks();
  assert.ok(usual.length === 7 && usual.every((ink) => ink > 100 * 255), String(usual));
  assertClose(await inks({ MESA_GL_VERSION_OVERRIDE: "2.1" }), usual, 255);
});
