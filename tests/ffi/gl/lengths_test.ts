/** Each check lets the exact size through, and refuses one less. */
import { gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";

function assertNeeds<Data>(
  Type: new (length: number) => Data,
  length: number,
  call: (data: Data) => void,
) {
  call(new Type(length));
  assertFails(() => call(new Type(length - 1)), "unsafe-call", `has ${length - 1} `);
}

const upload =
  (format: number, type: number) => (data: Uint8Array | Float32Array | number | null) =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 3, 2, 0, format, type, data);

glTest("lengths that follow from counts", () => {
  assertNeeds(Float32Array, 32, (data) => gl.uniformMatrix4fv(-1, 2, false, data));
  gl.getError();
  assertNeeds(Uint32Array, 3, (data) => gl.genTextures(3, data));
  assertNeeds(Float32Array, 8, (data) => gl.viewportArrayv(0, 2, data));
  assertNeeds(Uint8Array, 9, (data) => gl.callLists(3, gl["3_BYTES"], data));
  assertNeeds(Float32Array, 13, (data) => gl.map1f(gl.MAP1_VERTEX_3, 0, 1, 5, 3, data));
  assertNeeds(Float64Array, 12, (data) => gl.map2d(gl.MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, data));
  assertFails(() => gl.genTextures(-1, new Uint32Array(1)), "invalid-argument", "n is -1");
});

glTest("lengths that follow from an enum, going in and coming out", () => {
  assertNeeds(Float32Array, 4, (data) => gl.lightfv(gl.LIGHT0, gl.POSITION, data));
  assertNeeds(Float32Array, 3, (data) => gl.lightfv(gl.LIGHT0, gl.SPOT_DIRECTION, data));
  assertNeeds(Float32Array, 1, (data) => gl.materialfv(gl.FRONT, gl.SHININESS, data));
  assertNeeds(Float32Array, 4, (data) => gl.clearBufferfv(gl.COLOR, 0, data));
  assertNeeds(Float64Array, 16, (data) => gl.getDoublev(gl.MODELVIEW_MATRIX, data));
  assertNeeds(Uint8Array, 4, (data) => gl.getBooleanv(gl.COLOR_WRITEMASK, data));
  // The registry says 1 for this one.
  assertNeeds(Int32Array, 4, (data) => gl.getVertexAttribIiv(1, gl.CURRENT_VERTEX_ATTRIB, data));
  const around = new Int32Array(8).fill(7);
  assertFails(() => gl.getIntegerv(gl.VIEWPORT, around.subarray(1, 3)), "unsafe-call");
  gl.getIntegerv(gl.VIEWPORT, around.subarray(2));
  assert.deepEqual([...around], [7, 7, 0, 0, 32, 32, 7, 7]);
});

glTest("pixel transfers count every pack and unpack setting", () => {
  const rgb = upload(gl.RGB, gl.UNSIGNED_BYTE);
  assertNeeds(Uint8Array, 12 + 9, rgb);
  assertNeeds(Uint8Array, 8 + 6, upload(gl.RGB, gl.UNSIGNED_SHORT_5_6_5));
  assertNeeds(Uint8Array, 4 + 2, (data) => gl.bitmap(9, 2, 0, 0, 0, 0, data));
  assertNeeds(Uint8Array, 128, (data) => gl.getPolygonStipple(data));
  assertNeeds(Uint8Array, 24, (data) => gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.BYTE, data));
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 10);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 2);
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 5);
  gl.pixelStorei(gl.UNPACK_SKIP_IMAGES, 1);
  assertNeeds(Uint8Array, 3 * 32 + 12, rgb);
  assertNeeds(Uint8Array, (2 * 5 + 3) * 32 + 12, (data) => {
    gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGB, 3, 2, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, data);
  });
  gl.pixelStorei(gl.PACK_ALIGNMENT, 8);
  assertNeeds(
    Uint8Array,
    8 + 3,
    (data) => gl.readPixels(0, 0, 3, 2, gl.RED, gl.UNSIGNED_BYTE, data),
  );
  rgb(null);
});

glTest("compressed transfers count the block state too", () => {
  const format = gl.COMPRESSED_RED_RGTC1;
  const send = (data: Uint8Array) =>
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 8, 0, 32, data);
  assertNeeds(Uint8Array, 32, send);
  assertNeeds(Uint8Array, 32, (data) => gl.getCompressedTexImage(gl.TEXTURE_2D, 0, data));
  gl.pixelStorei(gl.UNPACK_COMPRESSED_BLOCK_SIZE, 8);
  assertFails(() => send(new Uint8Array(999)), "unsafe-call", "COMPRESSED_BLOCK");
  gl.pixelStorei(gl.UNPACK_COMPRESSED_BLOCK_WIDTH, 4);
  gl.pixelStorei(gl.UNPACK_COMPRESSED_BLOCK_HEIGHT, 4);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 16);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 4);
  assertNeeds(Uint8Array, 2 * 32 + 16, send);
});

glTest("a number is an offset only while its buffer is bound, and then an array is refused", () => {
  const rgba = upload(gl.RGBA, gl.UNSIGNED_BYTE);
  assertFails(() => rgba(16), "unsafe-call", "PIXEL_UNPACK_BUFFER");
  assertFails(
    () => gl.readPixels(0, 0, 1, 1, gl.RED, gl.BYTE, 0),
    "unsafe-call",
    "PIXEL_PACK_BUFFER",
  );
  assertFails(() => gl.vertexPointer(2, gl.FLOAT, 0, 8), "unsafe-call", "ARRAY_BUFFER");
  assertFails(() => gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, 0), "unsafe-call", "ELEMENT_");
  assertFails(() => gl.drawArraysIndirect(gl.POINTS, 0), "unsafe-call", "DRAW_INDIRECT_BUFFER");
  assertFails(() => gl.getQueryObjectiv(1, gl.QUERY_RESULT, 0), "unsafe-call", "QUERY_BUFFER");
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, 1);
  gl.bufferData(
    gl.PIXEL_UNPACK_BUFFER,
    40,
    Uint8Array.from({ length: 40 }, (_, i) => i),
    gl.STATIC_DRAW,
  );
  assertFails(() => rgba(new Uint8Array(24)), "invalid-argument", "offset");
  rgba(16);
  const back = new Uint8Array(24);
  gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, back);
  assert.deepEqual([back[0], back[23]], [16, 39]);
});

glTest("null where GL would follow it, and the wrong element type, are refused", () => {
  assertFails(() => gl.loadMatrixf(null as never), "unsafe-call", "null");
  assertFails(() => gl.drawPixels(1, 1, gl.RED, gl.BYTE, null), "unsafe-call", "null");
  for (
    const wrong of [new Float64Array(16), new Int32Array(16), Array(16).fill(0), 16, undefined]
  ) {
    assertFails(() => gl.loadMatrixf(wrong as never), "invalid-argument", "a Float32Array");
  }
  assertFails(
    () => upload(gl.RED, gl.UNSIGNED_BYTE)(new Float32Array(99)),
    "invalid-argument",
    "8-bit",
  );
  assertFails(
    () => gl.vertexPointer(2, gl.FLOAT, 0, new Float64Array(8)),
    "invalid-argument",
    "32-bit",
  );
  assertFails(
    () => upload(gl.TRIANGLES, gl.BYTE)(new Uint8Array(99)),
    "invalid-argument",
    "format",
  );
  const detached = new Float32Array(16);
  detached.buffer.transfer();
  assertFails(() => gl.loadMatrixf(detached), "unsafe-call", "0 elements");
});
