import { DEGREE } from '../base/units';
import { descend } from './descend';
import { Probe } from './metrics/probe';
import type { Model } from './model';
import { seededRandom, workingRange } from './sampling';

/**
 * A well-conditioned pose inside the limits, with the elbow up and the joints near zero. Always the same for a model.
 */
export function homePose(model: Model): number[] {
  const { joints } = model.chain;
  const ranges = joints.map(workingRange).map(([lower, upper]): [number, number] => {
    const margin = 0.08 * (upper - lower);
    return [lower + margin, upper - margin];
  });
  const clamp = (value: number, joint: number): number => Math.min(ranges[joint][1], Math.max(ranges[joint][0], value));
  const rest = ranges.map(([lower, upper]) => (lower <= 0 && upper >= 0 ? 0 : (lower + upper) / 2));

  const probe = new Probe(model);
  const size = model.reach || 1;
  const cost = (q: number[]): number => {
    const { level, conditionNumber } = probe.read(q);
    const { steps, position } = probe.placement;
    const heights = steps.map(({ pz }) => pz / size);
    const belowFloor = Math.max(0, 0.3 - position[2] / size) + Math.max(0, -Math.min(...heights));
    const elbowUp = Math.min(0.3, Math.max(...heights) - position[2] / size);
    const behind = Math.max(0, -position[0] / size);
    const strain = q.reduce((sum, value, j) => sum + Math.abs(value - rest[j]) / (ranges[j][1] - ranges[j][0] || 1), 0);
    // The looks of the pose may cost a little conditioning, but never a level.
    return 100 * level + Math.log(conditionNumber) + 0.5 * strain + 2 * belowFloor + behind - 1.5 * elbowUp;
  };

  const random = seededRandom(3);
  const shares = [0.25, 0.25, 0.12, 0.12, 0.06, 0.06, 0.03, 0.015];
  const poses = Array.from({ length: joints.length > 16 ? 2 : 24 }, () => {
    const start = ranges.map(([lower, upper], j) => (random() < 0.5 ? rest[j] : lower + (upper - lower) * random()));
    return descend(start, ranges, cost, shares).map((value, j) => {
      const grid = joints[j].type === 'prismatic' ? 0.01 : 5 * DEGREE;
      return clamp(Math.round(value / grid) * grid + 0, j);
    });
  });
  const costs = poses.map(cost);
  const best = poses[costs.indexOf(Math.min(...costs))];
  // Joints that change nothing, such as the first and the last, go back to rest.
  return best.reduce((q, _, j) => (cost(q.with(j, rest[j])) <= cost(q) + 0.02 ? q.with(j, rest[j]) : q), best);
}
