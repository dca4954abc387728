/** Parses qualifiers, types, and the declarations of variables, structs and blocks. @module */
import { MAX_COMPONENTS, MAX_DEPTH } from "../limits.ts";
import { parseInteger } from "../operators.ts";
import { GlslError, type Token, wordSet } from "../token.ts";
import { evaluate } from "./constants.ts";
import { parseAssignment, parseBrackets, parseInitializer } from "./expressions.ts";
import { createVariable, noQualifiers, type ParserState } from "./state.ts";
import type { Declaration, Precision, Qualifiers, Struct, Type, Variable } from "./tree.ts";
import { structType, UNKNOWN } from "./types.ts";

const MAX_LAYOUTS = 16;
const STORAGE = wordSet("const uniform in out inout attribute varying buffer");

export function isPrecision(text: string): text is Precision {
  return text === "highp" || text === "mediump" || text === "lowp";
}

function parseLayout(state: ParserState, { layout }: Qualifiers): void {
  state.expect("(");
  do {
    const name = state.takeIdentifier();
    let value: number | undefined;
    if (state.isLenient && state.accept("=")) value = evaluate(parseAssignment(state))?.[0];
    else if (state.accept("=")) {
      value = parseInteger(state.token.text);
      if (value === undefined) throw state.unexpected("an integer");
      state.take();
    }
    if (layout.push({ name, value }) > MAX_LAYOUTS) {
      throw new GlslError(name, "too many qualifiers");
    }
  } while (state.accept(","));
  state.expect(")");
}

export function parseQualifiers(state: ParserState): Qualifiers {
  const qualifiers = noQualifiers();
  const { index } = state;
  while (state.isAtQualifier) {
    const token = state.take();
    const { text } = token;
    if (qualifiers.words.some((word) => word.text === text)) {
      throw new GlslError(token, "the qualifier is repeated");
    }
    if (text === "layout") parseLayout(state, qualifiers);
    else qualifiers.words.push(token);
    if (isPrecision(text)) qualifiers.precision = text;
    else if (STORAGE.has(text)) qualifiers.storage = text;
  }
  if (state.index > index) state.unit.qualifiers.push(qualifiers);
  return qualifiers;
}

/** Whether matrices are row-major under these qualifiers, if they are `inherited` around them. */
export function isRowMajor({ layout }: Qualifiers, inherited: boolean): boolean {
  const order = layout.findLast(({ name }) => name.text.endsWith("_major"));
  return order ? order.name.text === "row_major" : inherited;
}

/** Reads a name and its brackets. Only a parameter may have no name. */
export function parseDeclarator(
  state: ParserState,
  place: Variable["place"],
  qualifiers: Qualifiers,
  base: Type,
): Variable {
  const hasName = place !== "parameter" || state.token.kind === "word";
  const token = hasName ? state.takeIdentifier() : undefined;
  if (base.base === "void") throw new GlslError(token ?? state.token, "illegal use of type 'void'");
  const type = parseBrackets(state, base);
  const precision = qualifiers.precision ?? state.defaultPrecision(type);
  const name = token?.text ?? "";
  return createVariable(token, { name, place, type, qualifiers, precision, end: state.index - 1 });
}

function parseMembers(state: ParserState, start: Token, name: Token | undefined): Struct {
  const fields = new Map<string, Variable>();
  let depth = 1;
  state.expect("{");
  do {
    const qualifiers = parseQualifiers(state);
    if (state.token.text === "struct") {
      throw new GlslError(state.token, "embedded struct definitions are not allowed");
    }
    const type = parseType(state);
    depth = Math.max(depth, 1 + ((type.element ?? type).struct?.depth ?? 0));
    do {
      const field = parseDeclarator(state, "member", qualifiers, type);
      if (fields.has(field.name)) throw new GlslError(field.mentions[0]!, "duplicate field name");
      if (!field.type.size && !state.isLenient) {
        throw new GlslError(field.mentions[0]!, "the array must have a size");
      }
      fields.set(field.name, field);
    } while (state.accept(","));
    state.expect(";");
  } while (!state.accept("}"));
  const struct: Struct = {
    kind: "struct",
    name: name?.text ?? "",
    output: name?.text ?? "",
    mentions: name ? [name] : [],
    isShadowing: false,
    start,
    fields,
    depth,
    isSized: fields.values().every(({ type }) =>
      type.size > 0 && (type.element ?? type).struct?.isSized !== false
    ),
    type: UNKNOWN,
  };
  struct.type = structType(struct, state.unit.structs.push(struct));
  if (depth > MAX_DEPTH || struct.type.size > MAX_COMPONENTS) {
    throw new GlslError(name ?? start, "the struct is too large");
  }
  return struct;
}

/** Reads the name of a type or the definition of a struct, and any brackets. */
export function parseType(state: ParserState): Type {
  let type: Type;
  if (state.token.text === "struct") {
    const start = state.take();
    const name = state.peek(0).text === "{" ? undefined : state.takeIdentifier();
    const struct = parseMembers(state, start, name);
    if (name) state.define(struct);
    type = struct.type;
  } else type = state.takeType();
  if (state.token.text === "[") state.requireModern("array types");
  return parseBrackets(state, type);
}

/** Reads a variable and its initializer, after which it is in scope. */
export function parseVariable(state: ParserState, qualifiers: Qualifiers, type: Type): Variable {
  const variable = parseDeclarator(state, state.isGlobal ? "global" : "local", qualifiers, type);
  if (state.accept("=")) {
    const value = variable.initializer = parseInitializer(state, variable.type);
    if (variable.type.element && !variable.type.length) variable.type = value.type;
    if (state.isLenient && qualifiers.storage === "const" && !value.isConstant) {
      // Some compilers take it as read-only.
      qualifiers.storage = qualifiers.words.find(({ text }) => text === "const")!.output = "";
    }
    if (qualifiers.storage === "const") variable.value = evaluate(value);
  }
  state.define(variable);
  return variable;
}

/** Reads the rest of a declaration that started at index `first`, up to its semicolon. */
export function parseVariables(
  state: ParserState,
  first: number,
  qualifiers: Qualifiers,
  type: Type,
): Declaration {
  const variables: Variable[] = [];
  if (state.token.kind === "word") variables.push(parseVariable(state, qualifiers, type));
  while (state.accept(",")) variables.push(parseVariable(state, qualifiers, type));
  const declaration = { first, last: state.index, qualifiers, type, variables, isInBlock: false };
  state.expect(";");
  state.unit.declarations.push(declaration);
  return declaration;
}

/** Reads an interface block, from its name on. */
export function parseBlock(state: ParserState, qualifiers: Qualifiers): void {
  state.requireModern("interface blocks");
  const name = state.takeIdentifier();
  const members = parseMembers(state, name, name);
  state.define(members);
  let instance: Variable | undefined;
  if (state.token.text === ";") members.fields.forEach((field) => state.define(field));
  else state.define(instance = parseDeclarator(state, "global", qualifiers, members.type));
  state.expect(";");
  const order = isRowMajor(qualifiers, state.isRowMajor);
  state.unit.blocks.push({ qualifiers, members, instance, isRowMajor: order });
}

/** Reads a statement such as `precision highp float;`. */
export function parsePrecision(state: ParserState): void {
  state.expect("precision");
  const { token } = state;
  const precision = token.text;
  if (!isPrecision(precision)) throw state.unexpected("a precision");
  state.unit.qualifiers.push({ ...noQualifiers(), precision, words: [state.take()] });
  const name = state.token;
  const type = state.takeType();
  if (type.name !== "float" && type.name !== "int" && type.base !== "sampler") {
    throw new GlslError(name, "illegal type for a default precision");
  }
  state.setPrecision(type, precision);
  state.expect(";");
}

/** Reads the names of a statement such as `invariant gl_Position;`, which started at `first`. */
export function parseInvariance(state: ParserState, first: number): void {
  const variables: Variable[] = [];
  do {
    const name = state.takeIdentifier();
    const variable = state.lookUp(name.text);
    if (variable?.kind !== "variable") throw new GlslError(name, "undeclared identifier");
    if (variable.isUsed) throw new GlslError(name, "must be made invariant before it is used");
    variable.isInvariant = true;
    variable.mentions.push(name);
    variables.push(variable);
  } while (state.accept(","));
  state.unit.invariances.push({ first, last: state.index, variables });
  state.expect(";");
}
