/** The values that a fragment shader gets, under the names that people give them. @module */
import { gl, glslTypeName, type Program, type ProgramVariable, type Texture } from "../../mod.ts";
import type { FrameState, Point } from "./scene.ts";

const SHAPE = /^(float|double|u?int)$|^([iud]?)vec(\d)$/;

/** The pointer, in pixels from the bottom left. */
export class Mouse {
  /** Where it is, with or without a button. */
  place = [0, 0];
  #dragged = [0, 0];
  #pressed = [0, 0];
  #down = false;
  #fresh = false;

  move({ x, y, height }: Point): void {
    this.place = [x, height - y];
    if (this.#down) this.#dragged = this.place;
  }

  press(point: Point): void {
    this.#down = this.#fresh = true;
    this.move(point);
    this.#pressed = this.place;
  }

  release(): void {
    this.#down = false;
  }

  endFrame(): void {
    this.#fresh = false;
  }

  /** The last drag, then the last press: x negative after the release, and y after its one frame. */
  get shadertoy(): number[] {
    const [x, y] = this.#pressed as [number, number];
    return [...this.#dragged, this.#down || this.#fresh ? x : -x, this.#fresh ? y : -y];
  }
}

/** What the values come from. */
export interface Sources {
  readonly frameState: FrameState;
  readonly mouse: Mouse;
  readonly channels: readonly Texture[];
  /** For any other sampler, which would else show whatever is on the first unit. */
  readonly black: Texture;
}

/** A name less its prefix, its case and its underscores: `u_time`, `uTime` and `iTime` are one. */
function normalizeName(name: string): string {
  return name.replace(/^(glsandbox_|[ui]_|(u|i|f|v2)(?=[A-Z]))/, "").replaceAll("_", "")
    .toLowerCase();
}

/** Which channel a uniform samples, if it does. */
export function channelOf({ name, type, size }: ProgramVariable): number | undefined {
  const match = /^(channel|tex|texture|image|sampler)([0-3]?)$/.exec(normalizeName(name));
  return match && type === gl.SAMPLER_2D && size === 1 ? Number(match[2]) : undefined;
}

/** The numbers for each element of a uniform, or none if we do not know its name. */
function valuesOf(name: string, { frameState, mouse, channels }: Sources): number[][] {
  const { width, height, date: { day, seconds } } = frameState;
  const sizes = channels.map((texture) => [texture.width, texture.height, 1]);
  if (name === "iMouse") return [mouse.shadertoy];
  if (name === "mouse") return [[mouse.place[0]! / width, mouse.place[1]! / height]];
  const stem = normalizeName(name);
  switch (stem) {
    case "resolution":
      return [[width, height, 1]];
    case "surfacesize":
      return [[width / height, 1]];
    case "time":
    case "globaltime":
      return [[frameState.time]];
    case "delta":
    case "timedelta":
    case "deltatime":
      return [[frameState.delta]];
    case "frame":
    case "framecount":
      return [[frameState.frame]];
    case "framerate":
      return [[1 / frameState.delta]];
    case "mouse":
      return [mouse.place];
    case "date":
      return [[day.getFullYear(), day.getMonth(), day.getDate(), seconds]];
    case "samplerate":
      return [[44100]];
    case "channeltime":
      return channels.map(() => [frameState.time]);
    case "channelresolution":
      return sizes;
    default:
      return /^tex[0-3]resolution$/.test(stem) ? [sizes[Number(stem[3])]!] : [];
  }
}

/** Whether a uniform is a number or a vector that gets no value from us or from the shader. */
export function isLeftAtZero(
  program: Program,
  uniform: ProgramVariable,
  sources: Sources,
): boolean {
  if (!SHAPE.test(glslTypeName(uniform.type) ?? "") || uniform.size > 1) return false;
  if (valuesOf(uniform.name, sources).length) return false;
  const value = new Float32Array(4);
  gl.getUniformfv(program.id, uniform.location, value);
  return value.every((part) => part === 0);
}

/** Sets each uniform whose name we know, in the type that the shader gave it. */
export function setUniforms(program: Program, sources: Sources): void {
  for (const uniform of Object.values(program.uniforms)) {
    const channel = channelOf(uniform);
    if (channel !== undefined) program.set(uniform.name, sources.channels[channel]!);
    else if (uniform.type === gl.SAMPLER_2D && uniform.size === 1) {
      program.set(uniform.name, sources.black);
    }
    const shape = SHAPE.exec(glslTypeName(uniform.type) ?? "");
    const elements = valuesOf(uniform.name, sources).slice(0, uniform.size);
    if (!shape || !elements.length) continue;
    const fit = (value = 0): number =>
      shape[0][0] === "i" ? value | 0 : shape[0][0] === "u" ? value >>> 0 : value;
    const length = Number(shape[3] ?? 1);
    program.set(
      uniform.name,
      elements.flatMap((values) => Array.from({ length }, (_, i) => fit(values[i]))),
    );
  }
}
