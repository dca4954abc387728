/** Prints what draws.js measures on our canvas. Its argument is the count. */
import { createCanvas } from "../../webgl.ts";
import timeDraws from "./draws.js";

using canvas = createCanvas({ width: 64, height: 64 });
const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
console.log(String(timeDraws(gl, Number(Deno.args[0]))));
