import { createImageBitmap as createBitmap } from "../../../../lib/webgl/canvas/bitmaps.ts";
import { HTMLImageElement } from "../../../../lib/webgl/canvas/dom/image_element.ts";
import { toImageSource } from "../../../../lib/webgl/image_source.ts";
import { Image } from "../../../../mod.ts";
import { OffscreenCanvas } from "../../../../lib/webgl/canvas/offscreen_canvas.ts";
import { createCanvas, type TexImageSource } from "../../../../webgl.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { buildJpeg, buildPng, quarters } from "../../image/fixtures.ts";
import { tempDir } from "../../../support/files.ts";
import { assertGlError, type Gl, pixelAt, webglTest } from "../../../support/webgl.ts";
import { BLANK, fill, GREEN, once, RED } from "./support.ts";

const HALF = [200, 100, 50, 128];
const PICTURE = new Image({ width: 1, height: 2, data: Uint8Array.of(...HALF, ...GREEN) });
const FILE = new Blob([PICTURE.encode()]);

/** The two texels that a picture of 1×2 pixels uploads. */
function uploaded(gl: Gl, source: TexImageSource): number[] {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  return [...pixelAt(gl, 0, 0), ...pixelAt(gl, 0, 1)];
}

webglTest("every kind of source uploads the same texels", async (gl) => {
  using other = createCanvas({ width: 1, height: 2 });
  Object.assign(gl.canvas, { width: 1, height: 2 });
  for (const each of [gl, other.getContext("webgl2")!]) {
    fill(each, GREEN);
    fill(each, [100, 50, 25, 128], [0, 1, 1, 1]);
  }
  const img = new HTMLImageElement();
  img.src = other.toDataURL();
  await img.decode();
  const sources = [
    PICTURE,
    new ImageData(new Uint8ClampedArray(PICTURE.data), 1),
    await createImageBitmap(FILE),
    await createBitmap(FILE, { premultiplyAlpha: "none", imageOrientation: "none" }),
    await createBitmap(other, { premultiplyAlpha: "none" }),
    img,
    other,
    gl.canvas,
  ];
  sources.forEach((each, i) => assertClose(uploaded(gl, each), PICTURE.data, 1, `source ${i}`));
  const detached = new ImageData(1, 2);
  (detached.data.buffer as ArrayBuffer).transfer();
  assertGlError(gl, gl.INVALID_VALUE, () => {
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, detached);
  });
  assert.throws(() => uploaded(gl, new EventTarget() as never), TypeError);
});

Deno.test("a bitmap is premultiplied by default, and is cropped and flipped", async () => {
  const bitmap = await createBitmap(FILE, { imageOrientation: "flipY" });
  assertClose(toImageSource(bitmap).data, [...GREEN, 100, 50, 25, 128], 1);
  const straight = await createBitmap(bitmap, 0, 1, 1, 1, { premultiplyAlpha: "none" });
  assertClose(toImageSource(straight).data, HALF, 1);
  bitmap.close();
  assert.equal(toImageSource(bitmap).width, 0);
  for (const source of [bitmap, new Blob(["text"])]) {
    await assert.rejects(createBitmap(source), { name: "InvalidStateError" });
  }
});

Deno.test("transferToImageBitmap takes the picture", () => {
  using canvas = new OffscreenCanvas(1, 2);
  const gl = canvas.getContext("webgl2")!;
  fill(gl, RED);
  const bitmap = canvas.transferToImageBitmap();
  assert.ok(bitmap instanceof ImageBitmap);
  assert.deepEqual([pixelAt(gl), bitmap.height], [BLANK, 2]);
  assert.deepEqual(uploaded(gl, bitmap), [...RED, ...RED]);
});

Deno.test("an img loads paths and URLs, and only its latest", async () => {
  using dir = tempDir();
  PICTURE.write(`${dir.path}/a b.png`);
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(FILE),
  );
  const urls = [`file://${dir.path}/a%20b.png`, `http://127.0.0.1:${server.addr.port}/`];
  for (const address of [`${dir.path}/a b.png`, URL.createObjectURL(FILE), ...urls]) {
    const img = new HTMLImageElement();
    img.src = `${dir.path}/none.png`;
    img.src = address;
    assert.deepEqual([img.complete, toImageSource(img).width], [false, 0]);
    await once(img, "load");
    assert.deepEqual([img.complete, img.height, toImageSource(img).data], [true, 2, PICTURE.data]);
  }
});

Deno.test("files of every layout give the pixels that Image does", async () => {
  const layouts = [[0, 1], [4, 2], [2, 3], [6, 4]] as const;
  const files = layouts.flatMap(([colorType, channels]) =>
    [8, 16].map((depth) => {
      const rows = [0, ...[40, 90, 20, 200, 60, 10, 130, 250].slice(0, channels * depth / 8)];
      return buildPng({ width: 1, height: 1, depth, colorType, rows });
    })
  );
  for (const [i, file] of [...files, buildJpeg(quarters(32, 16), 6)].entries()) {
    const bitmap = await createBitmap(new Blob([file.slice()]), { premultiplyAlpha: "none" });
    const [{ width, data }, expected] = [toImageSource(bitmap), Image.decode(file)];
    assert.equal(width, expected.width);
    assertClose(data.subarray(0, 4), expected.pixel(0, 0), 2, `file ${i}`);
  }
});
