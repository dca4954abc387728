import { messageOf, SandboxError } from "../../base/errors.ts";
import { jpeg } from "../../deps.ts";
import { exifOrientation, orient } from "./exif.ts";
import { badImage, checkSize, concat, type Decoded, type DecodeRequest, viewOf } from "./pixels.ts";

/** jpeg-js keeps an object for each block, and past this they could exhaust the heap. */
export const MAX_JPEG_PIXELS = 2 ** 27;

/** Each scan passes over the whole image, however short it is. Encoders write about ten. */
export const MAX_JPEG_SCANS = 100;

const BASELINE = 0xc0, PROGRESSIVE = 0xc2, HUFFMAN = 0xc4, LAST_FRAME = 0xcf;
const START = 0xd8, END = 0xd9, SCAN = 0xda, QUANTIZATION = 0xdb, RESTART_INTERVAL = 0xdd;
const EXIF = 0xe1, ADOBE = 0xee;

interface Segment {
  readonly marker: number;
  /** What follows the marker and the length. */
  readonly data: Uint8Array;
  /** All of it: the marker, the length, the data and, for a scan, its coded blocks. */
  readonly whole: Uint8Array;
}

/** Where the next marker is. Stuffed zeros, fill bytes and restart markers are not markers. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1] ?? 0;
    if (code >= BASELINE && code !== 0xff && (code < 0xd0 || code > START)) return at;
  }
  return -1;
}

function* readSegments(bytes: Uint8Array, request: DecodeRequest): Generator<Segment> {
  for (let at = nextMarker(bytes, 2); bytes[at + 1] !== END || at < 0;) {
    const end = at + 2 + Math.max(2, (bytes[at + 2]! << 8) | bytes[at + 3]!);
    const next = at < 0 ? -1 : nextMarker(bytes, end);
    if (next < 0) throw badImage(request, "the JPEG is truncated: it has no end marker");
    const marker = bytes[at + 1]!;
    const whole = bytes.subarray(at, marker === SCAN ? next : end);
    yield { marker, data: bytes.subarray(at + 4, end), whole };
    at = next;
  }
}

function refuseLimit({ action }: DecodeRequest, why: string): never {
  throw new SandboxError("limit", `Cannot ${action}: ${why}`);
}

/** Checks a frame's header, and returns the least number of bytes that its scans can take. */
function checkFrame({ marker, data }: Segment, request: DecodeRequest): number {
  if (marker > PROGRESSIVE || data[0] !== 8) {
    throw badImage(request, "lossless, arithmetic-coded and 12-bit JPEGs are not supported");
  }
  const components = data[5] ?? 0;
  if (![1, 3, 4].includes(components) || data.length !== 6 + 3 * components) {
    throw badImage(request, "the JPEG's frame header is damaged");
  }
  const [height, width] = [viewOf(data).getUint16(1), viewOf(data).getUint16(3)];
  if (!width || !height) throw badImage(request, `the JPEG is ${width}×${height} pixels`);
  checkSize(request, width, height);
  if (width * height > MAX_JPEG_PIXELS) {
    refuseLimit(request, `it is ${width}×${height}, and a JPEG may have ${MAX_JPEG_PIXELS} pixels`);
  }
  // Each block of 64 pixels takes at least one bit.
  return Math.floor(width * height / 64 / 8);
}

/** Whether three components are red, green and blue already, and not luma and chroma. */
function isRgb(frame: Segment, adobe: Segment | undefined): boolean {
  if (frame.data[5] !== 3) return false;
  if (adobe) return adobe.data[11] === 0;
  return String.fromCharCode(frame.data[6]!, frame.data[9]!, frame.data[12]!) === "RGB";
}

/**
 * Decodes a JPEG and turns it upright. The decoder allocates on the header's word and trips over
 * odd metadata, so it gets only the segments that it needs, after they have been checked.
 */
export function decodeJpeg(bytes: Uint8Array, request: DecodeRequest): Decoded {
  const kept: Uint8Array[] = [Uint8Array.of(0xff, START)];
  let frame: Segment | undefined, adobe: Segment | undefined, orientation: number | undefined;
  let scans = 0, missingBytes = 0;
  for (const segment of readSegments(bytes, request)) {
    const { marker, data, whole } = segment;
    if (marker === EXIF) orientation ??= exifOrientation(data);
    if (marker === ADOBE && String.fromCharCode(...data.subarray(0, 5)) === "Adobe") {
      adobe = segment;
    } else if (marker === SCAN) {
      if (++scans > MAX_JPEG_SCANS) refuseLimit(request, `it has over ${MAX_JPEG_SCANS} scans`);
      missingBytes -= whole.length;
    } else if (marker <= LAST_FRAME && marker !== HUFFMAN) {
      if (frame) throw badImage(request, "the JPEG has more than one frame");
      missingBytes += checkFrame(frame = segment, request);
    } else if (![HUFFMAN, QUANTIZATION, RESTART_INTERVAL].includes(marker)) continue;
    kept.push(whole);
  }
  if (!frame || !scans) throw badImage(request, "the JPEG has no image data");
  if (missingBytes > 0) throw badImage(request, "the JPEG is truncated: its scans are too short");
  try {
    const pixels = jpeg().decode(concat([...kept, Uint8Array.of(0xff, END)]), {
      useTArray: true,
      ...isRgb(frame, adobe) && { colorTransform: false },
      maxResolutionInMP: MAX_JPEG_PIXELS / 1e6 + 1,
      maxMemoryUsageInMB: MAX_JPEG_PIXELS * 32 / 2 ** 20,
    });
    const { width, height, data } = orient(pixels, orientation ?? 1);
    return { width, height, data, hasAlpha: false };
  } catch (cause) {
    const detail = cause instanceof TypeError ? "a table or a block is missing" : messageOf(cause);
    throw badImage(request, `the JPEG is damaged: ${detail}`, cause);
  }
}
