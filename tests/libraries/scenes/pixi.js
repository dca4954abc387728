/** Batched sprites, vector shapes, a stencil mask, blend modes and filters. */
// deno-lint-ignore-file no-import-prefix
import * as PIXI from "npm:pixi.js@8.23.0";

export default async function draw(canvas, assets) {
  const app = new PIXI.Application();
  const { width, height } = canvas;
  await app.init({
    canvas,
    width,
    height,
    antialias: true,
    background: "#182030",
    autoStart: false,
  });
  const texture = await PIXI.Assets.load(`${assets}/tile.png`);

  const tiles = new PIXI.TilingSprite({ texture, width, height, tileScale: { x: 0.5, y: 0.5 } });
  tiles.mask = new PIXI.Graphics().star(80, 70, 5, 66, 32).fill("white");

  const sprites = new PIXI.Container();
  for (let i = 0; i < 7; i++) {
    const at = { x: 30 + 43 * i, y: 165, anchor: 0.5, scale: 0.7, rotation: 0.3 * i };
    sprites.addChild(new PIXI.Sprite({ texture, ...at, blendMode: i % 2 ? "add" : "normal" }));
  }
  const shapes = new PIXI.Graphics()
    .roundRect(170, 20, 90, 60, 14).fill("#ff7040").stroke({ width: 4, color: "white" })
    .circle(255, 85, 36).fill({ color: "#40c0ff", alpha: 0.6 });
  const glow = new PIXI.Graphics().ellipse(185, 112, 34, 12).fill("#ffe040");
  const hue = new PIXI.ColorMatrixFilter();
  hue.hue(60, false);
  glow.filters = [new PIXI.BlurFilter({ strength: 5 }), hue];

  app.stage.addChild(tiles, tiles.mask, sprites, shapes, glow);
  app.render();
}
