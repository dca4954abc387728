/** Vectors and matrices: their types, their checks and their arithmetic. @module */
import { type Rule, rule } from "../../base/options.ts";
import { glMatrix } from "../../deps.ts";

/** A point or a direction. */
export type Vector3 = [x: number, y: number, z: number];

type Numbers = ArrayLike<number>;

/** The part of gl-matrix that we use. Each result goes to a plain array, and so stays in doubles. */
interface GlMatrix {
  readonly vec3: {
    cross(out: number[], a: Numbers, b: Numbers): Vector3;
    distance(a: Numbers, b: Numbers): number;
    dot(a: Numbers, b: Numbers): number;
    length(a: Numbers): number;
    lerp(out: number[], a: Numbers, b: Numbers, part: number): Vector3;
    normalize(out: number[], a: Numbers): Vector3;
    scale(out: number[], a: Numbers, by: number): Vector3;
    scaleAndAdd(out: number[], a: Numbers, b: Numbers, by: number): Vector3;
    subtract(out: number[], a: Numbers, b: Numbers): Vector3;
    transformMat4(out: number[], a: Numbers, matrix: Numbers): Vector3;
  };
  readonly mat4: {
    lookAt(out: number[], eye: Numbers, center: Numbers, up: Numbers): number[];
    multiply(out: number[], a: Numbers, b: Numbers): number[];
    multiplyScalar(out: number[], a: Numbers, by: number): number[];
    ortho(out: number[], ...volume: [number, number, number, number, number, number]): number[];
    perspective(out: number[], fov: number, aspect: number, near: number, far: number): number[];
    translate(out: number[], a: Numbers, by: Numbers): number[];
  };
}

/** gl-matrix, which the first call loads. */
export function math(): GlMatrix {
  return glMatrix();
}

/** Radians in a degree. */
export const DEGREE: number = Math.PI / 180;

/** An array or a typed array of finite numbers, with one of these lengths. */
export function numbers(wanted: string, ...lengths: number[]): Rule {
  return rule(wanted, (value) => {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return false;
    const list = value as ArrayLike<unknown>;
    if (!lengths.includes(list.length)) return false;
    for (let i = 0; i < list.length; i++) if (!Number.isFinite(list[i])) return false;
    return true;
  });
}

export const VECTOR: Rule = numbers("3 finite numbers", 3);
export const MATRIX: Rule = numbers("16 finite numbers", 16);
