import type { Problem } from '../finding';
import { DEGREE, formatNumber } from '../text/format';
import type { Miss } from '../trajectory/followPoses';
import { spanAt, type Trajectory } from '../trajectory/trajectory';
import { extentOf, groupRuns, MAX_FINDINGS_PER_RULE } from './rule';

/** `unreachable`: one finding for each run of tool poses that the arm cannot take, and for each straight move that it cannot make. */
export function describeMisses(trajectory: Trajectory, misses: Miss[]): Problem[] {
  const isNext = (before: Miss, miss: Miss): boolean =>
    miss.waypoint === before.waypoint + 1 && miss.share === undefined && before.share === undefined;
  return groupRuns(misses, isNext)
    .slice(0, MAX_FINDINGS_PER_RULE)
    .map((run) => {
      const { waypoint, distance, angle, share } = run.reduce((worst, miss) =>
        miss.distance + miss.angle > worst.distance + worst.angle ? miss : worst,
      );
      const [first, last] = [run[0].waypoint - Number(share !== undefined), run[run.length - 1].waypoint];
      const gap = `${distance < 1 ? `${formatNumber(1000 * distance, 2)} mm` : `${formatNumber(distance)} m`}${angle > 1e-3 ? ` and ${formatNumber(angle / DEGREE, 2)}°` : ''}`;
      const message =
        share === undefined
          ? `The arm cannot reach this pose: it stays ${gap} away. Check the units, the base frame and the tool.${extentOf(first, last)}`
          : `The straight move to this pose leaves the arm's reach ${Math.round(100 * share)}% of the way. Add a waypoint, or make it a joint move.`;
      return {
        code: 'unreachable',
        severity: 'error',
        message,
        span: spanAt(trajectory, waypoint),
        waypoint,
        first,
        last,
      };
    });
}
