// Inverse kinematics for arms with no closed form: damped least squares from many seeded starts.
import type { Transform } from '../../geometry/transform';
import { LevelIndex } from '../metrics/levels';
import { analysePose } from '../metrics/pose';
import { moved, type Probe } from '../metrics/probe';
import { randomPose, seededRandom } from '../sampling';
import type { Branch, Branches } from './branches';
import { approach, type Approach } from './dampedLeastSquares';
import type { Linearisation } from './linearisation';

/** `all` wants every branch, or for a redundant arm a spread of them. `best` may stop once it has a healthy one. */
export type Effort = 'all' | 'best';

const STARTS = { all: 240, redundant: 400, unreachable: 60, best: 12 };
/** A redundant arm has endless solutions, of which this many inside the limits stand for the rest. */
const SPREAD = 16;
const STRIDE = 1;

export function search(at: Linearisation, probe: Probe, target: Transform, branches: Branches, effort: Effort): void {
  const { joints } = at.model.chain;
  const random = seededRandom(5);
  const unlimited = joints.map((joint) =>
    joint.type === 'prismatic' ? joint : { ...joint, lower: -Infinity, upper: Infinity },
  );
  const isFarOut = (): boolean => branches.gap.distance > 0.1 * at.model.reach && branches.found.length === 0;
  for (let start = 0; start < (at.isRedundant ? STARTS.redundant : STARTS.all); start++) {
    const isEnough = at.isRedundant && branches.insideCount >= SPREAD;
    if (branches.hasHealthy && (isEnough || (effort === 'best' && start >= STARTS.best))) return;
    if (start >= STARTS.unreachable && isFarOut()) return;
    // A redundant arm needs a solution outside its limits only to say that there is one.
    const isFree = start % 2 === 1 && !(at.isRedundant && branches.found.length > 0);
    const seed = randomPose(isFree ? unlimited : joints, random);
    const branch = branches.add(
      approach(at, target, seed, { largestStep: STRIDE, keepsLimits: at.isRedundant && !isFree }),
    );
    if (!branch) continue;
    if (!at.isRedundant) seekTwins(at, target, branches, branch);
    else if (branch.level !== LevelIndex.Ok && !branches.hasHealthy) branches.add(climb(at, probe, target, branch));
  }
}

/** Beside a singularity solutions come in close pairs, and few starts lead to each. */
function seekTwins(at: Linearisation, target: Transform, branches: Branches, branch: Branch): void {
  if (branch.conditionNumber < 30 || branch.conditionNumber > 1e6) return;
  const { weakestJointMotion } = analysePose(at.model, branch.q);
  for (const distance of [0.03, -0.03, 0.2, -0.2, 0.7, -0.7]) {
    const twin = branches.add(approach(at, target, moved(branch.q, weakestJointMotion, distance)));
    if (twin && branches.found.length <= 16) seekTwins(at, target, branches, twin);
  }
}

/** Moves a redundant arm away from a singularity, with its tool held. */
function climb(at: Linearisation, probe: Probe, target: Transform, { q }: Branch): Approach {
  let best = approach(at, target, q, { keepsLimits: true });
  for (let round = 0, distance = 0.4; round < 12 && probe.clearance(best.q) < 1.5; round++) {
    const ascent = probe.ascent(best.q);
    const next = approach(at, target, moved(best.q, ascent, distance / (Math.hypot(...ascent) || 1)), {
      keepsLimits: true,
    });
    if (next.isReached && probe.clearance(next.q) > probe.clearance(best.q)) best = next;
    else distance /= 2;
  }
  return best;
}
