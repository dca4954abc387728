import { getInteger } from "../../../lib/context/query.ts";
import {
  App,
  type ContextOptions,
  createContext,
  DrawingArea,
  Framebuffer,
  gl,
  Image,
  paintImage,
  Shell,
} from "../../../mod.ts";
import { assert, assertClose, assertFails, until } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";
import { startDesktop } from "../../support/x11.ts";
import { drawCover, programOf } from "../objects/support.ts";

const GRANTS = `
  import * as lib from "@/mod.ts";
  const visual = { antialias: true, stencilBits: 8 };
  const grants = new Set();
  const note = ({ samples, antialias, stencilBits }) =>
    grants.add([samples, antialias, stencilBits].join(" "));
  using app = new lib.App();
  note(new lib.DrawingArea(new lib.Shell(app), { visual }).visual);
  lib.paintImage(new lib.Image({ width: 2, height: 2 }), (ctx) => note(ctx.visual), { visual });
  for (const place of [{}, { target: "pixmap" }, { target: "offscreen", display: null }]) {
    using ctx = lib.createContext({ ...place, width: 8, height: 8, visual });
    note(ctx.visual);
    using target = new lib.Framebuffer({ width: 8, height: 8, antialias: true });
    target.use(() => lib.gl.rectf(-1, -1, 1, 1));
    grants.add(\`\${target.samples} \${target.readPixels().pixel(0, 0)}\`);
  }
  console.log([...grants].join("; "));`;

for (const [driver, samples] of [["llvmpipe", 4], ["softpipe", 0]] as const) {
  Deno.test(`antialias gets ${samples} samples everywhere on ${driver}`, async () => {
    const env = { GALLIUM_DRIVER: driver, MESA_LOADER_DRIVER_OVERRIDE: undefined };
    const expected = `${samples} ${samples > 0} 8; ${samples} 255,255,255,255`;
    assert.equal(await runScript(GRANTS, { env }), expected);
  });
}

glTest("antialias leaves a number of samples a demand, and gives whole numbers none", (ctx) => {
  const size = { width: 4, height: 4, antialias: true };
  using whole = new Framebuffer({ ...size, colors: [gl.RGBA8UI] });
  assert.equal(whole.bind().unbind().samples, 0);
  assertFails(() => new Framebuffer({ ...size, samples: 64 }).bind(), "limit", "64 samples");
  const choose = () => ctx.display!.chooseVisual({ antialias: true, samples: 64 });
  assertFails(choose, "no-visual", "samples: 64");
});

/** Draws a white triangle with slanting edges, in either profile. */
function drawWedge() {
  const vert = `#version 330
    void main() { gl_Position = vec4(vec2[](vec2(-1), vec2(1, -0.7), vec2(0.3, 1))[gl_VertexID], 0, 1); }`;
  const frag = "#version 330\nout vec4 color; void main() { color = vec4(1); }";
  drawCover(programOf({ vert, frag }));
}

function redLevels({ data }: Image) {
  return [...new Set(data.filter((_, i) => i % 4 === 0))].sort((a, b) => a - b);
}

const FIVE_LEVELS = [0, 64, 128, 191, 255];
const visual = { samples: 4 };
const PLACES: Record<string, ContextOptions> = {
  "window": { target: "window" },
  "pixmap": { target: "pixmap" },
  "GLX pbuffer": { display: Deno.env.get("DISPLAY") },
  "EGL pbuffer": { display: null },
};

for (const profile of ["compatibility", "core"] as const) {
  for (const [name, place] of Object.entries(PLACES)) {
    glTest(`${profile}: a multisampled ${name} is read with smooth edges`, (ctx) => {
      drawWedge();
      const whole = ctx.readPixels();
      assertClose(redLevels(whole), FIVE_LEVELS, 1);
      // The wedge's base is at the bottom.
      assert.deepEqual([whole.pixel(4, 29)[0], whole.pixel(4, 2)[0]], [255, 0]);

      using other = new Framebuffer({ width: 2, height: 2 });
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, other.id);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(0, 0, 1, 1);
      const area = { x: 3, y: 5, width: 27, height: 9 };
      const part = ctx.readPixelData({ ...area, format: gl.RED, type: gl.FLOAT }).data;
      const expected = Array.from(
        part,
        (_, i) => whole.pixel(3 + i % 27, 26 - (i / 27 | 0))[0] / 255,
      );
      assertClose(part, expected, 1 / 255);
      assert.equal(ctx.readPixelData({ format: gl.DEPTH_COMPONENT, type: gl.FLOAT }).data[0], 1);
      const state = [gl.DRAW_FRAMEBUFFER_BINDING, gl.READ_FRAMEBUFFER_BINDING, gl.SCISSOR_TEST];
      assert.deepEqual(state.map(getInteger), [other.id, 0, 1]);
    }, { ...place, profile, visual });
  }

  Deno.test(`${profile}: a painting has smooth edges, and keeps the rest of the image`, () => {
    const image = new Image({ width: 32, height: 32 });
    image.data.set([0, 90, 30, 200]);
    paintImage(image, drawWedge, { profile, visual });
    assertClose(redLevels(image), FIVE_LEVELS, 1);
    assert.deepEqual(image.pixel(0, 0), [0, 90, 30, 200]);
  });
}

Deno.test("a multisampled sRGB target is read as it is stored", () => {
  using ctx = createContext({ target: "offscreen", visual: { ...visual, srgb: true } });
  gl.enable(gl.FRAMEBUFFER_SRGB);
  gl.clearColor(0.5, 0.5, 0.5, 1);
  ctx.beginFrame();
  assertClose(ctx.readPixels().pixel(0, 0), [188, 188, 188, 255], 1);
  assert.ok(gl.isEnabled(gl.FRAMEBUFFER_SRGB));
});

Deno.test("a multisampled widget is as smooth when it is read as on the screen", async () => {
  await using desktop = await startDesktop();
  using app = new App({ display: desktop.name });
  const shell = new Shell(app, { width: 32, height: 32 });
  const area = new DrawingArea(shell, { visual });
  shell.realize();
  await until(async () => {
    area.use(() => (gl.clear(gl.COLOR_BUFFER_BIT), drawWedge()));
    const read = area.readPixels({ opaque: true });
    assertClose(redLevels(read), FIVE_LEVELS, 1);
    area.swapBuffers();
    return (await desktop.screenshot(area.xid)).data.every((byte, i) => byte === read.data[i]);
  });
});
