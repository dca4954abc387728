/** From a click to the redraw, beside libGLw on Xt, and what an idle app costs. */
import { cpuUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { App, DrawingArea, gl, Shell } from "../../mod.ts";
import { interleave, median, type Row } from "../measure.ts";
import { compilePeer, execute } from "../peer.ts";

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function idle(): Promise<Row> {
  const app = new App();
  const shell = new Shell(app);
  new DrawingArea(shell).addEventListener("expose", () => gl.clear(gl.COLOR_BUFFER_BIT));
  shell.realize();
  const running = app.run();
  await sleep(1000);
  const [before, start] = [cpuUsage(), performance.now()];
  await sleep(5000);
  const [{ user, system }, peer] = [cpuUsage(before), performance.now() - start];
  app.close();
  await running;
  const ours = (user + system) / 1000;
  return {
    name: "An idle app's CPU time",
    unit: "ms",
    ours,
    peer,
    peerName: "elapsed",
    target: 0.01,
  };
}

export default async function* (): AsyncIterable<Row> {
  yield await idle();
  const clicker = compilePeer("clicker.c");
  const glw = `'${compilePeer("glw.c", ["-lGLw", "-lXt"])}'`;
  const script = fileURLToPath(new URL("../grid.ts", import.meta.url));
  const grid = `'${Deno.execPath()}' run --allow-ffi '${script}'`;
  const cases = [
    ["one area of 512×512", "512 1", 200],
    ["one area of 64×64", "64 1", 200],
    ["64 areas of 64×64", "512 8", 30],
  ] as const;
  for (const [what, args, clicks] of cases) {
    const sample = (command: string) => () =>
      median(execute(clicker, [`${clicks}`, `${command} ${args}`]).trim().split("\n").map(Number));
    const times = await interleave({ ours: sample(grid), peer: sample(glw) }, 5);
    yield { name: `Click to redraw, ${what}`, unit: "ms", ...times, peerName: "libGLw", target: 2 };
  }
}
