import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { turnBetween } from '../../geometry/rotation';
import { norm, subtract, type Transform } from '../../geometry/transform';
import { jacobianAt, placeChain } from '../forward/jacobian';
import { TASK_ROWS, type Model } from '../model';

export interface Solution {
  q: number[];
  /** How far the tool stays from its target, in metres and radians, as far as the task counts them. */
  distance: number;
  angle: number;
  isReached: boolean;
}

/** Files round their poses, and an arm of fewer than six joints cannot make up for that. */
const REACHED = { distance: 1e-4, angle: 1e-3 };
const MAX_ITERATIONS = 150;
const LARGEST_STEP = 0.3;

/**
 * Damped least squares from `start`, whose branch it keeps by taking small steps. The damping shrinks with the error,
 * so it converges fully even beside a singularity.
 */
export function solveInverse(
  { chain, task, rank, reach }: Model,
  target: Transform,
  start: readonly number[],
): Solution {
  const rows = TASK_ROWS[task];
  const size = reach || 1;
  const isRedundant = chain.joints.length > rank;
  let q = [...start];
  let best: Solution & { cost: number } = { q, distance: Infinity, angle: Infinity, isReached: false, cost: Infinity };
  for (let iteration = 0, stalled = 0; iteration < MAX_ITERATIONS && stalled < 8; iteration++) {
    const placement = placeChain(chain, q);
    const [move, turn] = [
      subtract(target.translation, placement.tool.translation),
      turnBetween(placement.tool, target),
    ];
    const error = [...move.map((part) => part / size), ...turn].slice(...rows);
    const cost = Math.hypot(...error);
    stalled = cost < 0.995 * best.cost ? 0 : stalled + 1;
    if (cost < best.cost) {
      const [distance, angle] = [task === 'orientation' ? 0 : norm(move), task === 'position' ? 0 : norm(turn)];
      best = { q, distance, angle, cost, isReached: distance < REACHED.distance && angle < REACHED.angle };
    }
    if (!(cost > 1e-10)) break;

    // A redundant arm spares the joints that are near their limits.
    const weights = chain.joints.map(({ lower, upper }, j) => {
      const room =
        isRedundant && upper - lower < 100 ? (4 * (q[j] - lower) * (upper - q[j])) / (upper - lower) ** 2 : 1;
      return Math.sqrt(Math.max(0.02, room));
    });
    const jacobian = new Matrix(
      jacobianAt(chain, placement)
        .map((row, i) => row.map((value, j) => (value * weights[j]) / (i < 3 ? size : 1)))
        .slice(...rows),
    );
    const damped = jacobian
      .mmul(jacobian.transpose())
      .add(Matrix.eye(error.length).mul(0.5 * Math.min(cost, 0.3) ** 2 + 1e-13));
    const step = jacobian
      .transpose()
      .mmul(new CholeskyDecomposition(damped).solve(Matrix.columnVector(error)))
      .to1DArray()
      .map((part, j) => part * weights[j]);
    const share = Math.min(1, LARGEST_STEP / Math.max(...step.map(Math.abs)));
    q = q.map((value, j) => value + share * step[j]);
  }
  return best;
}
