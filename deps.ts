/**
 * Every run-time dependency. Each stands behind a function, to be called where it is first needed
 * and never at the top of a module: `import defer` runs it only then. They are the CommonJS builds,
 * which Deno does not even parse before that.
 *
 * The specifiers are exact and not in `deno.json`, whose import map does not reach a program that
 * imports this library by URL.
 *
 * @module
 */
// deno-lint-ignore-file no-import-prefix
import defer * as opentypeModule from "npm:opentype.js@2.0.0/dist/opentype.min.js";
import defer * as upngModule from "npm:@pdf-lib/upng@1.0.1";
import defer * as libtessModule from "npm:libtess@1.2.2";
import defer * as jpegModule from "npm:jpeg-js@0.4.4";

/** opentype.js. It ships no types, so the caller declares the part that it uses. */
export function opentype<Api>(): Api {
  return opentypeModule.default as Api;
}

/** The UPNG object of `@pdf-lib/upng`. Its own types do not match its CommonJS build. */
export function upng<Api>(): Api {
  return (upngModule.default as unknown as { default: Api }).default;
}

/** libtess. It ships no types, so the caller declares the part that it uses. */
export function libtess<Api>(): Api {
  return libtessModule.default as Api;
}

/** jpeg-js. */
export function jpeg(): typeof jpegModule.default {
  return jpegModule.default;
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
