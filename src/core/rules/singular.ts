import type { Problem } from '../base/finding';
import { LEVELS } from '../kinematics/metrics/levels';
import { analysePose } from '../kinematics/metrics/pose';
import { poseAt, spanAt } from '../motion/trajectory';
import { explainPose } from './explain';
import { extentOf, worstOf, type Analysis } from './rule';
import { compareWaypoints, type Run } from './runs';

/** `near-singular` and `singular`: one finding for each run of flagged waypoints, on the worst of them. */
export function checkSingular(analysis: Analysis, runs: Run[]): Problem[] {
  const { model, trajectory, metrics } = analysis;
  return worstOf(
    runs,
    (a, b) => compareWaypoints(analysis, a.worst, b.worst),
    ({ first, last, worst, condition }) => {
      const level = LEVELS[metrics.level[worst]];
      const { message, causes, region } = explainPose(
        model,
        { ...analysePose(model, poseAt(trajectory, worst)), level },
        condition,
      );
      return {
        code: level === 'singular' ? 'singular' : 'near-singular',
        severity: level === 'near' ? 'warning' : 'error',
        message: message + extentOf(first, last),
        span: spanAt(trajectory, worst),
        waypoint: worst,
        first,
        last,
        conditionNumber: metrics.conditionNumber[worst],
        causes,
        region,
      };
    },
  );
}
