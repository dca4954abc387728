/** PNG's five row filters. A row is stored as its filter's number and then its bytes. */

const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** The highest filter number. */
export const LAST_FILTER = PAETH;

/**
 * Whichever of left, above and above-left is nearest to `left + above - corner`. It selects with
 * masks, because on a photograph a branch here is mispredicted half of the time.
 */
function paeth(left: number, above: number, corner: number): number {
  const threshold = 3 * corner - left - above;
  const order = (above - left) & ((above - left) >> 31);
  const low = left + order;
  const high = above - order;
  const lowOrCorner = low ^ ((low ^ corner) & ((threshold - high) >> 31));
  return high ^ ((high ^ lowOrCorner) & ((low - threshold) >> 31));
}

function undoSub(data: Uint8Array, start: number, end: number, step: number): void {
  for (let channel = start; channel < start + step; channel++) {
    for (let i = channel, left = 0; i < end; i += step) data[i] = left = (data[i]! + left) & 255;
  }
}

function undoUp(data: Uint8Array, start: number, end: number, pitch: number): void {
  for (let i = start; i < end; i++) data[i] = data[i]! + data[i - pitch]!;
}

function undoAverage(data: Uint8Array, start: number, end: number, step: number, pitch: number) {
  for (let i = start; i < start + step; i++) data[i] = data[i]! + (data[i - pitch]! >> 1);
  for (let i = start + step; i < end; i++) {
    data[i] = data[i]! + ((data[i - step]! + data[i - pitch]!) >> 1);
  }
}

function undoPaeth(data: Uint8Array, start: number, end: number, step: number, pitch: number) {
  undoUp(data, start, start + step, pitch);
  for (let i = start + step; i < end; i++) {
    data[i] = data[i]! + paeth(data[i - step]!, data[i - pitch]!, data[i - pitch - step]!);
  }
}

/** The first row is filtered against a row of zeros, which is not in the data. */
function undoFirstRow(data: Uint8Array, start: number, end: number, step: number): void {
  const filter = data[start - 1];
  if (filter === SUB || filter === PAETH) undoSub(data, start, end, step);
  else if (filter === AVERAGE) {
    for (let i = start + step; i < end; i++) data[i] = data[i]! + (data[i - step]! >> 1);
  }
}

/**
 * Undoes the filter of the row whose bytes begin at `start`, in place. `pitch` is the distance
 * between rows, and `step` the bytes in a pixel, at least 1.
 */
export function unfilterRow(data: Uint8Array, start: number, pitch: number, step: number): void {
  const end = start + pitch - 1;
  if (start < pitch) return undoFirstRow(data, start, end, step);
  switch (data[start - 1]) {
    case SUB:
      return undoSub(data, start, end, step);
    case UP:
      return undoUp(data, start, end, pitch);
    case AVERAGE:
      return undoAverage(data, start, end, step, pitch);
    case PAETH:
      return undoPaeth(data, start, end, step, pitch);
  }
}

/** The rows of RGBA pixels under the Paeth filter, with only their first `channels` channels. */
export function filterRows(data: Uint8Array, height: number, channels: 3 | 4): Uint8Array {
  const pitch = data.length / height;
  const rows = new Uint8Array(height + data.length / 4 * channels);
  for (let start = 0, out = 0; start < data.length; start += pitch) {
    rows[out++] = PAETH;
    for (let pixel = start; pixel < start + pitch; pixel += 4) {
      for (let i = pixel; i < pixel + channels; i++) {
        const left = pixel > start ? data[i - 4]! : 0;
        const above = start > 0 ? data[i - pitch]! : 0;
        const corner = pixel > start && start > 0 ? data[i - pitch - 4]! : 0;
        rows[out++] = data[i]! - paeth(left, above, corner);
      }
    }
  }
  return rows;
}
