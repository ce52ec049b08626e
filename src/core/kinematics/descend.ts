/**
 * Lowers `cost` by changing one joint at a time, in steps that are the given shares of its range.
 * Returns the best pose found; the search is local and has a fixed amount of work.
 */
export function descend(
  start: readonly number[],
  ranges: readonly [number, number][],
  cost: (q: number[]) => number,
  shares: readonly number[],
): number[] {
  const q = [...start];
  let best = cost(q);
  for (const share of shares) {
    ranges.forEach(([lower, upper], joint) => {
      for (const direction of [1, -1]) {
        const before = q[joint];
        q[joint] = Math.min(upper, Math.max(lower, before + direction * share * (upper - lower)));
        const tried = cost(q);
        if (tried < best) {
          best = tried;
          break;
        }
        q[joint] = before;
      }
    });
  }
  return q;
}
