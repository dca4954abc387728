import { Image, VideoWriter } from "../../../mod.ts";
import { assert, assertClose, assertFails, assertRejects } from "../../support/assert.ts";
import { framesOf } from "../../support/ffmpeg.ts";
import { tempDir } from "../../support/files.ts";

function flat(width: number, height: number, color: number[]) {
  return new Image({
    width,
    height,
    data: new Uint8Array(4 * width * height).map((_, i) => color[i % 4]!),
  });
}

const COLORS = [[220, 40, 30, 255], [20, 180, 90, 100], [30, 60, 240, 0]];

Deno.test("an MP4 keeps its colours, and an odd side gets its last line twice", async () => {
  using dir = tempDir();
  const path = `${dir.path}/-a:%d.mp4`;
  await using writer = new VideoWriter(path, { frames: 3, fps: 30000 / 1001 });
  for (const color of COLORS) await writer.add(flat(33, 17, color));
  const corners = framesOf(path, 34, 18).flatMap((frame) => [...frame.slice(-4)]);
  assertClose(corners, COLORS.flatMap((color) => color.with(3, 255)), 5);
  await assertRejects(writer.add(flat(33, 17, COLORS[0]!)), "closed", "all its frames");
});

Deno.test("a WebM keeps an odd size, and alpha", async () => {
  using dir = tempDir();
  const path = `${dir.path}/a.webm`;
  await using writer = new VideoWriter(path, { frames: 3, alpha: true });
  for (const color of COLORS) await writer.add(flat(33, 17, color));
  const frames = framesOf(path, 33, 17, "-c:v libvpx-vp9");
  assertClose(frames.flatMap((frame) => [...frame.slice(0, 4)]), COLORS.flat(), 5);
});

Deno.test("an unfinished video leaves the old file, and wrong use is refused", async () => {
  using dir = tempDir({ "a.mp4": "old" });
  const path = `${dir.path}/a.mp4`;
  assertFails(() => new VideoWriter(path, { frames: 1, alpha: true }), "invalid-option", ".webm");
  assertFails(() => new VideoWriter(`${path}.avi`, { frames: 1 }), "invalid-argument", ".mp4");
  const writer = new VideoWriter(path, { frames: 2 });
  await writer.add(flat(2, 2, COLORS[0]!));
  await assertRejects(writer.add(flat(4, 2, COLORS[0]!)), "invalid-argument", "4×2");
  await writer.close();
  await assertRejects(writer.add(flat(2, 2, COLORS[0]!)), "closed");
  assert.deepEqual([Deno.readTextFileSync(path), [...Deno.readDirSync(dir.path)].length], [
    "old",
    1,
  ]);
});
