import type { Problem } from '../base/finding';
import { formatNumber } from '../base/text/format';
import { DEGREE } from '../base/units';
import { spanAt } from '../motion/trajectory';
import { bySize, extend, extentOf, worstOf, type Analysis, type Stretch } from './rule';

/**
 * `unreachable`: one finding for each run of tool poses that the arm cannot take, and for each straight move that it
 * cannot make.
 */
export function checkReach({ trajectory }: Analysis): Problem[] {
  const { misses = [] } = trajectory;
  const stretches: Stretch[] = [];
  misses.forEach(({ waypoint, share, distance, angle }, index) => {
    const continues = share === undefined && trajectory.unreached?.has(waypoint - 1) === true;
    extend(stretches, continues, waypoint, index, distance + angle);
  });
  return worstOf(stretches, bySize, ({ first, last, subject: index }) => {
    const { waypoint, distance, angle, share } = misses[index];
    const length = distance < 1 ? `${formatNumber(1000 * distance, 2)} mm` : `${formatNumber(distance)} m`;
    const gap = angle > 1e-3 ? `${length} and ${formatNumber(angle / DEGREE, 2)}°` : length;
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
      first: share === undefined ? first : first - 1,
      last,
      share,
    };
  });
}
