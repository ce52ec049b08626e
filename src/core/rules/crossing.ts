import type { Problem } from '../base/finding';
import { formatNumber, plural } from '../base/text/format';
import { changeBounds } from '../kinematics/metrics/changeBound';
import { LevelIndex, LEVELS } from '../kinematics/metrics/levels';
import { analysePose } from '../kinematics/metrics/pose';
import { Probe } from '../kinematics/metrics/probe';
import {
  compareConditioning,
  SegmentSearch,
  worstPossibleLevel,
  type Sample,
} from '../kinematics/metrics/segmentSearch';
import { JointPath } from '../motion/jointPath';
import { spanAt } from '../motion/trajectory';
import { findDips } from './dips';
import { explainPose } from './explain';
import { worstOf, type Analysis } from './rule';
import type { Run } from './runs';

/** In poses evaluated: for one move, and for a file beyond a few for each waypoint. */
const WORK_LIMITS = { move: 100_000, file: 1_500_000 };

interface Dip extends Sample {
  /** The waypoint at which its move ends. */
  to: number;
}

/**
 * `singular-crossing`: a move that is worse between its waypoints than at them. `unchecked-move`: one that took too
 * much work.
 */
export function checkCrossings(analysis: Analysis, runs: Run[], limits = WORK_LIMITS): Problem[] {
  const { model, trajectory, metrics } = analysis;
  const { q, jointCount, count, joined, between } = trajectory;
  const { sigmaMin, conditionNumber, level } = metrics;
  const bounds = Float64Array.from(changeBounds(model, extentsOf(analysis)));
  // What the finding of each waypoint's run says already.
  const reported = new Uint8Array(count);
  for (const { first, last, worst } of runs) reported.fill(level[worst], first, last + 1);

  const probe = new Probe(model);
  const dips: Dip[] = [];
  const unchecked: number[] = [];
  let workLeft = limits.file + 2 * count;
  for (let to = 1; to < count; to++) {
    if (!joined[to]) continue;
    const from = to - 1;
    const known = reported[from] && reported[to] ? Math.max(reported[from], reported[to]) : LevelIndex.Ok;
    let change = between?.has(to) ? Infinity : 0;
    for (let joint = 0, at = to * jointCount; joint < jointCount; joint++, at++)
      change += bounds[joint] * Math.abs(q[at] - q[at - jointCount]);
    if (
      worstPossibleLevel(
        model.thresholds,
        sigmaMin[from],
        conditionNumber[from],
        sigmaMin[to],
        conditionNumber[to],
        change,
      ) <= known
    )
      continue;
    if (workLeft <= 0) {
      unchecked.push(to);
      continue;
    }

    const move = new JointPath(model.chain, trajectory, to);
    const travelled = move.odometer([...bounds]);
    const search = new SegmentSearch(
      probe,
      (share) => move.poseAt(share),
      (a, b) => travelled(b) - travelled(a),
    );
    const [start, end] = [from, to].map((waypoint, share) => ({
      share,
      sigmaMin: sigmaMin[waypoint],
      conditionNumber: conditionNumber[waypoint],
      level: level[waypoint],
    }));
    const samples = search.subdivide(start, end, known, limits.move);
    if (!samples) unchecked.push(to);
    else
      for (const dip of findDips(model, search, move, samples, [reported[from], reported[to]]))
        addDip(dips, { ...dip, to }, analysis);
    workLeft -= search.work;
  }
  return [
    ...worstOf(dips, compareConditioning, (dip) => describeDip(analysis, dip)),
    ...describeUnchecked(analysis, unchecked),
  ];
}

function extentsOf({ model, trajectory: { q, jointCount, between } }: Analysis): number[] {
  return model.chain.joints.map(({ type }, joint) => {
    let extent = 0;
    if (type !== 'prismatic') return extent;
    for (let at = joint; at < q.length; at += jointCount) extent = Math.max(extent, Math.abs(q[at]));
    for (const vias of between?.values() ?? [])
      for (const via of vias) extent = Math.max(extent, Math.abs(via.q[joint]));
    return extent;
  });
}

/**
 * A log that hovers at a singularity crosses it at every other sample. Within one run, only the worst of those is kept.
 */
function addDip(dips: Dip[], dip: Dip, { metrics }: Analysis): void {
  const previous = dips.at(-1);
  const isSameRun =
    previous &&
    previous.to < dip.to &&
    dip.to - previous.to < 1000 &&
    metrics.level.subarray(previous.to, dip.to).every((level) => level > LevelIndex.Near);
  if (!isSameRun) dips.push(dip);
  else if (compareConditioning(dip, previous) > 0) dips[dips.length - 1] = dip;
}

function describeDip({ model, trajectory }: Analysis, { to, share, level, conditionNumber }: Dip): Problem {
  const move = new JointPath(model.chain, trajectory, to);
  const { name, causes, region, lostMotion, condition } = explainPose(model, {
    ...analysePose(model, move.poseAt(share)),
    level: LEVELS[level],
  });
  const isThrough = level === LevelIndex.Singular;
  const kappa =
    conditionNumber > 1e6
      ? 'κ above a million'
      : `κ ${formatNumber(conditionNumber)}, limit ${formatNumber(model.thresholds.near)}`;
  const what = `The move from waypoint ${to - 1} passes ${isThrough ? 'through' : 'near'} ${name} ${Math.round(100 * share)}% of the way (${kappa})`;
  const turnsByHalf = (joint: number): boolean =>
    Math.abs(Math.abs(move.poseAt(1)[joint] - move.poseAt(0)[joint]) - Math.PI) < 0.5;
  const isFlip =
    causes[0] === 'wrist' && condition && turnsByHalf(condition.joint - 1) && turnsByHalf(condition.joint + 1);
  const advice =
    trajectory.kind === 'cartesian'
      ? 'Bend the path around it, or make this a joint move.'
      : `${isFlip ? 'This is a wrist flip. ' : ''}Many controllers allow that in a joint move, but not in a linear move or while servoing.`;
  const message = `${what}, where the tool ${isThrough ? 'cannot' : 'can barely'} ${lostMotion}. ${advice}`;
  return {
    code: 'singular-crossing',
    severity: 'warning',
    message,
    span: spanAt(trajectory, to),
    waypoint: to,
    first: to - 1,
    last: to,
    share,
    isThrough,
    conditionNumber,
    causes,
    region,
  };
}

function describeUnchecked({ trajectory }: Analysis, moves: number[]): Problem[] {
  if (moves.length === 0) return [];
  const [first, last] = [moves[0], moves[moves.length - 1]];
  const others = moves.length > 1 ? `, nor ${plural(moves.length - 1, 'later move')} up to waypoint ${last}` : '';
  const message = `The move to this waypoint was not checked for singularities${others}: that takes too much work. If these are separate poses, say so with "# motion: poses".`;
  return [
    {
      code: 'unchecked-move',
      severity: 'warning',
      message,
      span: spanAt(trajectory, first),
      waypoint: first,
      first: first - 1,
      last,
    },
  ];
}
