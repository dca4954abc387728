/** One comparison of ours with a peer, in a unit where less is better. */
export interface Row {
  name: string;
  unit: string;
  ours: number;
  peer: number;
  /** Who the peer is, such as "C" or "FTGL". */
  peerName: string;
  /** The highest `ours / peer` that meets the target, if there is one. */
  target?: number;
}

/** The default export of each file in `suites/`. */
export type Suite = () => AsyncIterable<Row>;

/** Gives one sample. */
export type Sample = () => number | Promise<number>;

/** Milliseconds that `action` takes. */
export function time(action: () => void): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The middle one of `values`. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The medians of both sides. They take turns, after one round to warm up, so noise hits both. */
export async function interleave(
  sides: { ours: Sample; peer: Sample },
  rounds = 9,
): Promise<{ ours: number; peer: number }> {
  const ours: number[] = [];
  const peer: number[] = [];
  for (let round = 0; round <= rounds; round++) {
    ours.push(await sides.ours());
    peer.push(await sides.peer());
  }
  return { ours: median(ours.slice(1)), peer: median(peer.slice(1)) };
}
