import { quarters } from "../lib/image/fixtures.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/files.ts";
import { output } from "../support/process.ts";
import { toy, workspace } from "./support.ts";

Deno.test("--version is that of deno.json, and --help needs no permission", async () => {
  const { version } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  const bare = (flag: string) => output(Deno.execPath(), ["run", `${ROOT}cli/main.ts`, flag]);
  assert.equal(await bare("--version"), `glsandbox ${version}`);
  assert.match(await bare("--help"), /view FILE[^]*render FILE[^]*info[^]*convert[^]*Examples:/);
});

Deno.test("each command's help has examples, and the manual has each option", async () => {
  using dir = workspace();
  const manual = Deno.readTextFileSync(`${ROOT}docs/command.md`);
  for (const name of ["view", "render", "info", "convert"]) {
    const { stdout } = await dir.succeed(`${name} --nonsense -h`);
    assert.match(stdout, new RegExp(`^Usage: glsandbox ${name}[^]*Examples:\n  glsandbox ${name}`));
    assert.deepEqual(stdout.split("\n").filter((line) => line.length > 80), []);
    const options = stdout.match(/--[a-z-]+/g)!;
    assert.deepEqual(options.filter((option) => !manual.includes(option)), []);
  }
  assert.match((await dir.succeed("help info")).stdout, /^Usage: glsandbox info/);
});

Deno.test("wrong usage gives status 2 and the cause, and writes nothing", async () => {
  using dir = workspace({ "a.frag": toy("1"), "a.png": quarters().encode() });
  const none = await dir.attempt("");
  assert.deepEqual([none.code, none.stdout, none.stderr.slice(0, 6)], [2, "", "Usage:"]);
  const cases = {
    "draw": 'no command "draw"',
    "a.frag": "glsandbox view a.frag",
    "view": "needs FILE",
    "view a.frag b.frag": '"b.frag"',
    "view a.frag --sise 1x1": "--size",
    "info --json=1": "takes no value",
    "render a.frag": "--out",
    "render a.frag --out --size 4x4": "--out needs a value",
    "render a.frag -o b.avi": "ffmpeg",
    "render a.frag -o b.mp4 --alpha": ".webm",
    "render a.frag -o b.gif --frames 2 --fps 60": "to 50 frames a second",
    "render a.frag -o b.png --frames 2 --duration 1": "both",
    "render a.frag -o b.png --uniform speed": "NAME=VALUE",
    "render a.frag -o b.png --uniform speed=1,,2": "commas",
    "render a.frag -o b.png --define 1A=2": '--define "1A=2"',
    "render a.png -o b.png --define A": "it is for a shader",
    "render a.frag -o b.rgb --frames 2": "%04d",
    "render a.frag -o b.png --size 0x4": '--size "0x4"',
    "render a.frag -o b.png --size 16385x4": "16384",
    "render a.frag -o b.png --time 1,5": '--time "1,5"',
    "render a.frag -o b.png --time 1e7": "1000000",
    "render a.frag -o b.png --frames 2.5": "whole number",
    "render a.frag -o b.png --frames 10000001": "10000000",
    "render a.frag -o b.png --fps 1/0": "--fps",
    "render a.frag -o b.png --mouse 4": "two numbers",
    "render a.frag -o b.png --wireframe": "it is for a model",
    "render a.frag -o ./a.png --channel1 a.png": "also an input",
    "convert a.png": "needs IN and OUT",
    "convert a.png b.gif": ".rgb",
    "convert a.png b.obj": 'the image "a.png"',
    "convert a.png b.rgb --dialect plain": "--dialect",
  };
  for (const [args, word] of Object.entries(cases)) await dir.fails(args, 2, word, "--help");
  assert.deepEqual(dir.names(), ["a.frag", "a.png"]);
});

Deno.test("a failure gives status 1 and the cause, and leaves the old output", async () => {
  using dir = workspace({
    "out.png": "old",
    "out.rgb": "old",
    "out.plg": "old",
    "good.frag": toy("1"),
    "bad.frag": toy("tme"),
    "empty.frag": "",
    "idle.frag": "float f;",
    "a.vert": "void main() { gl_Position = vec4(0); }",
    "export.json": '[{ "renderpass":\n  [{ code }] }]',
    "locked.png": "old",
    "notes.txt": "Dear reader,",
    "cut.png": quarters(16).encode().slice(0, 50),
    "wide.png": quarters(4, 2).encode(),
    "a.gif": "GIF89a......",
    "bad.obj": "v 0 0 0\nf 1 2 3\n",
    "bad.ttf": "no font",
  });
  await output("mkfifo", [`${dir.path}/pipe.frag`]);
  const before = dir.names();
  const renders = {
    "none.frag": 'Cannot read "none.frag": no such file',
    ".": "image",
    "pipe.frag": "not a regular file",
    "bad.frag": "bad.frag:2:20",
    "bad.frag --frames 3": "`tme' undeclared",
    "empty.frag": "it is empty",
    "idle.frag": "neither mainImage nor main",
    "a.vert": "it is a vertex shader",
    "export.json": "export.json:2:6",
    "notes.txt": 'Cannot tell what "notes.txt" is',
    "good.frag --channel0 none.png": "none.png",
    "good.frag --channel0 cut.png": "cut.png",
    "a.gif": "GIF",
    "bad.obj": "line 2",
    "bad.ttf": "bad.ttf",
  };
  for (const [args, word] of Object.entries(renders)) {
    await dir.fails(`render ${args} -o out.png`, 1, word);
  }
  await dir.fails("render good.frag -o none/out.png", 1, "no such folder");
  Deno.chmodSync(`${dir.path}/locked.png`, 0o444);
  await dir.fails("render good.frag -o locked.png", 1, "read-only");
  await dir.fails("render good.frag -o out.rgb", 1, "power of two");
  await dir.fails("convert wide.png out.rgb", 1, "4×2");
  await dir.fails("convert cut.png out.png", 1, "cut.png");
  await dir.fails("convert bad.obj out.plg", 1, "line 2");
  await dir.fails("view good.frag", 1, "DISPLAY is not set", "glsandbox render");
  assert.deepEqual(dir.names(), before);
  for (const name of ["out.png", "out.rgb", "out.plg", "locked.png"]) {
    assert.equal(new TextDecoder().decode(dir.bytes(name)), "old");
  }
});
