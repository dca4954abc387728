import { toPath } from "../../base/files.ts";
import { checkArgument, rule } from "../../base/options.ts";
import { readImageFile, writeImageFile } from "./formats.ts";

/**
 * Writes a PNG as a raw `.rgb` or `.bgr` file, which loads with no decoding. The image must be a
 * square whose side is a power of two. The result has an alpha channel if the PNG has one.
 */
export function convertPng(from: string | URL, to: string | URL): void {
  const target = toPath(to);
  const raw = rule("a name that ends in .rgb or .bgr", () => /[^/]\.(rgb|bgr)$/i.test(target));
  checkArgument(`convert "${toPath(from)}"`, "the target", target, raw);
  writeImageFile(target, readImageFile(toPath(from)));
}
