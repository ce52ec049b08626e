import type { Checkpoint } from '../base/progress';
import { fromRotationVector, turnBetween } from '../geometry/rotation';
import { add, compose, norm, scale, subtract, type Transform } from '../geometry/transform';
import { placeChain } from '../kinematics/forward/jacobian';
import { homePose } from '../kinematics/homePose';
import { solveInverse, type Solution } from '../kinematics/inverse/dampedLeastSquares';
import type { Model } from '../kinematics/model';
import { randomPose, seededRandom } from '../kinematics/sampling';
import { isWithin } from '../robot/limits';
import type { Miss, Via } from './trajectory';

/** A straight move is cut into pieces of at most this share of the reach and this angle, */
const PIECE = { share: 0.02, angle: 0.05 };
/** and a piece is halved, down to this share of itself, while some joint moves further than this in it. */
const LARGEST_JOINT_STEP = 0.1;
const SMALLEST_PIECE = 1 / 1024;
/**
 * For a whole file: a search on other branches is slow, and an unreachable stretch would start one at every waypoint.
 */
const MAX_SEARCHES = 20;

export interface Followed {
  q: Float64Array;
  between: Map<number, Via[]>;
  misses: Miss[];
}

/**
 * Follows tool poses in joint space, on the branch of `start`. `joined` is cleared wherever the path cannot be
 * followed.
 */
export async function followPoses(
  model: Model,
  poseAt: (waypoint: number) => Transform,
  joined: Uint8Array,
  start: number[] | undefined,
  checkpoint?: Checkpoint,
): Promise<Followed> {
  const size = model.chain.joints.length;
  const followed: Followed = { q: new Float64Array(joined.length * size), between: new Map(), misses: [] };
  let q = start ?? homePose(model);
  let isPlaced = false;
  let searches = 0;
  for (let waypoint = 0; waypoint < joined.length; waypoint++) {
    if (waypoint % 256 === 0)
      await checkpoint?.(`following the tool, ${Math.floor((100 * waypoint) / joined.length)}%`);
    const target = poseAt(waypoint);
    const move = joined[waypoint] ? moveStraight(model, q, target) : undefined;
    let end = move?.end;
    if (!end?.isReached) {
      end = solveInverse(model, target, q);
      const isFree = !isPlaced && !start;
      if (isFree) end.q = intoLimits(model, end.q);
      if ((!end.isReached || (isFree && !isInside(model, end.q))) && searches++ < MAX_SEARCHES)
        end = searchBranches(model, target, end);
      if (move || !end.isReached)
        followed.misses.push(
          end.isReached && move ? { ...move.end, waypoint, share: move.share } : { ...end, waypoint },
        );
      joined.fill(0, waypoint, waypoint + (end.isReached ? 1 : 2));
    } else if (move?.poses.length) followed.between.set(waypoint, move.poses);
    if (end.isReached) [q, isPlaced] = [end.q, true];
    followed.q.set(q, waypoint * size);
  }
  return followed;
}

function moveStraight(
  model: Model,
  start: number[],
  target: Transform,
): { end: Solution; poses: Via[]; share: number } {
  const from = placeChain(model.chain, start).tool;
  const [shift, turn] = [subtract(target.translation, from.translation), turnBetween(from, target)];
  const pieces = Math.max(
    norm(shift) / (PIECE.share * (model.reach || 1)),
    model.task === 'position' ? 0 : norm(turn) / PIECE.angle,
  );
  const piece = 1 / Math.min(1000, Math.max(1, Math.ceil(pieces)));
  const poses: Via[] = [];
  for (let share = 0, step = piece, q = start; ;) {
    const next = share + step > 1 - 1e-9 ? 1 : share + step;
    const { rotation } = compose(fromRotationVector(scale(turn, next)), from);
    const end = solveInverse(
      model,
      next === 1 ? target : { rotation, translation: add(from.translation, scale(shift, next)) },
      q,
    );
    const isJump = end.q.some((value, j) => Math.abs(value - q[j]) > LARGEST_JOINT_STEP);
    if (isJump && end.isReached && step > SMALLEST_PIECE * piece && poses.length < 5000) step /= 2;
    else if (next === 1 || !end.isReached) return { end, poses, share: next };
    else {
      poses.push({ share: next, q: (q = end.q) });
      [share, step] = [next, Math.min(piece, 2 * step)];
    }
  }
}

/** The first solution inside the limits from seeded starts, else any solution, else the nearest miss. */
function searchBranches(model: Model, target: Transform, found: Solution): Solution {
  const random = seededRandom(5);
  let best = found;
  for (let attempt = 0; attempt < 24; attempt++) {
    const solution = solveInverse(model, target, randomPose(model.chain.joints, random));
    solution.q = intoLimits(model, solution.q);
    if (solution.isReached && isInside(model, solution.q)) return solution;
    if (!best.isReached && (solution.isReached || solution.distance + solution.angle < best.distance + best.angle))
      best = solution;
  }
  return best;
}

function isInside({ chain }: Model, q: number[]): boolean {
  return chain.joints.every((joint, j) => isWithin(joint, q[j]));
}

/** Takes whole turns off each joint, to bring it nearest the middle of its range. */
function intoLimits({ chain }: Model, q: number[]): number[] {
  return chain.joints.map(({ type, lower, upper }, j) => {
    const isCoupled = chain.steps.some(({ variable, multiplier }) => variable === j && !Number.isInteger(multiplier));
    return type === 'prismatic' || isCoupled
      ? q[j]
      : q[j] - 2 * Math.PI * Math.round((q[j] - ((lower + upper) / 2 || 0)) / (2 * Math.PI));
  });
}
