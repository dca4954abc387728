/** What goes into `prepareShader`, and what it tells about a shader. @module */

/** The context's limits. Each is the value that `getParameter` gives for the name in capitals. */
export interface ShaderLimits {
  readonly maxVertexAttribs: number;
  readonly maxVertexUniformVectors: number;
  readonly maxFragmentUniformVectors: number;
  readonly maxVaryingVectors: number;
  readonly maxVertexTextureImageUnits: number;
  readonly maxTextureImageUnits: number;
  readonly maxCombinedTextureImageUnits: number;
  readonly maxDrawBuffers: number;
  readonly maxVertexOutputComponents: number;
  readonly maxFragmentInputComponents: number;
  readonly minProgramTexelOffset: number;
  readonly maxProgramTexelOffset: number;
}

export interface ShaderOptions {
  readonly stage: "vertex" | "fragment";
  readonly webgl: 1 | 2;
  /** The enabled extensions, by their WebGL names. */
  readonly extensions: ReadonlySet<string>;
  readonly limits: ShaderLimits;
}

/** A member of a struct or block. Names are the user's. */
export interface FieldInfo {
  readonly name: string;
  /** Such as "vec3", or the name of a struct. For an array, the type of an element. */
  readonly type: string;
  /** 0 if it is not an array. */
  readonly arraySize: number;
  /** Undefined for a boolean or a struct. */
  readonly precision: "lowp" | "mediump" | "highp" | undefined;
  readonly rowMajor: boolean;
  /** The members, if it is a struct. */
  readonly fields: readonly FieldInfo[] | undefined;
}

export interface VariableInfo extends FieldInfo {
  /** Whether any expression names it, even one that never runs. */
  readonly staticUse: boolean;
  readonly invariant: boolean;
  readonly flat: boolean;
  /** From `layout(location = …)`. */
  readonly location: number | undefined;
}

export interface BlockInfo {
  readonly name: string;
  readonly instanceName: string | undefined;
  /** 0 if it is not an array. */
  readonly arraySize: number;
  readonly fields: readonly FieldInfo[];
}

/** A draw buffer that a fragment shader writes. */
export interface ColorOutput {
  readonly location: number;
  readonly type: "float" | "int" | "uint";
}

export interface ShaderInfo {
  /** The version that the user wrote. The driver always gets 3.00. */
  readonly version: 100 | 300;
  readonly attributes: readonly VariableInfo[];
  readonly varyings: readonly VariableInfo[];
  /** Those outside blocks. */
  readonly uniforms: readonly VariableInfo[];
  readonly blocks: readonly BlockInfo[];
  /** The `out` variables of a fragment shader. */
  readonly outputs: readonly VariableInfo[];
  /** One for each location that is written, also by `gl_FragColor` and `gl_FragData`. */
  readonly colorOutputs: readonly ColorOutput[];
  /** The `gl_` variables that are used. */
  readonly builtins: ReadonlySet<string>;
  /** The `gl_` variables that are declared invariant. */
  readonly invariantBuiltins: ReadonlySet<string>;
  /** The driver's name of the `int` uniform that stands for `gl_DrawID`, if that is used. */
  readonly drawIdUniform: string | undefined;
}

/** The code for the driver, or the log of a shader that WebGL refuses. */
export type PreparedShader =
  | { readonly code: string; readonly info: ShaderInfo }
  | { readonly log: string };
