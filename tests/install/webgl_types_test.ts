/** WebGL's types, as a user of three.js meets them. */
import { ROOT, tempDir } from "../support/files.ts";
import { output } from "../support/process.ts";

const THREE = `
  // @ts-types="npm:@types/three@0.188.0"
  import * as THREE from "npm:three@0.188.0";
  // @ts-types="npm:@types/three@0.188.0/examples/jsm/controls/OrbitControls.d.ts"
  import { OrbitControls } from "npm:three@0.188.0/addons/controls/OrbitControls.js";
  import * as ours from "file://${ROOT}webgl.ts";
  const canvas: ours.Canvas = ours.createCanvas();
  const context: ours.WebGL2RenderingContext = canvas.getContext("webgl2")!;
  new THREE.WebGLRenderer({ canvas, context });
  new OrbitControls(new THREE.PerspectiveCamera(), canvas).listenToKeyEvents(canvas);
  canvas.addEventListener("keydown", (event) => event.key.length);
  context.texImage2D(0, 0, 0, 0, 0, canvas);
  context.pixelStorei(context.UNPACK_FLIP_Y_WEBGL, true);
  context.getExtension("WEBGL_lose_context")!.loseContext();
  export const side: number = context.getParameter(context.MAX_TEXTURE_SIZE);
  // @ts-expect-error
  context.getExtension("WEBGL_lose_context")!.drawBuffersWEBGL([]);
  // @ts-expect-error
  context.getParameter(0).length;
  // @ts-expect-error
  context.bindBuffer(0, {});
  // @ts-expect-error
  new THREE.WebGLRenderer({ canvas, antialias: "yes" });`;

const DOM = `
  export const element: HTMLCanvasElement = document.body.appendChild(canvas);
  export const first: WebGLRenderingContext = canvas.getContext("webgl")!;
  export const second: WebGL2RenderingContext = context;
  export const texture: WebGLTexture = context.createTexture();
  context.texImage2D(0, 0, 0, 0, 0, new Image());
  // @ts-expect-error
  new OrbitControls(new THREE.PerspectiveCamera(), new EventTarget());`;

for (const dom of [false, true]) {
  Deno.test(`three.js takes a canvas and a context ${dom ? "with" : "without"} the dom library`, async () => {
    const compilerOptions = dom ? { lib: ["dom", "dom.iterable", "esnext", "deno.ns"] } : {};
    using dir = tempDir({
      "deno.json": JSON.stringify({ compilerOptions }),
      "main.ts": THREE + (dom ? DOM : ""),
    });
    await output(Deno.execPath(), ["check", "main.ts"], { cwd: dir.path });
  });
}
