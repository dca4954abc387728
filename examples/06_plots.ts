// A rippling surface and a Lissajous curve, each plotted from one array over a grid of axes.
import { createContext, gl, v1 } from "../mod.ts";

using ctx = createContext({ title: "Plots", width: 800, height: 600, visual: { antialias: true } });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
gl.clearColor(0.05, 0.06, 0.1, 1);

const POINTS = 400;
const curve = new Float32Array(3 * POINTS);

/** Plots the curve that `point` gives as t goes once round a circle. */
function plotLoop(point: (t: number) => number[]): void {
  for (let i = 0; i < POINTS; i++) curve.set(point(2 * Math.PI * i / POINTS), 3 * i);
  v1.plotXyz(gl.LINE_LOOP, curve);
}

await ctx.run(({ time }) => {
  v1.setupProjection({ top: 1.15, z: 4, y: 0.05 });
  v1.rotate("x", -55);
  v1.rotate("z", 30 + time * 8);
  gl.lineWidth(1);
  v1.drawAxesXy(1, 0.2, "#44507A");

  gl.lineWidth(2);
  for (let radius = 0.03; radius < 1; radius += 0.025) {
    const fade = 1 - radius;
    v1.setColor(0.15 + fade * fade, 0.45 + 0.5 * fade, 1);
    plotLoop((t) => {
      const height = 0.14 * fade * Math.cos(13 * radius - 2 * time);
      return [radius * Math.cos(t), radius * Math.sin(t), 0.1 + height];
    });
  }

  gl.lineWidth(3);
  v1.setColor("#FF9A3C");
  plotLoop((
    t,
  ) => [0.5 * Math.sin(3 * t + time), 0.5 * Math.sin(2 * t), 0.65]);
});
