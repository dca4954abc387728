/** Draws our side of the comparison: `ours.ts SHADER.json OUT.png`. */
import { createContext, Effect } from "../../mod.ts";
import { SCENE } from "./sample.ts";

const { width, height, lastFrame, fps, date: [year, month, day, seconds] } = SCENE;
const date = new Date(year!, month!, day, 0, 0, seconds);
using ctx = createContext({ target: "offscreen", width, height });
using effect = Effect.read(Deno.args[0]!);
ctx.beginFrame();
effect.render({ frame: lastFrame, time: lastFrame / fps, delta: 1 / fps, date });
ctx.readPixels().write(Deno.args[1]!);
