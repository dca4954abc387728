import { nodeZlib } from "../../../deps.ts";
import { AnimatedPngWriter, Image } from "../../../mod.ts";
import { viewOf } from "../../../lib/image/pixels.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { buildPng, quarters, RED, solid } from "./fixtures.ts";

function* chunksOf(file: Uint8Array) {
  for (let at = 8; at < file.length; at += 12 + viewOf(file).getUint32(at)) {
    const type = new TextDecoder().decode(file.subarray(at + 4, at + 8));
    yield { type, data: file.subarray(at + 8, at + 8 + viewOf(file).getUint32(at)) };
  }
}

Deno.test("an animation holds its frames, in sequence, at the exact rate", () => {
  using dir = tempDir();
  const path = `${dir.path}/a.png`;
  const frames = [quarters(), solid([1, 2, 3, 4]), solid(RED)];
  using writer = new AnimatedPngWriter(path, { frames: 3, fps: 29.97, plays: 2 });
  frames.forEach((frame) => writer.add(frame));
  assertFails(() => writer.add(quarters()), "closed", "all its frames");

  const chunks = [...chunksOf(Deno.readFileSync(path))];
  const types = chunks.map(({ type }) => type).join(" ");
  assert.equal(types, "IHDR acTL fcTL IDAT fcTL fdAT fcTL fdAT IEND");
  assert.deepEqual([...chunks[1]!.data], [0, 0, 0, 3, 0, 0, 0, 2]);
  const numbered = chunks.filter(({ type }) => type[0] === "f").map(({ data }) => viewOf(data));
  assert.deepEqual(numbered.map((view) => view.getUint32(0)), [0, 1, 2, 3, 4]);
  assert.deepEqual([numbered[0]!.getUint16(20), numbered[0]!.getUint16(22)], [100, 2997]);
  const later = chunks.filter(({ type }) => type === "fdAT").map(({ data }) => {
    const rows = nodeZlib().inflateSync(data.subarray(4));
    return Image.decode(buildPng({ width: 2, height: 2, colorType: 6, rows }));
  });
  assert.deepEqual([Image.read(path), ...later], frames);
});

Deno.test("an unfinished animation leaves the old file, and nothing else", () => {
  using dir = tempDir({ "a.png": "old" });
  const path = `${dir.path}/a.png`;
  const writer = new AnimatedPngWriter(path, { frames: 2 });
  writer.add(quarters());
  assertFails(() => writer.add(quarters(4)), "invalid-argument", "4×4", "2×2");
  writer.close();
  writer.close();
  assertFails(() => writer.add(quarters()), "closed");
  assertFails(() => new AnimatedPngWriter(path, { frames: 1, fps: 0 }), "invalid-option", "fps");
  assert.equal(Deno.readTextFileSync(path), "old");
  assert.equal([...Deno.readDirSync(dir.path)].length, 1);
});
