/** Tells image formats apart, and reads and writes files in them. */
import { SandboxError } from "../../base/errors.ts";
import { fileError, readFile, statFile } from "../../base/files.ts";
import { writeFile } from "../files/atomic_file.ts";
import { extensionOf } from "../files/extension.ts";
import { decodeJpeg } from "./decode_jpeg.ts";
import { decodePng } from "./decode_png.ts";
import { encodePng } from "./encode_png.ts";
import { badImage, type Decoded, type DecodeRequest } from "./pixels.ts";
import { decodeRaw, encodeRaw, findRawLayout, rawLayout, type RawOrder } from "./raw.ts";

/** Enough of a file to tell its format. */
const HEAD_BYTES = 16;

/** Formats that people bring and that must be converted first. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^GIF8[79]a/, "a GIF"],
  [/^RIFF....WEBP/s, "a WebP"],
  [/^BM....\0\0\0\0/s, "a BMP"],
  [/^(II\*\0|MM\0\*)/, "a TIFF"],
  [/^....ftyp(avif|hei)/s, "an AVIF or HEIC"],
  // deno-lint-ignore no-control-regex
  [/^\x01\xda[\0\x01][\x01\x02]\0[\x01-\x03]/, "an SGI"],
];

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
}

function decoderFor(head: string): typeof decodePng | undefined {
  if (head.startsWith("\x89PNG\r\n\x1a\n")) return decodePng;
  return head.startsWith("\xff\xd8\xff") ? decodeJpeg : undefined;
}

function foreignFormat(head: string): string | undefined {
  const name = FOREIGN.find(([pattern]) => pattern.test(head))?.[1];
  return name && `it is ${name} image. Convert it to PNG or JPEG`;
}

function whyUnknown(head: string): string {
  if (head === "") return "it is empty";
  if (head.includes("PNG")) return "the PNG's signature is damaged, as by a transfer in text mode";
  if (head.startsWith("version https://")) return "it is a Git LFS pointer. Run `git lfs pull`";
  const text = /^[\t\n\r -~]+$/.test(head) ? "text, " : "";
  return foreignFormat(head) ?? `it is ${text}not a PNG or JPEG image`;
}

/** Decodes a PNG or a JPEG, told apart by content. */
export function decodeImage(bytes: Uint8Array, request: DecodeRequest): Decoded {
  const decode = decoderFor(headOf(bytes));
  if (!decode) throw badImage(request, whyUnknown(headOf(bytes)));
  return decode(bytes, request);
}

function orderByName(path: string): RawOrder | undefined {
  const extension = extensionOf(path);
  return extension === "rgb" || extension === "bgr" ? extension : undefined;
}

function peek(path: string): { head: string; target: string } {
  try {
    using file = Deno.openSync(path);
    const head = new Uint8Array(HEAD_BYTES);
    const length = file.readSync(head) ?? 0;
    const target = Deno.lstatSync(path).isSymlink ? Deno.realPathSync(path) : path;
    return { head: headOf(head.subarray(0, length)), target };
  } catch (cause) {
    throw fileError(cause, "read", path);
  }
}

/**
 * The byte order of a raw file, or undefined for a PNG or JPEG. Anything else is refused unread.
 * A raw file has no signature, so it is told by its name, its link's target, or else its length.
 */
export function rawOrderOf(path: string, request: DecodeRequest): RawOrder | undefined {
  const { size } = statFile(path);
  const { head, target } = peek(path);
  const named = orderByName(target) ?? orderByName(path);
  const fits = findRawLayout(size) !== undefined;
  if (decoderFor(head) && !(named && fits)) return undefined;
  const order = named ?? (fits && !extensionOf(target) && !foreignFormat(head) ? "rgb" : undefined);
  if (!order || (!fits && foreignFormat(head))) throw badImage(request, whyUnknown(head));
  rawLayout(size, request);
  return order;
}

/** Reads a PNG, JPEG or raw file. */
export function readImageFile(path: string, maxSide?: number): Decoded {
  const request = { action: `read "${path}"`, maxSide };
  const order = rawOrderOf(path, request);
  const bytes = readFile(path);
  return order ? decodeRaw(bytes, order, request) : decodeImage(bytes, request);
}

/** Writes a raw file or a PNG, as the extension says. */
export function writeImageFile(path: string, pixels: Decoded): void {
  const action = `write "${path}"`;
  const order = orderByName(path);
  if (/^(jpe?g|gif|webp|bmp|tiff?|tga|avif|heic|ppm|exr)$/.test(extensionOf(path))) {
    throw new SandboxError(
      "invalid-argument",
      `Cannot ${action}: images are written only as .png, .rgb or .bgr`,
    );
  }
  writeFile(path, order ? encodeRaw(pixels, order, action) : encodePng(pixels));
}
