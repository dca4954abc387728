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
}

/** A command of desktop OpenGL. Names lack the `gl` prefix. */
export interface Command extends Origin {
  name: string;
  /** The command that this one is another name for. */
  alias: string | undefined;
  result: Declaration;
  params: Declaration[];
}

/** A constant of desktop OpenGL, without the `GL_` prefix. */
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
        origins.set(name, { compatibilityOnly: false, extensions: new Set() });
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
        origin.version ??= Math.round(Number(attribute(feature, "number")) * 100);
      }
    }
    for (const origin of children(feature, "remove").flatMap(membersOf)) {
      origin.compatibilityOnly = true;
    }
  }
  for (const extension of children(root, "extensions", "extension")) {
    if (!/\bgl(core)?\b/.test(attribute(extension, "supported")!)) continue;
    for (const origin of children(extension, "require").filter(isDesktop).flatMap(membersOf)) {
      origin.extensions.add(attribute(extension, "name")!);
    }
  }
  return origins;
}

/** The commands and constants of every version and extension of desktop OpenGL, by name. */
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
  const byName = (a: { name: string }, b: { name: string }): number => a.name < b.name ? -1 : 1;
  return { commands: commands.sort(byName), constants: constants.sort(byName) };
}
