import { gl, Image } from "../../../../mod.ts";
import { Analyser } from "../../../../lib/effect/media/analyser.ts";
import { Media } from "../../../../lib/effect/media/media.ts";
import type { Medium } from "../../../../lib/effect/media/medium.ts";
import { openVideo } from "../../../../lib/effect/media/video.ts";
import { assert, assertClose, assertFails } from "../../../support/assert.ts";
import { ffmpeg, writeCountingVideo, writeSound } from "../../../support/ffmpeg.ts";
import { tempDir } from "../../../support/files.ts";
import { glTest } from "../../../support/gl.ts";
import { runScript } from "../../../support/process.ts";

function setUp(files: Record<string, string | Uint8Array> = {}) {
  const dir = tempDir(files);
  const warnings: string[] = [];
  const media = new Media([dir.path], (message) => warnings.push(message));
  const dispose = () => {
    media.close();
    dir[Symbol.dispose]();
  };
  return { ...dir, media, warnings, [Symbol.dispose]: dispose };
}

/** A square PNG with `top` as the red of its top row, and `bottom` below. */
function png(top: number, bottom = top) {
  const data = Uint8Array.from([top, top, bottom, bottom].flatMap((red) => [red, 0, 0, 255]));
  return new Image({ width: 2, height: 2, data }).encode();
}

/** The texel in a column and a row, counted from t = 0. */
function texel({ texture, size }: Medium, x: number, row: number) {
  return texture.readPixels().pixel(x, size[1] - 1 - row);
}

glTest("an image is found by its file name alone, and is upright unless flip is off", () => {
  using set = setUp({ "a.png": png(200, 100) });
  const open = (file: string, more = {}) => set.media.open({ kind: "image", file, ...more });
  for (const file of ["/media/a/a.png", "../../a.png", "C:\\x\\a.png", "x://y/a.png?v=1"]) {
    assert.equal(texel(open(file), 0, 0)[0], 100);
  }
  assert.equal(texel(open("a.png", { flip: false }), 0, 0)[0], 200);
  assert.equal(open("a.png", { srgb: true }).texture.internalFormat, gl.SRGB8_ALPHA8);
  assert.equal(open("a.png"), open("a.png"));
  assert.deepEqual([set.warnings, set.media.files], [[], [`${set.path}/a.png`]]);
  assert.equal(open("late.png").size[0], 256);
  assert.ok(set.media.files.includes(set.write("late.png", png(1))));
  set.write("a.png", png(7));
  set.media.refresh();
  assert.equal(texel(open("a.png"), 0, 0)[0], 7);
  assert.equal(open("late.png").size[0], 2);
});

glTest("a cube map has six files, and flipping it swaps its top and bottom", () => {
  const names = ["", "_1", "_2", "_3", "_4", "_5"].map((end) => `sky${end}.png`);
  using set = setUp(Object.fromEntries(names.map((name, i) => [name, png(10 * i)])));
  const reds = (flip: boolean) => {
    const { texture } = set.media.open({ kind: "cube", file: "/media/a/sky.png", flip });
    return names.map((_, i) =>
      texture.readPixels({ target: gl.TEXTURE_CUBE_MAP_POSITIVE_X + i }).data[0]
    );
  };
  assert.deepEqual(reds(false), [0, 10, 20, 30, 40, 50]);
  assert.deepEqual(reds(true), [0, 10, 30, 20, 40, 50]);
  set.media.open({ kind: "cube", file: "sky_5.png" });
  assert.match(
    set.warnings.join(),
    /^Cannot find the cube map "sky_5_1.png" in ".*A sky stands in/,
  );
});

function volumeFile(sides: number[], channels: number, format: number, data: ArrayBufferView) {
  const header = Uint32Array.of(0x0a4e4942, ...sides, channels | format << 16);
  return Uint8Array.of(...new Uint8Array(header.buffer), ...new Uint8Array(data.buffer));
}

glTest("a volume holds bytes or floats, and a damaged one is named", () => {
  using set = setUp({
    "bytes.bin": volumeFile([3, 1, 2], 1, 0, Uint8Array.of(0, 51, 102, 153, 204, 255)),
    "floats.bin": volumeFile([1, 1, 3], 2, 10, Float32Array.of(0, 0.2, 0.4, 0.6, 0.8, 1)),
    "short.bin": volumeFile([9999, 9999, 9999], 4, 0, new Uint8Array(4)),
  });
  for (const [file, format] of [["bytes.bin", gl.RED], ["floats.bin", gl.RG]] as const) {
    const values = new Float32Array(6);
    set.media.open({ kind: "volume", file, mipmap: true }).texture.bind();
    gl.getTexImage(gl.TEXTURE_3D, 0, format, gl.FLOAT, values);
    assertClose(values, [0, 0.2, 0.4, 0.6, 0.8, 1]);
  }
  assert.deepEqual(set.media.open({ kind: "volume", file: "short.bin" }).size, [32, 32, 32]);
  assert.match(set.warnings.join(), /short.bin": it states 9999×9999×9999 texels, and has 4 bytes/);
  const path = `${set.path}/short.bin`;
  assertFails(() => set.media.open({ kind: "volume", path }), "bad-image", "short.bin");
});

for (const profile of ["core", "es"] as const) {
  glTest(`each missing medium gets one warning and a stand-in (${profile})`, () => {
    using set = setUp();
    const files = {
      image: "a.png",
      cube: "b.jpg",
      volume: "c.bin",
      video: "d.ogv",
      audio: "e.mp3",
    };
    const targets = Object.entries(files).map(([name, file]) => {
      const kind = name as keyof typeof files;
      set.media.open({ kind, file, mipmap: true });
      return set.media.open({ kind, file, flip: false }).texture.target;
    });
    const flat = gl.TEXTURE_2D;
    assert.deepEqual(targets, [flat, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_3D, flat, flat]);
    assert.deepEqual(set.warnings.map((each) => /"(.*?)"/.exec(each)![1]), Object.values(files));
    const [noise, video, audio] = (["image", "video", "audio"] as const)
      .map((kind) => set.media.open({ kind, file: files[kind] })) as [Medium, Medium, Medium];
    assert.equal(texel(noise, 40, 20)[1], texel(noise, 3, 3)[0]);
    const before = video.texture.readPixels().data;
    set.media.update(1.05);
    assert.notDeepEqual(video.texture.readPixels().data, before);
    for (const bin of [2, 50, 500]) assert.ok(texel(audio, bin, 0)[0] > 40);
    const bound = new Int32Array(1);
    gl.getIntegerv(gl.TEXTURE_BINDING_2D, bound);
    assert.equal(bound[0], 0);
  }, { profile });
}

glTest("the keyboard has rows for down, pressed and toggled, and loses no short tap", () => {
  using set = setUp();
  const { media } = set;
  const medium = media.open({ kind: "keyboard" });
  const frame = () => {
    media.update(0);
    const rows = [0, 1, 2].map((row) => texel(medium, 65, row)[0] / 255).join("");
    media.endFrame();
    return rows;
  };
  media.keyboard.press(65);
  assert.equal(frame(), "111");
  media.keyboard.press(65);
  assert.equal(frame(), "101");
  media.keyboard.release(65);
  assert.equal(frame(), "001");
  media.keyboard.press(65);
  media.keyboard.release(65);
  assert.deepEqual([frame(), frame()], ["110", "000"]);
});

glTest("a video gives the frame of a time in any order, loops, and may have any name", () => {
  using set = setUp();
  const file = "-i concat:a.mkv";
  writeCountingVideo(`${set.path}/${file}`, 250);
  const video = set.media.open({ kind: "video", file });
  const frames = [0, 0.7, 12, 11.99, 24.95, 25, 37.3, -0.1].map((time) => {
    set.media.update(time);
    return texel(video, 0, 0)[0];
  });
  assert.deepEqual(frames, [0, 7, 120, 119, 249, 0, 123, 249]);
  assert.deepEqual([texel(video, 0, 1)[1], video.size, set.warnings], [255, [4, 2, 1], []]);
  assertClose(video.time, 24.9);
});

glTest("a video of uneven rate holds a frame across the start of a piece", () => {
  using set = setUp();
  writeCountingVideo(`${set.path}/a.mkv`, 140);
  ffmpeg(
    "-i",
    `${set.path}/a.mkv`,
    ..."-vf select=lt(n\\,118)+gt(n\\,124) -vsync vfr -c:v ffv1".split(" "),
    `${set.path}/b.mkv`,
  );
  const video = set.media.open({ kind: "video", file: "b.mkv" });
  const frames = [11.9, 12, 12.5].map((time) => (set.media.update(time), texel(video, 0, 0)[0]));
  assert.deepEqual(frames, [117, 117, 125]);
});

Deno.test("a video frees each piece as it leaves it", () => {
  using dir = tempDir();
  writeCountingVideo(`${dir.path}/a.mkv`, 121);
  const video = openVideo(`${dir.path}/a.mkv`, false);
  const { data } = video.frame(0);
  assert.deepEqual([data.length, video.frame(120).data[0], data.length], [32, 120, 0]);
});

glTest("a playlist is not followed, and a file with no such stream is named", () => {
  using set = setUp({ "list.mp4": "ffconcat version 1.0\nfile a.mkv\n" });
  writeCountingVideo(`${set.path}/a.mkv`, 1);
  set.media.open({ kind: "video", file: "list.mp4" });
  set.media.open({ kind: "audio", file: "a.mkv" });
  assert.match(set.warnings[0]!, /list.mp4": its format is not one/);
  assert.match(set.warnings[1]!, /a.mkv": it has no audio/);
});

Deno.test("the analyser follows the formulas of the Web Audio specification", () => {
  const sample = (index: number) => 0.05 * Math.sin(index ** 2 / 40_000);
  const analyser = new Analyser({ length: 1e6, sample });
  for (const bin of [0, 40, 119, 160]) {
    let smoothed = 0;
    for (let reading = 0; reading <= 12; reading++) {
      let [real, imaginary] = [0, 0];
      for (let n = Math.max(0, 2048 - 735 * reading); n < 2048; n++) {
        const angle = 2 * Math.PI * n / 2048;
        const window = 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
        real += window * sample(735 * reading - 2048 + n) * Math.cos(bin * angle);
        imaginary += window * sample(735 * reading - 2048 + n) * Math.sin(bin * angle);
      }
      smoothed = 0.8 * smoothed + 0.2 * Math.hypot(real, imaginary) / 2048;
    }
    const expected = Math.max(0, Math.floor(255 / 70 * (20 * Math.log10(smoothed) + 100)));
    assert.equal(analyser.spectrum(12)[bin], expected);
  }
});

glTest("a sound has its spectrum below its wave, past its first minute and in a loop", () => {
  using set = setUp();
  // Bin 100, and after a minute bin 200.
  writeSound(`${set.path}/a.wav`, "0.05*sin(2*PI*t*44100/2048*if(lt(t,60),100,200))", 62);
  const audio = set.media.open({ kind: "audio", file: "a.wav" });
  const row = (medium: Medium, y: number) => {
    const [width, height] = medium.size;
    const { data } = medium.texture.readPixels();
    return Array.from({ length: width }, (_, x) => data[4 * ((height - 1 - y) * width + x)]!);
  };
  const peak = (values: number[]) => values.indexOf(Math.max(...values));
  const peaks = [1, 61.5, 63.5].map((time) => (set.media.update(time), peak(row(audio, 0))));
  assert.deepEqual([audio.size, peaks], [[512, 2, 1], [100, 200, 100]]);
  assert.deepEqual([Math.min(...row(audio, 1)), Math.max(...row(audio, 1))], [121, 134]);
  const bands = set.media.open({
    kind: "audio",
    file: "a.wav",
    audio: { row: "spectrum", width: 16 },
  });
  set.media.update(1);
  assert.deepEqual([bands.size, peak(row(bands, 0))], [[16, 1, 1], 3]);
});

Deno.test("without ffmpeg or leave to run it, a video gets a warning that says which", async () => {
  using dir = tempDir();
  ffmpeg("-f lavfi -i color=s=8x6 -frames:v 1", `${dir.path}/a.mp4`);
  const script = `import { createContext } from "@/lib/context/context.ts";
    import { Media } from "@/lib/effect/media/media.ts";
    using ctx = createContext({ target: "offscreen", display: null });
    const media = new Media([], console.log);
    console.log(media.open({ kind: "video", path: "${dir.path}/a.mp4" }).size.join());`;
  const flags = ["--allow-ffi", "--allow-read"];
  assert.match(await runScript(script, { flags }), /a.mp4": .*--allow-run=ffmpeg.*\n256,256,1$/);
  flags.push("--allow-run=ffmpeg");
  const absent = await runScript(script, { flags, env: { PATH: dir.path } });
  assert.match(absent, /a.mp4": it needs ffmpeg, which is not installed/);
  assert.equal(await runScript(script, { flags, env: { LD_LIBRARY_PATH: dir.path } }), "8,6,1");
});
