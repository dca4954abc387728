/** Where faces come from: bytes, files and the built-in one. @module */
import { readFile, statFile } from "../../../base/files.ts";
import { checkFaceIndex, MAX_FONT_BYTES, viewOf } from "./binary.ts";
import { BUILT_IN_WOFF2 } from "./built_in.ts";
import { Face, withErrorPrefix } from "./face.ts";
import { readTables } from "./sfnt.ts";

/** The faces in use, by file. An entry goes when the last font lets go of its face. */
const faceCache = new Map<string, WeakRef<Face>>();
const cacheCleanup = new FinalizationRegistry<string>((key) => {
  if (!faceCache.get(key)?.deref()) faceCache.delete(key);
});
let builtIn: Face | undefined;

/** Tells versions of one file apart, which its times cannot when it is saved twice in a tick. */
function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const [first, second] = [viewOf(a), viewOf(b)];
  let at = 0;
  while (at + 4 <= a.length && first.getInt32(at) === second.getInt32(at)) at += 4;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length;
}

/** Parses a copy of `bytes`, which the caller may change. `name` completes "Cannot load …". */
export function parseFace(bytes: Uint8Array, faceIndex: number, name: string): Face {
  return withErrorPrefix(
    `Cannot load ${name}`,
    () => new Face(bytes, readTables(new Uint8Array(bytes), faceIndex)),
  );
}

/** The face that a file holds now. It is shared with every font from the same file or a link. */
export function readFace(path: string, faceIndex: number): Face {
  const { dev, ino } = statFile(path);
  const bytes = readFile(path, MAX_FONT_BYTES);
  const key = `${dev}:${ino}:${faceIndex}`;
  let face = faceCache.get(key)?.deref();
  if (!face || !areEqual(face.file, bytes)) {
    const parse = (): Face => new Face(bytes, readTables(bytes, faceIndex));
    face = withErrorPrefix(`Cannot load the font "${path}"`, parse);
    faceCache.set(key, new WeakRef(face));
    cacheCleanup.register(face, key);
  }
  return face;
}

/** The built-in face, which is decoded at the first call. */
export function builtInFace(faceIndex: number): Face {
  withErrorPrefix("Cannot load the built-in font", () => checkFaceIndex(faceIndex, 1));
  return builtIn ??= parseFace(Uint8Array.fromBase64(BUILT_IN_WOFF2), 0, "the built-in font");
}
