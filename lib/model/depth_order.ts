/** Puts what is translucent in order from far to near. It needs no context. @module */
import { type Batch, type Geometry, LAYOUT } from "./geometry.ts";
import type { Instances } from "./instances.ts";

/** A model-view matrix, column by column. Its third row gives z, which grows towards the camera. */
type ModelView = ArrayLike<number>;

/** Indices in a new order, with the draws that cover them. */
export interface Sorted {
  readonly indices: Uint32Array<ArrayBuffer>;
  readonly batches: readonly Batch[];
}

/** The indices of `depths`, from the lowest up. Equal ones keep their order. */
function orderOf(depths: Float32Array): Uint32Array {
  // A typed array sorts natively, but only by value. So each key is a depth above its index.
  const keys = new BigInt64Array(depths.length);
  const words = new Int32Array(keys.buffer);
  const bits = new Int32Array(depths.buffer);
  for (let i = 0; i < bits.length; i++) {
    words[2 * i] = i;
    words[2 * i + 1] = bits[i]! < 0 ? -(bits[i]! & 0x7fffffff) : bits[i]!;
  }
  keys.sort();
  const order = new Uint32Array(depths.length);
  for (let i = 0; i < order.length; i++) order[i] = words[2 * i]!;
  return order;
}

/** The indices of the instances, by where each puts the point `center` of the model. */
export function orderInstances(
  { count, matrices: m }: Instances,
  [x, y, z]: readonly number[],
  view: ModelView,
): Uint32Array {
  const depths = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    let depth = view[14]!;
    for (let row = 0, at = 16 * i; row < 3; row++, at++) {
      depth += view[4 * row + 2]! * (m[at]! * x! + m[at + 4]! * y! + m[at + 8]! * z! + m[at + 12]!);
    }
    depths[i] = depth;
  }
  return orderOf(depths);
}

/**
 * Sorts the triangles, lines and points of `batches` by their middles. Each change of batch is
 * another draw. If that makes more than `maxDraws`, each batch is kept whole, and sorted in itself.
 */
export function sortPrimitives(
  { vertices, indices }: Geometry,
  batches: readonly Batch[],
  view: ModelView,
  maxDraws: number,
): Sorted {
  const total = batches.reduce((sum, { count, size }) => sum + count / size, 0);
  const depths = new Float32Array(total);
  const [owners, starts] = [new Uint32Array(total), new Uint32Array(total)];
  const means = new Float32Array(batches.length);
  const [a, b, c] = [view[2]!, view[6]!, view[10]!];
  let next = 0;
  batches.forEach(({ first, count, size }, owner) => {
    for (let start = first; start < first + count; start += size, next++) {
      let sum = 0;
      for (let i = start; i < start + size; i++) {
        const at = indices[i]! * LAYOUT.stride + LAYOUT.position;
        sum += a * vertices[at]! + b * vertices[at + 1]! + c * vertices[at + 2]!;
      }
      depths[next] = sum / size;
      owners[next] = owner;
      starts[next] = start;
      means[owner]! += sum / count;
    }
  });
  let order = orderOf(depths);
  let draws = 1;
  for (let i = 1; i < total; i++) if (owners[order[i]!] !== owners[order[i - 1]!]) draws++;
  if (draws > Math.max(maxDraws, batches.length)) {
    order = groupByBatch(order, owners, batches, means);
  }

  const sorted = new Uint32Array(batches.reduce((sum, { count }) => sum + count, 0));
  const runs: Batch[] = [];
  for (let i = 0, first = 0, end = 0; i < total; i++) {
    const owner = owners[order[i]!]!;
    const batch = batches[owner]!;
    for (let j = 0; j < batch.size; j++) sorted[end++] = indices[starts[order[i]!]! + j]!;
    if (i + 1 < total && owners[order[i + 1]!] === owner) continue;
    runs.push({ ...batch, first, count: end - first });
    first = end;
  }
  return { indices: sorted, batches: runs };
}

/** `order` with each batch's primitives together, and the batches by their mean depths. */
function groupByBatch(
  order: Uint32Array,
  owners: Uint32Array,
  batches: readonly Batch[],
  means: Float32Array,
): Uint32Array {
  const places = new Uint32Array(batches.length);
  let end = 0;
  for (const owner of orderOf(means)) {
    places[owner] = end;
    end += batches[owner]!.count / batches[owner]!.size;
  }
  const grouped = new Uint32Array(order.length);
  for (const primitive of order) grouped[places[owners[primitive]!]!++] = primitive;
  return grouped;
}
