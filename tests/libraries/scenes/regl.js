/** WebGL 1 with extensions: instances drawn into a float texture, which a second pass bends. */
// deno-lint-ignore-file no-import-prefix
import createRegl from "npm:regl@2.1.1";

export default async function draw(canvas, assets) {
  const regl = createRegl({
    canvas,
    extensions: ["ANGLE_instanced_arrays", "OES_texture_float", "OES_standard_derivatives"],
  });
  const image = new Image();
  image.src = `${assets}/tile.png`;
  await image.decode();

  const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
  const elements = [[0, 1, 2], [0, 2, 3]];
  const places = Array.from(
    { length: 24 },
    (_, i) => [i % 6 / 3 - 0.83, (i / 6 | 0) / 2 - 0.75, i],
  );
  const drawTiles = regl({
    vert: `attribute vec2 corner; attribute vec3 place; varying vec2 uv;
      void main() {
        float c = cos(place.z * .13), s = sin(place.z * .13);
        uv = corner * .5 + .5;
        gl_Position = vec4(place.xy + mat2(c, s, -s, c) * corner * vec2(.15, .24), 0, 1);
      }`,
    frag: `precision highp float; uniform sampler2D tile; varying vec2 uv;
      void main() { gl_FragColor = texture2D(tile, uv) * vec4(2, 2, 2, 1); }`,
    attributes: { corner: corners, place: { buffer: regl.buffer(places), divisor: 1 } },
    uniforms: { tile: regl.texture({ data: image, flipY: true, min: "mipmap", mag: "linear" }) },
    elements,
    instances: places.length,
  });
  const target = regl.framebuffer({
    width: canvas.width,
    height: canvas.height,
    colorType: "float",
  });
  const drawRipples = regl({
    vert: `attribute vec2 corner; varying vec2 uv;
      void main() { uv = corner * .5 + .5; gl_Position = vec4(corner, 0, 1); }`,
    frag: `#extension GL_OES_standard_derivatives : enable
      precision highp float; uniform sampler2D scene; varying vec2 uv;
      void main() {
        float wave = sin(length(uv - .5) * 30.);
        vec3 color = texture2D(scene, uv + wave * .008).rgb * .5;
        gl_FragColor = vec4(color + fwidth(wave) * vec3(.2, .3, .8), 1);
      }`,
    attributes: { corner: corners },
    uniforms: { scene: target },
    elements,
    depth: { enable: false },
  });
  target.use(() => {
    regl.clear({ color: [0.1, 0.12, 0.2, 1], depth: 1 });
    drawTiles();
  });
  drawRipples();
}
