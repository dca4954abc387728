/**
 * The classes of the objects that WebGL hands out. Each is only a token for a record of ours.
 *
 * @module
 */
import { wrongType } from "./conversions.ts";
import { invalidOperation } from "./errors.ts";

/** What is behind a token. */
export interface TokenRecord {
  /** Ends the call unless the context `owner` may use it. */
  check(owner: object): void;
}

/** One of the classes below. */
export type TokenClass<Instance extends Token = Token> = { prototype: Instance; name: string };

/** The record of the token that is being made. */
let pending: TokenRecord | undefined;
let recordOf: (value: object, Class: unknown) => TokenRecord | undefined;

class Token {
  readonly #record: TokenRecord;
  /** To compare with: `instanceof` would cost a fifth of a uniform call. */
  readonly #class: unknown;

  static {
    recordOf = (value, Class) =>
      #record in value && value.#class === Class ? value.#record : undefined;
  }

  /** Only a context makes one. */
  protected constructor() {
    if (!pending) throw new TypeError("Illegal constructor");
    this.#record = pending;
    this.#class = new.target;
    pending = undefined;
  }

  /** The name of its class. */
  get [Symbol.toStringTag](): string {
    return this.constructor.name;
  }
}

/** Makes the token for a record. */
export function createToken<Instance extends Token>(
  Class: TokenClass<Instance>,
  record: TokenRecord,
): Instance {
  pending = record;
  return Reflect.construct(Class as unknown as new () => Instance, []);
}

const INVALID: TokenRecord = {
  check: () => invalidOperation("the object was made while the context was lost"),
};

/** What a lost context creates. */
export function createInvalid<Instance extends Token>(Class: TokenClass<Instance>): Instance {
  return createToken(Class, INVALID);
}

/** The record behind an argument that must be of `Class`. */
export function toRecord(value: unknown, Class: typeof Token): TokenRecord {
  const record = typeof value === "object" && value !== null && recordOf(value, Class);
  return record || wrongType(value, `a ${Class.name}`);
}

/** The base of the objects that a context creates and deletes. */
export class WebGLObject extends Token {
  #label = "";

  /** A name of the program's own, for debugging. */
  get label(): string {
    return this.#label;
  }

  set label(label: string) {
    this.#label = `${label}`;
  }
}

/** From `createBuffer`. */
export class WebGLBuffer extends WebGLObject {}
/** From `createFramebuffer`. */
export class WebGLFramebuffer extends WebGLObject {}
/** From `createProgram`. */
export class WebGLProgram extends WebGLObject {}
/** From `createQuery`. */
export class WebGLQuery extends WebGLObject {}
/** From `createRenderbuffer`. */
export class WebGLRenderbuffer extends WebGLObject {}
/** From `createSampler`. */
export class WebGLSampler extends WebGLObject {}
/** From `createShader`. */
export class WebGLShader extends WebGLObject {}
/** From `fenceSync`. */
export class WebGLSync extends WebGLObject {}
/** From `createTexture`. */
export class WebGLTexture extends WebGLObject {}
/** From `createQueryEXT`. */
export class WebGLTimerQueryEXT extends WebGLObject {}
/** From `createTransformFeedback`. */
export class WebGLTransformFeedback extends WebGLObject {}
/** From `createVertexArray`. */
export class WebGLVertexArrayObject extends WebGLObject {}
/** From `createVertexArrayOES`. */
export class WebGLVertexArrayObjectOES extends WebGLObject {}
/** From `getUniformLocation`. */
export class WebGLUniformLocation extends Token {}

/** An attribute, a uniform or a varying of a linked program. */
export class WebGLActiveInfo extends Token {
  /** Its name. That of an array ends in `[0]`. */
  declare readonly name: string;
  /** The length of an array, or else 1. */
  declare readonly size: number;
  /** Such as `FLOAT_VEC3`. */
  declare readonly type: number;
}

/** From `getShaderPrecisionFormat`. */
export class WebGLShaderPrecisionFormat extends Token {
  /** The base 2 logarithm of the lowest value's magnitude. */
  declare readonly rangeMin: number;
  /** The base 2 logarithm of the highest value. */
  declare readonly rangeMax: number;
  /** The bits of precision; 0 for integers. */
  declare readonly precision: number;
}

/** Makes a `WebGLActiveInfo` or a `WebGLShaderPrecisionFormat`. */
export function createInfo<Instance extends Token>(
  Class: TokenClass<Instance>,
  fields: Omit<Instance, keyof Token>,
): Instance {
  const info = createInvalid(Class);
  for (const [name, value] of Object.entries(fields)) {
    Object.defineProperty(info, name, { value, enumerable: true });
  }
  return info;
}
