import { assert, assertClose, until } from "../support/assert.ts";
import { framesOf } from "../support/ffmpeg.ts";
import { cube, toy, workspace } from "./support.ts";

const CLOCK = { "a.frag": toy("float(iFrame) * .4, .2, .6, step(.5, float(iFrame))") };

Deno.test("--out writes GIF, MP4 and WebM, with alpha where it is asked for", async () => {
  using dir = workspace(CLOCK);
  const outputs = [["a.gif", "--alpha", ""], ["a.mp4", "", ""], [
    "a.webm",
    "--alpha",
    "-c:v libvpx-vp9",
  ]];
  for (const [name, alpha, decoder] of outputs) {
    await dir.succeed(`render a.frag --size 16x16 --duration 0.1 -o ${name} ${alpha}`);
    const [first, ...rest] = framesOf(`${dir.path}/${name}`, 16, 16, decoder);
    assertClose(first![3]!, alpha ? 0 : 255, 2);
    const colors = rest.flatMap((frame) => [...frame.slice(0, 4)]);
    assertClose(colors, [102, 51, 153, 255, 204, 51, 153, 255], 5, name);
  }
});

Deno.test("--alpha draws a model with no backdrop", async () => {
  using dir = workspace(cube());
  const image = await dir.picture("cube.obj --size 60x60 --alpha");
  assert.deepEqual([image.pixel(0, 59)[3], image.pixel(30, 30)[3]], [0, 255]);
});

Deno.test("an ffmpeg that is missing or fails is named, and leaves the old video", async () => {
  const env = { PATH: "" };
  using dir = workspace({ ...CLOCK, "a.mp4": "old" }, env);
  env.PATH = `${dir.path}/bin`;
  const args = "render a.frag --size 256x256 --frames 9 -o a.mp4";
  await dir.fails(args, 1, '"a.mp4"', "ffmpeg, which is not installed");
  const script = "#!/bin/sh\necho \"Unknown encoder 'h264'\" >&2\nexit 1\n";
  Deno.chmodSync(dir.write("bin/ffmpeg", script), 0o755);
  await dir.fails(args, 1, '"a.mp4"', "ffmpeg failed: Unknown encoder");
  assert.deepEqual([dir.names(), dir.bytes("a.mp4").length], [["a.frag", "a.mp4", "bin"], 3]);
});

Deno.test("a signal in mid-run ends ffmpeg too, and leaves the old video", async () => {
  for (const both of [false, true]) {
    using dir = workspace({ ...CLOCK, "a.mp4": "old" });
    await using child = dir.start("render a.frag --size 64x64 --duration 100000 -o a.mp4");
    await until(() => dir.names().some((name) => name.endsWith(".tmp") && dir.bytes(name).length));
    const encoder = Number(Deno.readTextFileSync(`/proc/${child.pid}/task/${child.pid}/children`));
    assert.ok(encoder > 0);
    // A terminal sends Ctrl-C to both.
    child.kill("SIGINT");
    if (both) Deno.kill(encoder, "SIGINT");
    const { code, stderr } = await child.output();
    assert.match(
      new TextDecoder().decode(stderr),
      /^glsandbox: Stopped after \d+ of 3000000 frames\n$/,
    );
    assert.deepEqual([code, dir.names(), dir.bytes("a.mp4").length], [130, ["a.frag", "a.mp4"], 3]);
    assert.throws(() => Deno.statSync(`/proc/${encoder}`), Deno.errors.NotFound);
  }
});
