import { Font, gl } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { shoot, SIZE, usePixels } from "./canvas.ts";

for (const type of ["pixmap", "bitmap"] as const) {
  glTest(`coloured ${type} text writes depth and stencil once, and only under its ink`, () => {
    usePixels();
    using font = new Font({ type, faceSize: 100 });
    const draw = () => font.render("O", { x: 20, y: 30, color: "#f00" });
    gl.newList(1, gl.COMPILE);
    draw();
    gl.endList();
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilOp(gl.KEEP, gl.INCR, gl.INCR);
    for (const render of [draw, () => gl.callList(1)]) {
      gl.clear(gl.STENCIL_BUFFER_BIT);
      const inked = shoot(render).data.filter((_, at) => at % 4 === 0).map(Math.sign);
      const [depth, stencil] = [new Float32Array(inked.length), new Uint8Array(inked.length)];
      gl.readPixels(0, 0, SIZE.width, SIZE.height, gl.DEPTH_COMPONENT, gl.FLOAT, depth);
      gl.readPixels(0, 0, SIZE.width, SIZE.height, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, stencil);
      assert.ok(inked.filter(Boolean).length > 1500);
      assert.equal(inked.filter((ink, at) => ink !== Number(depth[at]! < 1)).length, 0, "depth");
      assert.equal(inked.filter((ink, at) => ink !== stencil[at]).length, 0, "stencil");
    }
  }, { ...SIZE, visual: { stencilBits: 8, redBits: 8 } });
}
