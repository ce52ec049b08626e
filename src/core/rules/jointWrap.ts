import type { Problem } from '../base/finding';
import { spanAt } from '../motion/trajectory';
import { wrapIn } from '../motion/wrap';
import { formatJointValue } from '../robot/jointText';
import { extend, worstOf, type Analysis, type Stretch } from './rule';

/** A joint that dithers at ±π wraps again and again. Wraps this close together are one finding. */
const MERGED_WAYPOINTS = 50;

/** `joint-wrap`. A continuous joint is at the same place a turn later, so its wrapping is no fault. */
export function checkWraps({ model, trajectory }: Analysis): Problem[] {
  const { q, jointCount, count, joined, unit, kind } = trajectory;
  const { joints } = model.chain;
  const stretches: Stretch[] = [];
  joints.forEach((joint, index) => {
    if (joint.type !== 'revolute' || kind === 'cartesian') return;
    for (let waypoint = 1, previous = -Infinity; waypoint < count; waypoint++) {
      const at = waypoint * jointCount + index;
      if (!joined[waypoint] || wrapIn(joint, q[at] - q[at - jointCount]) === 0) continue;
      extend(stretches, waypoint - previous <= MERGED_WAYPOINTS, waypoint, index, 1);
      previous = waypoint;
    }
  });
  return worstOf(
    stretches,
    (a, b) => b.first - a.first,
    ({ first, last, subject }) => {
      const joint = joints[subject];
      const [from, to] = [first - 1, first].map((waypoint) =>
        formatJointValue(joint, q[waypoint * jointCount + subject], unit),
      );
      const again = last > first ? ` It wraps again, up to waypoint ${last}.` : '';
      const message = `${joint.name} jumps by a whole turn, from ${from} to ${to}, and the robot would spin it all the way round. Unwrap it.${again}`;
      return {
        code: 'joint-wrap',
        severity: 'warning',
        message,
        span: spanAt(trajectory, first),
        waypoint: first,
        first: first - 1,
        last,
        joint: joint.name,
      };
    },
  );
}
