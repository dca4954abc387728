/**
 * Builds the npm package's `dist/`. Deno runs no TypeScript in `node_modules`, and starts sooner with
 * one module than with hundreds. npm runs this with Node when it installs from git, so it is JavaScript.
 */
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = process.argv[2] ?? join(ROOT, "dist");
/** Without -q, Deno reports a missing ffmpeg at every start. */
const SHEBANG =
  "#!/usr/bin/env -S deno run -q --allow-ffi --allow-read --allow-write --allow-run=ffmpeg\n";

/** esbuild would wrap `require` in a helper, which the user's own bundler does not follow. */
const REQUIRE = "requireOfTheUsersBundler";

/** @param {string} source With `npm:name@version`, which becomes the name in `package.json`. */
function withBareNames(source) {
  return source.replace(/"npm:(@?[^@"]+)@[^/"]+/g, '"$1');
}

/**
 * Keeps each class's name where esbuild renames it. Its own `keepNames` does that to every function
 * too, each time that one is made, which slows the import by a tenth.
 *
 * @param {string} source
 */
function withClassNames(source) {
  const classes = [...source.matchAll(/^(?:export )?(?:abstract )?class (\w+)/gm)];
  return source + classes
    .map(([, name]) => `Object.defineProperty(${name}, "name", { value: "${name}" });\n`).join("");
}

/** @param {string} path @param {string} text */
function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function buildCode() {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: { mod: "mod.ts", webgl: "webgl.ts", cli: "cli/main.ts" },
    outdir: DIST,
    chunkNames: "shared-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    packages: "external",
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
    plugins: [{
      name: "dependencies",
      setup: (build) =>
        build.onLoad({ filter: /\/deps\.ts$/ }, ({ path }) => ({
          contents: withBareNames(readFileSync(path, "utf8")).replaceAll("require(", `${REQUIRE}(`),
          loader: "ts",
        })),
    }, {
      name: "class names",
      setup: (build) =>
        build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
          contents: withClassNames(readFileSync(path, "utf8")),
          loader: "ts",
        })),
    }],
  });
  for (const { path, text } of outputFiles) {
    write(path, (path.endsWith("/cli.js") ? SHEBANG : "") + text.replaceAll(REQUIRE, "require"));
  }
  chmodSync(join(DIST, "cli.js"), 0o755);
}

/** A module for each `.wasm` file, which `loadWasm` requires with no permission. */
function buildWasmModules() {
  const deps = readFileSync(join(ROOT, "deps.ts"), "utf8");
  for (const [, specifier] of deps.matchAll(/loadWasm\(`(.*)`\)/g)) {
    const source = withBareNames(`import source wasm from "${specifier}";\nexport default wasm;\n`);
    write(join(DIST, `${basename(specifier)}.js`), source);
  }
}

/** TypeScript lacks Deno's types here, and so reports errors. The public API infers nothing from them. */
function buildTypes() {
  const program = ts.createProgram([join(ROOT, "mod.ts"), join(ROOT, "webgl.ts")], {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.NodeNext,
    strict: true,
    allowImportingTsExtensions: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir: join(DIST, "types"),
    types: [],
  });
  const { emitSkipped, diagnostics } = program.emit(undefined, (path, text) => {
    write(path, withBareNames(text).replace(/"(\.[^"]*)\.ts"/g, '"$1.js"'));
  });
  if (!emitSkipped) return;
  const messages = diagnostics.map((each) =>
    ts.flattenDiagnosticMessageText(each.messageText, "\n")
  );
  throw new Error(`Cannot write the types: ${messages.join("\n")}`);
}

rmSync(DIST, { recursive: true, force: true });
await buildCode();
buildWasmModules();
buildTypes();
