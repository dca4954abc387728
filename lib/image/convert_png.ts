import { toPath } from "../../base/files.ts";
import { checkArgument, rule } from "../../base/options.ts";
import { readImageFile, writeImageFile } from "./formats.ts";

/**
 * Converts a PNG to a raw file, which loads with no decoding. The result has an alpha channel if
 * the PNG has one.
 *
 * @param from The PNG. It must be a square whose side is a power of two.
 * @param to A name that ends in `.rgb` or `.bgr`, which sets the byte order.
 * @throws {SandboxError} `invalid-argument` for another size or extension, `bad-image` if the PNG
 * is damaged, and `not-found`, `permission` or `io` if a file cannot be read or written.
 */
export function convertPng(from: string | URL, to: string | URL): void {
  const target = toPath(to);
  const raw = rule("a name that ends in .rgb or .bgr", () => /[^/]\.(rgb|bgr)$/i.test(target));
  checkArgument(`convert "${toPath(from)}"`, "the target", target, raw);
  writeImageFile(target, readImageFile(toPath(from)));
}
