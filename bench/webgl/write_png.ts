/** Draws a three.js scene and writes it as a PNG. usage: write_png.ts FILE WIDTH HEIGHT */
import draw from "../../tests/libraries/scenes/three_shadows.js";
import { createCanvas } from "../../webgl.ts";

const [file, width, height] = Deno.args;
using canvas = createCanvas({ width: Number(width), height: Number(height) });
draw(canvas);
canvas.toImage().write(file!);
