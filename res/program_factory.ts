import { checkArgument, is } from "../base/options.ts";
import {
  type Stage,
  STAGE_NAMES,
  stageExtensionOf,
  stageOfCode,
  stageOfName,
  stageOfWord,
} from "../lib/glsl/stages.ts";
import { Program } from "../lib/objects/program.ts";
import { isGlsl } from "../lib/objects/program/sources.ts";
import { checkEach } from "../lib/objects/rules.ts";
import { Shader } from "../lib/objects/shader.ts";
import type { Factory } from "./cache.ts";
import type { Finder } from "./finder.ts";
import type { ProgramConfig } from "./options.ts";

/** The shaders of a manager. */
export interface Shaders {
  get(name: string): Shader;
  /** Whether one has been created under this name. */
  has(name: string): boolean;
}

const SHADER = is.either(is.string, is.instance(Shader), is.oneOf(null, undefined));

/** The names of the shaders that are called as the program is, by stage. */
function impliedShaders(
  finder: Finder,
  name: string,
  shaders: Shaders,
  given: ReadonlySet<Stage | undefined>,
): Map<Stage, string> {
  const implied = new Map<Stage, string>();
  for (const stage of STAGE_NAMES) {
    const full = `${name}.${stage}`;
    const alias = finder.realName("shader", full) !== full;
    if (alias || shaders.has(full) || finder.configured("shader", full)) implied.set(stage, full);
  }
  // A program that is whole already must not cause a prompt for a folder that it does not need.
  const has = (stage: Stage): boolean => implied.has(stage) || given.has(stage);
  const whole = has("comp") || (has("vert") && has("frag"));
  for (const file of whole && !finder.mayRead("program") ? [] : finder.files("program", name)) {
    const stage = stageOfName(file);
    const extension = stageExtensionOf(file);
    if (stage && !implied.has(stage)) implied.set(stage, `${name}.${extension}`);
  }
  // A compute shader links with nothing else.
  if (given.has("comp")) implied.clear();
  if (has("vert") || has("frag")) implied.delete("comp");
  return implied;
}

/** The stage of a shader under a key, as far as it can be told without reading the shader. */
function stageOf(key: string, shader: Shader | string | null): Stage | undefined {
  if (isGlsl(shader)) return stageOfWord(key) ?? stageOfCode(shader as string);
  const name = shader instanceof Shader ? shader.filename ?? shader.name : shader;
  return stageOfWord(key) ?? stageOfName(name ?? "");
}

/**
 * A program. Its shaders are those implied by its name, then those under `"*"`, under its name and
 * of the call. Each replaces an earlier one with its key, or with another word for its stage.
 * `given` is undefined for a plain look-up, which the defaults alone do not satisfy.
 */
export function programFactory(
  finder: Finder,
  name: string,
  given: ProgramConfig | undefined,
  shaders: Shaders,
): Factory<Program> {
  const call = given ?? {};
  const options = finder.options("program", name, call);
  const named = finder.configured("program", name);
  const merged = new Map<string, Shader | string>();
  const replaced = new Set<Stage | undefined>();
  for (
    const { shaders: layer = {} } of [finder.configured("program", "*") ?? {}, named ?? {}, call]
  ) {
    const action = `create the program "${name}"`;
    checkArgument(action, "shaders", layer, is.object);
    checkEach(action, "shaders", layer, SHADER, "invalid-argument");
    for (const [key, shader] of Object.entries(layer)) {
      if (shader === undefined) continue;
      const stage = stageOfWord(key);
      for (const old of merged.keys()) {
        if (old === key || (stage && stageOfWord(old) === stage)) merged.delete(old);
      }
      replaced.add(stageOf(key, shader));
      if (shader !== null) merged.set(key, shader);
    }
  }
  const implied = [...impliedShaders(finder, name, shaders, replaced)];
  const described = (named ?? given) && merged.size > 0;
  if (!implied.length && !described) throw finder.notFound("program", name);
  const all = [...implied.filter(([stage]) => !replaced.has(stage)), ...merged];
  return {
    create: (dependOn) =>
      new Program({
        name,
        ...options,
        shaders: Object.fromEntries(all.map(([key, shader]) => {
          const isName = typeof shader === "string" && !isGlsl(shader);
          return [key, isName ? dependOn(shaders.get(shader)) : shader];
        })),
      }),
  };
}
