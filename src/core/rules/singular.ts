import type { Problem } from '../finding';
import { LEVELS } from '../kinematics/levels';
import type { Model } from '../kinematics/model';
import { analysePose, type PoseAnalysis } from '../kinematics/pose';
import { formatCount, formatFixed, formatNumber } from '../text/format';
import { poseAt, spanAt } from '../trajectory/trajectory';
import { extentOf, MAX_FINDINGS_PER_RULE, type Analysis } from './rule';

interface Run {
  first: number;
  last: number;
  worst: number;
}

/** `near-singular` and `singular`: one finding for each run of flagged waypoints, on the worst of them. */
export function checkSingular(analysis: Analysis): Problem[] {
  const { model, trajectory, metrics } = analysis;
  const all = findRuns(analysis);
  const runs = all.toSorted((a, b) => compareWaypoints(analysis, b.worst, a.worst)).slice(0, MAX_FINDINGS_PER_RULE);
  return runs.map(({ first, last, worst }, index): Problem => {
    const level = LEVELS[metrics.level[worst]];
    const isCut = index === runs.length - 1 && all.length > runs.length;
    const rest = isCut ? ` ${formatCount(all.length - runs.length)} milder runs are not listed.` : '';
    return {
      code: level === 'singular' ? 'singular' : 'near-singular',
      severity: level === 'near' ? 'warning' : 'error',
      message:
        describePose(model, { ...analysePose(model, poseAt(trajectory, worst)), level }) + extentOf(first, last) + rest,
      span: spanAt(trajectory, worst),
      waypoint: worst,
      first,
      last,
      conditionNumber: metrics.conditionNumber[worst],
    };
  });
}

function compareWaypoints({ metrics: { level, conditionNumber } }: Analysis, a: number, b: number): number {
  return level[a] - level[b] || conditionNumber[a] - conditionNumber[b];
}

function findRuns(analysis: Analysis): Run[] {
  const { trajectory, metrics } = analysis;
  const runs: Run[] = [];
  let run: Run | undefined;
  for (let waypoint = 0; waypoint < trajectory.count; waypoint++) {
    if (metrics.level[waypoint] === 0) run = undefined;
    else if (run && trajectory.joined[waypoint]) {
      run.last = waypoint;
      if (compareWaypoints(analysis, waypoint, run.worst) > 0) run.worst = waypoint;
    } else runs.push((run = { first: waypoint, last: waypoint, worst: waypoint }));
  }
  return runs;
}

/** The verdict on one pose, in a sentence. */
export function describePose({ thresholds }: Model, pose: PoseAnalysis): string {
  const { level, conditionNumber, sigmaMin, weakestMotion } = pose;
  const kappa = (limit: number): string => `κ ${formatNumber(conditionNumber)}, limit ${formatNumber(limit)}`;
  if (level === 'ok') return `Clear of singularities (${kappa(thresholds.near)}).`;
  const motion = describeMotion(weakestMotion);
  if (level === 'singular') {
    return `At a singularity (σmin ${formatNumber(sigmaMin, 2)}, limit ${formatNumber(thresholds.singular)}): the tool cannot ${motion}.`;
  }
  const closeness =
    level === 'near' ? 'Near' : conditionNumber > thresholds.extreme ? 'Extremely close to' : 'Very close to';
  return `${closeness} a singularity (${kappa(thresholds[level])}): the tool can barely ${motion}.`;
}

/** The larger half of a tool motion, by the base axis that it follows or else by its direction. */
function describeMotion(motion: number[]): string {
  const [linear, angular] = [motion.slice(0, 3), motion.slice(3)];
  const isLinear = Math.hypot(...linear) >= Math.hypot(...angular);
  const part = isLinear ? linear : angular;
  const main = part.reduce((best, value, axis) => (Math.abs(value) > Math.abs(part[best]) ? axis : best), 0);
  const direction = part.map((value) => (value / Math.hypot(...part)) * Math.sign(part[main]));
  const name =
    direction[main] > 0.97
      ? `the base's ${'XYZ'[main]} axis`
      : `(${direction.map((value) => formatFixed(value, 2)).join(', ')})`;
  return `${isLinear ? 'move along' : 'turn about'} ${name}`;
}
