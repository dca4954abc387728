// Drag a rubber band to zoom in. It is on an overlay, so the slow picture below is not redrawn.
import { App, gl, GlxWin, Program, Shader, Shell, v1 } from "../mod.ts";

using app = new App({ name: "zoom" });
const shell = new Shell(app, { title: "Rubber band", width: 800, height: 560 });
const translations = "<Key>Escape: quit()";
const view = new GlxWin(shell, { doubleBuffer: true, cursor: "crosshair", translations });

const source = `uniform vec2 centre, size;
  uniform float pixel;
  void main() {
    vec2 c = centre + (gl_FragCoord.xy - size / 2.0) * pixel, z = c;
    float n = 0.0;
    for (; n < 300.0 && dot(z, z) < 256.0; n++) z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
    float t = sqrt(max(n + 3.0 - log2(log2(dot(z, z))), 0.0));
    gl_FragColor = vec4(n < 300.0 ? 0.5 - 0.5 * cos(0.7 * t + vec3(-1.6, -1.0, -0.4)) : vec3(0), 1);
  }`;
using fractal = new Program({ shaders: { frag: new Shader({ source }) } });
let [re, im, pixel] = [-0.7, 0, 0.0042];
view.addEventListener("expose", ({ width, height }) => {
  fractal.bind().set("centre", re, im).set("size", width, height).set("pixel", pixel);
  gl.rectf(-1, -1, 1, 1);
});

let band: [number, number, number, number] | undefined;
view.overlay.create({ doubleBuffer: true }).addEventListener("expose", ({ width, height }) => {
  gl.clear(gl.COLOR_BUFFER_BIT);
  if (!band) return;
  const [x0, y0, x1, y1] = band;
  v1.setupProjection({ ortho: true, left: 0, bottom: 0, width, height, mirrorY: true });
  v1.setColor(1, 0.7, 0.1, 0.3);
  gl.rectf(...band);
  v1.setColor(1, 0.8, 0.2, 1);
  gl.lineWidth(2);
  v1.plotXy(gl.LINE_LOOP, [x0, y0, x1, y0, x1, y1, x0, y1]);
});

view.addEventListener("pointerdown", ({ x, y }) => band = [x, y, x, y]);
view.addEventListener("pointermove", ({ x, y }) => {
  if (band?.splice(2, 2, x, y)) view.overlay.requestRedraw();
});
view.addEventListener("pointerup", () => {
  const [x0, y0, x1, y1] = band ?? [0, 0, 0, 0];
  re += (x0 + x1 - view.width) / 2 * pixel;
  im -= (y0 + y1 - view.height) / 2 * pixel;
  // A click with no drag zooms out.
  pixel *= Math.max(Math.abs(x1 - x0) / view.width, Math.abs(y1 - y0) / view.height) || 4;
  band = undefined;
  for (const plane of [view.normal, view.overlay]) plane.requestRedraw();
});

shell.realize();
await app.run();
