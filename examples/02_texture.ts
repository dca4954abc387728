// Textures from a file and from memory: repeated, filtered, cropped and blended.
import { createContext, gl, ResMan, Texture, v1 } from "../mod.ts";

using ctx = createContext({
  title: "Texture",
  width: 800,
  height: 450,
  visual: { antialias: true },
});
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

// "tiles" is res/tex/tiles.png, and "blocky" is the same file with other settings.
using res = new ResMan({
  path: new URL("res", import.meta.url),
  textureConfig: { blocky: { filename: "tiles", magFilter: gl.NEAREST } },
});

// Two texels, which the filter turns into a fade from clear to the colour of the sky.
const data = Uint8Array.of(14, 18, 36, 90, 14, 18, 36, 255);
using haze = new Texture({ width: 1, height: 2, format: gl.RGBA, data, wrapT: gl.CLAMP_TO_EDGE });

gl.clearColor(14 / 255, 18 / 255, 36 / 255, 1);
gl.enable(gl.BLEND);
gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);

await ctx.run(({ time }) => {
  v1.setupProjection({ top: 1.7, z: 5 });
  v1.localMatrix(() => {
    v1.trans(0, -1.1, -4);
    v1.rotate("x", -90);
    res.texture("tiles").render({ w: 24, center: true, t: time / 8, sRep: 8, tRep: 8 });
    haze.render({ w: 24, h: 24, center: true });
  });
  const card = (x: number, draw: () => void): void =>
    v1.localMatrix(() => {
      v1.trans(x, 0.15, 0);
      v1.rotate("y", -12 * x + 10 * Math.sin(time));
      draw();
    });
  const square = { w: 1.6, center: true };
  const oneTile = { ...square, sRep: 0.25, tRep: 0.25 };
  card(-1.85, () => res.texture("tiles").render(oneTile));
  card(0, () => res.texture("tiles").render(square));
  card(1.85, () => res.texture("blocky").render(oneTile));
});
