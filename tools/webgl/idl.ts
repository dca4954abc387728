/** Reads WebGL's IDL, as the W3C's Webref project publishes it. @module */
// deno-lint-ignore-file no-import-prefix
import webref from "npm:@webref/idl@3.85.0";

/** An argument of a method. `type` is as {@linkcode typeName} gives it. */
export interface Argument {
  name: string;
  type: string;
  nullable: boolean;
  /** Every optional argument of WebGL is a number that defaults to 0. */
  optional: boolean;
}

/** One overload of a method. */
export interface Operation {
  name: string;
  args: Argument[];
  result: string;
  nullable: boolean;
}

/** An interface, or a mixin that the two contexts include. */
export interface Interface {
  name: string;
  includes: string[];
  constants: { name: string; value: string }[];
  operations: Operation[];
}

/** The parts of webidl2's syntax tree that are read here. */
interface IdlType {
  idlType: string | IdlType[];
  generic: string;
  nullable: boolean;
}

interface Node {
  type: string;
  name: string;
  idlType: IdlType;
  optional: boolean;
  value: { value: string };
  arguments: Node[];
  members?: Node[];
  target: string;
  includes: string;
}

/** Extensions that are drafts, or that no driver for Linux has. */
const LEFT_OUT =
  /multiview|advanced_coherent|clip_cull|pvrtc|base_vertex|provoking|WEBGL_debug_shaders/;

/** `GLint`, `GLint[]` for a sequence, and `Int32Array|GLint[]` for a union. */
function typeName({ idlType, generic }: IdlType): string {
  if (typeof idlType === "string") return idlType;
  return idlType.map(typeName).join("|") + (generic ? "[]" : "");
}

function operationOf(node: Node): Operation {
  const args = node.arguments.map(({ name, idlType, optional }) => {
    return { name, type: typeName(idlType), nullable: idlType.nullable, optional };
  });
  return { name: node.name, args, result: typeName(node.idlType), nullable: node.idlType.nullable };
}

/** The contexts, their mixins and the extensions. */
export async function readInterfaces(): Promise<Interface[]> {
  const files: Record<string, { parse(): Promise<Node[]> }> = await webref.listAll();
  const names = Object.keys(files).sort()
    .filter((name) =>
      /^(webgl[12]$|(ANGLE|EXT|KHR|OES|WEBGL)_)/.test(name) && !LEFT_OUT.test(name)
    );
  const nodes = (await Promise.all(names.map((name) => files[name]!.parse()))).flat();
  return nodes
    .filter(({ type, name }) => type.startsWith("interface") && /_|RenderingContext/.test(name))
    .map(({ name, members = [] }) => ({
      name,
      includes: nodes.filter(({ target }) => target === name).map(({ includes }) => includes),
      constants: members.filter(({ type }) => type === "const")
        .map(({ name, value }) => ({ name, value: value.value })),
      operations: members.filter(({ type }) => type === "operation").map(operationOf),
    }));
}
