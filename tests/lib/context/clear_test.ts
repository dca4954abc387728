import { gl } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";

const ALL = gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT;

function corner(format: number, type: number, into: Uint8Array | Float32Array) {
  gl.readPixels(31, 31, 1, 1, format, type, into);
  return [...into];
}

function ask(name: number, length = 1) {
  const answer = new Int32Array(length);
  gl.getIntegerv(name, answer);
  return [...answer];
}

const LEFT_ON = {
  "colour mask": () => gl.colorMask(false, true, false, false),
  "depth mask": () => gl.depthMask(false),
  "stencil mask": () => {
    gl.stencilMask(1);
    gl.stencilMaskSeparate(gl.BACK, 4);
  },
  scissor: () => {
    gl.scissor(0, 0, 2, 2);
    gl.enable(gl.SCISSOR_TEST);
  },
};

for (const [name, leaveOn] of Object.entries(LEFT_ON)) {
  glTest(`a ${name} that is left on does not stop a frame's clear, and stays on`, (ctx) => {
    const masks = () => [
      ask(gl.COLOR_WRITEMASK, 4),
      ...[gl.DEPTH_WRITEMASK, gl.STENCIL_WRITEMASK, gl.STENCIL_BACK_WRITEMASK, gl.SCISSOR_TEST]
        .map((each) => ask(each)),
    ];
    leaveOn();
    const before = masks();
    gl.clearColor(1, 1, 1, 1);
    gl.clearDepth(0);
    gl.clearStencil(6);
    ctx.beginFrame();
    assert.deepEqual(corner(gl.RGB, gl.UNSIGNED_BYTE, new Uint8Array(3)), [255, 255, 255]);
    assert.deepEqual(corner(gl.DEPTH_COMPONENT, gl.FLOAT, new Float32Array(1)), [0]);
    assert.deepEqual(corner(gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, new Uint8Array(1)), [6]);
    assert.deepEqual(masks(), before);
  }, { clearBits: ALL, visual: { stencilBits: 8 } });
}
