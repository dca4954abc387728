/**
 * The source of WebGL's methods: Web IDL's conversions and overloads, around a call of ours.
 *
 * @module
 */
import type { Argument, Operation } from "./idl.ts";

/** By type, the expression that converts `$`. Other types are object classes. */
const CONVERSIONS: [RegExp, string][] = [
  [/^(GLenum|GLuint|GLbitfield|unsigned long)$/, "$ >>> 0"],
  [/^(GLint|GLsizei)$/, "$ >> 0"],
  [/^(GLfloat|GLclampf)$/, "+$"],
  [/^GLboolean$/, "!!$"],
  [/^(GLintptr|GLsizeiptr|GLint64)$/, "idl.toInt64($)"],
  [/^(GLuint64|unsigned long long)$/, "idl.toUint64($)"],
  [/^DOMString$/, "`${$}`"],
  [/^DOMString\[\]$/, "idl.toSequence($).map((each) => `${each}`)"],
  [/^GL(enum|uint)\[\]$/, "idl.toSequence($).map((each) => each >>> 0)"],
  [/^Float32List$/, "idl.toFloat32List($)"],
  [/^Int32List$/, "idl.toInt32List($)"],
  [/^Uint32List$/, "idl.toUint32List($)"],
  [/^Int32Array\|/, "idl.toInt32Array($)"],
  [/^ArrayBufferView$/, "idl.toView($)"],
  [/^AllowSharedBufferSource$/, "idl.toBytes($)"],
  [/^TexImageSource$/, "toImageSource($)"],
];

/** By type, the test that tells an overload by `$`. A number is whatever no other takes. */
const TESTS: Record<string, string> = {
  ArrayBufferView: "$ == null || ArrayBuffer.isView($)",
  AllowSharedBufferSource: "$ == null || idl.isBufferSource($)",
  TexImageSource: "isImageSource($)",
};

/** What a method gives after an error, and in a lost context, if not what its type suggests. */
const FAILURES: Record<string, [error: string, lost: string]> = {
  checkFramebufferStatus: ["0", "GL.FRAMEBUFFER_UNSUPPORTED"],
  clientWaitSync: ["GL.WAIT_FAILED", "GL.WAIT_FAILED"],
  getAttribLocation: ["-1", "-1"],
  getFragDataLocation: ["-1", "-1"],
  getUniformBlockIndex: ["GL.INVALID_INDEX", "0"],
  getVertexAttribOffset: ["0", "0"],
};

/** These also run in a lost context, and so must not call `gl` there. */
const RUNS_WHEN_LOST =
  /^(getError|isContextLost|loseContext|restoreContext|get(Program|Shader|Query)Parameter|getQueryObjectEXT|getSyncParameter)$/;

const isObject = (type: string): boolean => type.startsWith("WebGL");

function conversion({ name, type, nullable }: Argument): string {
  const template = isObject(type)
    ? `objects.toRecord($, objects.${type})`
    : CONVERSIONS.find(([pattern]) => pattern.test(type))![1];
  const value = template.replace(/\$(?!\{)/g, name);
  return `${name} = ${nullable ? `${name} == null ? null : ` : ""}${value};`;
}

/** The name of the call behind one of several overloads. */
function overloadName({ name, args }: Operation): string {
  if (args.some(({ type }) => type === "TexImageSource")) {
    return name + (args.some((each) => each.name === "width") ? "Source" : "WholeSource");
  }
  if (args.some(({ type }) => type in TESTS)) return name;
  return name + (name === "bufferData" ? "Size" : "Offset");
}

function failures({ name, result }: Operation): [error: string, lost: string] {
  if (result === "undefined") return ["undefined", "undefined"];
  if (/boolean/.test(result)) return ["false", "false"];
  const lost = name.startsWith("create") ? `objects.createInvalid(objects.${result})` : "null";
  return FAILURES[name] ?? ["null", lost];
}

const requiredOf = ({ args }: Operation): number => args.filter(({ optional }) => !optional).length;

function methodSource(operation: Operation, key: string, call: string): string[] {
  const { name, args } = operation;
  const [onError, whenLost] = failures(operation);
  const required = requiredOf(operation);
  const checked = args.filter(({ type }) => isObject(type) && !/^(is|delete)/.test(name));
  const runsWhenLost = RUNS_WHEN_LOST.test(name);
  return [
    `${key}(${args.map((each) => each.name + (each.optional ? " = 0" : "")).join(", ")}) {`,
    "  const state = stateOf(this);",
    required && `  if (arguments.length < ${required}) idl.tooFew("${name}", arguments.length);`,
    ...args.map((each) => `  ${conversion(each)}`),
    !runsWhenLost && `  if (state.lost) return ${whenLost};`,
    "  const outer = enterGuest(state.binding);",
    "  try {",
    ...checked.map((each) =>
      `    ${runsWhenLost ? "if (!state.lost) " : ""}${each.name}?.check(state);`
    ),
    `    return _${call}(${["state", ...args.map((each) => each.name)].join(", ")});`,
    "  } catch (error) {",
    `    state.errors.report("${name}", error);`,
    `    return ${onError};`,
    "  } finally {",
    "    enterGuest(outer);",
    "  }",
    "},",
  ].filter((line) => typeof line === "string");
}

/** The method that chooses among `overloads`, by the number of arguments and then by their types. */
function dispatcherSource(overloads: Operation[]): string[] {
  const { name } = overloads[0]!;
  const fewest = overloads.toSorted((a, b) => requiredOf(a) - requiredOf(b))[0]!;
  const most = Math.max(...overloads.map(({ args }) => args.length));
  const cases: string[] = [];
  for (let count = requiredOf(fewest); count <= most; count++) {
    const testOf = ({ args }: Operation): string | undefined => {
      const at = args.findIndex(({ type }) => type in TESTS);
      return TESTS[args[at]?.type ?? ""]?.replaceAll("$", `arguments[${at}]`);
    };
    const fitting = overloads.filter((each) =>
      requiredOf(each) <= count && count <= each.args.length
    )
      .sort((a, b) => Number(!testOf(a)) - Number(!testOf(b)));
    if (fitting.length) cases.push(`    case ${count}:`);
    for (const each of fitting) {
      const call = `return overloads.${name}${overloads.indexOf(each)}.apply(this, arguments);`;
      cases.push(`      ${each === fitting.at(-1) ? "" : `if (${testOf(each)}) `}${call}`);
    }
  }
  return [
    `${name}(${fewest.args.slice(0, requiredOf(fewest)).map((each) => each.name).join(", ")}) {`,
    `  switch (Math.min(arguments.length, ${most})) {`,
    ...cases,
    "  }",
    `  idl.tooFew("${name}", arguments.length);`,
    "},",
  ];
}

/** The source of a function that takes `find`, which gives a call by its name, and gives methods. */
export function methodsSource(operations: Operation[]): string {
  const calls = new Set<string>();
  const [methods, hidden]: [string[], string[]] = [[], []];
  for (const [name, overloads] of Map.groupBy(operations, ({ name }) => name)) {
    if (overloads.length === 1) {
      calls.add(name);
      methods.push(...methodSource(overloads[0]!, name, name));
      continue;
    }
    overloads.forEach((each, i) => {
      calls.add(overloadName(each));
      hidden.push(...methodSource(each, name + i, overloadName(each)));
    });
    methods.push(...dispatcherSource(overloads));
  }
  const indent = (line: string): string => `  ${line}`;
  const body = [
    ...[...calls].map((name) => `const _${name} = find("${name}");`),
    ...hidden.length ? ["const overloads = {", ...hidden.map(indent), "};"] : [],
    "return {",
    ...methods.map(indent),
    "};",
  ];
  return ["(find) => {", ...body.map(indent).map(indent), "  }"].join("\n");
}
