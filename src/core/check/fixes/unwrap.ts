import type { Extent } from '../../base/finding';
import { poseAt } from '../../motion/trajectory';
import { wrapIn } from '../../motion/wrap';
import type { Analysis } from '../../rules/rule';
import type { Change } from './change';

/** Takes the whole turns out of a joint: in the waypoints after the jump, or else in those before it. */
export function* waysToUnwrap(
  { model, trajectory }: Analysis,
  { first, last, joint: name }: Extent & { joint: string },
): Generator<Change> {
  const { joined, count } = trajectory;
  const joint = model.chain.joints.findIndex((other) => other.name === name);
  const valueAt = (waypoint: number): number => poseAt(trajectory, waypoint)[joint];
  for (const [from, step, side] of [
    [first, 1, 'later'],
    [last, -1, 'earlier'],
  ] as const) {
    const poses = new Map<number, number[]>();
    for (
      let waypoint = from + step, shift = 0;
      waypoint >= 0 && waypoint < count && joined[Math.max(waypoint, waypoint - step)];
      waypoint += step
    ) {
      shift -= wrapIn(model.chain.joints[joint], valueAt(waypoint) - valueAt(waypoint - step));
      if (Math.abs(shift) > 1)
        poses.set(waypoint, [...poseAt(trajectory, waypoint)].with(joint, valueAt(waypoint) + shift));
    }
    yield { title: `Unwrap ${name} (shifts its ${side} values by whole turns)`, poses };
  }
}
