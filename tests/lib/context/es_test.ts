import { Binding } from "../../../lib/context/binding.ts";
import { displayOf } from "../../../lib/context/drivers/open_driver.ts";
import { type ContextOptions, createContext, gl, listDevices } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";

const GREEN = [0, 255, 0, 255];
const device = () => listDevices().find((each) => each.software)!;

const PLACES: Record<string, () => ContextOptions> = {
  "a GLX window": () => ({ target: "window" }),
  "a GLX pbuffer": () => ({ target: "offscreen" }),
  "a pixmap": () => ({ target: "pixmap" }),
  "no X server": () => ({ target: "offscreen", display: null }),
  "a device's window": () => ({ target: "window", device: device() }),
};

for (const [place, options] of Object.entries(PLACES)) {
  Deno.test(`the es profile draws frames on ${place}`, async () => {
    using ctx = createContext({ ...options(), profile: "es", version: "3.0", width: 8, height: 8 });
    assert.equal(ctx.info.profile, "es");
    assert.match(ctx.info.version, /^3\.[012]$/);
    assert.match(ctx.info.versionString, /^OpenGL ES 3/);
    gl.clearColor(0, 1, 0, 1);
    // A frame clears whatever the masks are.
    gl.colorMask(false, false, false, false);
    const seen: unknown[] = [];
    await ctx.run(() => {
      seen.push(ctx.readPixels({ opaque: true }).pixel(3, 3), ctx.getErrors());
      if (seen.length === 4) ctx.close();
    });
    assert.deepEqual(seen, [GREEN, [], GREEN, []]);
  });
}

Deno.test("the es profile refuses what OpenGL ES does not have", () => {
  const es = { profile: "es", target: "offscreen" } as const;
  assertFails(
    () => createContext({ ...es, version: "3.3" }),
    "invalid-option",
    "2.0, 3.0, 3.1, 3.2",
  );
  assertFails(() => createContext({ ...es, projection: {} }), "invalid-option", "OpenGL ES has no");
  using ctx = createContext({ profile: "es", hidden: true });
  assertFails(() => ctx.setTarget("pixmap"), "unsupported", "doubleBuffer: false");
  ctx.beginFrame();
  assert.deepEqual(ctx.getErrors(), []);
});

Deno.test("debug output reaches an es context", () => {
  using ctx = createContext({ profile: "es", target: "offscreen", debug: true });
  const kinds: string[] = [];
  ctx.addEventListener("debug", (event) => (event.preventDefault(), kinds.push(event.kind)));
  gl.enable(gl.TEXTURE_2D);
  assert.deepEqual(kinds, ["error"]);
});

for (const [kind, display] of [["glx", undefined], ["egl", null]] as const) {
  Deno.test(`robust access on ${kind} is granted if the driver has it, and told truly`, () => {
    for (const profile of ["es", "core"] as const) {
      for (const robust of [true, false]) {
        const binding = new Binding({ profile, robust, display, target: "offscreen" }, undefined);
        binding.setTarget("offscreen", { width: 1, height: 1 });
        const { features } = binding.state!;
        const { driver } = binding;
        const able = features.has("GL_KHR_robust_buffer_access_behavior") &&
          (displayOf(driver)?.glxExtensions.includes("GLX_ARB_create_context_robustness") ?? true);
        const strategy = new Int32Array(1);
        if (able) gl.getIntegerv(gl.RESET_NOTIFICATION_STRATEGY, strategy);
        assert.deepEqual(
          [driver.kind, features.profile, features.robust, gl.getError()],
          [kind, profile, robust && able, 0],
        );
        assert.equal(strategy[0] === gl.LOSE_CONTEXT_ON_RESET, robust && able);
        binding.close();
      }
    }
  });
}
