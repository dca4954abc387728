// A specimen sheet: the seven kinds of font, and the built-in face at several sizes.
import { createContext, Font, gl, v1 } from "../mod.ts";

using ctx = createContext({
  title: "Specimen",
  width: 800,
  height: 600,
  visual: { antialias: true },
});
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

const kinds = ["texture", "buffer", "pixmap", "bitmap", "polygon", "outline", "extrude"] as const;
const samples = kinds.map((type) => new Font({ type, faceSize: 26, depth: 8 }));
const sizes = [10, 14, 24].map((faceSize) => new Font({ faceSize }));
const [title, label] = [new Font({ faceSize: 96 }), new Font({ faceSize: 12 })];
const [ink, accent] = ["#22201c", "#b5442a"];

gl.clearColor(0.97, 0.95, 0.9, 1);
await ctx.run(() => {
  // One unit is one pixel, with the origin at the top left and y still pointing up.
  v1.setupProjection({ left: 0, right: ctx.width, bottom: -ctx.height, top: 0, ortho: true });
  gl.windowPos2i(0, ctx.height);

  title.render("AVATAR", { x: 40, y: -20, yAlign: "top", color: accent });
  label.render("Kerned pair by pair, aligned by name, and wrapped to a width that you choose.", {
    x: ctx.width - 40,
    y: -66,
    xAlign: "right",
    wrap: 200,
    lineHeight: "normal",
    color: ink,
  });
  const row = (y: number, name: string, font: Font, text: string): void => {
    label.render(name.toUpperCase(), { x: 44, y, letterSpacing: 2, color: accent });
    font.render(text, { x: 150, y, color: ink });
  };
  sizes.forEach((font, i) => {
    row(
      -160 - 36 * i,
      `${font.faceSize} px`,
      font,
      "Sphinx of black quartz, judge my vow. 0123456789",
    );
  });
  samples.forEach((font, i) =>
    row(-300 - 44 * i, font.type, font, "Déjà vu · Καλημέρα · Добрый день → ★")
  );
});
