/**
 * Starts every variable at zero. WebGL does, and short shaders count on it; a desktop driver leaves
 * whatever was in the register, which differs from run to run.
 *
 * @module
 */
import { type Declaration, findDeclarations, NUMERIC_TYPE, type Variable } from "./declarations.ts";
import { macrosOf, withoutDirectives } from "./preprocessor.ts";

/** A place in the code, and what to put there. */
type Insertion = readonly [number, string];
/** An expression for the zero of a type, by the name of the type. */
type Zeros = Map<string, string>;

const STRUCT = /\bstruct\s+(\w+)\s*(\{[^{}]*\}\s*;)?/g;
const PARAMETERS = /\(([^(){};]*)\)\s*\{/g;

function isBalanced(code: string): boolean {
  let depth = 0;
  for (const [brace] of code.matchAll(/[{}]/g)) {
    if ((depth += brace === "{" ? 1 : -1) < 0) return false;
  }
  return depth === 0;
}

function zeroOf(type: string, zeros: Zeros): string | undefined {
  return zeros.get(type) ?? (NUMERIC_TYPE.test(type) ? `${type}(0)` : undefined);
}

/** A statement that clears a variable, or each element of an array. */
function clear({ name, size }: Variable, zero: string, owner = ""): string {
  if (!size) return `${owner}${name}=${zero};`;
  const i = "glsandbox_index";
  return `for(int ${i}=0;${i}<int(${size});${i}++)${owner}${name}[${i}]=${zero};`;
}

/** The zeros of macros that only ever stand for a numeric type, such as `#define V vec3`. */
function aliasZeros(code: string): Zeros {
  const macros = Map.groupBy(macrosOf(code), ({ name }) => name);
  const names = [...macros.keys()].filter((name) =>
    macros.get(name)!.every(({ body }) => NUMERIC_TYPE.test(body.trim()))
  );
  return new Map(names.map((name) => [name, `${name}(0)`]));
}

/** Follows each global struct with a function that gives its zero, and notes that in `zeros`. */
function* structZeros(code: string, zeros: Zeros): Generator<Insertion> {
  const plain = withoutDirectives(code);
  const structs = [...plain.matchAll(STRUCT)];
  // No function may give a struct that holds a sampler, however deep.
  if (structs.some(([text]) => /\b[iu]?sampler([123]D|Cube)/.test(text))) return;
  const unfit = new Set(macrosOf(code).map(({ name }) => name));
  let [depth, from] = [0, 0];
  for (const { 0: text, 1: name, 2: body, index } of structs) {
    for (; from < index; from++) depth += +(plain[from] === "{") - +(plain[from] === "}");
    if (depth || !body || !code.startsWith(text, index)) unfit.add(name!);
  }
  for (const { 0: text, 1: name = "", index } of structs) {
    if (unfit.has(name)) continue;
    const steps = findDeclarations(text, zeros).flatMap(({ type, variables }) => {
      const zero = zeroOf(type, zeros);
      return variables.map((each) => zero && each.unset ? clear(each, zero, "glsandbox_s.") : "");
    });
    const call = `glsandbox_zero${name}()`;
    zeros.set(name, call);
    const body = `${name} glsandbox_s;${steps.join("")}return glsandbox_s;`;
    yield [index + text.length, `${name} ${call}{${body}}`];
  }
}

/** An array has no zero to start from, so a loop follows it, where `loops` allows that. */
function* variableZeros(
  { scope, qualifiers, type, variables, end }: Declaration,
  zeros: Zeros,
  loops: boolean,
): Generator<Insertion> {
  const zero = zeroOf(type, zeros);
  if (!zero || scope === "struct" || scope === "block") return;
  if (!qualifiers.every((qualifier) => /^(low|medium|high)p$/.test(qualifier))) return;
  for (const variable of variables.filter(({ unset }) => unset)) {
    if (!variable.size) yield [variable.end, `=${zero}`];
    else if (loops && scope === "local") yield [end, clear(variable, zero)];
    else if (loops && scope === "global") {
      const call = `glsandbox_clear${variable.end}()`;
      yield [end, `int ${call}{${clear(variable, zero)}return 0;}`];
      yield [end, `int glsandbox_cleared${variable.end}=${call};`];
    }
  }
}

function* parameterZeros(code: string, zeros: Zeros): Generator<Insertion> {
  for (const { 0: text, 1: list, index } of withoutDirectives(code).matchAll(PARAMETERS)) {
    if (!code.startsWith(text, index)) continue;
    for (const words of list!.split(",").map((parameter) => parameter.trim().split(/\s+/))) {
      const [type = "", name = ""] = words.slice(-2);
      const zero = words.includes("out") && /^\w+$/.test(name) && zeroOf(type, zeros);
      if (zero) yield [index + text.length, `${name}=${zero};`];
    }
  }
}

function* zerosIn(code: string, zeros: Zeros, loops: boolean): Generator<Insertion> {
  yield* parameterZeros(code, zeros);
  for (const declaration of findDeclarations(code, zeros)) {
    if (code.slice(declaration.start, declaration.end).includes("#")) continue;
    yield* variableZeros(declaration, zeros, loops);
  }
}

/** The code with zeros put in. It has no comments, and gains no lines. */
export function zeroInitialize(code: string): string {
  const macros = macrosOf(code);
  // Where a macro or an #if hides a brace, there is no telling what is inside a function.
  const isClear = [withoutDirectives(code), ...macros.map(({ body }) => body)].every(isBalanced);
  const zeros = aliasZeros(code);
  const insertions = [...isClear ? structZeros(code, zeros) : [], ...zerosIn(code, zeros, isClear)];
  // A macro with no sign of a statement may list the members of a struct.
  for (const { body, start } of macros.filter(({ body }) => /[={]|\bfor\b/.test(body))) {
    for (const [at, text] of zerosIn(body.replaceAll("\\", " "), zeros, false)) {
      insertions.push([start + at, text]);
    }
  }
  let [result, from] = ["", 0];
  for (const [at, text] of insertions.sort(([a], [b]) => a - b)) {
    result += code.slice(from, from = at) + text;
  }
  return result + code.slice(from);
}
