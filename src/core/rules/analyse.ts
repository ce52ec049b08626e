import type { Problem } from '../base/finding';
import type { Checkpoint } from '../base/progress';
import { allocateMetrics, Kernel } from '../kinematics/metrics/kernel';
import { LevelIndex } from '../kinematics/metrics/levels';
import type { Model } from '../kinematics/model';
import type { Trajectory } from '../motion/trajectory';
import { checkCrossings } from './crossing';
import { checkLimits } from './jointLimit';
import { checkSpeeds } from './jointSpeed';
import { checkWraps } from './jointWrap';
import type { Analysis } from './rule';
import { findRuns, type Run } from './runs';
import { checkSingular } from './singular';
import { checkReach } from './unreachable';

const RULES: ((analysis: Analysis, runs: Run[]) => Problem[])[] = [
  checkReach,
  checkSingular,
  checkCrossings,
  checkLimits,
  checkSpeeds,
  checkWraps,
];
const POSES_PER_CHECKPOINT = 1 << 15;

export async function analyseTrajectory(
  model: Model,
  trajectory: Trajectory,
  checkpoint?: Checkpoint,
): Promise<Analysis & { problems: Problem[] }> {
  const { count, q } = trajectory;
  const metrics = allocateMetrics(count);
  const kernel = new Kernel(model);
  for (let from = 0; from < count; from += POSES_PER_CHECKPOINT) {
    await checkpoint?.(`analysing, ${Math.floor((100 * from) / count)}%`);
    kernel.run(q, metrics, from, Math.min(count, from + POSES_PER_CHECKPOINT));
  }
  for (const waypoint of trajectory.unreached ?? []) metrics.level[waypoint] = LevelIndex.Ok;
  const analysis = { model, trajectory, metrics };
  const runs = findRuns(analysis);
  const problems: Problem[] = [];
  for (const rule of RULES) {
    await checkpoint?.('applying the rules');
    problems.push(...rule(analysis, runs));
  }
  return { ...analysis, problems };
}
