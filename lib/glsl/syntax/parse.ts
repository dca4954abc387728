/**
 * Parses GLSL, resolves each name in its scope, and gives each expression a type.
 * It does not check those types, and lets undeclared names pass: a driver reports both.
 *
 * @module
 */
import { GlslError, type Token } from "../token.ts";
import {
  isRowMajor,
  parseBlock,
  parseDeclarator,
  parseInvariance,
  parsePrecision,
  parseQualifiers,
  parseType,
  parseVariables,
} from "./declarations.ts";
import { signatureOf } from "./expressions.ts";
import { createVariable, noQualifiers, ParserState } from "./state.ts";
import { parseBody } from "./statements.ts";
import type { Overload, Type, Unit, Variable } from "./tree.ts";
import { typeNamed } from "./types.ts";

export interface ParseOptions {
  /** 100, or any later version for the grammar of 3.00. */
  readonly version: number;
  readonly stage: "vertex" | "fragment";
  /** The variables that need no declaration: the type of each, or the value of an `int` constant. */
  readonly builtins: Readonly<Record<string, Type | number>>;
  /**
   * Takes every dialect at once, desktop GLSL too, whatever `version` says. A word that only some
   * of them reserve can be a name. A repeated uniform or varying is left out of `definitions`.
   */
  readonly isLenient?: boolean;
}

const PRECISIONS = {
  vertex: { float: "highp", int: "highp", sampler2D: "lowp", samplerCube: "lowp" },
  fragment: { int: "mediump", sampler2D: "lowp", samplerCube: "lowp" },
} as const;

function createBuiltin(name: string, typeOrValue: Type | number): Variable {
  const isConstant = typeof typeOrValue === "number";
  const variable = createVariable(undefined, {
    name,
    place: "builtin",
    type: isConstant ? typeNamed("int") : typeOrValue,
    qualifiers: { ...noQualifiers(), storage: isConstant ? "const" : "" },
    precision: undefined,
    end: -1,
  });
  if (isConstant) variable.value = [typeOrValue];
  return variable;
}

function parseParameters(state: ParserState): Variable[] {
  const parameters: Variable[] = [];
  state.expect("(");
  if (state.token.text === "void" && state.peek(1).text === ")") state.take();
  if (state.accept(")")) return parameters;
  do {
    const qualifiers = parseQualifiers(state);
    const word = qualifiers.words.find(({ text }) => !/^(?:const|in|out|inout)$|p$/.test(text));
    if (word && !state.isLenient) throw new GlslError(word, "not allowed on a parameter");
    if (state.token.text === "struct") throw state.unexpected("the name of a type");
    parameters.push(parseDeclarator(state, "parameter", qualifiers, parseType(state)));
  } while (state.accept(","));
  state.expect(")");
  return parameters;
}

/** The overload with these parameters, which an earlier prototype may have declared. */
function declare(state: ParserState, token: Token, result: Type, parameters: Variable[]): Overload {
  const name = token.text;
  let functions = state.lookUp(name);
  if (functions?.kind === "function") functions.mentions.push(token);
  else {
    const named = { name, output: name, mentions: [token], isShadowing: false };
    state.define(functions = { kind: "function", ...named, overloads: new Map() });
  }
  const signature = signatureOf(parameters);
  let overload = functions.overloads.get(signature);
  if (!overload) {
    overload = { token, result, parameters, body: undefined, prototypes: 0, calls: [] };
    functions.overloads.set(signature, overload);
    state.unit.functions.push(overload);
  }
  return overload;
}

function parseFunction(state: ParserState, result: Type): void {
  const name = state.takeIdentifier();
  const parameters = parseParameters(state);
  const overload = declare(state, name, result, parameters);
  const isPrototype = state.accept(";");
  state.openScope();
  for (const parameter of parameters) if (parameter.name) state.define(parameter);
  if (isPrototype) overload.prototypes++;
  else {
    if (overload.body) throw new GlslError(name, "function already has a body");
    const first = state.index;
    overload.parameters = parameters;
    state.caller = overload;
    parseBody(state);
    state.caller = undefined;
    overload.body = { first, last: state.index - 1 };
  }
  state.closeScope();
}

function parseGlobal(state: ParserState): void {
  if (state.token.text === "precision") return parsePrecision(state);
  const { index } = state;
  const qualifiers = parseQualifiers(state);
  const { storage, words, layout } = qualifiers;
  if (state.token.text === ";") {
    // Not every driver takes a stray semicolon.
    if (state.index === index) state.token.output = "";
    else if (!layout.length) throw state.unexpected("a type");
    state.isRowMajor = isRowMajor(qualifiers, state.isRowMajor);
    state.take();
    return;
  }
  if (state.isLegacy && /^(?:in|out|inout)$/.test(storage)) {
    throw new GlslError(words.find(({ text }) => text === storage)!, "only allowed on a parameter");
  }
  if (state.token.text !== "struct" && !state.peekType()) {
    if (storage && state.peek(1).text === "{") return parseBlock(state, qualifiers);
    if (words.length === 1 && words[0]!.text === "invariant") return parseInvariance(state, index);
  }
  const type = parseType(state);
  if (state.peek(1).text !== "(") parseVariables(state, index, qualifiers, type);
  else if (storage) throw new GlslError(state.token, "a function's result takes no qualifier");
  else parseFunction(state, type);
}

/**
 * Parses the tokens that the preprocessor gave.
 *
 * @throws {GlslError} At the first fault.
 */
export function parse(tokens: readonly Token[], options: ParseOptions): Unit {
  const builtins = Object.entries(options.builtins);
  const unit: Unit = {
    version: options.version,
    tokens,
    builtins: new Map(builtins.map(([name, type]) => [name, createBuiltin(name, type)])),
    definitions: [],
    structs: [],
    functions: [],
    declarations: [],
    blocks: [],
    invariances: [],
    qualifiers: [],
    expressions: [],
    loops: [],
    returns: [],
  };
  const state = new ParserState(unit, PRECISIONS[options.stage], options.isLenient ?? false);
  while (state.index < tokens.length) parseGlobal(state);
  return unit;
}
