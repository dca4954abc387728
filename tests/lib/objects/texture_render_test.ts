import { getInteger } from "../../../lib/context/query.ts";
import { gl, Texture, type TextureRenderOptions } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { BLUE, corners, GREEN, quarters, RED, solid, YELLOW } from "../image/fixtures.ts";

/** The x, y, z, s and t of the lowest and highest corners that GL is given. */
function extremes(draw: () => void): number[] {
  const out = new Float32Array(200);
  gl.feedbackBuffer(out.length, gl["3D_COLOR_TEXTURE"], out);
  gl.renderMode(gl.FEEDBACK);
  draw();
  const length = gl.renderMode(gl.RENDER);
  const vertices: number[][] = [];
  for (let at = 0; at < length; at += 2 + 11 * out[at + 1]!) {
    for (let i = 0; i < out[at + 1]!; i++) {
      const [x, y, z, , , , , s, t] = out.subarray(at + 2 + 11 * i);
      vertices.push([(x! - 16) * 4, (y! - 16) * 4, (0.5 - z!) * 128, s!, t!]);
    }
  }
  return [Math.min, Math.max].flatMap((pick) =>
    [0, 1, 2, 3, 4].map((i) => pick(...vertices.map((v) => v[i]!)))
  );
}

glTest("render puts the rectangle and its texture coordinates where the options say", () => {
  using texture = new Texture({ image: quarters(14, 7) });
  gl.ortho(-64, 64, -64, 64, -64, 64);
  const cases: [TextureRenderOptions, number[], number[]?][] = [
    [{}, [0, 0, 14, 7]],
    [{ center: true }, [-7, -3.5, 7, 3.5]],
    [{ x: 1.5, y: -2, z: 1.5 }, [1.5, -2, 15.5, 5]],
    [{ w: 1 }, [0, 0, 1, 0.5]],
    [{ h: 1, w: undefined }, [0, 0, 2, 1]],
    [{ w: 1, h: 1 }, [0, 0, 1, 1]],
    [{ scale: 4 }, [0, 0, 56, 28]],
    [{ w: 2, h: 3, scale: 2, x: 10, center: true }, [8, -3, 12, 3]],
    [{ s: 0.1, t: 0.2, sRep: 5, tRep: 3 }, [0, 0, 14, 7], [0.1, 0.2, 5.1, 3.2]],
  ];
  for (const [options, [x0, y0, x1, y1], [s0, t0, s1, t1] = [0, 0, 1, 1]] of cases) {
    const { z = 0 } = options;
    const expected = [x0, y0, z, s0, t0, x1, y1, z, s1, t1] as number[];
    assertClose(extremes(() => texture.render(options)), expected, 1e-3, JSON.stringify(options));
  }
  assertFails(() => texture.render({ s_rep: 2 } as never), "invalid-option", 'Did you mean "sRep"');
  assertFails(() => texture.render({ x: NaN }), "invalid-option", "NaN");
  assertFails(() => texture.render(null as never), "invalid-option");
});

glTest("render shows the image the right way up, and leaves texturing as it was", (ctx) => {
  using texture = new Texture({ image: quarters(32) });
  for (const enabled of [false, true]) {
    ctx.beginFrame();
    if (enabled) gl.enable(gl.TEXTURE_2D);
    texture.render({ w: 2, center: true });
    assert.deepEqual(ctx.readPixels(), quarters(32));
    assert.equal(gl.isEnabled(gl.TEXTURE_2D), enabled);
  }
  using other = new Texture({ image: solid(GREEN) }).bind();
  texture.renderBound({ w: 2, center: true });
  assert.deepEqual([ctx.readPixels().pixel(0, 0), getInteger(gl.TEXTURE_BINDING_2D)], [
    GREEN,
    other.id,
  ]);
  gl.begin(gl.QUADS);
  assertFails(() => texture.render(), "invalid-state", "primitive block");
  gl.end();
});

for (const mode of ["COMPILE", "COMPILE_AND_EXECUTE"] as const) {
  glTest(`a texture first used in a list is loaded at once, and not into it: ${mode}`, (ctx) => {
    using texture = new Texture({ image: quarters(32) });
    gl.newList(1, gl[mode]);
    texture.render({ w: 2, center: true });
    gl.endList();
    assert.deepEqual(ctx.readPixels().pixel(0, 0), mode === "COMPILE" ? [0, 0, 0, 0] : RED);
    gl.callList(1);
    assert.deepEqual(corners(ctx.readPixels()), [RED, GREEN, BLUE, YELLOW]);
    texture.load(solid(BLUE));
    gl.callList(1);
    assert.deepEqual([ctx.readPixels().pixel(0, 0), gl.isEnabled(gl.TEXTURE_2D)], [BLUE, false]);
  });
}

glTest("in a core profile, render names the option to change", () => {
  assertFails(() => new Texture().render(), "unsupported", 'profile: "compatibility"');
}, { version: "3.3", profile: "core" });
