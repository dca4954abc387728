import { convertPng, Image } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { buildJpeg, buildPng, GREEN, quarters, solid } from "./fixtures.ts";

Deno.test("an image shares the pixels that it is given, and checks them", () => {
  const data = new Uint8ClampedArray(12).subarray(4);
  const image = new Image({ width: 2, height: 1, data });
  data.set(GREEN, 4);
  assert.deepEqual(image.pixel(1, 0), GREEN);
  for (const [x, y] of [[2, 0], [0, 1], [-1, 0], [0.5, 0], [NaN, 0]] as const) {
    assertFails(() => image.pixel(x, y), "invalid-argument");
  }
  assertFails(() => new Image({ width: 3, height: 1, data }), "invalid-option", "expected 12");
  assertFails(() => new Image({ width: 0, height: 1 }), "invalid-option", "width");
  assertFails(() => new Image({ width: 1 } as never), "invalid-argument", "height");
  assertFails(() => new Image({ width: 1e6, height: 1e6 }), "limit");
  assertFails(() => Image.decode("a.png" as never), "invalid-argument");
});

Deno.test("raw files are bottom row first, and .bgr swaps red and blue", () => {
  using dir = tempDir();
  const expected = {
    "a.rgb": [0, 0, 255, 255, 255, 0, 255, 0, 0, 0, 255, 0],
    "a.BGR": [255, 0, 0, 0, 255, 255, 0, 0, 255, 0, 255, 0],
  };
  for (const [name, bytes] of Object.entries(expected)) {
    quarters().write(`${dir.path}/${name}`);
    assert.deepEqual([...Deno.readFileSync(`${dir.path}/${name}`)], bytes);
    assert.deepEqual(Image.read(`${dir.path}/${name}`), quarters());
  }
  solid([1, 2, 3, 4], 1).write(`${dir.path}/b.bgr`);
  assert.deepEqual([...Deno.readFileSync(`${dir.path}/b.bgr`)], [3, 2, 1, 4]);
  assert.deepEqual(Image.read(`${dir.path}/b.bgr`).pixel(0, 0), [1, 2, 3, 4]);
});

Deno.test("convertPng keeps an alpha channel, and refuses a size that would not read back", () => {
  using dir = tempDir({
    "rgb.png": quarters(8).encode(),
    "rgba.png": buildPng({ width: 1, height: 1, colorType: 6, rows: [0, 1, 2, 3, 255] }),
    "wide.png": quarters(4, 16).encode(),
    "odd.png": quarters(6).encode(),
  });
  const out = `${dir.path}/out.rgb`;
  convertPng(`${dir.path}/rgba.png`, out);
  assert.deepEqual([...Deno.readFileSync(out)], [1, 2, 3, 255]);
  convertPng(new URL(`file://${dir.path}/rgb.png`), out);
  assert.equal(Deno.statSync(out).size, 192);
  for (const name of ["wide", "odd"]) {
    assertFails(
      () => convertPng(`${dir.path}/${name}.png`, out),
      "invalid-argument",
      "power of two",
    );
  }
  assertFails(() => convertPng(`${dir.path}/rgb.png`, `${out}.png`), "invalid-argument", ".bgr");
  assert.deepEqual(Image.read(out), quarters(8));
});

Deno.test("a file's format is detected from its content, and a link's from its target", () => {
  using dir = tempDir({ "png.jpg": quarters().encode(), "photo": buildJpeg(quarters(16)) });
  quarters().write(`${dir.path}/raw.bgr`);
  quarters().write(`${dir.path}/raw.rgb`);
  Deno.symlinkSync("raw.bgr", `${dir.path}/link`);
  Deno.renameSync(`${dir.path}/raw.rgb`, `${dir.path}/bare`);
  for (const name of ["png.jpg", "link", "bare"]) {
    assert.deepEqual(Image.read(`${dir.path}/${name}`), quarters(), name);
  }
  assert.equal(Image.read(`${dir.path}/photo`).width, 16);
});

Deno.test("a file that is no image is refused with its name and the cause", () => {
  const causes: [string, string | Uint8Array, string][] = [
    ["notes.png", "twelve bytes", "text, not a PNG"],
    ["empty.png", "", "empty"],
    ["lfs.png", "version https://git-lfs.example/spec/v1", "Git LFS"],
    ["moving.png", "GIF89a....", "a GIF image"],
    ["mangled.png", quarters().encode().filter((byte) => byte !== 13), "text mode"],
    ["short.rgb", new Uint8Array(100), "100 bytes"],
    ["none.bgr", "", "0 bytes"],
    ["iris.rgb", Uint8Array.of(1, 0xda, 1, 1, 0, 3, 0, 8), "an SGI image"],
  ];
  using dir = tempDir();
  for (const [name, content, cause] of causes) {
    assertFails(() => Image.read(dir.write(name, content)), "bad-image", name, cause);
  }
  Deno.truncateSync(dir.write("huge.rgb", ""), 3 * 32_768 ** 2);
  assertFails(() => Image.read(`${dir.path}/huge.rgb`), "limit", "huge.rgb", "32768×32768");
  assertFails(() => Image.read(`${dir.path}/absent.png`), "not-found", "absent.png");
  assertFails(() => Image.read(dir.path), "io", "folder");
  assertFails(() => quarters().write(`${dir.path}/a.jpg`), "invalid-argument", ".png");
});
