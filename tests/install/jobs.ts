/** The programs that a newcomer runs, and what they must draw. */
import { Image } from "../../mod.ts";
import { region, toy } from "../cli/support.ts";
import { DEJAVU } from "../lib/font/fixtures.ts";
import {
  BLUE,
  buildJpeg,
  corners,
  GREEN,
  quarters,
  RED,
  solid,
  YELLOW,
} from "../lib/image/fixtures.ts";
import { assert, assertClose } from "../support/assert.ts";
import type { Newcomer } from "./newcomer.ts";

/** The files of the main job. */
export const ASSETS = {
  "assets/tex/quarters.png": quarters(16).encode(),
  "assets/tex/photo.jpg": buildJpeg(solid([40, 120, 200, 255], 16)),
  "assets/shader/dim.frag": `uniform sampler2D picture;
    uniform float level;
    void main() { gl_FragColor = vec4(level * texture2D(picture, gl_TexCoord[0].st).rgb, 1); }`,
};

/** Uses every npm dependency, and prints a PNG in base 64. */
export const mainJob = (library: string) => `
  import { createContext, Font, gl, ResMan, v1 } from "${library}";
  using ctx = createContext({ target: "offscreen", width: 256, height: 128 });
  using res = new ResMan({ path: "assets" });
  ctx.beginFrame();
  v1.setupProjection({ left: 0, right: 256, bottom: 0, top: 128, ortho: true });
  const program = res.program("dim").set("picture", res.texture("quarters")).set("level", 0.5);
  program.bind();
  res.texture("quarters").render({ y: 64, w: 64 });
  program.unbind();
  res.texture("photo").render({ w: 64 });
  new Font({ faceSize: 100 }).render("H", { x: 70, y: 20, color: "#ffffff" });
  new Font({ faceSize: 100, type: "polygon" }).render("H", { x: 160, y: 20, color: "#ffffff" });
  if (gl.getError()) throw new Error("a GL error");
  console.log(ctx.readPixels({ opaque: true }).encode().toBase64());
`;

/** Needs no file, so `--allow-ffi` must do. */
export const textJob = (library: string) => `
  import { createContext, Font, gl } from "${library}";
  using ctx = createContext({ target: "offscreen", width: 256, height: 128 });
  ctx.beginFrame();
  gl.ortho(0, 256, 0, 128, -1, 1);
  new Font({ faceSize: 100 }).render("H", { x: 70, y: 20 });
  new Font({ faceSize: 100, type: "polygon" }).render("H", { x: 160, y: 20 });
  console.log(ctx.readPixels({ opaque: true }).encode().toBase64());
`;

/** Measures text that only HarfBuzz can lay out, with no permission. */
export const shapedJob = (library: string) => `
  import { Font } from "${library}";
  const font = new Font({ faceSize: 2048 });
  const features = { kern: false };
  console.log(font.advance("AV", { features }), font.advance("AV א", { wrap: 3000 }));
`;
/** Without HarfBuzz, "AV" stays kerned. */
export const [SHAPED_PRINTS, UNSHAPED_PRINTS] = ["2802 2671\n", "2671 2671\n"];

/** Needs no npm package, and prints the colour in the middle. */
export const triangleJob = (library: string) => `
  import { createContext, gl } from "${library}";
  using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
  gl.begin(gl.TRIANGLES), gl.vertex2f(-1, -1), gl.vertex2f(1, -1), gl.vertex2f(0, 1), gl.end();
  console.log(ctx.readPixels().pixel(4, 4).join());
`;
export const TRIANGLE_PRINTS = "255,255,255,255\n";

/** Uses both modules, which must share their classes and their current context. */
export const webglJob = (library: string, webgl: string) => `
  import { Context, createContext, Image } from "${library}";
  import { createCanvas, installGlobals } from "${webgl}";
  installGlobals();
  using ctx = createContext({ target: "offscreen" });
  using canvas = createCanvas({ width: 1, height: 1 });
  const gl = canvas.getContext("webgl2")!;
  gl.clearBufferfv(gl.COLOR, 0, [0, 1, 0, 1]);
  // @ts-expect-error
  void (() => gl.clear("all"));
  const image: Image = canvas.toImage();
  console.log(image instanceof Image, Context.current === ctx, image.data.join(), String(canvas));
  console.log(Image.name, String(gl.createBuffer()));
`;
export const WEBGL_PRINTS = "true true 0,255,0,255 [object HTMLCanvasElement]\n" +
  "Image [object WebGLBuffer]\n";

const decode = (printed: string) => Image.decode(Uint8Array.fromBase64(printed));

/** Both letters have their two stems and their bar, and the gaps above and below it. */
export function assertText(printed: string): void {
  const image = decode(printed);
  for (const left of [70, 160]) {
    const rows = [45, 69, 95].map((y) =>
      [3, 14, 37, 60, 72].map((x) => image.pixel(left + x, y)[0] > 200 ? "#" : ".").join("")
    );
    assert.deepEqual(rows, [".#.#.", ".###.", ".#.#."], `the letter at ${left}`);
  }
}

/** The shaded texture, the JPEG and the text are all there. */
export function assertScene(printed: string): void {
  const image = decode(printed);
  [RED, GREEN, BLUE, YELLOW].forEach((color, i) => {
    const half = color.map((part, channel) => channel < 3 ? part / 2 : part);
    assertClose(image.pixel(16 + 32 * (i & 1), 16 + 32 * (i >> 1)), half, 1, `quarter ${i}`);
  });
  assertClose(image.pixel(32, 96), [40, 120, 200, 255], 4, "the JPEG");
  assertText(printed);
}

export const MAIN_FLAGS = ["--allow-ffi", "--allow-read=assets"];

/** The command draws a textured shader, and a specimen whose labels are in the built-in face. */
export async function assertCommand(user: Newcomer, program: string, ...lead: string[]) {
  const command = (line: string) => user.exec(program, [...lead, ...line.split(" ")]);
  assert.match((await command("--version")).stdout, /^glsandbox \d/);
  user.write("a.frag", toy("texture(iChannel0, fragCoord / iResolution.xy)"));
  await command("render a.frag --channel0 assets/tex/quarters.png --size 16x16 --out a.png");
  assert.deepEqual(corners(Image.read(`${user.home}/a.png`)), [RED, GREEN, BLUE, YELLOW]);
  await command(`render ${DEJAVU} --out a.png`);
  assert.ok(region(Image.read(`${user.home}/a.png`), (r, g) => r > g + 40).count > 100);
}
