import { gl, Image, Model, Program, Shader, Texture } from "../../../mod.ts";
import { assert, assertClose } from "../../support/assert.ts";
import { blendState, drawnOn, GROUNDS, over, setOddBlending } from "../../support/blending.ts";
import { tempDir } from "../../support/files.ts";
import { glTest } from "../../support/gl.ts";

const SQUARE = `mtllib a.mtl
v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl a\nf 1/1 2/2 3/3 4/4\n`;

/** A square over the whole view. Its map, if it has one, is opaque red beside clear green. */
function square(material: string) {
  const data = Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 0);
  const map = new Image({ width: 2, height: 1, data }).encode();
  const dir = tempDir({ "a.obj": SQUARE, "a.mtl": `newmtl a\n${material}\n`, "a.png": map });
  const stack = new DisposableStack();
  stack.use(dir);
  return Object.assign(stack, { model: stack.use(Model.read(`${dir.path}/a.obj`)) });
}

/** Column 15 of 32 is sampled this far from the red texel's middle to the clear one's. */
const ALONG = 7.5 / 16;

glTest("a translucent model leaves true coverage, and the blending as it was", (ctx) => {
  using scene = square("Kd 1 0.6 0.2\nd 0.4");
  setOddBlending();
  const before = blendState();
  for (const ground of GROUNDS) {
    const pixel = drawnOn(ctx, ground, () => scene.model.render()).pixel(5, 9);
    assertClose(pixel, over([1, 0.6, 0.2], 0.4, ground), 1.5);
    assert.deepEqual(blendState(), before);
  }
});

glTest("the colour of a map's clear texels does not show", (ctx) => {
  for (const alpha of [1, 0.5]) {
    using scene = square(`Kd 1 1 1\nd ${alpha}\nmap_Kd a.png`);
    setOddBlending();
    const before = blendState();
    for (const ground of GROUNDS) {
      const pixel = drawnOn(ctx, ground, () => scene.model.render()).pixel(15, 9);
      assertClose(pixel, over([1, 0, 0], alpha * (1 - ALONG), ground), 2);
      assert.deepEqual(blendState(), before);
    }
  }
});

glTest("a program, fog and a display list get a map as it is in the file", (ctx) => {
  using scene = square("Kd 1 1 1\nmap_Kd a.png");
  const { model } = scene;
  const mixed = [1 - ALONG, ALONG, 0];
  const middle = (draw: () => void) => drawnOn(ctx, GROUNDS[0], draw).pixel(15, 9);
  model.render();
  const vert = `attribute vec3 position; attribute vec2 texCoord; varying vec2 place;
    void main() { gl_Position = vec4(position, 1); place = texCoord; }`;
  const frag = `uniform sampler2D diffuseMap; varying vec2 place;
    void main() { gl_FragColor = texture2D(diffuseMap, place); }`;
  using program = new Program({
    shaders: {
      vert: new Shader({ source: vert, type: gl.VERTEX_SHADER }),
      frag: new Shader({ source: frag, type: gl.FRAGMENT_SHADER }),
    },
  });
  assertClose(
    middle(() => model.render({ program })),
    [...mixed, 1 - ALONG].map((x) => 255 * x),
    2,
  );
  gl.newList(1, gl.COMPILE);
  model.render();
  gl.endList();
  gl.enable(gl.FOG);
  for (const draw of [() => model.render(), () => gl.callList(1)]) {
    assertClose(middle(draw), over(mixed, 1 - ALONG, GROUNDS[0]), 2);
  }
});

glTest("a model with no map blends your premultiplied texture once", (ctx) => {
  using scene = square("Kd 1 1 1\nd 0.5");
  const data = Uint8Array.of(255, 153, 51, 102);
  using _ = new Texture({ width: 1, height: 1, format: gl.RGBA, data, premultiply: true }).bind();
  gl.enable(gl.TEXTURE_2D);
  for (const ground of GROUNDS) {
    const pixel = drawnOn(ctx, ground, () => scene.model.render()).pixel(5, 9);
    assertClose(pixel, over([1, 0.6, 0.2], 0.2, ground), 2);
  }
});
