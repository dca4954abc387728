// deno-lint-ignore-file no-import-prefix
import { DOMParser, type Element } from "npm:@xmldom/xmldom@0.9.12";

/** Where Debian's `khronos-api` package puts the registry. */
export const REGISTRY_FOLDER = "/usr/share/khronos-api";

/** A parameter or a result, as C declares it. */
export interface Declaration {
  name: string;
  /** The type without `const` and stars. */
  base: string;
  /** The number of stars. */
  depth: number;
  constant: boolean;
  /** The registry's expression for the number of elements. */
  len: string | undefined;
  /** The family of constants that it takes. */
  group: string | undefined;
}

/** What brings a command or a constant. */
export interface Origin {
  /** 330 for OpenGL 3.3; undefined if only extensions do. */
  version?: number;
  compatibilityOnly: boolean;
  extensions: Set<string>;
  /** The same for OpenGL ES. An extension may have it under the same name with a suffix. */
  es: { version?: number; extensions: Set<string> };
}

/** A command. Names lack the `gl` prefix. */
export interface Command extends Origin {
  name: string;
  /** The command that this one is another name for. */
  alias: string | undefined;
  result: Declaration;
  params: Declaration[];
}

/** A constant, without the `GL_` prefix. */
export interface Constant extends Origin {
  name: string;
  value: string;
  groups: string[];
}

function children(parent: Element, ...path: string[]): Element[] {
  return path.reduce(
    (parents, tag) =>
      parents.flatMap((each) => [...each.childNodes].filter((node) => node.nodeName === tag))
        .map((node) => node as Element),
    [parent],
  );
}

function attribute(element: Element, name: string): string | undefined {
  return element.getAttribute(name) || undefined;
}

function isDesktop(element: Element): boolean {
  return (attribute(element, "api") ?? "gl") === "gl";
}

function isEs(element: Element): boolean {
  return (attribute(element, "api") ?? "gles2") === "gles2";
}

function versionOf(feature: Element): number {
  return Math.round(Number(attribute(feature, "number")) * 100);
}

/** The extensions of OpenGL ES that are not one vendor's. */
const COMMON_ES = /^GL_(OES|EXT|KHR|ANGLE)_/;

/** Whether `gl` has the name whatever it stands for. The rest are only in extensions of OpenGL ES. */
function isListed({ version, extensions, es }: Origin): boolean {
  return Boolean(version ?? es.version ?? extensions.size);
}

function declarationOf(element: Element): Declaration {
  const name = children(element, "name")[0]!.textContent!;
  const type = element.textContent!.slice(0, -name.length);
  return {
    name,
    base: type.replace(/\bconst\b|\*/g, "").trim(),
    depth: type.split("*").length - 1,
    constant: type.startsWith("const"),
    len: attribute(element, "len"),
    group: attribute(element, "group"),
  };
}

function findOrigins(root: Element): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  const membersOf = (block: Element): Origin[] =>
    [...children(block, "command"), ...children(block, "enum")].map((member) => {
      const name = attribute(member, "name")!;
      if (!origins.has(name)) {
        origins.set(name, {
          compatibilityOnly: false,
          extensions: new Set(),
          es: { extensions: new Set() },
        });
      }
      return origins.get(name)!;
    });
  for (const feature of children(root, "feature").filter(isDesktop)) {
    for (const block of children(feature, "require")) {
      const profile = attribute(block, "profile");
      for (const origin of membersOf(block)) {
        // A later version can bring back what 3.2 removed.
        if (profile !== "compatibility") origin.compatibilityOnly = false;
        else if (!origin.version) origin.compatibilityOnly = true;
        origin.version ??= versionOf(feature);
      }
    }
    for (const origin of children(feature, "remove").flatMap(membersOf)) {
      origin.compatibilityOnly = true;
    }
  }
  for (const feature of children(root, "feature").filter(isEs)) {
    for (const { es } of children(feature, "require").flatMap(membersOf)) {
      es.version ??= versionOf(feature);
    }
  }
  for (const extension of children(root, "extensions", "extension")) {
    const [name, apis] = [attribute(extension, "name")!, attribute(extension, "supported")!];
    const members = (applies: (block: Element) => boolean): Origin[] =>
      children(extension, "require").filter(applies).flatMap(membersOf);
    if (/\bgl(core)?\b/.test(apis)) {
      for (const each of members(isDesktop)) each.extensions.add(name);
    }
    if (/\bgles2\b/.test(apis)) { for (const each of members(isEs)) each.es.extensions.add(name); }
  }
  return origins;
}

/** Lets each core command stand for its suffixed forms in the extensions of OpenGL ES. */
function adoptEsForms(commands: readonly Command[]): void {
  const byName = new Map(commands.map((command) => [command.name, command]));
  const shape = ({ params }: Command): string => params.map(({ depth }) => depth).join();
  for (const command of commands) {
    for (const extension of command.es.extensions) {
      const suffix = COMMON_ES.exec(extension)?.[1];
      if (!suffix || !command.name.endsWith(suffix)) continue;
      const core = byName.get(command.name.slice(0, -suffix.length));
      const isCore = core && (core.version ?? core.es.version);
      if (isCore && shape(core) === shape(command)) core.es.extensions.add(extension);
    }
  }
}

/**
 * The commands and constants of every version and extension of desktop OpenGL, by name, and what
 * OpenGL ES adds to them.
 */
export function readRegistry(): { commands: Command[]; constants: Constant[] } {
  const text = Deno.readTextFileSync(`${REGISTRY_FOLDER}/gl.xml`).replace(/^\ufeff/, "");
  const root = new DOMParser().parseFromString(text, "text/xml").documentElement!;
  const origins = findOrigins(root);
  const commands = children(root, "commands", "command").flatMap((element): Command[] => {
    const result = declarationOf(children(element, "proto")[0]!);
    const origin = origins.get(result.name);
    if (!origin) return [];
    const alias = children(element, "alias").map((each) => attribute(each, "name")!.slice(2))[0];
    const params = children(element, "param").map(declarationOf);
    return [{ ...origin, name: result.name.slice(2), alias, result, params }];
  });
  const constants = children(root, "enums", "enum").filter(isDesktop).flatMap((element) => {
    const name = attribute(element, "name")!;
    const origin = origins.get(name);
    const [value, groups] = [
      attribute(element, "value")!,
      attribute(element, "group")?.split(",") ?? [],
    ];
    return origin ? [{ ...origin, name: name.slice(3), value, groups }] : [];
  });
  adoptEsForms(commands);
  const named = new Set(constants.filter(isListed).map(({ value }) => Number(value)));
  const isNew = ({ value, es }: Constant): boolean =>
    !named.has(Number(value)) && [...es.extensions].some((name) => COMMON_ES.test(name));
  const byName = (a: { name: string }, b: { name: string }): number => a.name < b.name ? -1 : 1;
  return {
    commands: commands.filter(isListed).sort(byName),
    constants: constants.filter((each) => isListed(each) || isNew(each)).sort(byName),
  };
}
