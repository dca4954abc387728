import { SandboxError } from "../../base/errors.ts";

/** The longest side of an image, in pixels. */
export const MAX_SIDE = 16_384;

/** RGBA8 pixels, top row first. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** What a decoder gives. */
export interface Decoded extends Pixels {
  /** Whether the file can hold transparency, even if it uses none. */
  readonly hasAlpha: boolean;
}

/** What a decoder is told. */
export interface DecodeRequest {
  /** Completes "Cannot …", and names the file if there is one. */
  readonly action: string;
  /** A limit below `MAX_SIDE`, such as the driver's. */
  readonly maxSide?: number | undefined;
}

/** The error for bytes that are not a valid image. */
export function badImage({ action }: DecodeRequest, why: string, cause?: unknown): SandboxError {
  return new SandboxError("bad-image", `Cannot ${action}: ${why}`, cause ? { cause } : undefined);
}

/** Refuses a size past the limit. Call it before allocating anything of that size. */
export function checkSize(request: DecodeRequest, width: number, height: number): void {
  const limit = Math.min(request.maxSide ?? MAX_SIDE, MAX_SIDE);
  if (width <= limit && height <= limit) return;
  throw new SandboxError(
    "limit",
    `Cannot ${request.action}: it is ${width}×${height} pixels, and the limit is ${limit} a side`,
  );
}

/** Whether no pixel has any transparency. */
export function isOpaque({ data }: Pixels): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return false;
  return true;
}

/** Reverses the order of the rows of `data`, in place, and returns it. */
export function flipRows<Data extends Uint8Array>(data: Data, height: number): Data {
  const pitch = data.length / height;
  const spare = new Uint8Array(pitch);
  for (let top = 0, bottom = data.length - pitch; top < bottom; top += pitch, bottom -= pitch) {
    spare.set(data.subarray(top, top + pitch));
    data.copyWithin(top, bottom, bottom + pitch);
    data.set(spare, bottom);
  }
  return data;
}

/** A view for reading and writing the numbers in `bytes`. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The parts, joined. */
export function concat(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
