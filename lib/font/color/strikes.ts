/**
 * The pictures of CBDT and sbix tables. This build of HarfBuzz can find one, but not tell where it
 * goes. Of the strikes that have a glyph, the largest is taken.
 *
 * @module
 */
import { badFont, lowerBound, slice, tagAt, viewOf } from "../face/binary.ts";
import type { Face } from "../face/face.ts";
import type { BitmapGlyph } from "./paint.ts";

/** A PNG, and its place in the pixels of its strike. */
interface Picture {
  readonly png: Uint8Array;
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

/** The pictures of one size. */
interface Strike {
  readonly ppem: number;
  find(glyph: number): Picture | undefined;
}

/** No real font has a tenth as many strikes. */
const MAX_STRIKES = 256;
/** The bytes of glyph metrics that come before the PNG's length, by CBDT's image format. */
const METRICS_BYTES: Partial<Record<number, number>> = { 17: 5, 18: 8, 19: 0 };

function listStrikes(tag: string, view: DataView, strikeAt: (index: number) => Strike): Strike[] {
  const count = view.getUint32(4);
  if (count > MAX_STRIKES) throw badFont(`its "${tag}" table is damaged`);
  return Array.from({ length: count }, (_, index) => strikeAt(index));
}

function sbixPicture(
  table: Uint8Array,
  strike: number,
  glyph: number,
  copied = false,
): Picture | undefined {
  const view = viewOf(table);
  const [start, end] = [
    view.getUint32(strike + 4 + 4 * glyph),
    view.getUint32(strike + 8 + 4 * glyph),
  ];
  if (end <= start) return undefined;
  const data = slice(table, strike + start, end - start, 'table "sbix"');
  const record = viewOf(data), type = tagAt(record, 4);
  if (type === "dupe") {
    if (copied) throw badFont("its picture is a copy of a copy");
    return sbixPicture(table, strike, record.getUint16(8), true);
  }
  if (type !== "png ") return undefined;
  if (data.length < 32) throw badFont("its picture is damaged");
  const [width, height] = [record.getUint32(24), record.getUint32(28)]; // in the PNG's header
  return {
    png: data.subarray(8),
    left: record.getInt16(0),
    bottom: record.getInt16(2),
    width,
    height,
  };
}

function sbixStrikes(table: Uint8Array): Strike[] {
  const view = viewOf(table);
  return listStrikes("sbix", view, (index) => {
    const strike = view.getUint32(8 + 4 * index);
    return { ppem: view.getUint16(strike), find: (glyph) => sbixPicture(table, strike, glyph) };
  });
}

/** Where a glyph starts among the images of the index subtable at `at`, if it has one there. */
function imageOffset(view: DataView, at: number, first: number, glyph: number): number | undefined {
  const format = view.getUint16(at);
  if (format === 1 || format === 3) {
    const offset = (i: number): number =>
      format === 1 ? view.getUint32(at + 8 + 4 * i) : view.getUint16(at + 8 + 2 * i);
    return offset(glyph - first + 1) > offset(glyph - first) ? offset(glyph - first) : undefined;
  }
  if (format === 2) return (glyph - first) * view.getUint32(at + 8);
  if (format !== 4 && format !== 5) throw badFont('its "CBLC" table is damaged');
  // These list their glyphs: format 4 each with its offset, and format 5 with images of one size.
  const [list, step] = format === 4 ? [at + 12, 4] : [at + 24, 2];
  const count = view.getUint32(list - 4);
  const index = lowerBound(count, glyph, (i) => view.getUint16(list + step * i));
  if (index === count || view.getUint16(list + step * index) !== glyph) return undefined;
  return format === 4 ? view.getUint16(list + 4 * index + 2) : index * view.getUint32(at + 8);
}

function cbdtPicture(
  view: DataView,
  images: Uint8Array,
  strike: number,
  glyph: number,
): Picture | undefined {
  const [list, count] = [view.getUint32(strike), view.getUint32(strike + 8)];
  if (count > 2 ** 16) throw badFont('its "CBLC" table is damaged');
  for (let range = list; range < list + 8 * count; range += 8) {
    const first = view.getUint16(range);
    if (glyph < first || glyph > view.getUint16(range + 2)) continue;
    const at = list + view.getUint32(range + 4);
    const offset = imageOffset(view, at, first, glyph);
    const skipped = METRICS_BYTES[view.getUint16(at + 2)];
    if (offset === undefined || skipped === undefined) continue;
    const start = view.getUint32(at + 4) + offset;
    const length = viewOf(images).getUint32(start + skipped);
    const png = slice(images, start + skipped + 4, length, 'table "CBDT"');
    const [metrics, from] = skipped ? [viewOf(images), start] : [view, at + 12];
    const [height, width] = [metrics.getUint8(from), metrics.getUint8(from + 1)];
    const [left, top] = [metrics.getInt8(from + 2), metrics.getInt8(from + 3)];
    return { png, left, bottom: top - height, width, height };
  }
  return undefined;
}

function cbdtStrikes(locations: Uint8Array, images: Uint8Array): Strike[] {
  const view = viewOf(locations);
  return listStrikes("CBLC", view, (index) => {
    const strike = 8 + 48 * index;
    return {
      ppem: view.getUint8(strike + 45),
      find: (glyph) => cbdtPicture(view, images, strike, glyph),
    };
  });
}

/** A glyph's picture; undefined if it has none that is a PNG. */
export function readBitmap(face: Face, glyph: number): BitmapGlyph | undefined {
  const [sbix, locations, images] = ["sbix", "CBLC", "CBDT"].map((tag) => face.table(tag));
  if (images && !locations) throw badFont('it has no "CBLC" table');
  const strikes = sbix ? sbixStrikes(sbix) : images ? cbdtStrikes(locations!, images) : [];
  for (const { ppem, find } of strikes.sort((a, b) => b.ppem - a.ppem)) {
    const picture = find(glyph);
    if (!picture) continue;
    const { png, left, bottom, width, height } = picture;
    if (ppem * width * height === 0) throw badFont("its picture is damaged");
    const units = (pixels: number): number => pixels * face.unitsPerEm / ppem;
    const [right, top] = [units(left + width), units(bottom + height)];
    return { png, box: { left: units(left), bottom: units(bottom), right, top } };
  }
  return undefined;
}
