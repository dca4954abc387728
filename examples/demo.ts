// A picture, shaders, a model and text, all found by name. Save a file in res/ to see it change.
import {
  type Context,
  createContext,
  Font,
  Framebuffer,
  gl,
  ResMan,
  SandboxError,
  v1,
} from "../mod.ts";

/** A window, or an offscreen target where there is no X server. */
function open(): Context {
  const options = { title: "glsandbox", width: 1024, height: 512 };
  try {
    return createContext(options);
  } catch (error) {
    if (!(error instanceof SandboxError && error.code === "display-unavailable")) throw error;
    return createContext({ ...options, target: "offscreen" });
  }
}

using ctx = open();
using res = new ResMan({
  path: new URL("res", import.meta.url),
  textureConfig: { tiles: { mipmap: true } },
});
const title = new Font({ type: "extrude", faceSize: 1, depth: 0.26, outset: 0.012 });
const caption = new Font({ faceSize: 18 });
using mirror = new Framebuffer({ width: ctx.width, height: ctx.height });
using scene = new Framebuffer({ width: ctx.width, height: ctx.height, antialias: true });
const EYE = [0, 0.95, 7.5] as const;

function drawSolids(time: number): void {
  res.program("lacquer").bind().set("camera", v1.getMatrix());
  gl.enable(gl.DEPTH_TEST);
  v1.localMatrix(() => {
    v1.trans(-1.15, 0.24, 0);
    v1.rotate("y", 15);
    title.render("glsandbox", { xAlign: "center", parts: ["front"], color: "#fff8f0" });
    title.render("glsandbox", { xAlign: "center", parts: ["side", "back"], color: "#e0561f" });
  });
  v1.localMatrix(() => {
    v1.trans(1.55, 1.9 + 0.08 * Math.sin(time * 1.3), 1.6);
    v1.rotate("y", 125 + 7 * Math.sin(time * 0.5));
    v1.rotate("z", 34 + 9 * Math.sin(time * 0.9));
    v1.scale(1.2);
    res.model("ship").render();
  });
  gl.disable(gl.DEPTH_TEST);
}

function draw(time: number): void {
  v1.setupProjection({ top: 0.3, near: 1, far: 40 });
  v1.rotate("x", -2);
  v1.rotate("y", 2 * Math.sin(time * 0.3));
  v1.trans(-EYE[0], -EYE[1], -EYE[2]);
  mirror.resize(ctx.width, ctx.height).use(() => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    v1.localMatrix(() => (v1.mirror("y"), drawSolids(time)));
  });
  scene.resize(ctx.width, ctx.height).use(() => {
    gl.clear(gl.DEPTH_BUFFER_BIT);
    res.program("plaza").bind().set("time", time).set("eye", EYE)
      .set("tiles", res.texture("tiles")).set("mirror", mirror.texture);
    gl.rectf(-1, -1, 1, 1);
    drawSolids(time);
    gl.useProgram(0);
  });

  v1.loadIdentity();
  v1.setupProjection({ ortho: true, left: 0, right: ctx.width, bottom: 0, top: ctx.height });
  v1.setColor("#ffffff");
  scene.texture.render();
  caption.render("Desktop OpenGL from TypeScript, with nothing to compile", {
    x: 36,
    y: ctx.height - 48,
    color: "#e9dcff",
  });
}

if (ctx.window) {
  using _watch = res.watch();
  ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
  await ctx.run(({ time }) => draw(time));
} else {
  ctx.beginFrame();
  draw(0);
  ctx.readPixels({ opaque: true }).write("demo.png");
  console.log(`There is no display, so the scene is in ${Deno.realPathSync("demo.png")}`);
}
