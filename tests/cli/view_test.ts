import { Image } from "../../mod.ts";
import { DEJAVU } from "../lib/font/fixtures.ts";
import { BLUE, GREEN, paint, quarters, RED, solid } from "../lib/image/fixtures.ts";
import { assert, assertClose, until } from "../support/assert.ts";
import { startDragSource } from "../support/x11.ts";
import { cube, isGreen, isRed, openView, region, toy } from "./support.ts";

/** The colour right of where notes go, below where errors go. */
const seen = (image: Image) => image.pixel(image.width - 5, image.height - 5);
const is = (color: number[]) => (image: Image) => `${seen(image)}` === `${color}`;
/** The pixels of an error's headline and rule. */
const alarm = (image: Image) => region(image, (r, g, b) => r > 240 && g === b && g > 90 && g < 120);
const isKeyName = (r: number, g: number, b: number) => r > 220 && g > 180 && b < 140;

Deno.test("a shader reloads on save, and an error shows over the last good version", async () => {
  await using view = await openView("a.frag --channel0 a.png", {
    "a.frag": toy("0, 1, 0, 0.2"),
    "a.png": solid(RED).encode(),
    "b.glsl": "vec4 f() { return texture(iChannel0, vec2(0)); }",
  });
  const { dir, shows } = view;
  assert.equal(await view.xdotool("getwindowname", view.xid), "a.frag – glsandbox");
  assert.equal(alarm(await shows(is(GREEN))).count, 0);
  dir.write("a.frag", toy("0, 0, 1, oops"));
  const broken = await shows((image) => alarm(image).count > 800);
  assert.deepEqual(seen(broken), GREEN);
  assert.ok(region(broken, isKeyName).count > 50, "the line is quoted");

  // As many editors save: a new file, renamed over the old one.
  Deno.renameSync(dir.write("new", `#include "b.glsl"\n${toy("f()")}`), `${dir.path}/a.frag`);
  assert.equal(alarm(await shows(is(RED))).count, 0);
  dir.write("a.png", solid(BLUE).encode());
  await shows(is(BLUE));
  dir.write("b.glsl", "vec4 f() { return vec4(0, 1, 0, 1); }");
  await shows(is(GREEN));
  Deno.removeSync(`${dir.path}/a.frag`);
  assert.deepEqual(seen(await shows((image) => alarm(image).count > 800)), GREEN);

  await view.key("q");
  const { code, stderr } = await view.ended();
  assert.equal(code, 0);
  assert.match(stderr, /a\.frag:2:29: `oops' undeclared[^]*no such file/);
});

Deno.test("dropped files open in the same window, and a bad one leaves it as it was", async () => {
  await using view = await openView("a.frag --define UNUSED=1", {
    "a.frag": toy("0, 1, 0, 1"),
    "b c.png": paint(4, 3, () => RED).encode(),
    "bad.png": "no image",
    "d.frag": toy("0, 0, 1, 1"),
    ...cube(),
  });
  const { dir, desktop, shows } = view;
  await shows(is(GREEN));
  {
    const names = ["b%20c.png", "bad.png", "cube.obj", "d.frag"].map((name) =>
      `${dir.path}/${name}`
    );
    await using source = await startDragSource(desktop, "DND_Files", names.join(" "));
    await source.dropAt(640, 512);
  }
  await shows(is(RED));
  await view.xdotool("windowactivate", "--sync", view.xid);
  await view.key("Next");
  await shows(is(RED));
  assert.equal(await view.xdotool("getwindowname", view.xid), "b c.png – glsandbox");
  await view.key("Next");
  await shows((image) => region(image, isGreen).count > 500 && region(image, isRed).count > 500);
  await view.xdotool("mousedown", 1, "mousemove_relative", 150, 0, "mouseup", 1);
  await shows((image) => region(image, isGreen).count < 100);
  await view.key("Next");
  await shows(is(BLUE));
  dir.write("d.frag", toy("0, 1, 0, 1"));
  await shows(is(GREEN));
  await view.key("Next");
  await shows(is(RED));
  await view.key("q");
  const { code, stderr } = await view.ended();
  assert.equal(code, 0);
  assert.match(stderr, /^glsandbox: .*bad\.png.*\n$/);
});

Deno.test("a shader that is broken from the start waits in its window to be mended", async () => {
  await using view = await openView("a.frag", { "a.frag": "" });
  await view.shows((image) => alarm(image).count > 800);
  view.dir.write("a.frag", toy("oops"));
  await view.shows((image) => region(image, isKeyName).count > 50);
  view.dir.write("a.frag", toy("0, 0, 1, 1"));
  assert.equal(alarm(await view.shows(is(BLUE))).count, 0);
  await view.tool("wmctrl", "-i", "-c", view.xid);
  assert.equal((await view.ended()).code, 0);
});

Deno.test("keys pause, step, reset, save a screenshot, show help and quit", async () => {
  await using view = await openView("a.frag --time 3", {
    "a.frag": toy("float(iFrame % 256) / 255., iTime / 255., float(iFrame / 256) / 255., 0"),
    "a-001.png": "taken",
  });
  const { dir, key, shows } = view;
  await shows((image) => seen(image)[0] > 5);
  await key("space", "r");
  await shows(is([0, 3, 0, 255]));
  await key("period", "period", "period", "comma");
  await shows(is([2, 3, 0, 255]));

  await key("h");
  await shows((image) => region(image, isKeyName).count > 100);
  await key("s");
  await until(() => dir.names().includes("a-002.png"));
  const shot = dir.read("a-002.png");
  assert.equal(region(shot, (r, g, b) => `${[r, g, b]}` === "2,3,0").count, 400 * 300);
  assert.equal(dir.bytes("a-001.png").length, 5);

  await key("Escape");
  await shows((image) => region(image, isKeyName).count === 0 && is([2, 3, 0, 255])(image));
  await key("space");
  await shows((image) => seen(image)[0] > 5);
  await key("Escape");
  assert.deepEqual(await view.ended(), { code: 0, stdout: "a-002.png\n", stderr: "" });
});

// The keycodes of the keys that must save and quit, and of some that must not.
const LAYOUTS = {
  ru: { save: 39, quit: 24, idle: [38] },
  gr: { save: 39, quit: 24, idle: [38] },
  fr: { save: 39, quit: 38, idle: [24] },
  "us(dvorak)": { save: 47, quit: 53, idle: [24, 39] },
};
for (const [layout, { save, quit, idle }] of Object.entries(LAYOUTS)) {
  Deno.test(`the letter keys work on the layout ${layout}`, async () => {
    await using view = await openView("a.png", { "a.png": solid(RED).encode() });
    // The server gives xdotool's keyboard its own layout at the first key.
    await view.key("shift");
    await view.tool("setxkbmap", layout);
    await view.xdotool("key", ...idle, save);
    await until(() => view.dir.names().includes("a-001.png"));
    await view.xdotool("key", quit);
    assert.deepEqual(await view.ended(), { code: 0, stdout: "a-001.png\n", stderr: "" });
  });
}

Deno.test("iMouse follows a drag as in Shadertoy, and iResolution the window", async () => {
  await using view = await openView("a.frag", {
    "a.frag": `uniform vec2 u_mouse;\n${
      toy(
        "(fragCoord.y > 100. ? vec3(iMouse.xy, iMouse.z + 128.) : " +
          "vec3(u_mouse.x, iMouse.w + 128., iResolution.x / 10.)) / 255., 1",
      )
    }`,
  });
  const { moveTo, xdotool } = view;
  const shows = (upper: number[], lower: number[]) =>
    view.shows((image) => is([...lower, 255])(image) && `${image.pixel(5, 5)}` === `${upper},255`);
  await moveTo(10, 290);
  await shows([0, 0, 128], [10, 128, 40]);
  await moveTo(20, 270);
  await xdotool("mousedown", 1);
  await shows([20, 30, 148], [20, 98, 40]);
  await moveTo(50, 240);
  await shows([50, 60, 148], [50, 98, 40]);
  await xdotool("mouseup", 1);
  await moveTo(70, 200);
  await shows([50, 60, 108], [70, 98, 40]);
  await view.key("space");
  await xdotool("windowsize", view.xid, 600, 400);
  await view.shows((image) => seen(image)[2] === 60);
  await view.key("f");
  await view.shows((image) => seen(image)[2] === 128);
});

Deno.test("a model orbits, zooms, pans and shows its edges, and starts as render draws it", async () => {
  await using view = await openView("cube.obj --orbit 0,0", cube());
  const { dir, key, moveTo, shows, xdotool } = view;
  const red = (image: Image) => region(image, isRed);
  // The first note covers some of the cube's lower half, for as long as it stays.
  const upperRed = ({ width, data }: Image) =>
    red(new Image({ width, height: 150, data: data.subarray(0, 4 * width * 150) })).count;
  const first = await shows((image) => red(image).count > 20_000);
  const { count, left } = red(first);
  const reset = async () => {
    await key("r");
    await shows((image) =>
      Math.abs(upperRed(image) - upperRed(first)) < 0.05 * upperRed(first) &&
      red(image).left === left
    );
  };
  const drag = async (button: number, dx: number) => {
    await moveTo(300, 100);
    await xdotool("mousedown", button, "mousemove_relative", "--", dx, 0, "mouseup", button);
  };
  await key("s");
  await until(() => dir.names().includes("cube-001.png"));
  assert.deepEqual(
    dir.read("cube-001.png"),
    await dir.picture("cube.obj --orbit 0,0 --size 400x300"),
  );

  await drag(1, -225);
  await shows((image) => red(image).count === 0 && region(image, isGreen).count > 20_000);
  await reset();
  await key("Left", "Left", "Left", "Left");
  await shows((image) => region(image, isGreen).count > 5000);
  await reset();
  await xdotool("click", "--repeat", 3, 5);
  await shows((image) => red(image).count < 0.5 * count);
  await key("plus", "plus", "equal", "plus");
  await shows((image) => red(image).count > 1.15 * count);
  await reset();
  await drag(3, -40);
  await shows((image) => red(image).left < left - 39);
  await reset();
  await key("w");
  await shows((image) => red(image).count > 100 && red(image).count < 0.1 * count);
  await reset();
  await key("u");
  await shows((image) => red(image).count === 0);
  await reset();
  dir.write("cube.mtl", "newmtl red\nKd 0 1 0\nnewmtl green\nKd 0 0 1\nnewmtl blue\nKd 0 0 1\n");
  await shows((image) => region(image, isGreen).count > 20_000);
  await key("space");
  await shows((image) => region(image, isGreen).count < 15_000);
});

Deno.test("an image zooms about the pointer, pans, and outlives a bad save", async () => {
  await using view = await openView("a.png", { "a.png": quarters(100).encode() });
  const { dir, key, moveTo, shows, xdotool } = view;
  const redAt = (...edges: number[]) =>
    shows((image) => {
      const { left, top, right, bottom } = region(image, isRed);
      return `${[left, top, right, bottom]}` === `${edges}`;
    });
  await redAt(50, 0, 200, 150);
  await key("1");
  await redAt(150, 100, 200, 150);
  await moveTo(150, 100);
  await xdotool("mousedown", 1, "mousemove_relative", "--", -30, -20, "mouseup", 1);
  await redAt(120, 80, 170, 130);
  await xdotool("click", "--repeat", 2, 4);
  await redAt(120, 80, 198, 158);
  dir.write("a.png", "half a file");
  const broken = await shows((image) => alarm(image).count > 800);
  assert.deepEqual(broken.pixel(190, 150), RED);
  dir.write("a.png", solid(BLUE, 100).encode());
  await shows((image) => alarm(image).count === 0 && `${image.pixel(190, 150)}` === `${BLUE}`);
});

Deno.test("a specimen scrolls, and a lost X server ends the view with its cause", async () => {
  await using view = await openView("a.ttf", { "a.ttf": Deno.readFileSync(DEJAVU) });
  /** The first row with one of the brown size labels. */
  const labels = (image: Image) => region(image, (r, g, b) => r > g + 40 && g > b).top;
  await view.shows((image) => image.pixel(1, 1)[0] > 240);
  await view.moveTo(200, 100);
  await view.xdotool("click", 5);
  const before = labels(await view.shows((image) => labels(image) < 200));
  await view.key("Down");
  assertClose(labels(await view.shows((image) => labels(image) < before)), before - 48);
  await view.stopServer();
  const { code, stderr } = await view.ended();
  assert.equal(code, 1);
  assert.match(stderr, /^glsandbox: Cannot .*X server[^\n]*\n$/m);
});
