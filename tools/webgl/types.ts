/** The TypeScript interfaces of WebGL's contexts and extensions. @module */
import type { Interface, Operation } from "./idl.ts";

const TYPES: [RegExp, string][] = [
  [/^undefined$/, "void"],
  [/^any$/, "Value"],
  [/^GLboolean$/, "boolean"],
  [/^DOMString(\[\])?$/, "string$1"],
  [/^(Float32|Int32|Uint32)(List|Array\|.*)$/, "$1Array | Iterable<number>"],
  [/^(GL\w+|unsigned .*)(\[\])?$/, "number$2"],
  [/^AllowSharedBufferSource$/, "ArrayBufferLike | ArrayBufferView"],
  [/^TexImageSource$/, "Source"],
  [/^WebGLContextAttributes$/, "$&"],
  [/^WebGL/, "objects.$&"],
];

function typeOf(type: string, nullable: boolean): string {
  const [pattern, replacement] = TYPES.find(([pattern]) => pattern.test(type)) ?? [/^/, ""];
  return type.replace(pattern, replacement) + (nullable ? " | null" : "");
}

function signature({ name, args, result, nullable }: Operation): string {
  const list = args.map((each) => {
    // Programs pass flags to it, which the IDL converts to numbers.
    const flag = name === "pixelStorei" && each.name === "param" ? " | boolean" : "";
    return `${each.name}${each.optional ? "?" : ""}: ${typeOf(each.type, each.nullable)}${flag}`;
  });
  // Where the IDL says `any`, the caller names the type, or TypeScript takes the one that is expected.
  const generic = result === "any" ? "<Value = unknown>" : "";
  const named = name === "getExtension"
    ? `  ${name}<Name extends keyof WebGLExtensions>(name: Name): WebGLExtensions[Name] | null;\n`
    : "";
  return `${named}  ${name}${generic}(${list.join(", ")}): ${typeOf(result, nullable)};\n`;
}

/** The declaration of an interface. A mixin that uploads pictures takes their type as `Source`. */
export function declarationOf({ name, constants, operations }: Interface): string {
  const members = [
    ...constants.map((each) => `  readonly ${each.name}: ${each.value};\n`),
    ...operations.map(signature),
  ].join("");
  const generic = /: Source\b/.test(members) ? "<Source>" : "";
  return `/** \`${name}\` of WebGL's IDL. */\nexport interface ${name}${generic} {\n${members}}\n`;
}

/** The declaration of the map from an extension's name to its object. */
export function extensionMap(interfaces: Interface[]): string {
  const rows = interfaces.filter(({ name }) => name.includes("_"))
    .map(({ name }) => `  ${name}: ${name};\n`).join("");
  return `/** What \`getExtension\` gives, by name. */\nexport interface WebGLExtensions {\n${rows}}\n`;
}
