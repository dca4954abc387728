/** What holds for the source as a whole. */
import { dirname, join } from "node:path";
import { assert } from "./support/assert.ts";
import { listFiles, ROOT } from "./support/files.ts";
import { runScript } from "./support/process.ts";

/** A file may import from its own place and from the rows below it. */
const LAYERS = [
  ["examples/", "cli/"],
  ["mod.ts", "webgl.ts"],
  ["widgets/", "lib/webgl/"],
  ["res/"],
  ["lib/draw2d/"],
  ["lib/font/", "lib/model/", "lib/effect/"],
  ["lib/v1/", "lib/camera/"],
  ["lib/objects/"],
  ["lib/context/"],
  ["lib/glsl/"],
  ["lib/x11/"],
  ["lib/window/"],
  ["lib/image/", "lib/geometry/"],
  ["lib/files/"],
  ["ffi/"],
  ["deps.ts"],
  ["base/"],
];
const PLACES = LAYERS.flat();
const FILES = PLACES.flatMap((place) =>
  place.endsWith("/") ? listFiles(place.slice(0, -1)) : place
);

const read = (file: string) => Deno.readTextFileSync(ROOT + file);
const placeOf = (file: string) => PLACES.find((place) => file.startsWith(place))!;
const rowOf = (file: string) => LAYERS.findIndex((row) => row.includes(placeOf(file)));

/** The source files that `file` imports, also if only for their types. */
function importsOf(file: string): string[] {
  const statements = /^(?:(?:import|export)\s[^;]*?\bfrom|import) "(\.[^"]+\.ts)"/gm;
  return [...read(file).matchAll(statements)].map(([, path]) => join(dirname(file), path!));
}

Deno.test("imports point down the layers", () => {
  const all = FILES.flatMap((file) => importsOf(file).map((target) => [file, target] as const));
  assert.ok(all.length > 500);
  const wrong = all.filter(([file, target]) => {
    if (placeOf(file) === placeOf(target)) return false;
    return rowOf(file) === 0 ? rowOf(target) !== 1 : rowOf(target) <= rowOf(file);
  });
  assert.deepEqual(wrong, []);
});

Deno.test("lib/glsl/ imports nothing of GL", () => {
  const targets = listFiles("lib/glsl").flatMap(importsOf);
  assert.deepEqual(targets.filter((target) => placeOf(target) === "ffi/"), []);
});

Deno.test("no import goes in a circle", () => {
  const done = new Set<string>();
  const circles: string[] = [];
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) importsOf(file).forEach((target) => visit(target, [...path, file]));
    done.add(file);
  };
  FILES.forEach((file) => visit(file, []));
  assert.deepEqual(circles, []);
});

Deno.test("only ffi/ opens libraries, and only deps.ts names packages", () => {
  const holding = (pattern: RegExp) => FILES.filter((file) => pattern.test(read(file)));
  assert.deepEqual([...new Set(holding(/Deno\.dlopen\(/).map(placeOf))], ["ffi/"]);
  const importers = holding(/^[^*\n]*(from |import\()"(npm|jsr|https?):\S/m);
  assert.deepEqual(importers.filter((file) => placeOf(file) !== "examples/"), ["deps.ts"]);
});

Deno.test("importing the library needs no permission, and so opens nothing", async () => {
  const source = `import { gl } from "@/mod.ts"; console.log(gl.TRIANGLES, typeof gl.clear);`;
  assert.equal(await runScript(source, { flags: ["--no-prompt"] }), "4 function");
});

Deno.test("each error code is thrown, asserted by a test, and in the manual", () => {
  const codes = [...read("base/errors.ts").matchAll(/^ {2}\| "([a-z-]+)"/gm)].map(([, code]) =>
    code
  );
  assert.ok(codes.length > 20);
  const texts = {
    source: FILES.filter((file) => file !== "base/errors.ts").map(read).join(),
    tests: listFiles("tests").map(read).join(),
  };
  for (const [where, text] of Object.entries(texts)) {
    assert.deepEqual(
      codes.filter((code) => !text.includes(`"${code}"`)),
      [],
      `not in the ${where}`,
    );
  }
  const listed = [...read("docs/errors.md").matchAll(/^\| `([a-z-]+)` /gm)].map(([, code]) => code);
  assert.deepEqual(listed, codes);
});

Deno.test("the manual's links lead to files and headings that exist", () => {
  const anchorsOf = (file: string) =>
    [...read(file).matchAll(/^#+ (.*)/gm)]
      .map(([, title]) => title!.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  const pages = ["README.md", "NOTICE.md", ...listFiles("docs", ".md")];
  const linked = new Set(["README.md"]);
  for (const page of pages) {
    const prose = read(page).replace(/```[^]*?```/g, "");
    for (const [, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.doesNotThrow(() => Deno.statSync(ROOT + target), `${page} links to ${path}`);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${page}: ${path}#${anchor}`);
      linked.add(target);
    }
  }
  assert.deepEqual(pages.filter((page) => !linked.has(page)), [], "no link leads here");
});

Deno.test("lib/x11 and lib/window know no GL, and the drivers' interface knows no X", () => {
  const reach = (files: string[], pattern: RegExp) =>
    files.flatMap(importsOf).filter((target) => pattern.test(target));
  assert.deepEqual(reach(listFiles("lib/x11"), /^ffi\/(gl\/|egl|x11\/glx)/), []);
  assert.deepEqual(reach(listFiles("lib/window"), /^ffi\//), []);
  assert.deepEqual(reach(["lib/context/drivers/driver.ts"], /x11|display/), []);
});

Deno.test("the widgets use at most 8 modules of lib/context", () => {
  const all = new Set(listFiles("widgets").flatMap(importsOf));
  const used = [...all].filter((target) => target.startsWith("lib/context/"));
  assert.ok(used.length > 0 && used.length <= 8, used.join());
});

Deno.test("no module exports a variable or a WeakMap", () => {
  assert.deepEqual(
    FILES.filter((file) => /^export (let|const \w+: WeakMap)/m.test(read(file))),
    [],
  );
});
