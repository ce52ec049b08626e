import type { Problem } from '../finding';
import { formatJointValue } from '../poseText';
import type { ChainJoint } from '../robot/chain';
import { spanAt } from '../trajectory/trajectory';
import { extend, worstOf, type Analysis, type Stretch } from './rule';

const TURN = 2 * Math.PI;
/** How far from a whole turn a jump may be. A wrist flip is half a turn, so it is never taken for one. */
const WRAP_TOLERANCE = 0.5;
/** A joint that dithers at ±π wraps again and again. Wraps this close together are one finding. */
const MERGED_WAYPOINTS = 50;

/** The whole turns in a joint's step, in radians, where the step is about that; else 0. */
export function wrapIn({ type }: ChainJoint, step: number): number {
  if (Math.abs(step) < TURN - WRAP_TOLERANCE || type === 'prismatic') return 0;
  const turns = TURN * Math.round(step / TURN);
  return Math.abs(step - turns) < WRAP_TOLERANCE ? turns : 0;
}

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
