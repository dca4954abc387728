import { createHash } from "node:crypto";
import { Image } from "../../../lib/image/image.ts";
import { concat } from "../../../lib/image/pixels.ts";
import { writeChunk } from "../../../lib/image/png_chunks.ts";
import { filterRows } from "../../../lib/image/png_filters.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { CORPUS, tempDir } from "../../support/files.ts";
import { compile, run } from "../../support/process.ts";
import { buildPng, paint, quarters } from "./fixtures.ts";

Deno.test("every file of PngSuite decodes as libpng decodes it", { ignore: !CORPUS }, () => {
  const expected = Object.entries(JSON.parse(Deno.readTextFileSync(`${CORPUS}/png/expected.json`)));
  assert.ok(expected.length > 80);
  for (const [name, facts] of expected) {
    const { width, height, data } = Image.read(`${CORPUS}/png/${name}`);
    const sha256 = createHash("sha256").update(data).digest("hex");
    assert.deepEqual({ width, height, sha256 }, facts, name);
  }
});

const LIBPNG_READER = `
#include <png.h>
#include <stdio.h>
int main(int count, char **files) {
  for (int i = 1; i < count; i++) {
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, 0, 0, 0);
    png_infop info = png_create_info_struct(png);
    FILE *file = fopen(files[i], "rb");
    png_init_io(png, file);
    png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    png_read_png(png, info, PNG_TRANSFORM_EXPAND | PNG_TRANSFORM_STRIP_16 | PNG_TRANSFORM_GRAY_TO_RGB, 0);
    for (unsigned y = 0; y < png_get_image_height(png, info); y++)
      fwrite(png_get_rows(png, info)[y], 4, png_get_image_width(png, info), stdout);
    fclose(file);
  }
}`;

const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

/** Files of every colour type, depth and interlacing, with noise under every row filter. */
function* everyKindOfPng() {
  let state = 1;
  const random = (below: number) => (state = state * 48271 % 0x7fffffff) % below;
  const noise = (length: number) => Array.from({ length }, () => random(256));
  const kinds = [[0, 1, [1, 2, 4, 8, 16]], [2, 3, [8, 16]], [3, 1, [1, 2, 4, 8]], [4, 2, [8, 16]], [
    6,
    4,
    [8, 16],
  ]] as const;
  for (const [colorType, channels, depths] of kinds) {
    for (const depth of depths) {
      for (let round = 0; round < 16; round++) {
        const [width, height, interlaced] = [1 + random(19), 1 + random(19), round % 2 === 1];
        const rows = [];
        for (const [x, y, dx, dy] of interlaced ? PASSES : [[0, 0, 1, 1] as const]) {
          const bytes = Math.ceil(Math.ceil((width - x) / dx) * channels * depth / 8);
          for (let row = y; row < height && bytes > 0; row += dy) {
            rows.push(random(5), ...noise(bytes));
          }
        }
        const chunks = colorType === 3 ? [writeChunk("PLTE", [], noise(3 << depth))] : [];
        if (round % 4 > 1 && colorType < 4) {
          // The first pixel of any filter is stored as it is, so this key matches at least once.
          const first = rows.slice(1, 1 + Math.ceil(channels * depth / 8));
          const key = depth === 16 ? first : first.flatMap((byte) => [0, byte >> (8 - depth)]);
          chunks.push(writeChunk("tRNS", [], colorType === 3 ? noise(2) : key));
        }
        yield buildPng({ width, height, depth, colorType, interlaced, chunks, rows });
      }
    }
  }
}

Deno.test("libpng agrees on files of every kind, and on the files that we write", async () => {
  const files = [...everyKindOfPng()];
  const images = files.map((file) => Image.decode(file));
  using reader = await compile(LIBPNG_READER, ["-lpng"]);
  using dir = tempDir();
  for (const batch of [files, images.map((image) => image.encode())]) {
    const { bytes } = await run(reader.path, batch.map((file, i) => dir.write(`${i}.png`, file)));
    assert.deepEqual(concat(images.map(({ data }) => data)), bytes);
  }
});

Deno.test("the Paeth predictor is the standard's for every three bytes", () => {
  const data = new Uint8Array(16);
  for (let left = 0; left < 256; left += 3) {
    for (let above = 0; above < 256; above += 5) {
      for (let corner = 0; corner < 256; corner++) {
        [data[0], data[4], data[8]] = [corner, above, left];
        const [a, b, c] = [left, above, corner].map((x) => Math.abs(left + above - corner - x));
        const expected = a! <= b! && a! <= c! ? left : b! <= c! ? above : corner;
        if (filterRows(data, 2, 4)[14] !== (-expected & 255)) assert.fail(`${data}`);
      }
    }
  }
});

Deno.test("written PNGs read back exactly, from 1×1 up", async () => {
  const side = fc.integer({ min: 1, max: 24 });
  const bytes = fc.uint8Array({ minLength: 1, maxLength: 99 });
  await fc.assert(
    fc.property(side, side, bytes, fc.boolean(), (width, height, noise, opaque) => {
      const image = new Image({ width, height });
      image.data.set(
        image.data.map((_, i) => opaque && i % 4 === 3 ? 255 : noise[i % noise.length]!),
      );
      assert.deepEqual(Image.decode(image.encode()), image);
    }),
    { ...seeded(200), examples: [[1, 1, Uint8Array.of(7), false], [1, 1, Uint8Array.of(0), true]] },
  );
  const widest = paint(16_384, 1, (x) => [x & 255, x >> 8, 0, 255]);
  assert.deepEqual(Image.decode(widest.encode()), widest);
});

Deno.test("a PNG that is cut anywhere is refused as truncated", () => {
  const file = quarters(4).encode();
  for (let length = 8; length < file.length; length++) {
    assertFails(() => Image.decode(file.subarray(0, length)), "bad-image", "truncated");
  }
});

Deno.test("a wrong CRC is refused, unless its chunk cannot affect the pixels", () => {
  const file = quarters(4).encode();
  file[45]! ^= 1;
  assertFails(() => Image.decode(file), "bad-image", "IDAT", "wrong CRC");
  const text = writeChunk("tEXt", [1, 2]);
  text[9]! ^= 1;
  const noted = buildPng({ width: 1, height: 1, chunks: [text], rows: [0, 1, 2, 3] });
  assert.deepEqual(Image.decode(concat([noted, text])).pixel(0, 0), [1, 2, 3, 255]);
});

Deno.test("each kind of damage to a PNG is named", () => {
  const refuse = (parts: object, words: string) => {
    const file = buildPng({ width: 1, height: 1, rows: [0, 1, 2, 3], ...parts });
    assertFails(() => Image.decode(file), "bad-image", words);
  };
  refuse({ width: 0 }, "0×1");
  refuse({ depth: 4 }, "colour type 2 with a depth of 4");
  refuse({ colorType: 3 }, "palette");
  refuse({ rows: [5, 1, 2, 3] }, "no row filter 5");
  refuse({ height: 2 }, "before the last row");
  refuse({ chunks: [writeChunk("WHAT")] }, "WHAT");
});

Deno.test("a PNG's size and its compressed data cannot make us allocate", () => {
  const decode = (parts: Parameters<typeof buildPng>[0]) => () => Image.decode(buildPng(parts));
  assertFails(decode({ width: 16_385, height: 1, rows: [0] }), "limit", "16385×1", "16384");
  assertFails(decode({ width: 1, height: 2 ** 32 - 1, rows: [0] }), "limit");
  assertFails(decode({ width: 16_384, height: 16_384, rows: [0] }), "bad-image", "truncated");
  const bomb = { width: 1, height: 1, rows: new Uint8Array(2 ** 24) };
  assertFails(decode(bomb), "bad-image", "far more");
  assert.equal(decode({ ...bomb, rows: new Uint8Array(100) })().width, 1);
});
