/** Lists the pages of Khronos's WebGL conformance suite. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder of each WebGL version, and the release of the suite that its pages are taken from. */
export const SUITES = [
  { webgl: 1, folder: "conformance", release: "1.0.4" },
  { webgl: 2, folder: "conformance2", release: "2.0.1" },
] as const;

/** Pages that try to break a browser, or that test its cross-origin rules, are never run. */
const LEFT_OUT = /fuzz|quickcheck|crash|origin-clean|cross-origin|security/i;

/** A page, and the WebGL version that it tests. */
export interface Page {
  /** From the suite's root. */
  path: string;
  webgl: 1 | 2;
}

interface Listed {
  path: string;
  min: string;
  max: string;
}

/** A line's `--min-version` and `--max-version` also hold for the list that it names. */
function* readList(root: string, list: Listed): Generator<Listed> {
  for (
    const line of Deno.readTextFileSync(join(root, list.path)).split("\n").map((line) =>
      line.trim()
    )
  ) {
    if (!line || /^(#|;|\/\/)/.test(line)) continue;
    const listed = {
      path: join(dirname(list.path), line.split(/\s+/).at(-1)!),
      min: line.match(/--min-version\s+(\S+)/)?.[1] ?? list.min,
      max: line.match(/--max-version\s+(\S+)/)?.[1] ?? list.max,
    };
    if (!existsSync(join(root, listed.path))) continue;
    if (listed.path.endsWith(".txt")) yield* readList(root, listed);
    else yield listed;
  }
}

const isAtMost = (a: string, b: string) => a.localeCompare(b, "en", { numeric: true }) <= 0;

/** The pages that the suite in `root` lists and has, in its order. */
export function listPages(root: string): Page[] {
  const all = [...readList(root, { path: "00_test_list.txt", min: "1.0", max: "999" })];
  return SUITES.flatMap(({ webgl, folder, release }) =>
    all.filter(({ path, min, max }) =>
      path.startsWith(`${folder}/`) && !LEFT_OUT.test(path) &&
      isAtMost(min, release) && isAtMost(release, max)
    ).map(({ path }) => ({ path, webgl }))
  );
}

/** A page's address below `base`, with the options that the suite's own harness gives. */
export function addressOf({ path, webgl }: Page, base: string): string {
  return `${base}/${path}?webglVersion=${webgl}&quiet=1`;
}
