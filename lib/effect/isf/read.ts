/** The Interactive Shader Format, versions 1 and 2: a shader with JSON in its first comment. @module */
import { describe } from "../../../base/errors.ts";
import { mayRead } from "../../../base/files.ts";
import { stampBeforeReading } from "../../files/file_stamp.ts";
import { assemble } from "../../glsl/assemble.ts";
import type { Line } from "../../glsl/lines.ts";
import type { Field } from "../field.ts";
import { isThere } from "../media/find.ts";
import type { EffectText, Feed, Pass, Plan } from "../plan.ts";
import { findHeader, readHeader } from "./header.ts";
import { helpersOf, STANDARD_UNIFORMS } from "./helpers.ts";
import { readImports, readInputs } from "./inputs.ts";
import { readPasses } from "./passes.ts";

const SAMPLING = { filter: "linear", wrap: "clamp" } as const;

/** The images that filters and transitions have by convention. They get the first channels. */
const CONVENTIONAL = ["inputImage", "startImage", "endImage"];

const STANDARD_NAMES = /\b(?:(?:isf|vv)_FragNormCoord|IMG_\w*PIXEL|RENDERSIZE|PASSINDEX)\b/;
const KEYS = /\b(?:ISFVSN|INPUTS|CATEGORIES|CREDIT|DESCRIPTION|PERSISTENT_BUFFERS)\b/;

/** Whether a shader is ISF. Other tools keep JSON in the first comment too, with other keys. */
export function isIsf(source: string): boolean {
  const range = findHeader(source);
  if (!range) return false;
  const isPlain = /\buniform\b|\bmainImage\b/.test(source.slice(range[1]));
  return !isPlain || KEYS.test(source.slice(...range)) || STANDARD_NAMES.test(source);
}

/** The vertex shader that has the file's name, if there is one. */
function readVertexShader({ filename, includePaths, stamps }: EffectText): Line[] | undefined {
  if (filename === undefined) return undefined;
  const stem = filename.replace(/\.[^./]*$/, "");
  for (const path of [`${stem}.vs`, `${stem}.vert`]) {
    if (path === filename) continue;
    if (isThere(path)) return assemble({ label: path, filename: path, includePaths }, stamps);
    if (mayRead(path)) stamps.set(path, stampBeforeReading(path));
  }
  return undefined;
}

/** Reads an ISF shader, with its vertex shader. Its images are found, but not yet loaded. */
export function readIsf(text: EffectText): Plan {
  const { label, source, filename, includePaths, stamps } = text;
  const header = readHeader(source, label);
  const inputs = readInputs(header);
  const numeric = inputs.filter(({ medium }) => !medium).map(({ input }) => input.name);
  const layout = readPasses(header, numeric);

  const uniforms = new Map([["PASSINDEX", "int"]]);
  const feeds = new Map<string, Feed>();
  for (const [name, [type, quantity]] of STANDARD_UNIFORMS) {
    uniforms.set(name, type);
    feeds.set(name, { quantity });
  }
  const declare = (name: string, type: string, field: Field, feed?: Feed): void => {
    if (uniforms.has(name)) field.refuse(`has the name ${describe(name)}, which is taken`);
    uniforms.set(name, type);
    if (feed) feeds.set(name, feed);
  };
  const samplers = inputs.filter(({ medium }) => medium).map(({ input }) => input.name);
  const channels = [
    ...new Set([...CONVENTIONAL.filter((it) => samplers.includes(it)), ...samplers]),
  ];
  for (
    const { input: { name, type }, medium, field } of [...inputs, ...readImports(header, text)]
  ) {
    const index = channels.includes(name) ? channels.indexOf(name) : undefined;
    declare(name, type, field, medium && { channel: { ...SAMPLING, medium, index } });
  }
  for (const { target: { name }, field } of layout.targets) {
    declare(name, "sampler2D", field, { channel: { ...SAMPLING, target: name } });
  }

  const images = [...uniforms].filter(([, type]) => type.startsWith("sampler"));
  const helpers = helpersOf(images.map(([name]) => name));
  const shader = {
    lines: assemble({ label, source, filename, includePaths }, stamps),
    vertexLines: readVertexShader(text),
    helpers: helpers.fragment,
    vertexHelpers: helpers.vertex,
    uniforms,
    entry: "main",
    version: 120,
  } as const;
  const passes = layout.passes.map((target, index): Pass => ({
    ...shader,
    name: `Pass ${index}`,
    target,
    feed: (name) => name === "PASSINDEX" ? { constant: [index] } : feeds.get(name),
  }));
  return {
    format: "isf",
    passes,
    targets: layout.targets.map(({ target }) => target),
    inputs: inputs.map(({ input }) => input),
    warnings: [],
  };
}
