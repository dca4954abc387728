/** Chooses the shaders, and writes them with the media files that both sides read. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { faceNames } from "../../lib/effect/media/cube.ts";
import { noise, noiseVolume, picture, sky } from "../../lib/effect/media/stand_ins.ts";
import type { Pixels } from "../../lib/image/pixels.ts";
import { Image } from "../../mod.ts";

/** What both sides draw. The date is as `iDate` has it, and the mouse has never been pressed. */
export const SCENE = { width: 160, height: 90, lastFrame: 10, fps: 60, date: [2020, 5, 15, 45296] };

interface Input {
  id: number;
  ctype: string;
  src: string;
}

/** A shader as Shadertoy's API gives it. */
export interface Shader {
  renderpass: { type: string; inputs: Input[] }[];
}

const CUBE_A = 41;

function writePng(path: string, { width, height, data }: Pixels): void {
  if (existsSync(path)) return;
  const image = new Image({ width, height });
  image.data.set(data);
  // Both sides tell a format by its content, so a ".jpg" need not be lossy.
  Deno.writeFileSync(path, image.encode());
}

function writeMedium(input: Input, folder: string): void {
  // A browser plays these by its own clock, so both sides get a still.
  if (["video", "webcam", "music", "musicstream", "mic"].includes(input.ctype)) {
    Object.assign(input, { ctype: "texture", src: "/media/still.jpg" });
  }
  const path = `${folder}/${basename(input.src)}`;
  if (input.ctype === "texture") writePng(path, extname(path) === ".png" ? noise() : picture());
  else if (input.ctype === "cubemap" && input.id !== CUBE_A) {
    sky().forEach((face, i) => writePng(faceNames(path)[i]!, face));
  } else if (input.ctype === "volume") {
    const { size, channels, data } = noiseVolume();
    const header = new Uint8Array(Uint32Array.of(0, ...size, channels).buffer);
    header.set(new TextEncoder().encode("BIN"));
    Deno.writeFileSync(path, Uint8Array.from([...header, ...data]));
  }
}

/** Writes `count` shaders that have buffers as `ID.json` in `work`, and gives their ids. */
export function writeSample(corpus: string, work: string, count: number, seed: string): string[] {
  const shuffled = [...Deno.readDirSync(corpus)].filter(({ name }) => name.endsWith(".json"))
    .map(({ name }) => [createHash("sha1").update(seed + name).digest("hex"), name] as const)
    .sort();
  Deno.mkdirSync(`${work}/media`, { recursive: true });
  const ids: string[] = [];
  for (const [, name] of shuffled) {
    if (ids.length === count) break;
    const shader: Shader | undefined =
      JSON.parse(Deno.readTextFileSync(`${corpus}/${name}`)).Shader;
    if (!shader?.renderpass.some(({ type }) => type === "buffer")) continue;
    ids.push(basename(name, ".json"));
    if (existsSync(`${work}/${name}`)) continue;
    for (const { inputs } of shader.renderpass) {
      for (const input of inputs) writeMedium(input, `${work}/media`);
    }
    Deno.writeTextFileSync(`${work}/${name}`, JSON.stringify({ Shader: shader }));
  }
  return ids;
}
