/** Shadertoy's volume files. @module */
import { readFile } from "../../../base/files.ts";
import { badImage, viewOf } from "../../image/pixels.ts";

/** The signature, three sides, the number of channels, a layout byte and the format. */
const HEADER_BYTES = 20;
const [BYTE_FORMAT, FLOAT_FORMAT] = [0, 10];

/** Texels with x running fastest. */
export interface Volume {
  readonly size: readonly [number, number, number];
  readonly channels: number;
  readonly data: Uint8Array | Float32Array;
}

/** Reads a `.bin` file. */
export function readVolume(path: string): Volume {
  const request = { action: `read "${path}"` };
  const bytes = readFile(path);
  if (bytes.length < HEADER_BYTES || String.fromCharCode(...bytes.subarray(0, 3)) !== "BIN") {
    throw badImage(request, 'it is not a volume, which starts with "BIN"');
  }
  const view = viewOf(bytes);
  const size = [4, 8, 12].map((at) => view.getUint32(at, true)) as [number, number, number];
  const [channels, format] = [view.getUint8(16), view.getUint16(18, true)];
  if (channels < 1 || channels > 4 || (format !== BYTE_FORMAT && format !== FLOAT_FORMAT)) {
    const wanted = `1 to 4 of bytes (${BYTE_FORMAT}) or floats (${FLOAT_FORMAT})`;
    throw badImage(request, `it has ${channels} channels of format ${format}, expected ${wanted}`);
  }
  const Values = format === FLOAT_FORMAT ? Float32Array : Uint8Array;
  const count = size[0] * size[1] * size[2] * channels;
  const held = bytes.length - HEADER_BYTES;
  if (!count || count * Values.BYTES_PER_ELEMENT > held) {
    throw badImage(request, `it states ${size.join("×")} texels, and has ${held} bytes for them`);
  }
  return { size, channels, data: new Values(bytes.buffer, bytes.byteOffset + HEADER_BYTES, count) };
}
