import { SandboxError } from "../../../base/errors.ts";
import { nodeZlib } from "../../../deps.ts";
import { Image } from "../../../lib/image/image.ts";
import { viewOf } from "../../../lib/image/pixels.ts";
import { writeChunk } from "../../../lib/image/png_chunks.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { buildJpeg, buildPng, quarters } from "./fixtures.ts";

function decodesOrRefuses(file: Uint8Array): void {
  try {
    const { width, height, data } = Image.decode(file);
    assert.equal(data.length, 4 * width * height);
    assert.ok(data.length <= 40_000 * file.length, "the pixels are out of all proportion");
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    assert.match(error.code, /^(bad-image|limit)$/);
  }
}

function mutations(file: Uint8Array) {
  const edit = fc.tuple(fc.nat(file.length - 1), fc.nat(255));
  return fc.array(edit, { minLength: 1, maxLength: 6 }).map((edits) => {
    const copy = file.slice();
    for (const [at, value] of edits) copy[at] = value;
    return copy;
  });
}

/** Mends the CRCs, so that a mutation gets past them to the code behind. */
function sealed(file: Uint8Array): Uint8Array {
  const view = viewOf(file);
  for (let at = 8, end; at + 12 <= file.length; at = end + 4) {
    end = at + 8 + view.getUint32(at);
    if (end + 4 <= file.length) view.setUint32(end, nodeZlib().crc32(file.subarray(at + 4, end)));
  }
  return file;
}

Deno.test("a mutated PNG decodes or is refused", async () => {
  const files = mutations(quarters(9).encode());
  await fc.assert(fc.property(fc.oneof(files, files.map(sealed)), decodesOrRefuses), seeded(1500));
});

Deno.test("a PNG whose parts disagree decodes or is refused", async () => {
  const chunk = fc.tuple(fc.constantFrom("PLTE", "tRNS", "IDAT", "IHDR"), fc.uint8Array());
  const parts = fc.record({
    width: fc.nat(6),
    height: fc.nat(6),
    depth: fc.constantFrom(1, 2, 4, 8, 16),
    colorType: fc.constantFrom(0, 2, 3, 4, 6),
    interlaced: fc.boolean(),
    chunks: fc.array(chunk.map(([type, data]) => writeChunk(type, [], data)), { maxLength: 2 }),
    rows: fc.uint8Array({ max: 4, maxLength: 400, size: "max" }),
  });
  await fc.assert(fc.property(parts.map(buildPng), decodesOrRefuses), seeded(1500));
});

Deno.test("a mutated JPEG decodes or is refused", async () => {
  await fc.assert(
    fc.property(mutations(buildJpeg(quarters(24), 6)), decodesOrRefuses),
    seeded(1000),
  );
});
