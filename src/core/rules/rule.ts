import type { Problem } from '../finding';
import type { Metrics } from '../kinematics/kernel';
import type { Model } from '../kinematics/model';
import type { Trajectory } from '../trajectory/trajectory';

/** A trajectory with the metrics of each waypoint: all that a rule may look at. */
export interface Analysis {
  model: Model;
  trajectory: Trajectory;
  metrics: Metrics;
}

export type Rule = (analysis: Analysis) => Problem[];

/** An editor shows no more than this for a file, and nobody reads more. */
export const MAX_FINDINGS_PER_RULE = 1000;
