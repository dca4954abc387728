import { Image } from "../../mod.ts";
import { cmapOf, DEJAVU, ID, long, ttf } from "../lib/font/fixtures.ts";
import {
  BLUE,
  buildJpeg,
  corners,
  GREEN,
  paint,
  quarters,
  RED,
  solid,
  YELLOW,
} from "../lib/image/fixtures.ts";
import { assert, assertClose, until } from "../support/assert.ts";
import { CORPUS, ROOT, utf16 } from "../support/files.ts";
import { run } from "../support/process.ts";
import { startDesktop } from "../support/x11.ts";
import { COMMAND, cube, isGreen, isRed, region, toy, workspace } from "./support.ts";

const CLOCK = {
  "clock.frag": toy("iTime * 10. / 255., float(iFrame) / 255., fragCoord.y / 2., 0"),
};
const SHIP = `${ROOT}examples/res/model/ship.obj`;

Deno.test("frames are the same as a sequence, raw, animated and one by one", async () => {
  using dir = workspace(CLOCK);
  const args = "render clock.frag --size 3x2 --time 1 --frames 3 --fps 2";
  await dir.succeed(`${args} --out f%04d.png`);
  const frames = ["f0000.png", "f0001.png", "f0002.png"].map(dir.read);
  assert.deepEqual(frames.map((frame) => [frame.pixel(0, 0), frame.pixel(2, 1)]), [
    [[10, 2, 191, 255], [10, 2, 64, 255]],
    [[15, 3, 191, 255], [15, 3, 64, 255]],
    [[20, 4, 191, 255], [20, 4, 64, 255]],
  ]);
  await dir.succeed([...args.split(" "), "--out", "a $& %3d.png"]);
  assert.deepEqual(dir.read("a $& 002.png"), frames[2]);
  const raw = await dir.succeed(`${args} --out -`);
  assert.deepEqual([...raw.bytes], frames.flatMap(({ data }) => [...data]));
  assert.equal(raw.stderr, "");
  assert.deepEqual(await dir.picture("clock.frag --size 3x2 --time 2 --fps 2"), frames[2]);

  await dir.succeed(`${args} --out film.png`);
  const film = String.fromCharCode(...dir.bytes("film.png"));
  assert.ok(film.includes("acTL\0\0\0\x03"));
  const delays = Array.from(film.matchAll(/fcTL.{20}(.{4})/gs), (match) => match[1]);
  assert.deepEqual(delays, Array(3).fill("\0\x01\0\x02"));
  assert.deepEqual(dir.read("film.png"), frames[0]);
});

Deno.test("the same arguments give the same bytes, whatever the display and time zone", async () => {
  await using desktop = await startDesktop();
  const files = { "date.frag": toy("fract(iDate.w / 7.), iDate.x / 4000., iDate.z / 4., 1") };
  using here = workspace(files, { TZ: "UTC" });
  using there = workspace(files, { ...desktop.env, TZ: "Pacific/Auckland" });
  for (const file of ["date.frag", SHIP, DEJAVU]) {
    const args = ["render", file, ..."--size 200x150 --time 3 -o a.png".split(" ")];
    for (const dir of [here, there]) await dir.succeed(args);
    assert.deepEqual(here.bytes("a.png"), there.bytes("a.png"));
  }
});

/** The most memory that a process has had, in MiB. */
function peakOf(pid: number): number {
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/status`))![1]) / 1024;
}

Deno.test("raw frames stream in flat memory, and end when their reader does", async () => {
  using dir = workspace(CLOCK);
  await using child = dir.start("render clock.frag --size 512x512 --frames 100000 --out -");
  const peaks: number[] = [];
  let bytes = 0;
  // Each frame is 1 MiB.
  for await (const chunk of child.stdout) {
    if ((bytes += chunk.length) > 2 ** 20 * [200, 1000][peaks.length]!) {
      peaks.push(peakOf(child.pid));
    }
    if (peaks.length === 2) break;
  }
  assert.ok(peaks[1]! - peaks[0]! < 100, `the peak went from ${peaks[0]} to ${peaks[1]} MiB`);
  assert.match(await new Response(child.stderr).text(), /^glsandbox: .* its reader has gone\n$/);
  assert.equal((await child.status).code, 1);
});

Deno.test("an interrupted animation leaves the old file, and nothing else", async () => {
  for (const [signal, status] of [["SIGINT", 130], ["SIGTERM", 143]] as const) {
    using dir = workspace({ ...CLOCK, "film.png": "old" });
    await using child = dir.start("render clock.frag --size 64x64 --frames 10000000 -o film.png");
    await until(() => dir.names().length > 2);
    child.kill(signal);
    const { code, stderr } = await child.output();
    assert.equal(code, status);
    assert.match(new TextDecoder().decode(stderr), /Stopped after \d+ of 10000000 frames/);
    assert.deepEqual(dir.names(), ["clock.frag", "film.png"]);
    assert.equal(dir.bytes("film.png").length, 3);
  }
});

Deno.test("an interrupted sequence stops within a few frames", async () => {
  using dir = workspace(CLOCK);
  await using child = dir.start("render clock.frag --size 1000x1000 --frames 1000 -o f%d.png");
  await until(() => dir.names().includes("f9.png"));
  child.kill("SIGINT");
  const before = dir.names().length;
  assert.equal((await child.output()).code, 130);
  const more = dir.names().length - before;
  assert.ok(more < 8, `${more} more frames`);
});

Deno.test("under nohup, a hang-up does not stop the frames", async () => {
  using dir = workspace(CLOCK);
  const args = "render clock.frag --size 8x8 --frames 10000000 -o f%d.png".split(" ");
  await using child = new Deno.Command("nohup", {
    args: [Deno.execPath(), ...COMMAND, ...args],
    cwd: dir.path,
    stdin: "null",
    stdout: "null",
    stderr: "null",
  }).spawn();
  await until(() => dir.names().includes("f0.png"));
  child.kill("SIGHUP");
  const count = dir.names().length;
  await until(() => dir.names().length > count + 20);
  child.kill("SIGINT");
  assert.equal((await child.status).code, 130);
  assert.deepEqual(dir.names().filter((name) => name.endsWith(".tmp")), []);
});

Deno.test("a terminal gets progress, which is erased at the end, and no raw frames", async () => {
  using dir = workspace(CLOCK);
  const onTerminal = (args: string) => {
    const line = `${[Deno.execPath(), ...COMMAND].map((word) => `'${word}'`).join(" ")} ${args}`;
    return run("script", ["-qec", line, "/dev/null"], { cwd: dir.path });
  };
  const { code, stdout } = await onTerminal("render clock.frag --size 8x8 --frames 4 -o a.png");
  assert.equal(code, 0);
  assert.match(stdout, /\[#{6}-{18}\] frame 1 of 4, \d+:\d\d left/);
  assert.ok(stdout.endsWith("\x1b[K\r"));
  const raw = await onTerminal("render clock.frag --out -");
  assert.deepEqual([raw.code, raw.stdout.includes("to a terminal")], [2, true]);
});

Deno.test("a model is fitted and lit, whatever its size, its place and the picture's shape", async () => {
  const shapes = [[1, 0, "200x150"], [1e-12, 0, "200x150"], [1e12, 5e12, "200x150"], [
    1,
    0,
    "100x300",
  ]] as const;
  const boxes = [];
  for (const [side, offset, size] of shapes) {
    using dir = workspace(cube(side, offset));
    const image = await dir.picture(`cube.obj --size ${size}`);
    const box = region(image, (r, g, b) => isRed(r, g, b) || isGreen(r, g, b));
    assert.ok(box.left > 0 && box.right < image.width && box.top > 0 && box.bottom < image.height);
    assert.ok(box.right - box.left > 0.6 * Math.min(image.width, image.height));
    // The red face looks towards the key light, and the green one away from it.
    const y = image.height / 2 + 10;
    assert.ok(image.pixel(box.left + 15, y)[0] > 1.3 * image.pixel(box.right - 15, y)[1]);
    boxes.push(Object.values(box).slice(0, 4));
  }
  for (const box of boxes.slice(1, 3)) assertClose(box, boxes[0]!, 1);
});

Deno.test("a model turns with --orbit, --z-up and time, and has a wireframe", async () => {
  using dir = workspace(cube());
  const colors = async (args: string) => {
    const image = await dir.picture(`cube.obj --size 120x120 ${args}`);
    return [region(image, isRed).count, region(image, isGreen).count] as const;
  };
  const [front, none] = await colors("--orbit 0,0");
  assert.ok(front > 4000 && none === 0);
  assert.deepEqual(await colors("--orbit 90,0"), [0, front]);
  assert.deepEqual(await colors("--orbit 0,0 --time -3"), [0, front]);
  assert.deepEqual(await colors("--orbit 0,90 --z-up"), [front, 0]);
  const [edges] = await colors("--orbit 0,0 --wireframe");
  assert.ok(edges > 50 && edges < front / 5);
});

Deno.test("an image is fitted upright, and what is clear shows a checkerboard", async () => {
  const noise = paint(33, 21, (x, y) => [x * 7, y * 11, x * y % 256, 255]);
  using dir = workspace({
    "small.png": quarters().encode(),
    "large.jpg": buildJpeg(quarters(400, 200)),
    "noise.png": noise.encode(),
    "clear.png": solid([255, 0, 0, 0], 32).encode(),
  });
  assert.deepEqual(await dir.picture("noise.png --size 33x21"), noise);
  const small = await dir.picture("small.png --size 64x64");
  assert.deepEqual([corners(small), region(small, isRed).count], [
    [RED, GREEN, BLUE, YELLOW],
    1024,
  ]);
  const { left, top, right, bottom } = region(await dir.picture("large.jpg --size 100x100"), isRed);
  assertClose([left, top, right, bottom], [0, 25, 50, 50], 1);
  const clear = await dir.picture("clear.png --size 32x32");
  assert.deepEqual([4, 12, 20].map((x) => clear.pixel(x, 28)[0]), [102, 153, 102]);
});

Deno.test("a font's specimen is set in that font, with the text that is asked for", async () => {
  using dir = workspace({
    "a/Face.ttf": Deno.readFileSync(DEJAVU),
    "b/Face.ttf": Deno.readFileSync(DEJAVU.replace("Sans", "Sans-Bold")),
  });
  const ink = async (args: string) => region(await dir.picture(args), (r) => r < 100).count;
  const regular = await ink("a/Face.ttf");
  assert.ok(regular > 15_000);
  assert.ok(await ink("b/Face.ttf") > 1.4 * regular);
  assert.ok(await ink("a/Face.ttf --text .") < 0.7 * regular);
});

Deno.test("a font with no Latin letters shows the characters that it has", async () => {
  const group = [long(0x1f600), long(0x1f600), long(ID["😀"])];
  const cmap = cmapOf(3, 10, [12, 0, long(28), long(0), long(1), group]);
  using dir = workspace({ "Icons.ttf": ttf({ cmap }) });
  const specimen = await dir.picture("Icons.ttf");
  assert.deepEqual(specimen, await dir.picture("Icons.ttf --text 😀"));
  assert.notDeepEqual(specimen, await dir.picture("Icons.ttf --text x"));
});

Deno.test("a file is known by its content where its name says nothing, or lies", async () => {
  using dir = workspace({
    "shader.txt": utf16(`\ufeff${toy("1, 0, 0, 1")}`),
    "picture": solid(RED).encode(),
    "picture.obj": solid(RED).encode(),
    "model.txt": "# a card\nv -1 -1 0 1 0 0\nv 1 -1 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n",
    "UPPER.FRAG": toy("1, 0, 0, 1"),
  });
  for (const name of dir.names()) {
    const [r, g, b] = (await dir.picture(`${name} --size 40x40`)).pixel(20, 20);
    assert.ok(isRed(r, g, b), name);
  }
});

Deno.test({ name: "other people's fonts and models all show", ignore: !CORPUS }, async () => {
  using dir = workspace();
  const files = ["fonts", "obj", "plg/rend386", "plg/ufrj"].flatMap((folder) =>
    Array.from(Deno.readDirSync(`${CORPUS}/${folder}`), ({ name }) => `${CORPUS}/${folder}/${name}`)
  ).filter((path) => /\.(ttf|otf|ttc|woff2?|obj|plg)$/.test(path));
  for (const path of files) {
    const { bytes } = await dir.succeed(["render", path, "--size", "200x150", "-o", "-"]);
    const image = new Image({ width: 200, height: 150, data: bytes });
    // The first pixel of a row is backdrop, from which the floor's lines differ by less.
    let count = 0;
    for (let i = 0; i < 200 * 150; i++) {
      const backdrop = image.pixel(0, Math.floor(i / 200));
      count += +backdrop.some((part, channel) => Math.abs(bytes[4 * i + channel]! - part) > 45);
    }
    assert.ok(count > 100, path);
  }
});

Deno.test("the colour under an image's clear pixels does not show when it shrinks", async () => {
  const stripes = new Image({ width: 32, height: 32 });
  for (let i = 0; i < 32 * 32; i++) {
    stripes.data.set(i % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0], 4 * i);
  }
  using dir = workspace({ "stripes.png": stripes.encode() });
  const picture = await dir.picture("stripes.png --size 16x16");
  // Half red, over the checkerboard's grey of 102.
  assertClose(picture.pixel(3, 12), [178.5, 51, 51, 255], 2);
});
