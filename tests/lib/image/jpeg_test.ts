import { Image } from "../../../lib/image/image.ts";
import { concat, viewOf } from "../../../lib/image/pixels.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { BLUE, buildJpeg, corners, GREEN, quarters, RED, YELLOW } from "./fixtures.ts";

const markerAt = (file: Uint8Array, code: number) =>
  file.findIndex((byte, i) => byte === 0xff && file[i + 1] === code);

function withSize(width: number, height: number) {
  const file = buildJpeg(quarters(16));
  viewOf(file).setUint32(markerAt(file, 0xc0) + 5, height * 0x10000 + width);
  return file;
}

Deno.test("a JPEG is turned upright in all eight EXIF orientations and both byte orders", () => {
  const shown = [
    [RED, GREEN, BLUE, YELLOW],
    [GREEN, RED, YELLOW, BLUE],
    [YELLOW, BLUE, GREEN, RED],
    [BLUE, YELLOW, RED, GREEN],
    [RED, BLUE, GREEN, YELLOW],
    [BLUE, RED, YELLOW, GREEN],
    [YELLOW, GREEN, BLUE, RED],
    [GREEN, YELLOW, RED, BLUE],
  ];
  shown.forEach((colors, i) => {
    for (const littleEndian of [false, true]) {
      const image = Image.decode(buildJpeg(quarters(32, 16), i + 1, littleEndian));
      assert.deepEqual([image.width, image.height], i < 4 ? [32, 16] : [16, 32]);
      assertClose(corners(image).flat(), colors.flat(), 4, `orientation ${i + 1}`);
    }
  });
});

Deno.test("damaged EXIF data, stray bytes and a trailer do not spoil a JPEG", () => {
  const expected = Image.decode(buildJpeg(quarters(16)));
  const file = buildJpeg(quarters(16), 6);
  file[16] = 0x7f;
  const at = markerAt(file, 0xc0);
  const stray = Uint8Array.of(1, 2, 3, 0xff, 0xff);
  assert.deepEqual(
    Image.decode(concat([file.slice(0, at), stray, file.slice(at), stray])),
    expected,
  );
});

Deno.test("a JPEG that is cut anywhere is refused as truncated", () => {
  const file = buildJpeg(quarters(16));
  for (let length = 3; length < file.length; length++) {
    assertFails(() => Image.decode(file.subarray(0, length)), "bad-image", "truncated");
  }
});

Deno.test("a JPEG's header cannot make us allocate or spin", () => {
  assertFails(() => Image.decode(withSize(16_385, 8)), "limit", "16385×8");
  assertFails(() => Image.decode(withSize(16_384, 16_384)), "limit", "134217728 pixels");
  assertFails(() => Image.decode(withSize(8000, 8000)), "bad-image", "too short");
  const file = buildJpeg(quarters(16));
  const scans = Array(100).fill(file.slice(markerAt(file, 0xda), -2));
  const endless = concat([file.slice(0, -2), ...scans, file.slice(-2)]);
  assertFails(() => Image.decode(endless), "limit", "100 scans");
});

Deno.test("a kind of JPEG that we cannot decode is named", () => {
  const file = buildJpeg(quarters(16));
  file[markerAt(file, 0xc0) + 1] = 0xc9;
  assertFails(() => Image.decode(file), "bad-image", "arithmetic");
});
