import { CauseFinder } from '../kinematics/causes/causeFinder';
import type { Condition } from '../kinematics/causes/conditions';
import { LevelIndex } from '../kinematics/metrics/levels';
import type { Analysis } from './rule';

/** Consecutive flagged waypoints with one main cause. */
export interface Run {
  first: number;
  last: number;
  worst: number;
  /** Undefined for the cause `other`. */
  condition?: Condition;
}

/** Positive where waypoint `a` is worse than `b`. */
export function compareWaypoints({ metrics: { level, conditionNumber } }: Analysis, a: number, b: number): number {
  return level[a] - level[b] || conditionNumber[a] - conditionNumber[b];
}

export function findRuns(analysis: Analysis): Run[] {
  const { model, trajectory, metrics } = analysis;
  const runs: Run[] = [];
  let run: Run | undefined;
  let finder: CauseFinder | undefined;
  for (let waypoint = 0; waypoint < trajectory.count; waypoint++) {
    if (metrics.level[waypoint] === LevelIndex.Ok || !trajectory.joined[waypoint]) run = undefined;
    if (metrics.level[waypoint] === LevelIndex.Ok) continue;
    finder ??= CauseFinder.of(model);
    const condition = finder.main(
      trajectory.q,
      waypoint * trajectory.jointCount,
      metrics.conditionNumber[waypoint],
      run?.condition,
    );
    // A stretch that no condition quite accounts for is the fringe of the run beside it, not a run of its own.
    const isFringe = run !== undefined && (!condition || !run.condition);
    if (!run || (!isFringe && condition?.causes[0] !== run.condition?.causes[0])) {
      runs.push((run = { first: waypoint, last: waypoint, worst: waypoint, condition }));
      continue;
    }
    run.last = waypoint;
    if (compareWaypoints(analysis, waypoint, run.worst) > 0) Object.assign(run, { worst: waypoint, condition });
  }
  return runs;
}
