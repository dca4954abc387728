import { mayRead } from "../../base/files.ts";
import { nodePath } from "../../deps.ts";

/** What is in a folder, or nothing if it cannot be listed without asking. */
function namesIn(folder: string): string[] {
  try {
    if (!mayRead(folder)) return [];
    return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  } catch {
    return [];
  }
}

/** The path below `folder` that matches `parts` in any letter case, if there is one. */
function findIgnoringCase(folder: string, parts: readonly string[]): string | undefined {
  let path = folder;
  for (const part of parts) {
    const names = /^\.{0,2}$/.test(part) ? [part] : namesIn(path);
    const name = names.find((each) => each === part) ??
      names.find((each) => each.toLowerCase() === part.toLowerCase());
    if (name === undefined) return undefined;
    path = nodePath().join(path, name);
  }
  return path;
}

/**
 * The path of a file that a model names. The name may have backslashes, the wrong letter case, or
 * the folders of another machine. If no file matches, the name is used as it is.
 */
export function findFile(file: string, folder: string): string {
  const name = file.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
  const parts = name.split("/");
  const isAbsolute = name.startsWith("/");
  return findIgnoringCase(isAbsolute ? "/" : folder, parts) ??
    findIgnoringCase(folder, parts.slice(-2)) ??
    findIgnoringCase(folder, parts.slice(-1)) ??
    (isAbsolute ? name : nodePath().join(folder, name));
}
