/** What a user sees of each example. Every set-up runs these. */
import { Image } from "../../mod.ts";
import { LACKS_CORE, SETUP } from "../setups/setups.ts";
import { assert } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { output, run } from "../support/process.ts";
import { decodeXwd, type Desktop, startDesktop } from "../support/x11.ts";
import {
  commandOf,
  difference,
  EXAMPLES,
  fetchPictures,
  halve,
  picturePath,
  SERVER,
  startExample,
  TOLERATED,
} from "./runner.ts";

/** Mesa prints this about each of its options that is set in the environment. */
const MESA_NOTICE = /^ATTENTION: default value of option .*\n/gm;

/**
 * What the screen has where a window is, from the file of Xvfb's `-fbdir`. Unless the depth is 24,
 * xwd garbles a window whose children have another visual.
 */
async function shown(desktop: Desktop, folder: string, xid: number): Promise<Image> {
  const info = await desktop.tool("xwininfo", "-id", xid);
  const field = (name: string) => Number(new RegExp(`${name}: +(\\d+)`).exec(info)![1]);
  const [left, top] = [field("Absolute upper-left X"), field("Absolute upper-left Y")];
  const screen = Deno.readFileSync(`${folder}/Xvfb_screen0`);
  return decodeXwd(screen, [left, top, field("Width"), field("Height")]);
}

async function showsItsPicture(name: string) {
  using dir = tempDir();
  const args = ["-nocursor", "-fbdir", dir.path];
  await using desktop = await startDesktop({ ...SETUP?.desktop, args });
  await using example = await startExample(desktop, name);
  const wanted = Image.read(picturePath(name));
  await example.waitFor(async () => {
    const seen = await shown(desktop, dir.path, example.xid);
    const wrong = difference(seen.width > wanted.width ? halve(seen) : seen, wanted);
    return wrong < TOLERATED;
  }, "picture");
  const { code, stderr } = await example.quit();
  assert.deepEqual([code, stderr.replace(MESA_NOTICE, "")], [0, ""]);
}

async function asksForDisplay(name: string) {
  const { program, args } = commandOf(name);
  const { code, stderr } = await run(program, args, { env: { DISPLAY: undefined } });
  assert.equal(code, 1);
  assert.match(stderr, /SandboxError.*DISPLAY is not set.*"offscreen".*xvfb-run/);
}

async function asksForCore(name: string) {
  await using desktop = await startDesktop();
  const { program, args } = commandOf(name);
  const { code, stderr } = await run(program, args, { env: desktop.env });
  assert.equal(code, 1);
  assert.match(stderr, /core context: the driver offers up to .* profile: "compatibility"/);
}

async function writesTheDemo() {
  const { program, args } = commandOf("demo");
  const path = `${Deno.realPathSync(ROOT)}/demo.png`;
  const said = await output(program, args, { env: { DISPLAY: undefined } });
  const seen = Image.read(path);
  Deno.removeSync(path);
  assert.ok(said.endsWith(path), said);
  assert.ok(difference(seen, Image.read(picturePath("demo"))) < 0.02);
}

async function servesItsPicture() {
  const [usual, other] = (await fetchPictures(["", "?color=teal&q=5"])).map(halve);
  const wanted = Image.read(picturePath(SERVER));
  assert.ok(difference(usual!, wanted) < TOLERATED);
  assert.ok(difference(other!, wanted) > TOLERATED);
}

for (const name of EXAMPLES) {
  if (name === SERVER) {
    Deno.test(`${name} serves its picture of the gallery, with no display`, servesItsPicture);
  } else if (name === "18_scene" && LACKS_CORE) {
    Deno.test(`with no core profile, ${name} says what the driver has`, () => asksForCore(name));
  } else if (SETUP?.desktop !== null) {
    const title = `${name} shows its picture of the gallery, says nothing, and ends on Escape`;
    Deno.test(title, () => showsItsPicture(name));
  } else if (name === "demo") {
    Deno.test("with no display, the demo writes its scene to a file and says where", writesTheDemo);
  } else Deno.test(`with no display, ${name} says what it needs`, () => asksForDisplay(name));
}
