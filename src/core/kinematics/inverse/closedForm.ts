import { areParallel, distanceFromLine, nearestOn } from '../../geometry/line';
import { cross, norm, type Transform } from '../../geometry/transform';
import { placeChain } from '../forward/jacobian';
import type { Model } from '../model';
import { SphericalWrist } from './sphericalWrist';
import { ThreeParallel } from './threeParallel';

/** A closed form gives this many candidates. Those that miss the pose are as near to it as their branch gets. */
export const CANDIDATES = 8;

export interface ClosedForm {
  /** The arm has the family's geometry to within rounding, so its candidates need no polishing. */
  isExact: boolean;
  /** Writes the six joint values of each candidate, one after another. */
  solve(target: Transform, out: Float64Array): void;
}

/** Wrist axes may miss each other by this share of the reach. Polishing makes up for it. */
const MEETING = 0.005;

/** The closed form for a chain, where its axes are those of a family that has one. */
export function closedFormOf({ chain, task, rank, reach }: Model): ClosedForm | undefined {
  const isPlain = chain.steps.every(
    ({ isPrismatic, variable, multiplier, offset }, index) =>
      !isPrismatic && variable === index && multiplier === 1 && offset === 0,
  );
  if (!isPlain || chain.steps.length !== 6 || task !== 'full' || rank !== 6) return undefined;
  const rest = placeChain(chain, [0, 0, 0, 0, 0, 0]);
  const [, second, third, fourth, fifth, sixth] = rest.axes;
  const centre = nearestOn(fifth, sixth);
  const gap = Math.max(distanceFromLine(fourth, centre), distanceFromLine(sixth, centre)) / reach;
  if (gap < MEETING) return new SphericalWrist(rest, centre, reach, gap < 1e-7);
  if (!areParallel(second, third) || !areParallel(third, fourth)) return undefined;
  const tilt = Math.max(...[third, fourth].map(({ direction }) => norm(cross(second.direction, direction))));
  return new ThreeParallel(rest, reach, tilt < 1e-7);
}
