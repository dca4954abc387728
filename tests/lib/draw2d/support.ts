import { type Context, Draw2D, gl, Image, Texture } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";

export const SIDE = 64;
export const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
] as const;

/** A set-up that fixes the version has only the compatibility profile. */
const PROFILES = Deno.env.has("MESA_GL_VERSION_OVERRIDE")
  ? ["compatibility"] as const
  : ["compatibility", "core", "es"] as const;

/** A test on a clear ground. With `everywhere`, it runs in each profile. */
export function drawTest(
  name: string,
  body: (draw: Draw2D, ctx: Context) => unknown,
  everywhere = false,
) {
  for (const profile of everywhere ? PROFILES : PROFILES.slice(0, 1)) {
    const options = { profile, width: SIDE, height: SIDE };
    glTest(everywhere ? `${name} (${profile})` : name, (ctx) => body(new Draw2D(), ctx), options);
  }
}

/** What `action` draws on a clear ground. */
export function drawn(ctx: Context, action: () => unknown): Image {
  gl.clear(gl.COLOR_BUFFER_BIT);
  action();
  return ctx.readPixels();
}

/** A texture of rows of colours, top row first. */
export function textureOf(rows: (readonly number[])[][], options = {}): Texture {
  const data = Uint8Array.from(rows.flat(2));
  const image = new Image({ width: rows[0]!.length, height: rows.length, data });
  return new Texture({ image, ...options });
}

/** The alpha of every pixel. */
export function alphas({ data }: Image): number[] {
  return Array.from({ length: data.length / 4 }, (_, i) => data[4 * i + 3]!);
}

/** Asserts that each pixel's alpha is the share of it that is `inside`, give or take `slack`. */
export function assertCovers(
  image: Image,
  inside: (x: number, y: number) => boolean,
  { slack = 0.2, alpha = 1, label = "" } = {},
) {
  let total = 0;
  alphas(image).forEach((got, at) => {
    const [x, y] = [at % image.width, Math.floor(at / image.width)];
    let share = 0;
    for (let i = 0; i < 64; i++) {
      if (inside(x + (i % 8 + 0.5) / 8, y + ((i >> 3) + 0.5) / 8)) share += 1 / 64;
    }
    total += share;
    const off = Math.abs(got / 255 / alpha - share);
    assert.ok(off <= slack + 1e-9, `${label} at ${x}, ${y}: alpha ${got}, and ${share} is covered`);
  });
  assert.ok(total > 1, "there is too little to compare");
}

/** The test of a rectangle. */
export function box(left: number, top: number, w: number, h: number) {
  return (x: number, y: number) => x > left && x < left + w && y > top && y < top + h;
}
