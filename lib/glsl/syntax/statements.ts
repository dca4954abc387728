/** Parses the bodies of functions. @module */
import { GlslError, type Token } from "../token.ts";
import {
  parsePrecision,
  parseQualifiers,
  parseType,
  parseVariable,
  parseVariables,
} from "./declarations.ts";
import { parseExpression } from "./expressions.ts";
import type { ParserState } from "./state.ts";
import type { Declaration, Expression } from "./tree.ts";

/** A type starts a declaration, unless it is the name of a constructor. */
function isAtDeclaration(state: ParserState): boolean {
  const { text } = state.token;
  if (text === "struct" || state.isAtQualifier) return true;
  if (!state.peekType()) return false;
  let distance = 1;
  while (state.peek(distance).text === "[") {
    for (let depth = 1; depth && state.peek(++distance).text;) {
      const { text } = state.peek(distance);
      depth += text === "[" ? 1 : text === "]" ? -1 : 0;
    }
    distance++;
  }
  return state.peek(distance).text !== "(";
}

/** Reads a declaration, an expression or nothing, and the semicolon. */
function parseSimple(state: ParserState): Declaration | undefined {
  if (isAtDeclaration(state)) {
    const { index } = state;
    const qualifiers = parseQualifiers(state);
    const word = qualifiers.words.find(({ text }) => !/^(?:const|precise)$|p$/.test(text));
    if (word) throw new GlslError(word, "only allowed at global scope");
    return parseVariables(state, index, qualifiers, parseType(state));
  }
  if (state.token.text !== ";") parseExpression(state);
  state.expect(";");
  return undefined;
}

/** The condition of a loop may declare a variable, and then there is no expression to give. */
function parseCondition(state: ParserState): Expression | undefined {
  if (!isAtDeclaration(state)) return parseExpression(state);
  parseVariable(state, parseQualifiers(state), parseType(state));
  return undefined;
}

function parseEnclosed(state: ParserState): void {
  state.expect("(");
  parseExpression(state);
  state.expect(")");
}

/** Reads braces and their statements, in the scope that is open. */
function parseBraces(state: ParserState): void {
  state.expect("{");
  while (!state.accept("}")) {
    if (!state.token.text) throw state.unexpected("'}'");
    const declaration = parseStatement(state);
    if (declaration) declaration.isInBlock = true;
  }
}

/** The braces of a function or a loop share the scope of its head, but not in older compilers. */
export function parseBody(state: ParserState): void {
  if (state.isLenient) state.openScope();
  parseBraces(state);
  if (state.isLenient) state.closeScope();
}

function parseReturn(state: ParserState): void {
  const first = state.index;
  state.take();
  const value = state.token.text === ";" ? undefined : parseExpression(state);
  state.unit.returns.push({ first, last: state.index, value, owner: state.caller! });
  state.expect(";");
}

function parseScoped(state: ParserState): void {
  state.openScope();
  parseStatement(state);
  state.closeScope();
}

function parseLoop(state: ParserState, token: Token): void {
  state.openScope();
  state.expect("(");
  if (token.text === "for") {
    const declaration = parseSimple(state);
    const condition = state.token.text === ";" ? undefined : parseCondition(state);
    state.expect(";");
    const step = state.token.text === ")" ? undefined : parseExpression(state);
    state.unit.loops.push({ token, declaration, condition, step });
  } else {
    parseCondition(state);
    state.unit.loops.push({ token });
  }
  state.expect(")");
  if (state.token.text === "{") parseBody(state);
  else parseStatement(state);
  state.closeScope();
}

/** Reads a statement that starts with a keyword or a brace. False if another kind is next. */
function parseControl(state: ParserState): boolean {
  switch (state.token.text) {
    case "{":
      state.openScope();
      parseBraces(state);
      state.closeScope();
      return true;
    case "if":
      state.take();
      parseEnclosed(state);
      parseScoped(state);
      if (state.accept("else")) parseScoped(state);
      return true;
    case "for":
    case "while":
      parseLoop(state, state.take());
      return true;
    case "do":
      state.unit.loops.push({ token: state.take() });
      parseScoped(state);
      state.expect("while");
      parseEnclosed(state);
      state.expect(";");
      return true;
    case "return":
      parseReturn(state);
      return true;
    case "break":
    case "continue":
    case "discard":
      state.take();
      state.expect(";");
      return true;
    case "precision":
      parsePrecision(state);
      return true;
    default:
      return !state.isLegacy && parseSwitch(state);
  }
}

/** Reads a `switch`, or one of its labels. */
function parseSwitch(state: ParserState): boolean {
  if (state.isLenient && state.lookUp(state.token.text)) return false;
  if (state.accept("switch")) {
    parseEnclosed(state);
    parseStatement(state);
    return true;
  }
  if (state.accept("case")) parseExpression(state);
  else if (!state.accept("default")) return false;
  state.expect(":");
  return true;
}

function parseStatement(state: ParserState): Declaration | undefined {
  state.descend();
  const declaration = parseControl(state) ? undefined : parseSimple(state);
  state.ascend();
  return declaration;
}
