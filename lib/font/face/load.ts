/** Where faces come from: bytes, files and the built-in one. @module */
import { readFile, statFile } from "../../../base/files.ts";
import { checkFaceIndex, MAX_FONT_BYTES, viewOf } from "./binary.ts";
import { BUILT_IN_WOFF2 } from "./built_in.ts";
import { Face, withErrorPrefix } from "./face.ts";

/** The faces in use, by file. An entry goes when the last font lets go of its face. */
const faceCache = new Map<string, WeakRef<Face>>();
const cacheCleanup = new FinalizationRegistry<string>((key) => {
  if (!faceCache.get(key)?.deref()) faceCache.delete(key);
});
let builtIn: Face | undefined;

/** Tells versions of one file apart, which its times cannot when it is saved twice in a tick. */
function checksum(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let [sum, at] = [bytes.length, 0];
  const mix = (word: number): number => Math.imul((sum << 13 | sum >>> 19) ^ word, 0x9e3779b1);
  for (; at + 4 <= bytes.length; at += 4) sum = mix(view.getInt32(at));
  for (; at < bytes.length; at++) sum = mix(bytes[at]!);
  return sum;
}

/** Parses `bytes`. `name` completes "Cannot load …". */
export function parseFace(bytes: Uint8Array, faceIndex: number, name: string): Face {
  return withErrorPrefix(`Cannot load ${name}`, () => new Face(bytes, faceIndex));
}

/** The face that a file holds now. It is shared with every font from the same file or a link. */
export function readFace(path: string, faceIndex: number): Face {
  const { dev, ino } = statFile(path);
  const bytes = readFile(path, MAX_FONT_BYTES);
  const key = `${dev}:${ino}:${faceIndex}:${checksum(bytes)}`;
  let face = faceCache.get(key)?.deref();
  if (!face) {
    face = parseFace(bytes, faceIndex, `the font "${path}"`);
    faceCache.set(key, new WeakRef(face));
    cacheCleanup.register(face, key);
  }
  return face;
}

/** The built-in face, which is decoded at the first call. */
export function builtInFace(faceIndex: number): Face {
  withErrorPrefix("Cannot load the built-in font", () => checkFaceIndex(faceIndex, 1));
  return builtIn ??= new Face(Uint8Array.fromBase64(BUILT_IN_WOFF2), 0);
}
