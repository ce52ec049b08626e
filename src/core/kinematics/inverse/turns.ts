// Whole turns of a joint leave the tool where it is, but decide whether the joint is inside its limits.
import type { Chain, Step } from '../../robot/chain';
import { isWithin, LIMIT_TOLERANCE, type Limits } from '../../robot/limits';

const TURN = 2 * Math.PI;
/** A joint with a wider range than this counts as endless, and has one solution for each angle. */
const WIDEST_RANGE = 4 * TURN;

/** A slide has no turns, and neither has a joint that drives another by a fraction of its own angle. */
export function hasTurns({ joints, steps }: Chain, joint: number): boolean {
  const keepsPose = ({ variable, multiplier, isPrismatic }: Step): boolean =>
    variable !== joint || (!isPrismatic && Number.isInteger(multiplier));
  return joints[joint].type !== 'prismatic' && steps.every(keepsPose);
}

/** The value, plus whole turns, that is nearest to another. */
export function turnedNear(value: number, near: number): number {
  return value - TURN * Math.round((value - near) / TURN);
}

/**
 * The whole turns to add to a joint that moves from `low` to `high`, so that it passes its limits least. Among equals,
 * the shift nearest to `wanted`.
 */
export function shiftIntoLimits(limits: Limits, low: number, high: number, wanted: number): number {
  const [least, most] = [limits.lower - low - LIMIT_TOLERANCE, limits.upper - high + LIMIT_TOLERANCE];
  const [fewest, mostTurns] = [Math.ceil(least / TURN), Math.floor(most / TURN)];
  if (fewest > mostTurns) return turnedNear(0, (least + most) / 2);
  return TURN * Math.min(mostTurns, Math.max(fewest, Math.round(wanted / TURN)));
}

/** The same pose, as far inside the limits as whole turns bring it, and otherwise nearest to `near` or to zero. */
export function turnIntoLimits(chain: Chain, q: readonly number[], near?: ArrayLike<number>): number[] {
  return q.map((value, joint) =>
    hasTurns(chain, joint)
      ? value + shiftIntoLimits(chain.joints[joint], value, value, (near?.[joint] ?? 0) - value)
      : value,
  );
}

/** For each joint, its value and those others inside its limits that differ from it by whole turns. */
export function turnsOf(chain: Chain, q: readonly number[]): number[][] {
  return chain.joints.map((limits, joint) => {
    if (!hasTurns(chain, joint) || limits.upper - limits.lower > WIDEST_RANGE) return [q[joint]];
    const others = [-1, 1, -2, 2, -3, 3, -4, 4].map((turns) => q[joint] + turns * TURN);
    return [q[joint], ...others.filter((value) => isWithin(limits, value, LIMIT_TOLERANCE))];
  });
}

/** The largest difference of any joint, whole turns aside. */
export function differenceOf(chain: Chain, a: ArrayLike<number>, b: ArrayLike<number>): number {
  return chain.joints.reduce((largest, _, joint) => {
    const difference = a[joint] - b[joint];
    return Math.max(largest, Math.abs(hasTurns(chain, joint) ? turnedNear(difference, 0) : difference));
  }, 0);
}
