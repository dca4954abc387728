import { GifWriter, type GifWriterOptions, Image } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { ffmpeg, framesOf } from "../../support/ffmpeg.ts";
import { tempDir } from "../../support/files.ts";

function paint(width: number, height: number, color: (x: number, y: number) => number[]) {
  const image = new Image({ width, height });
  for (let i = 0; i < width * height; i++) image.data.set(color(i % width, i / width | 0), 4 * i);
  return image;
}

/** The frames as ffmpeg decodes them, their lengths in hundredths of a second, and the file. */
function roundTrip(images: Image[], options: Partial<GifWriterOptions> = {}) {
  using dir = tempDir();
  const path = `${dir.path}/a.gif`;
  using writer = new GifWriter(path, { frames: images.length, ...options });
  for (const image of images) writer.add(image);
  const listing = new TextDecoder().decode(
    ffmpeg("-i", path, ..."-c copy -f framecrc -".split(" ")),
  );
  return {
    frames: framesOf(path, images[0]!.width, images[0]!.height),
    delays: Array.from(listing.matchAll(/^0,.*?,.*?, *(\d+)/gm), (match) => Number(match[1])),
    text: Deno.readTextFileSync(path),
  };
}

Deno.test("a GIF keeps up to 256 colours exactly, and its delays add up to the rate", () => {
  const images = [1, 3, 256].map((n) => paint(33, 17, (x, y) => [(x + 33 * y) % n, 7, n, 255]));
  const { frames, delays, text } = roundTrip(images);
  assert.deepEqual(frames, images.map(({ data }) => data));
  assert.deepEqual(delays, [3, 4, 3]);
  assert.match(text, /NETSCAPE/);
  assert.doesNotMatch(roundTrip(images.slice(0, 1), { plays: 1 }).text, /NETSCAPE/);
});

Deno.test("many colours come out close, even of one brightness, and noise fits", () => {
  const ramp = paint(256, 160, (x, y) => [x, Math.min(y, 255 - x), Math.max(0, 255 - x - y), 255]);
  const noise = paint(256, 160, (x, y) => [x * y * 97 + x, x * x * 31 + y, y * y * 57 + x, 255]);
  const errors = roundTrip([ramp, noise]).frames.map((frame, i) => {
    const { data } = [ramp, noise][i]!;
    return frame.reduce((sum, value, at) => sum + Math.abs(value - data[at]!), 0) / data.length;
  });
  assert.ok(errors[0]! < 3.5 && errors[1]! < 12, `${errors}`);
});

Deno.test("clear pixels stay clear, and do not show the frame before", () => {
  const images = [0, 1].map((side) =>
    paint(64, 64, (x, y) => [4 * x, 4 * y, 9, x >> 5 === side ? 128 : 127])
  );
  const { frames } = roundTrip([...images, new Image({ width: 64, height: 64 })]);
  assert.deepEqual(frames.map((frame) => [frame[3], frame.at(-1)]), [[255, 0], [0, 255], [0, 0]]);
});

Deno.test("an unfinished GIF leaves the old file, and wrong use is refused", () => {
  using dir = tempDir({ "a.gif": "old" });
  const path = `${dir.path}/a.gif`;
  assertFails(() => new GifWriter(path, { frames: 1, fps: 60 }), "invalid-option", "to 50");
  const writer = new GifWriter(path, { frames: 2 });
  writer.add(new Image({ width: 1, height: 1 }));
  assertFails(() => writer.add(new Image({ width: 2, height: 1 })), "invalid-argument", "2×1");
  writer.close();
  assertFails(() => writer.add(new Image({ width: 1, height: 1 })), "closed");
  assert.deepEqual([Deno.readTextFileSync(path), [...Deno.readDirSync(dir.path)].length], [
    "old",
    1,
  ]);
});
