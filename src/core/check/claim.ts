import type { Columns, Draft } from '../motion/draft';
import { Fit } from '../project/fitRobot';

/**
 * How sure it is that a file is meant as a trajectory. With `none` it is passed over. With `doubtful` it is checked if
 * it can be, but the user is not disturbed if it cannot.
 */
export type Claim = 'none' | 'doubtful' | 'sure';

/** What speaks for a file being a trajectory. A check learns these in turn, and leaves out what it does not know yet. */
export interface Evidence {
  /** The user asked for this very file. */
  isExplicit: boolean;
  hasRobotDirective?: boolean;
  /** A project entry or a saved choice matches it. */
  isListed?: boolean;
  draft?: Pick<Draft, 'isUnlikely'> & { columns: Pick<Columns, 'labels' | 'areJointNames'> };
  /** How well the best robot fits: one of `Fit`. */
  fit?: number;
}

export function judgeClaim({ isExplicit, hasRobotDirective, isListed, draft, fit = Fit.None }: Evidence): Claim {
  if (isExplicit || hasRobotDirective) return 'sure';
  // A glob such as **/*.yaml also catches files with lists of other numbers.
  if (!draft || draft.isUnlikely) return 'none';
  if (isListed || fit === Fit.Names || fit === Fit.SomeNames) return 'sure';
  const { labels = [], areJointNames } = draft.columns;
  if (areJointNames && fit >= Fit.Count) return 'sure';
  const jointLabels = labels.filter((label) => /joint/i.test(label) && !/[\W_][xyz]$/i.test(label));
  const speaksOfJoints = areJointNames === true || jointLabels.length >= 3;
  if (speaksOfJoints && fit === Fit.Unknown) return 'sure';
  return speaksOfJoints || fit === Fit.Values ? 'doubtful' : 'none';
}
