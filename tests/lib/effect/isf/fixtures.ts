import { readIsf } from "../../../../lib/effect/isf/read.ts";

/** An ISF file's text. */
export function isf(header: object, code = "void main() { gl_FragColor = vec4(1.0); }"): string {
  return `/*${JSON.stringify({ ISFVSN: "2", ...header }, null, 1)}*/\n${code}\n`;
}

/** The plan of a text that has no file. */
export function planOf(source: string) {
  return readIsf({ label: "a.fs", source, defines: {}, stamps: new Map() });
}

/** A header with every key that is read. */
export const EVERYTHING = {
  INPUTS: [
    { NAME: "inputImage", TYPE: "image" },
    { NAME: "level", TYPE: "float", DEFAULT: 0.5, MIN: 0, MAX: 2, LABEL: "Level" },
    { NAME: "mode", TYPE: "long", VALUES: [3, 4], LABELS: ["three", "four"] },
    { NAME: "tint", TYPE: "color", DEFAULT: [1, 0.5, 0, 1] },
    { NAME: "centre", TYPE: "point2D", DEFAULT: [0.25, 0.75] },
    { NAME: "invert", TYPE: "bool", DEFAULT: 1 },
    { NAME: "flash", TYPE: "event" },
    { NAME: "bands", TYPE: "audioFFT", MAX: 16 },
  ],
  IMPORTED: { grain: { PATH: "grain.png" }, sky: { TYPE: "cube", PATH: [..."abcdef"] } },
  PERSISTENT_BUFFERS: { old: { WIDTH: 4 } },
  PASSES: [
    { TARGET: "small", FLOAT: true, WIDTH: "max(1, floor($WIDTH * $level))", HEIGHT: "$HEIGHT/2" },
    { TARGET: "old", PERSISTENT: true },
    {},
  ],
};
