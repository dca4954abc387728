/**
 * Every run-time dependency. Each stands behind a function, to be called where it is first needed
 * and never at the top of a module. Until then Deno neither parses nor runs it.
 *
 * The specifiers are exact and not in `deno.json`, whose import map does not reach a program that
 * imports this library by URL. `package.json` has the same versions.
 *
 * @module
 */
// deno-lint-ignore-file no-import-prefix
import { loadPackage, loadWasm, type Package } from "./base/packages.ts";

/** Only a bundler sees these calls. */
declare const require: (specifier: string) => unknown;

const PACKAGES = {
  opentype: {
    fetch: () => import("npm:opentype.js@2.0.0/dist/opentype.min.js"),
    bundled: () => require("npm:opentype.js@2.0.0/dist/opentype.min.js"),
  },
  upng: {
    fetch: () => import("npm:@pdf-lib/upng@1.0.1"),
    bundled: () => require("npm:@pdf-lib/upng@1.0.1"),
  },
  libtess: {
    fetch: () => import("npm:libtess@1.2.2"),
    bundled: () => require("npm:libtess@1.2.2"),
  },
  jpeg: {
    fetch: () => import("npm:jpeg-js@0.4.4"),
    bundled: () => require("npm:jpeg-js@0.4.4"),
  },
  omggif: {
    fetch: () => import("npm:omggif@1.0.10"),
    bundled: () => require("npm:omggif@1.0.10"),
  },
  glMatrix: {
    fetch: () => import("npm:gl-matrix@3.4.4/gl-matrix-min.js"),
    bundled: () => require("npm:gl-matrix@3.4.4/gl-matrix-min.js"),
  },
  bidi: {
    fetch: () => import("npm:bidi-js@1.1.0/dist/bidi.min.js"),
    bundled: () => require("npm:bidi-js@1.1.0/dist/bidi.min.js"),
  },
  lineBreak: {
    fetch: () => import("npm:css-line-break@2.1.0"),
    bundled: () => require("npm:css-line-break@2.1.0"),
  },
} satisfies Record<string, Package>;

/** opentype.js. It ships no types, so the caller declares the part that it uses. */
export function opentype<Api>(): Api {
  return loadPackage(PACKAGES.opentype);
}

/** The UPNG object of `@pdf-lib/upng`. Its own types do not match its CommonJS build. */
export function upng<Api>(): Api {
  return loadPackage<{ default: Api }>(PACKAGES.upng).default;
}

/** libtess. It ships no types, so the caller declares the part that it uses. */
export function libtess<Api>(): Api {
  return loadPackage(PACKAGES.libtess);
}

/** jpeg-js. */
export function jpeg(): typeof import("npm:jpeg-js@0.4.4") {
  return loadPackage(PACKAGES.jpeg);
}

/** omggif. It ships no types, so the caller declares the part that it uses. */
export function omggif<Api>(): Api {
  return loadPackage(PACKAGES.omggif);
}

/** gl-matrix, as one file. That has no types, so the caller declares the part that it uses. */
export function glMatrix<Api>(): Api {
  return loadPackage(PACKAGES.glMatrix);
}

/** The factory of bidi-js. Its one file has no types, so the caller declares the part that it uses. */
export function bidiFactory<Api>(): () => Api {
  return loadPackage(PACKAGES.bidi);
}

/** css-line-break. */
export function cssLineBreak(): typeof import("npm:css-line-break@2.1.0") {
  return loadPackage(PACKAGES.lineBreak);
}

/** HarfBuzz's binary. The package's JavaScript is never run. */
export function harfBuzzWasm(): WebAssembly.Module {
  void (() => import("npm:harfbuzzjs@1.6.4")); // has Deno download it
  // A Worker imports this, and cannot resolve the bare name that the npm build makes of a "string".
  return loadWasm(`npm:harfbuzzjs@1.6.4/dist/harfbuzz.wasm`);
}

/** `node:zlib`. */
export function nodeZlib(): typeof import("node:zlib") {
  return process.getBuiltinModule("node:zlib");
}

/** `node:path`. */
export function nodePath(): typeof import("node:path") {
  return process.getBuiltinModule("node:path");
}

/** `node:async_hooks`. */
export function nodeAsyncHooks(): typeof import("node:async_hooks") {
  return process.getBuiltinModule("node:async_hooks");
}

/** `node:v8`. */
export function nodeV8(): typeof import("node:v8") {
  return process.getBuiltinModule("node:v8");
}
