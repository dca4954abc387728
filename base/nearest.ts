function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j + 1]! + 1, next[j]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** Case and separators do not count, so `wrap_s` finds `wrapS`. The cut bounds the work. */
function normalizeName(name: string): string {
  return name.slice(0, 100).toLowerCase().replace(/[_-]/g, "");
}

/** The candidate that is closest in spelling to `name`, or undefined if there are none. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = normalizeName(name);
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const distance = editDistance(wanted, normalizeName(candidate));
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** ` Did you mean "x"?` if a candidate is close enough to be a typo, or else "". */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const best = nearest(name, candidates);
  if (best === undefined) return "";
  const close =
    editDistance(normalizeName(name), normalizeName(best)) <= Math.max(2, best.length / 2);
  return close ? ` Did you mean "${best}"?` : "";
}
