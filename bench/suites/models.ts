/** Drawing a model beside C, and how reading one scales. */
import { race } from "../immediate_peer.ts";
import { execute, interleave, type Row } from "../measure.ts";
import { flatten, ring } from "../ring.ts";

/** The milliseconds and the growth of peak memory, in MB, of reading a file in a fresh process. */
function read(path: string): { ms: number; mb: number } {
  const script = `
    import { Model } from ${JSON.stringify(import.meta.resolve("../../mod.ts"))};
    const status = (name) => Deno.readTextFileSync("/proc/self/status").split(name)[1].match(/\\d+/)[0];
    const [before, start] = [status("VmRSS"), performance.now()];
    Model.read(${JSON.stringify(path)});
    const ms = performance.now() - start;
    console.log(JSON.stringify({ ms, mb: (status("VmHWM") - before) / 1024 }));`;
  return JSON.parse(execute(Deno.execPath(), ["eval", script]));
}

export default async function* (): AsyncIterable<Row> {
  const small = ring(400, 125);
  const numbers = flatten(small);
  for (const shading of ["flat", "smooth"] as const) {
    const name = `Lit model of 100,000 polygons, ${shading}`;
    const draw = (): void => small.render({ shading });
    yield* race({ name, target: 1 / 3, draw, loop: "polygons", numbers });
  }

  const large = ring(4000, 125);
  const folder = Deno.makeTempDirSync();
  try {
    for (const format of ["obj", "plg", "rend386"] as const) {
      small.write(`${folder}/small`, { format });
      large.write(`${folder}/large`, { format });
      for (const [key, unit] of [["ms", "ms"], ["mb", "MB"]] as const) {
        const sides = await interleave({
          ours: () => read(`${folder}/large`)[key],
          peer: () => 10 * read(`${folder}/small`)[key],
        }, 3);
        const name = `Reading a million polygons of ${format}, ${key === "ms" ? "time" : "memory"}`;
        yield { name, unit, ...sides, peerName: "10 × 100,000", target: 1.2 };
      }
    }
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
