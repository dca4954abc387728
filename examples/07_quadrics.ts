// A sphere, a cone and a partial disk, each drawn smooth, faceted, as lines and as points.
import { createContext, gl, v1 } from "../mod.ts";

using ctx = createContext({
  title: "Quadrics",
  width: 800,
  height: 600,
  visual: { antialias: true },
});
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
gl.clearColor(0.05, 0.06, 0.1, 1);
for (const on of [gl.DEPTH_TEST, gl.LIGHT0, gl.COLOR_MATERIAL]) gl.enable(on);
gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
v1.setLightPosition(gl.LIGHT0, -1, 2, 2, 0);
gl.pointSize(3);

const styles = [
  { color: "#FF8A4C", lit: true, slices: 48, quadric: new v1.Quadric() },
  { color: "#FFD65C", lit: true, slices: 12, quadric: new v1.Quadric().flatNormals() },
  { color: "#4CD9C0", lit: false, slices: 16, quadric: new v1.Quadric().drawLine() },
  { color: "#9DB4FF", lit: false, slices: 24, quadric: new v1.Quadric().drawPoint() },
];

await ctx.run(({ time }) => {
  v1.setupProjection({ top: 3.2, z: 14 });
  for (const [column, { color, lit, slices, quadric }] of styles.entries()) {
    const shapes = [
      () => quadric.sphere(0.8, slices, slices / 2),
      () => (v1.trans(0, 0, -0.6), quadric.cylinder(0.75, 0.25, 1.3, slices, slices / 4)),
      () => quadric.partialDisk(0.3, 0.9, slices, slices / 4, 0, 290),
    ];
    for (const [row, draw] of shapes.entries()) {
      v1.localGl(() => {
        if (lit) gl.enable(gl.LIGHTING);
        gl.shadeModel(column === 1 ? gl.FLAT : gl.SMOOTH);
        v1.setColor(color);
        v1.trans(2 * column - 3, 1.9 - 2 * row);
        v1.rotate("x", -55 + 12 * Math.sin(time));
        v1.rotate("z", time * 30);
        draw();
      });
    }
  }
});
