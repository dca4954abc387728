import { assert } from "../support/assert.ts";
import { output } from "../support/process.ts";
import { startDesktop } from "../support/x11.ts";
import { COMMAND, workspace } from "./support.ts";

Deno.test("info agrees with glxinfo on the driver, the extensions and every visual", async () => {
  await using desktop = await startDesktop();
  using dir = workspace({}, desktop.env);
  const peer = await desktop.tool("glxinfo");
  const ours = JSON.parse((await dir.succeed("info --json")).stdout);
  const line = (label: string) => new RegExp(`^${label}: (.*)`, "m").exec(peer)![1];
  const list = (label: string) =>
    new RegExp(`^${label} extensions:\n((?: .*\n)+)`, "m").exec(peer)![1]!.match(/\w+/g)!.sort();

  assert.equal(ours.vendor, line("OpenGL vendor string"));
  assert.equal(ours.renderer, line("OpenGL renderer string"));
  assert.equal(ours.direct, line("direct rendering") === "Yes");
  assert.equal(ours.display.glxVersion, line("GLX version"));
  assert.deepEqual(ours.display.glxExtensions, list("GLX"));
  for (const [profile, label] of [["compatibility", "OpenGL"], ["core", "OpenGL core profile"]]) {
    const { versionString, glslVersion, extensions } = ours[profile!];
    assert.equal(versionString, line(`${label} version string`));
    assert.equal(glslVersion, line(`${label} shading language version string`));
    assert.deepEqual(extensions, list(label!));
  }

  const rows = peer.split("GLX Visuals")[1]!.split("GLXFBConfigs")[0]!.match(/^0x.*/gm)!;
  const theirs = rows.map((row) => row.trim().split(/\s+/));
  const expected = theirs.map((
    [
      id,
      depth,
      kind,
      ,
      size,
      layer,
      ,
      double,
      stereo,
      r,
      g,
      b,
      a,
      ,
      srgb,
      aux,
      z,
      stencil,
      ...rest
    ],
  ) => ({
    id: Number(id),
    visual: [Number(depth), kind === "tc" ? "TrueColor" : "DirectColor"],
    flags: [double, stereo, srgb].map((flag) => flag !== "."),
    sizes: [size, layer, r, g, b, a, aux, z, stencil, ...rest.slice(0, 5)].map(Number),
    caveat: rest.at(-1)!.toLowerCase(),
  }));
  const sizes = "colorBits layer redBits greenBits blueBits alphaBits auxBuffers depthBits " +
    "stencilBits accumRedBits accumGreenBits accumBlueBits accumAlphaBits samples";
  assert.deepEqual(
    // deno-lint-ignore no-explicit-any
    ours.visuals.map((visual: any) => ({
      id: visual.id,
      visual: [visual.info.depth, visual.info.class],
      flags: [visual.doubleBuffer, visual.stereo, visual.srgb],
      sizes: sizes.split(" ").map((name) => visual[name]),
      caveat: visual.caveat,
    })),
    expected,
  );

  const text = (await dir.succeed("info")).stdout;
  assert.ok(text.includes(ours.renderer) && text.includes(ours.core.versionString));
  assert.deepEqual(text.match(/\bGL_\w+/g), list("OpenGL"));
  assert.deepEqual(
    text.match(/^0x.*/gm)!.map((row) => row.split(/ +/)).map((row) =>
      [0, 3, 7, 8, 10].map((i) => row[i])
    ),
    theirs.map((row) => [row[0], row.slice(9, 13).join("/"), row[16], row[17], row[22]]),
  );

  // The JSON is longer than a pipe holds, so the reader is gone before its end.
  const piped = ["-o", "pipefail", "-c", '"$@" | head -c 1', "-", Deno.execPath(), ...COMMAND];
  assert.equal(await output("bash", [...piped, "info", "--json"], { env: desktop.env }), "{");
});

Deno.test("with no X server, info describes EGL's driver and says why", async () => {
  using dir = workspace();
  const facts = JSON.parse((await dir.succeed("info --json")).stdout);
  assert.deepEqual([facts.api, facts.display, facts.visuals], ["egl", null, []]);
  assert.ok(facts.compatibility.extensions.includes("GL_ARB_multitexture"));
  assert.match((await dir.succeed("info")).stdout, /no visuals.*DISPLAY is not set/);
});
