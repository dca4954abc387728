import { Framebuffer, gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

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
