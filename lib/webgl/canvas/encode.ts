import { jpeg } from "../../../deps.ts";
import { Image } from "../../image/image.ts";
import type { ImageSource } from "../image_source.ts";
import { copyPixels } from "./bitmaps.ts";

/** What browsers use for a JPEG. */
const USUAL_QUALITY = 0.92;

/** A picture as a file: a JPEG if `type` says so, and otherwise a PNG. */
export function encodePicture(
  picture: ImageSource,
  type: unknown,
  quality: unknown,
): { type: string; bytes: Uint8Array<ArrayBuffer> } {
  const { width, height } = picture;
  if (String(type).toLowerCase() !== "image/jpeg") {
    const image = new Image({ width, height, data: copyPixels(picture, false) });
    return { type: "image/png", bytes: image.encode() };
  }
  const given = typeof quality === "number" && quality >= 0 && quality <= 1;
  const percent = Math.max(1, Math.round(100 * (given ? quality : USUAL_QUALITY)));
  // Premultiplied colours are the picture over black, which HTML prescribes.
  const { data } = jpeg().encode({ width, height, data: copyPixels(picture, true) }, percent);
  return { type: "image/jpeg", bytes: new Uint8Array(data) };
}
