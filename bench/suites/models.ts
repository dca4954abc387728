/** Drawing a model beside C, and how reading one scales. */
import { Model, type Vector3 } from "../../mod.ts";
import { race, torus } from "../immediate_peer.ts";
import { execute, interleave, type Row } from "../measure.ts";

/** A model of 100,000 times `scale` triangles. */
function ring(scale: number): Model {
  const { points, triangles } = torus(400 * scale, 125);
  const model = new Model();
  // Exporters write about six decimals.
  for (const point of points) model.setVertex(...point.map((x) => +x.toFixed(6)) as Vector3);
  for (const triangle of triangles) model.setPolygon(triangle.map((index) => index + 1));
  return model;
}

/** The normal and the three vertices of each triangle, worked out ahead for the C side. */
function flatten(model: Model): Float32Array {
  const numbers = new Float32Array(12 * model.polygonCount);
  for (let id = 1; id <= model.polygonCount; id++) {
    const [a, b, c] = model.getVerticesFromPolygon(id) as [Vector3, Vector3, Vector3];
    const term = (i: number, j: number): number => (b[i]! - a[i]!) * (c[j]! - a[j]!);
    const normal = [term(1, 2) - term(2, 1), term(2, 0) - term(0, 2), term(0, 1) - term(1, 0)];
    numbers.set([...normal.map((x) => x / Math.hypot(...normal)), ...a, ...b, ...c], 12 * id - 12);
  }
  return numbers;
}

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
  const small = ring(1);
  const numbers = flatten(small);
  for (const shading of ["flat", "smooth"] as const) {
    const name = `Lit model of 100,000 polygons, ${shading}`;
    const draw = (): void => small.render({ shading });
    yield* race({ name, target: 1 / 3, draw, loop: "polygons", numbers });
  }

  const large = ring(10);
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
