import { assert } from "../../../support/assert.ts";
import { assertGlError, webglTest } from "../../../support/webgl.ts";
import {
  bindNew,
  BLUE,
  bytesOf,
  CLEAR,
  drawn,
  drawOn,
  GREEN,
  RED,
  upload,
  useLookup,
  useTexture2D,
} from "./support.ts";

const V2 = { version: 2 } as const;

for (const antialias of [false, true]) {
  webglTest(`a copy takes nothing from outside the read buffer, antialias ${antialias}`, (gl) => {
    useTexture2D(gl);
    bindNew(gl);
    upload(gl, 2, 1, bytesOf(BLUE, BLUE));
    gl.clearColor(0, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, -1, 3, 2, 1);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2 ** 31 - 1, 0, 2, 1);
    assert.deepEqual(drawn(gl, 2), [BLUE, GREEN]);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 3, 3, 2, 1, 0);
    assert.deepEqual(drawn(gl, 2), [GREEN, CLEAR]);
  }, { attributes: { antialias } });
}

webglTest("a copy can drop channels, and cannot add them", (gl) => {
  useTexture2D(gl);
  bindNew(gl);
  gl.clearColor(0.2, 1, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  assertGlError(
    gl,
    gl.INVALID_OPERATION,
    () => gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 1, 1, 0),
  );
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE, 0, 0, 1, 1, 0);
  assert.deepEqual(drawn(gl), [[51, 51, 51, 255]]);
}, { attributes: { alpha: false } });

webglTest("a copy to a sized format needs the same kind of channels", (gl) => {
  bindNew(gl);
  const copy = (format: number) => gl.copyTexImage2D(gl.TEXTURE_2D, 0, format, 0, 0, 1, 1, 0);
  for (const format of [gl.RGBA4, gl.RGBA8UI, gl.SRGB8_ALPHA8, gl.RGBA16F, gl.DEPTH_COMPONENT16]) {
    assertGlError(gl, gl.INVALID_OPERATION, () => copy(format));
  }
  copy(gl.RG8);
}, V2);

webglTest("an image cannot be copied to itself", (gl) => {
  const texture = bindNew(gl);
  upload(gl, 2, 2, null);
  drawOn(gl, texture);
  assertGlError(
    gl,
    gl.INVALID_OPERATION,
    () => gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, 1, 1),
  );
  gl.copyTexImage2D(gl.TEXTURE_2D, 1, gl.RGBA, 0, 0, 1, 1, 0);
});

webglTest("a copy goes to one layer", (gl) => {
  useLookup(gl, "sampler2DArray", "texture(t, vec3(0.5, 0.5, floor(uv.x * 2.0)))");
  bindNew(gl, gl.TEXTURE_2D_ARRAY);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, 1, 1, 2);
  gl.clearColor(1, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, 1, 0, 0, 1, 1);
  assert.deepEqual(drawn(gl, 2), [CLEAR, RED]);
}, V2);

webglTest("a copy to another level succeeds, though it leaves the framebuffer incomplete", (gl) => {
  useTexture2D(gl);
  const texture = bindNew(gl);
  upload(gl, 4, 1, bytesOf(RED, RED, RED, RED));
  gl.generateMipmap(gl.TEXTURE_2D);
  drawOn(gl, texture, 1);
  gl.copyTexImage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 1, 0, 2, 1, 0);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 2);
  assert.deepEqual(drawn(gl, 2), [RED, CLEAR]);
}, V2);
