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

/** Splits items into runs of those that follow on from each other. */
export function groupRuns<Item>(items: Iterable<Item>, follows: (before: Item, item: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && follows(run[run.length - 1], item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** The sentence that ends the message of a run. */
export function extentOf(first: number, last: number): string {
  return first === last ? '' : ` Waypoints ${first}–${last}.`;
}
