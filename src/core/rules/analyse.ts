import type { Problem } from '../finding';
import { allocateMetrics, Kernel } from '../kinematics/kernel';
import type { Model } from '../kinematics/model';
import type { Trajectory } from '../trajectory/trajectory';
import { checkCrossings } from './crossing';
import { checkLimits } from './jointLimit';
import { checkSpeeds } from './jointSpeed';
import { checkWraps } from './jointWrap';
import type { Analysis } from './rule';
import { findRuns, type Run } from './runs';
import { checkSingular } from './singular';

const RULES: ((analysis: Analysis, runs: Run[]) => Problem[])[] = [
  checkSingular,
  checkCrossings,
  checkLimits,
  checkSpeeds,
  checkWraps,
];
const POSES_PER_CHECKPOINT = 1 << 15;

/** Called now and then during long work, with a few words on how far it is. It cancels the work by throwing. */
export type Checkpoint = (stage: string) => Promise<void> | void;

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
  for (const waypoint of trajectory.unreached ?? []) metrics.level[waypoint] = 0;
  const analysis = { model, trajectory, metrics };
  const runs = findRuns(analysis);
  const problems: Problem[] = [];
  for (const rule of RULES) {
    await checkpoint?.('applying the rules');
    problems.push(...rule(analysis, runs));
  }
  return { ...analysis, problems };
}
