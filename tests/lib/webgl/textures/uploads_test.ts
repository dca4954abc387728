import { assert } from "../../../support/assert.ts";
import { assertGlError, pixelAt, webglTest } from "../../../support/webgl.ts";
import {
  bindNew,
  BLACK,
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
  WHITE,
} from "./support.ts";

const V1 = { version: 1 } as const;
const V2 = { version: 2 } as const;

function pictureOf(width: number, ...pixels: number[][]) {
  return new ImageData(Uint8ClampedArray.from(pixels.flat()), width);
}

function assertNear(actual: number[], expected: number[], tolerance: number, what: string) {
  const near = actual.every((value, i) => Math.abs(value - expected[i]!) <= tolerance);
  assert.ok(near, `${what}: got ${actual}, expected ${expected}`);
}

webglTest("an array is flipped and premultiplied, and is left as it was", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, 1);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, 1);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 8);
  const pixels = bytesOf([255, 0, 0, 51], WHITE, GREEN);
  upload(gl, 1, 2, pixels);
  assert.deepEqual(drawn(gl, 1, 2), [GREEN, [51, 0, 0, 51]]);
  assert.deepEqual(pixels, bytesOf([255, 0, 0, 51], WHITE, GREEN));
  const type = gl.UNSIGNED_SHORT_4_4_4_4;
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, type, Uint16Array.of(0xf0f3));
  assert.deepEqual(drawn(gl), [[51, 0, 51, 51]]);
});

webglTest("a picture is converted to each unsized format", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  const picture = pictureOf(1, [255, 102, 0, 204]);
  const cases = [
    [gl.RGBA, gl.UNSIGNED_BYTE, [255, 102, 0, 204]],
    [gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4, [255, 102, 0, 204]],
    [gl.RGBA, gl.UNSIGNED_SHORT_5_5_5_1, [255, 99, 0, 255]],
    [gl.RGB, gl.UNSIGNED_BYTE, [255, 102, 0, 255]],
    [gl.RGB, gl.UNSIGNED_SHORT_5_6_5, [255, 101, 0, 255]],
    [gl.LUMINANCE, gl.UNSIGNED_BYTE, WHITE],
    [gl.LUMINANCE_ALPHA, gl.UNSIGNED_BYTE, [255, 255, 255, 204]],
    [gl.ALPHA, gl.UNSIGNED_BYTE, [0, 0, 0, 204]],
  ] as const;
  for (const [format, type, expected] of cases) {
    gl.texImage2D(gl.TEXTURE_2D, 0, format, format, type, picture);
    assertNear(drawn(gl)[0]!, [...expected], 1, `${format} ${type}`);
  }
});

webglTest("a picture is converted to floats and packed types", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  const picture = pictureOf(1, [255, 102, 51, 255]);
  const cases = [
    [gl.RGBA16F, gl.RGBA, gl.HALF_FLOAT],
    [gl.RGB32F, gl.RGB, gl.FLOAT],
    [gl.RGB9_E5, gl.RGB, gl.HALF_FLOAT],
    [gl.R11F_G11F_B10F, gl.RGB, gl.UNSIGNED_INT_10F_11F_11F_REV],
    [gl.RGB10_A2, gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV],
  ] as const;
  for (const [internal, format, type] of cases) {
    gl.texImage2D(gl.TEXTURE_2D, 0, internal, format, type, picture);
    assertNear(drawn(gl)[0]!, [255, 102, 51, 255], 1, `${internal}`);
  }
  assertGlError(
    gl,
    gl.INVALID_ENUM,
    () => gl.texImage2D(gl.TEXTURE_2D, 0, gl.R16UI, gl.RED_INTEGER, gl.UNSIGNED_SHORT, picture),
  );
}, V2);

webglTest("the skips choose a part of a picture after it is flipped", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  const picture = pictureOf(2, RED, GREEN, BLUE, WHITE);
  const take = (width: number) =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, picture);
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 1);
  take(1);
  assert.deepEqual(drawn(gl), [WHITE]);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, 1);
  take(1);
  assert.deepEqual(drawn(gl), [GREEN]);
  assertGlError(gl, gl.INVALID_OPERATION, () => take(2));
}, V2);

webglTest("a picture is cut into the layers of a 3D texture", (gl) => {
  bindNew(gl, gl.TEXTURE_3D);
  useLookup(gl, "sampler3D", "texture(t, vec3(0.5, uv))");
  const picture = pictureOf(1, RED, GREEN, BLUE, WHITE);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 2);
  for (const [flip, expected] of [[0, [RED, BLUE]], [1, [WHITE, GREEN]]] as const) {
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flip);
    gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA8, 1, 1, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, picture);
    assert.deepEqual(drawn(gl, 1, 2), expected);
  }
}, V2);

webglTest("pixels come from an offset in an array or in a pixel buffer", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  const pixels = bytesOf(RED, GREEN, BLUE);
  const start = [gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE] as const;
  gl.texImage2D(...start, pixels, 4);
  assert.deepEqual(drawn(gl), [GREEN]);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.texImage2D(...start, pixels, 9));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.texImage2D(...start, 0));
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer());
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, pixels, gl.STATIC_DRAW);
  gl.texImage2D(...start, 8);
  assert.deepEqual(drawn(gl), [BLUE]);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.texImage2D(...start, 9));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.texImage2D(...start, pixels));
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, 1);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.texImage2D(...start, 0));
}, V2);

webglTest("an image with no pixels is zeroed, also where there were some", (gl) => {
  // It takes more than one slab of zeros.
  const side = 1100;
  const texture = bindNew(gl);
  upload(gl, side, side, new Uint8Array(side * side * 4).fill(255));
  upload(gl, side, side, null);
  drawOn(gl, texture);
  assert.deepEqual([pixelAt(gl), pixelAt(gl, side - 1, side - 1)], [CLEAR, CLEAR]);
});

webglTest("zeroing storage leaves the unpack state and the pixel buffer alone", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer());
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, bytesOf(RED, GREEN), gl.STATIC_DRAW);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 1);
  gl.texStorage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 2, 1);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 1, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 0);
  assert.deepEqual(drawn(gl, 2), [CLEAR, GREEN]);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1));
}, V2);

webglTest("depth starts at 1, also in faces that cannot be drawn on yet", (gl) => {
  bindNew(gl, gl.TEXTURE_CUBE_MAP);
  useLookup(gl, "samplerCube", "texture(t, vec3(1, 0, 0))");
  const cases = [
    [gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT],
    [gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8],
    [gl.DEPTH32F_STENCIL8, gl.DEPTH_STENCIL, gl.FLOAT_32_UNSIGNED_INT_24_8_REV],
  ] as const;
  for (const [internal, format, type] of cases) {
    for (let face = 0; face < 6; face++) {
      gl.texImage2D(
        gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
        0,
        internal,
        2,
        2,
        0,
        format,
        type,
        null,
      );
    }
    assert.deepEqual(drawn(gl), [RED]);
  }
}, V2);

webglTest("floats, half floats, sRGB and depth wait for their extensions", (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  const [HALF_FLOAT_OES, SRGB_ALPHA_EXT] = [0x8d61, 0x8c42];
  const cases = [
    ["OES_texture_float", gl.LUMINANCE, gl.FLOAT, Float32Array.of(1), WHITE],
    ["OES_texture_half_float", gl.RGB, HALF_FLOAT_OES, Uint16Array.of(0, 0x3c00, 0), GREEN],
    ["EXT_sRGB", SRGB_ALPHA_EXT, gl.UNSIGNED_BYTE, bytesOf([188, 0, 0, 255]), [128, 0, 0, 255]],
    ["WEBGL_depth_texture", 0x1902, gl.UNSIGNED_SHORT, null, WHITE],
  ] as const;
  for (const [name, format, type, pixels, expected] of cases) {
    const define = () => gl.texImage2D(gl.TEXTURE_2D, 0, format, 1, 1, 0, format, type, pixels);
    assertGlError(gl, gl.INVALID_ENUM, define);
    assert.ok(gl.getExtension(name));
    define();
    assertNear(drawn(gl)[0]!, [...expected], 1, name);
  }
}, V1);

webglTest("a bad upload is refused, and changes nothing", (gl, version) => {
  assertGlError(gl, gl.INVALID_OPERATION, () => upload(gl, 1, 1, null));
  bindNew(gl);
  useTexture2D(gl);
  upload(gl, 1, 1, bytesOf(BLACK));
  const patch = (x: number, type: number, pixels: ArrayBufferView | null) =>
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, 0, 1, 1, gl.RGBA, type, pixels);
  const detached = bytesOf(RED);
  detached.buffer.transfer();
  assertGlError(gl, gl.INVALID_VALUE, () => upload(gl, 2 ** 31 - 1, 1, null));
  assertGlError(gl, gl.INVALID_VALUE, () => upload(gl, 1, 1, null, 32));
  assertGlError(gl, gl.INVALID_OPERATION, () => upload(gl, 2, 1, bytesOf(RED)));
  assertGlError(gl, gl.INVALID_OPERATION, () => upload(gl, 1, 1, detached));
  assertGlError(gl, gl.INVALID_VALUE, () => patch(2 ** 31 - 1, gl.UNSIGNED_BYTE, bytesOf(RED)));
  assertGlError(gl, gl.INVALID_VALUE, () => patch(0, gl.UNSIGNED_BYTE, null));
  assertGlError(gl, gl.INVALID_OPERATION, () => patch(0, gl.UNSIGNED_BYTE, new Int8Array(4)));
  assertGlError(
    gl,
    gl.INVALID_OPERATION,
    () => patch(0, gl.UNSIGNED_SHORT_4_4_4_4, Uint16Array.of(0)),
  );
  if (version === 1) assertGlError(gl, gl.INVALID_VALUE, () => upload(gl, 3, 3, null, 1));
  assert.deepEqual(drawn(gl), [BLACK]);
});

webglTest("storage that is too large for the driver is out of memory", (gl) => {
  bindNew(gl, gl.TEXTURE_3D);
  const side = gl.getParameter(gl.MAX_3D_TEXTURE_SIZE) as number;
  const size = [side, side, side] as const;
  assertGlError(gl, gl.OUT_OF_MEMORY, () => gl.texStorage3D(gl.TEXTURE_3D, 1, gl.RGBA32F, ...size));
  assertGlError(
    gl,
    gl.OUT_OF_MEMORY,
    () => gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA32F, ...size, 0, gl.RGBA, gl.FLOAT, null),
  );
  assert.equal(gl.getTexParameter(gl.TEXTURE_3D, gl.TEXTURE_IMMUTABLE_FORMAT), false);
}, V2);

webglTest("a texture that has held float luminance and alpha can be drawn on again", (gl) => {
  gl.getExtension("OES_texture_float");
  useTexture2D(gl);
  const texture = bindNew(gl);
  const cases = [[gl.ALPHA, [0, 0, 0, 51]], [gl.LUMINANCE_ALPHA, [51, 51, 51, 102]]] as const;
  for (const [format, expected] of cases) {
    gl.texImage2D(gl.TEXTURE_2D, 0, format, 1, 1, 0, format, gl.FLOAT, Float32Array.of(0.2, 0.4));
    assert.deepEqual(drawn(gl), [expected]);
  }
  upload(gl, 1, 1, bytesOf(GREEN));
  assert.deepEqual(drawn(gl), [GREEN]);
  drawOn(gl, texture);
  assert.deepEqual(pixelAt(gl), GREEN);
}, V1);

webglTest("a bitmap is taken as it is, until it is closed", async (gl) => {
  bindNew(gl);
  useTexture2D(gl);
  const bitmap = await createImageBitmap(pictureOf(1, RED, GREEN));
  const define = () => gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, 1);
  define();
  assert.deepEqual(drawn(gl, 1, 2), [RED, GREEN]);
  bitmap.close();
  assertGlError(gl, gl.INVALID_VALUE, define);
});
