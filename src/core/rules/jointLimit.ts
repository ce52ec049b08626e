import type { Problem } from '../base/finding';
import { spanAt } from '../motion/trajectory';
import { formatJointValue } from '../robot/jointText';
import { bySize, extend, extentOf, worstOf, type Analysis, type Stretch } from './rule';

/** URDFs and files round a limit differently, by up to this many radians or metres. */
export const LIMIT_TOLERANCE = 5e-4;
/** A joint has to come this far back inside before its next excursion counts as another, or noise would flood. */
const HYSTERESIS = 0.01;

/** `joint-limit`: one finding for each time that a joint leaves its range. */
export function checkLimits({ model, trajectory }: Analysis): Problem[] {
  const { q, jointCount, count, joined, unit, between, unreached } = trajectory;
  const { joints } = model.chain;
  const stretches: Stretch[] = [];
  joints.forEach(({ lower, upper }, joint) => {
    const excessOf = (value: number): number => Math.max(lower - value, value - upper);
    let isOutside = false;
    for (let waypoint = 0; waypoint < count; waypoint++) {
      let excess = excessOf(q[waypoint * jointCount + joint]);
      if (between) for (const via of between.get(waypoint) ?? []) excess = Math.max(excess, excessOf(via.q[joint]));
      if (excess < -HYSTERESIS || !joined[waypoint]) isOutside = false;
      if (excess <= LIMIT_TOLERANCE || unreached?.has(waypoint)) continue;
      extend(stretches, isOutside, waypoint, joint, excess);
      isOutside = true;
    }
  });
  return worstOf(stretches, bySize, ({ first, last, worst, subject, size }) => {
    const joint = joints[subject];
    const isAbove = 2 * q[worst * jointCount + subject] > joint.lower + joint.upper;
    const limit = isAbove ? joint.upper : joint.lower;
    const [value, excess, bound] = [limit + (isAbove ? size : -size), size, limit].map((figure) =>
      formatJointValue(joint, figure, unit),
    );
    const message = `${joint.name} reaches ${value}, which is ${excess} past its ${isAbove ? 'upper' : 'lower'} limit of ${bound}.${extentOf(first, last)}`;
    return {
      code: 'joint-limit',
      severity: 'warning',
      message,
      span: spanAt(trajectory, worst),
      waypoint: worst,
      first,
      last,
      joint: joint.name,
    };
  });
}
