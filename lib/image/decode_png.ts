import { messageOf } from "../../base/errors.ts";
import { nodeZlib } from "../../deps.ts";
import { badImage, checkSize, concat, type Decoded, type DecodeRequest, viewOf } from "./pixels.ts";
import { readChunks } from "./png_chunks.ts";
import {
  type ColorFormat,
  GREY,
  GREY_ALPHA,
  hasAlpha,
  PALETTE,
  RGB,
  RGBA,
  rowReader,
} from "./png_colors.ts";
import { LAST_FILTER, unfilterRow } from "./png_filters.ts";

const COLOR_TYPES: Record<number, { channels: number; depths: number[] }> = {
  [GREY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channels: 3, depths: [8, 16] },
  [PALETTE]: { channels: 1, depths: [1, 2, 4, 8] },
  [GREY_ALPHA]: { channels: 2, depths: [8, 16] },
  [RGBA]: { channels: 4, depths: [8, 16] },
};

/** The first pixel and the spacing of a pass: x, y, dx, dy. */
type Grid = readonly [number, number, number, number];

const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** No deflate stream grows by more than this. */
const MAX_INFLATION = 1032;

/** Some writers leave spare bytes after the last row. More than this is an attack. */
const SPARE_BYTES = 65_536;

interface Header extends ColorFormat {
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
}

interface Pass {
  readonly grid: Grid;
  readonly columns: number;
  readonly rows: number;
  /** The bytes in a row, with its filter's number. */
  readonly pitch: number;
}

function readHeader(data: Uint8Array, request: DecodeRequest): Header {
  if (data.length !== 13) throw badImage(request, "the PNG's IHDR chunk is not 13 bytes long");
  const [width, height] = [viewOf(data).getUint32(0), viewOf(data).getUint32(4)];
  const [depth = 0, colorType = 0, compression, filtering, interlace = 0] = data.subarray(8);
  const kind = COLOR_TYPES[colorType];
  if (!width || !height) throw badImage(request, `the PNG is ${width}×${height} pixels`);
  if (!kind?.depths.includes(depth)) {
    throw badImage(request, `PNG has no colour type ${colorType} with a depth of ${depth}`);
  }
  if (compression || filtering || interlace > 1) {
    throw badImage(request, "the PNG has an unknown compression, filter or interlace method");
  }
  checkSize(request, width, height);
  return { width, height, depth, colorType, channels: kind.channels, interlaced: interlace === 1 };
}

function readFile(bytes: Uint8Array, request: DecodeRequest): [Header, Uint8Array] {
  let header: Header | undefined;
  const parts: Uint8Array[] = [];
  for (const { type, data } of readChunks(bytes, request)) {
    if (type === "CgBI") throw badImage(request, "it is in Apple's CgBI format, which is not PNG");
    if (!header && type === "IHDR") header = readHeader(data, request);
    else if (!header) break;
    else if (type === "IDAT") data.length && parts.push(data);
    else if (type === "PLTE") header.palette = data;
    else if (type === "tRNS") header.transparency = data;
    else throw badImage(request, `the PNG has an unexpected ${type} chunk`);
  }
  if (!header) throw badImage(request, "the PNG does not begin with an IHDR chunk");
  if (!parts.length) throw badImage(request, "the PNG has no image data");
  if (header.colorType === PALETTE && !header.palette) {
    throw badImage(request, "the PNG needs a palette and has none");
  }
  return [header, parts.length === 1 ? parts[0]! : concat(parts)];
}

function passesOf({ width, height, depth, channels, interlaced }: Header): Pass[] {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1] as const]).map((grid) => {
    const columns = Math.ceil((width - grid[0]) / grid[2]);
    const rows = Math.ceil((height - grid[1]) / grid[3]);
    return { grid, columns, rows, pitch: 1 + Math.ceil(columns * channels * depth / 8) };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
}

function inflate(compressed: Uint8Array, size: number, request: DecodeRequest): Uint8Array {
  const tooShort = "the PNG is truncated: its image data end before the last row";
  if (compressed.length * MAX_INFLATION < size) throw badImage(request, tooShort);
  let rows: Uint8Array;
  try {
    // With one chunk of the whole size, zlib has no pieces to join.
    const room = size + SPARE_BYTES;
    rows = nodeZlib().inflateSync(compressed, { chunkSize: room, maxOutputLength: room });
  } catch (cause) {
    const why = cause instanceof RangeError
      ? "they hold far more than its size needs"
      : messageOf(cause);
    throw badImage(request, `the PNG's image data are damaged: ${why}`, cause);
  }
  if (rows.length < size) throw badImage(request, tooShort);
  return new Uint8Array(rows.buffer, rows.byteOffset, size);
}

/** Decodes a PNG. Gamma and colour profiles are ignored, and an animation gives its still image. */
export function decodePng(bytes: Uint8Array, request: DecodeRequest): Decoded {
  const [header, compressed] = readFile(bytes, request);
  const { width, height } = header;
  const passes = passesOf(header);
  const size = passes.reduce((sum, { rows, pitch }) => sum + rows * pitch, 0);
  let rest = inflate(compressed, size, request);
  const pixels = new Int32Array(width * height);
  const step = Math.ceil(header.channels * header.depth / 8);
  for (const { grid: [left, top, dx, dy], columns, rows, pitch } of passes) {
    const readRow = rowReader(rest, header);
    const sparse = new Int32Array(columns);
    for (let row = 0, start = 1; row < rows; row++, start += pitch) {
      if (rest[start - 1]! > LAST_FILTER) {
        throw badImage(request, `the PNG is damaged: there is no row filter ${rest[start - 1]}`);
      }
      unfilterRow(rest, start, pitch, step);
      const first = (top + row * dy) * width + left;
      readRow(start, dx === 1 ? pixels.subarray(first, first + width) : sparse);
      if (dx > 1) { for (let x = 0; x < columns; x++) pixels[first + x * dx] = sparse[x]!; }
    }
    rest = rest.subarray(rows * pitch);
  }
  return { width, height, data: new Uint8Array(pixels.buffer), hasAlpha: hasAlpha(header) };
}
