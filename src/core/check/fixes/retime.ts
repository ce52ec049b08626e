import type { Extent } from '../../base/finding';
import { formatNumber } from '../../base/text/format';
import type { Analysis } from '../../rules/rule';
import type { Change } from './change';

/**
 * Stretches the time of a too-fast run evenly, and delays all that follows. The larger factors allow for rounding and
 * for a log's jitter.
 */
export function* waysToSlowDown(
  { trajectory: { times, count } }: Analysis,
  { first, last, slowDown }: Extent & { slowDown: number },
): Generator<Change> {
  if (!times) return;
  for (const factor of [1.02, 1.15, 1.5].map((margin) => margin * slowDown)) {
    const delays = new Map<number, number>();
    const delayAt = (waypoint: number): number => (factor - 1) * (times[Math.min(waypoint, last)] - times[first]);
    // Where the time restarts, another trajectory begins.
    for (
      let waypoint = first + 1;
      waypoint < count && (waypoint <= last || !(times[waypoint] < times[first]));
      waypoint++
    ) {
      if (!Number.isNaN(times[waypoint])) delays.set(waypoint, delayAt(waypoint));
    }
    yield {
      title: `Slow this stretch down ${formatNumber(factor)} times (adds ${formatNumber(delayAt(last))} s)`,
      delays,
    };
  }
}
