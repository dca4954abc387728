/** Tells what a file holds. @module */
import { extname } from "node:path";
import { messageOf } from "./terminal.ts";

/** What the command can show. */
export type Kind = "shader" | "model" | "image" | "font";

/** Enough to get past a long licence at the top of a text. */
const HEAD_BYTES = 1 << 20;

const SIGNATURES: readonly (readonly [Kind, RegExp])[] = [
  ["image", /^(\x89PNG|\xff\xd8\xff)/],
  // deno-lint-ignore no-control-regex
  ["font", /^(\0\x01\0\0\0|(OTTO|ttcf|true)\0|wOF[F2])/],
];

const EXTENSIONS: readonly (readonly [Kind, RegExp])[] = [
  ["shader", /^(frag|fragment|fs|fsh|glsl|glslf|shader|shadertoy|isf|json)$/],
  ["model", /^(obj|plg|plx)$/],
  // The library knows the formats that it cannot read, and says what to do about them.
  ["image", /^(png|apng|jpe?g|rgb|bgr|gif|webp|bmp|tiff?|avif|heic)$/],
  ["font", /^(ttf|otf|ttc|otc|woff2?)$/],
];

const TEXTS: readonly (readonly [Kind, RegExp])[] = [
  ["shader", /\b(void\s+main|mainImage)\s*\(/],
  ["model", /^[ \t]*(v[ \t]+)?[-+]?[\d.][-+\d.,e]*([ \t]+[-+]?[\d.][-+\d.,e]*){2}/m],
];

/** The extension of a path in lower case, without its dot. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** The first bytes of a file, one to a character, or undefined for a folder. */
function headOf(path: string): string | undefined {
  try {
    const { isFile, isDirectory, size } = Deno.statSync(path);
    if (isDirectory) return undefined;
    // Opening a pipe could wait for ever.
    if (!isFile) throw new Error("it is not a regular file");
    using file = Deno.openSync(path);
    const head = new Uint8Array(Math.min(size, HEAD_BYTES));
    return new TextDecoder("utf-16le").decode(
      Uint16Array.from(head.subarray(0, file.readSync(head) ?? 0)),
    );
  } catch (cause) {
    const why = cause instanceof Deno.errors.NotFound ? "no such file" : messageOf(cause);
    throw new Error(`Cannot read "${path}": ${why}`, { cause });
  }
}

/** Throws unless there is a folder at `path`. */
export function requireFolder(path: string): void {
  let isFolder = false;
  try {
    isFolder = Deno.statSync(path).isDirectory;
  } catch { /* reported below */ }
  if (!isFolder) throw new Error(`Cannot read "${path}": no such folder`);
}

/** The kind of a file, by its signature, or else its extension, or else its text. */
export function kindOf(path: string): Kind {
  const [head, extension] = [headOf(path), extensionOf(path)];
  if (head === undefined) return "shader";
  const find = (table: typeof TEXTS, text: string): Kind | undefined =>
    table.find(([, pattern]) => pattern.test(text))?.[0];
  // Raw pixels can spell any signature.
  const kind = (/^(rgb|bgr)$/.test(extension) ? undefined : find(SIGNATURES, head)) ??
    find(EXTENSIONS, extension) ??
    // Without its zeros, UTF-16 reads as ASCII.
    find(TEXTS, head.replaceAll("\0", ""));
  if (kind) return kind;
  throw new Error(
    `Cannot tell what "${path}" is: expected a shader, an OBJ or PLG model, ` +
      "a PNG, JPEG, .rgb or .bgr image, or a font",
  );
}
