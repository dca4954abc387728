/** What a linked program has. It is read from the driver once, and has the user's names. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { toUserName } from "../../glsl/log.ts";
import { toDriverName } from "../../glsl/passes/names.ts";
import type { ColorOutput, ShaderInfo } from "../../glsl/webgl/types.ts";
import { type GlslType, glslType } from "../../objects/program/glsl_types.ts";
import { programInteger, readActive, readBlocks } from "../../objects/program/introspect.ts";

/** An active attribute, uniform or varying. */
export interface Variable {
  /** That of an array of uniforms ends in `[0]`. */
  readonly name: string;
  /** Such as `FLOAT_VEC3`. */
  readonly type: number;
  readonly size: number;
}

export interface Attribute extends Variable {
  /** -1 for a built-in one. */
  readonly location: number;
}

/** A location that the vertex shader reads. A matrix has one for each column. */
export interface VertexInput {
  readonly location: number;
  readonly type: "float" | "int" | "uint";
}

/** A sampler uniform, or one element of an array of them. */
export interface SamplerUniform {
  /** Such as `SAMPLER_2D`. */
  readonly type: number;
  /** From 0. */
  unit: number;
}

export interface Uniform extends Variable {
  /** The driver's, which also counts the uniforms that we hide. */
  readonly index: number;
  readonly glsl: GlslType;
  /** One for each element, if it is a sampler. */
  readonly samplers: readonly SamplerUniform[];
}

export interface UniformBlock {
  readonly name: string;
  /** The bytes that its buffer must have. */
  readonly size: number;
  binding: number;
}

function readVariables(id: number, kind: "attribute" | "uniform" | "varying"): Variable[] {
  return readActive(id, kind).map((each) => ({ ...each, name: toUserName(each.name) }));
}

function readAttributes(id: number): Attribute[] {
  return readVariables(id, "attribute").map((attribute) => ({
    ...attribute,
    location: gl.getAttribLocation(id, toDriverName(attribute.name)),
  }));
}

function inputsOf({ location, type }: Attribute): VertexInput[] {
  const { columns, kind } = glslType(type)!;
  return Array.from({ length: location < 0 ? 0 : columns }, (_, column) => ({
    location: location + column,
    type: kind as VertexInput["type"],
  }));
}

function readUniforms(id: number): Uniform[] {
  return readVariables(id, "uniform").flatMap((uniform, index) => {
    if (uniform.name.startsWith("webgl_")) return [];
    const { type, size } = uniform;
    const glsl = glslType(type)!;
    const length = glsl.kind === "sampler" ? size : 0;
    return { ...uniform, index, glsl, samplers: Array.from({ length }, () => ({ type, unit: 0 })) };
  });
}

function bytesOf({ type, size }: Variable): number {
  const { rows, columns } = glslType(type)!;
  return 4 * rows * columns * size;
}

/** The result of one successful link. */
export class Executable {
  readonly attributes: readonly Attribute[];
  readonly inputs: readonly VertexInput[];
  /** By the index that the program sees. Those in blocks are among them. */
  readonly uniforms: readonly Uniform[];
  readonly samplers: readonly SamplerUniform[];
  /** It grows whenever a sampler's unit changes. */
  samplerChanges = 0;
  /** By their index. */
  readonly blocks: readonly UniformBlock[];
  /** The draw buffers that the fragment shader writes. */
  readonly outputs: readonly ColorOutput[];
  /** Those that transform feedback captures. */
  readonly varyings: readonly Variable[];
  /** `INTERLEAVED_ATTRIBS` or `SEPARATE_ATTRIBS`. */
  readonly feedbackMode: number;
  /** For each buffer that transform feedback needs, the bytes of one vertex. */
  readonly feedbackStrides: readonly number[];
  /** The driver's location of the `int` uniform that stands for `gl_DrawID`, or -1. */
  readonly drawIdLocation: number;
  readonly #uniformIndices = new Map<string, number>();

  constructor(id: number, vertex: ShaderInfo, fragment: ShaderInfo) {
    this.attributes = readAttributes(id);
    this.inputs = this.attributes.flatMap(inputsOf);
    this.uniforms = readUniforms(id);
    this.uniforms.forEach(({ name }, index) => this.#uniformIndices.set(name, index));
    this.samplers = this.uniforms.flatMap(({ samplers }) => samplers);
    this.blocks = Object.values(readBlocks(id))
      .map(({ name, size }) => ({ name: toUserName(name), size, binding: 0 }));
    this.outputs = fragment.colorOutputs;
    this.varyings = readVariables(id, "varying");
    this.feedbackMode = programInteger(id, gl.TRANSFORM_FEEDBACK_BUFFER_MODE);
    const sizes = this.varyings.map(bytesOf);
    const separate = this.feedbackMode === gl.SEPARATE_ATTRIBS || !sizes.length;
    this.feedbackStrides = separate ? sizes : [sizes.reduce((sum, size) => sum + size)];
    const drawId = vertex.drawIdUniform;
    this.drawIdLocation = drawId ? gl.getUniformLocation(id, drawId) : -1;
  }

  /** A uniform's place in `uniforms`. The name of an array may lack its `[0]`. */
  uniformIndex(name: string): number | undefined {
    return this.#uniformIndices.get(name) ?? this.#uniformIndices.get(`${name}[0]`);
  }
}
