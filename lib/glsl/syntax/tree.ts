/**
 * What the parser finds. There is no tree of statements: rules and passes go through flat lists,
 * and reach the text through token indices.
 *
 * @module
 */
import type { Range, Token } from "../token.ts";

export type Precision = "lowp" | "mediump" | "highp";

export interface Type {
  /** Such as "vec3", the name of a struct, or "float[3]". */
  readonly name: string;
  /** Equal for two types if they are the same. */
  readonly key: string;
  /** "unknown" is the type of an expression that is wrong, which the driver will report. */
  readonly base:
    | "float"
    | "int"
    | "uint"
    | "bool"
    | "sampler"
    | "struct"
    | "array"
    | "void"
    | "unknown";
  /** The components of a vector, or of a matrix's column. Otherwise 1. */
  readonly rows: number;
  readonly columns: number;
  /** The number of scalars in it. */
  readonly size: number;
  readonly struct: Struct | undefined;
  readonly element: Type | undefined;
  /** The length of an array. It is 0 until an initializer gives it, and for other types. */
  readonly length: number;
  readonly hasArray: boolean;
  readonly hasSampler: boolean;
}

interface Named {
  readonly name: string;
  /** The name to print. */
  output: string;
  /** Every token that names it, the declaration first. */
  readonly mentions: Token[];
  /** Whether it hides a name of an outer scope. */
  isShadowing: boolean;
}

export interface Qualifiers {
  /** Such as "const", "uniform" or "out"; otherwise "". */
  storage: string;
  precision: Precision | undefined;
  /** Each qualifier but those of `layout`. */
  readonly words: Token[];
  readonly layout: { readonly name: Token; readonly value: number | undefined }[];
}

export interface Variable extends Named {
  readonly kind: "variable";
  readonly place: "builtin" | "global" | "local" | "parameter" | "member";
  type: Type;
  readonly qualifiers: Qualifiers;
  /** Its own, or the default where it is declared. */
  readonly precision: Precision | undefined;
  /** The index of the last token of its name and brackets. */
  readonly end: number;
  initializer: Expression | undefined;
  /** The scalars of a constant, if they are known. */
  value: readonly number[] | undefined;
  isUsed: boolean;
  isInvariant: boolean;
  /** Each place that assigns to it or to a part of it. */
  readonly writes: Token[];
}

/** A struct, or the members of a block. */
export interface Struct extends Named {
  readonly kind: "struct";
  /** The keyword `struct`, or the block's name. */
  readonly start: Token;
  readonly fields: ReadonlyMap<string, Variable>;
  /** 1, and 1 more for each struct that it holds within another. */
  readonly depth: number;
  /** Whether the length of each array in it is known. */
  readonly isSized: boolean;
  type: Type;
}

/** One overload of a function of the user's. */
export interface Overload {
  readonly token: Token;
  readonly result: Type;
  parameters: readonly Variable[];
  /** From brace to brace. */
  body: Range | undefined;
  prototypes: number;
  /** The calls of the user's functions in it. */
  readonly calls: Expression[];
}

export interface Functions extends Named {
  readonly kind: "function";
  /** By the keys of the parameters' types. */
  readonly overloads: Map<string, Overload>;
}

export type Definition = Variable | Struct | Functions;

export interface Expression extends Range {
  readonly kind:
    | "literal"
    | "variable"
    | "call"
    | "constructor"
    | "list"
    | "index"
    | "field"
    | "length"
    | "unary"
    | "increment"
    | "binary"
    | "assignment"
    | "ternary"
    | "sequence";
  /** The literal, the name, or the operator. */
  readonly token: Token;
  readonly operands: readonly Expression[];
  readonly type: Type;
  readonly depth: number;
  /** Whether it is a constant expression. */
  isConstant: boolean;
  /** What a name stands for. Undefined if nothing declares it. */
  variable: Variable | undefined;
  /** What a call calls. Undefined for a built-in function, or if nothing declares it. */
  callee: Overload | undefined;
}

/** A statement that declares variables, or only a struct. */
export interface Declaration extends Range {
  readonly qualifiers: Qualifiers;
  readonly type: Type;
  readonly variables: readonly Variable[];
  /** Whether it stands directly in braces, so that another statement can follow it. */
  isInBlock: boolean;
}

export interface Block {
  readonly qualifiers: Qualifiers;
  readonly members: Struct;
  readonly instance: Variable | undefined;
  /** The matrix order of members that have none of their own. */
  readonly isRowMajor: boolean;
}

export interface Loop {
  /** `for`, `while` or `do`. */
  readonly token: Token;
  /** The parts of a `for`. */
  readonly declaration?: Declaration | undefined;
  readonly condition?: Expression | undefined;
  readonly step?: Expression | undefined;
}

/** A statement such as `invariant gl_Position;`. */
export interface Invariance extends Range {
  readonly variables: readonly Variable[];
}

/** A `return` statement. */
export interface Return extends Range {
  readonly value: Expression | undefined;
  readonly owner: Overload;
}

/** A parsed shader. Each list is in the order in which its items end. */
export interface Unit {
  readonly version: number;
  readonly tokens: readonly Token[];
  readonly builtins: ReadonlyMap<string, Variable>;
  /** All that the user names, in any scope, but for the members of structs. */
  readonly definitions: Definition[];
  /** Also those with no name, and the members of blocks. */
  readonly structs: Struct[];
  readonly functions: Overload[];
  readonly declarations: Declaration[];
  readonly blocks: Block[];
  readonly invariances: Invariance[];
  /** Every list of qualifiers that is not empty, and the one of each `precision` statement. */
  readonly qualifiers: Qualifiers[];
  /** Every expression, each after its operands. */
  readonly expressions: Expression[];
  readonly loops: Loop[];
  readonly returns: Return[];
}
