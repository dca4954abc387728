/** The types of GLSL. @module */
import type { Struct, Type } from "./tree.ts";

function basic(name: string, base: Type["base"], rows = 1, columns = 1): Type {
  return {
    name,
    key: name,
    base,
    rows,
    columns,
    size: rows * columns,
    struct: undefined,
    element: undefined,
    length: 0,
    hasArray: false,
    hasSampler: base === "sampler",
  };
}

const PREFIXES: Readonly<Record<string, string>> = { float: "", int: "i", uint: "u", bool: "b" };

function listTypes(): Map<string, Type> {
  const types = new Map<string, Type>();
  const add = (type: Type) => types.set(type.name, type);
  add(basic("void", "void"));
  for (const base of ["float", "int", "uint", "bool"] as const) {
    add(basic(base, base));
    for (const rows of [2, 3, 4]) add(basic(`${PREFIXES[base]}vec${rows}`, base, rows));
  }
  for (const columns of [2, 3, 4]) {
    for (const rows of [2, 3, 4]) {
      const name = `mat${columns}x${rows}`;
      const type = basic(rows === columns ? `mat${rows}` : name, "float", rows, columns);
      add(type).set(name, type);
    }
  }
  for (const shape of ["2D", "3D", "Cube", "2DArray"]) {
    for (const prefix of ["", "i", "u"]) add(basic(`${prefix}sampler${shape}`, "sampler"));
    if (shape !== "3D") add(basic(`sampler${shape}Shadow`, "sampler"));
  }
  return types;
}

/** A double counts as a float with another name. */
function listDesktopTypes(): Map<string, Type> {
  const doubles = [...typesOf(300)].filter(([, { base }]) => base === "float")
    .map(([name, { rows, columns }]) =>
      basic(name === "float" ? "double" : `d${name}`, "float", rows, columns)
    );
  const shapes = "1D 2D 3D Cube 1DArray 2DArray CubeArray 2DRect Buffer 2DMS 2DMSArray".split(" ");
  const opaque = shapes.flatMap((shape) => [
    `sampler${shape}Shadow`,
    ...["", "i", "u"].flatMap((prefix) => [`${prefix}sampler${shape}`, `${prefix}image${shape}`]),
  ]);
  const own = [...doubles, ...[...opaque, "atomic_uint"].map((name) => basic(name, "sampler"))];
  return new Map([...own.map((type) => [type.name, type] as const), ...typesOf(300)]);
}

function listLegacyTypes(): Map<string, Type> {
  return new Map([...typesOf(300)].filter(([name]) => !/^u|x|isampler|3D|Array|Shadow/.test(name)));
}

const LISTS = { 100: listLegacyTypes, 300: listTypes, desktop: listDesktopTypes };
/** Filled at first use, since most programs that import this parse nothing. */
const tables: Partial<Record<keyof typeof LISTS, ReadonlyMap<string, Type>>> = {};

/** The built-in types of a version of GLSL ES, or of desktop GLSL, by their keywords. */
export function typesOf(dialect: keyof typeof LISTS): ReadonlyMap<string, Type> {
  return tables[dialect] ??= LISTS[dialect]();
}

export const UNKNOWN: Type = basic("", "unknown");
/** The type of `gl_DepthRange`, a struct of floats. */
export const DEPTH_RANGE: Type = basic("gl_DepthRangeParameters", "struct");

/** A built-in type, by its keyword. */
export function typeNamed(name: string): Type {
  return typesOf(300).get(name) ?? typesOf("desktop").get(name) ?? UNKNOWN;
}

/** A scalar, vector or matrix. */
export function numericType(base: Type["base"], rows = 1, columns = 1): Type {
  if (columns > 1) return typeNamed(`mat${columns}x${rows}`);
  return typeNamed(rows > 1 ? `${PREFIXES[base]}vec${rows}` : base);
}

/** Whether it is a scalar, vector or matrix. */
export function isNumeric({ base }: Type): boolean {
  return base === "float" || base === "int" || base === "uint" || base === "bool";
}

const RANKS: Readonly<Record<string, number>> = { int: 1, uint: 2, float: 3 };

/** Whether desktop GLSL changes a `from` into a `to` by itself, where they meet. */
export function isPromoted(from: Type["base"], to: Type["base"]): boolean {
  return from !== to && RANKS[from]! < RANKS[to]!;
}

/** `type`, with the base that it gets when it meets `other`. */
export function promote(type: Type, other: Type): Type {
  return isPromoted(type.base, other.base) ? numericType(other.base, type.rows) : type;
}

/** The type that a text such as "vec3" or "vec3[4]" names. */
export function typeFromText(text: string): Type {
  const [name = "", length] = text.split(/[[\]]/);
  return length ? arrayType(typeNamed(name), Number(length)) : typeNamed(name);
}

export function arrayType(element: Type, length: number): Type {
  return {
    ...basic(`${element.name}[${length}]`, "array"),
    key: `${element.key}[${length}]`,
    size: element.size * length,
    element,
    length,
    hasArray: true,
    hasSampler: element.hasSampler,
  };
}

/** `id` tells apart structs of one name in different scopes. */
export function structType(struct: Struct, id: number): Type {
  const types = Array.from(struct.fields.values(), ({ type }) => type);
  return {
    ...basic(struct.name, "struct"),
    key: `#${id}`,
    size: types.reduce((sum, { size }) => sum + size, 0),
    struct,
    hasArray: types.some(({ hasArray }) => hasArray),
    hasSampler: types.some(({ hasSampler }) => hasSampler),
  };
}

/** How many values an index of the type can have. 0 if it takes none. */
export function indexCount(type: Type): number {
  return type.element
    ? type.length
    : type.columns > 1
    ? type.columns
    : type.rows > 1
    ? type.rows
    : 0;
}

/** The type that indexing gives. */
export function indexedType(type: Type): Type {
  if (type.element) return type.element;
  return indexCount(type) ? numericType(type.base, type.columns > 1 ? type.rows : 1) : UNKNOWN;
}

/** The type of a struct's member, or of a swizzle. */
export function fieldType(type: Type, name: string): Type {
  if (type.struct) return type.struct.fields.get(name)?.type ?? UNKNOWN;
  if (type === DEPTH_RANGE) return typeNamed("float");
  return isNumeric(type) ? numericType(type.base, name.length) : UNKNOWN;
}

/** The type that a binary operator gives. */
export function binaryType(operator: string, left: Type, right: Type): Type {
  if (/^(?:[<>]=?|[=!]=|&&|\|\||\^\^)$/.test(operator)) return typeNamed("bool");
  if (operator === "*" && left.size > 1 && right.size > 1) {
    if (left.columns > 1) return numericType("float", left.rows, right.columns);
    if (right.columns > 1) return numericType("float", right.columns);
  }
  if (operator === "<<" || operator === ">>") return left;
  return left.size >= right.size ? promote(left, right) : promote(right, left);
}
