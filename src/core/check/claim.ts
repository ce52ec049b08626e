import type { FindingCode } from '../base/findingCodes';
import type { Columns } from '../motion/columns/columns';
import type { Draft } from '../motion/draft';
import { Fit } from '../project/fitRobot';
import type { Listing } from '../project/projectFile';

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
  /** How a project entry or a saved choice refers to it. */
  listing?: Listing;
  /** Why it could not be opened. */
  refusal?: FindingCode;
  draft?: Pick<Draft, 'unlikely'> & { columns: Pick<Columns, 'labels' | 'areJointNames' | 'isUnstated'> };
  /** How well the best robot fits: one of `Fit`. */
  fit?: number;
}

export function judgeClaim({
  isExplicit,
  hasRobotDirective,
  listing,
  refusal,
  draft,
  fit = Fit.None,
}: Evidence): Claim {
  if (isExplicit || hasRobotDirective || listing === 'name') return 'sure';
  // A glob such as **/*.yaml also catches files with no numbers, or with lists of other numbers.
  if (listing && refusal && refusal !== 'not-a-trajectory') return 'sure';
  if (!draft || draft.unlikely) return 'none';
  if (listing || fit === Fit.Names || fit === Fit.SomeNames) return 'sure';
  const { labels = [], areJointNames, isUnstated } = draft.columns;
  if (labels.length > 0 && isUnstated && fit !== Fit.Values) return 'none';
  if (areJointNames && fit >= Fit.Count) return 'sure';
  const jointLabels = labels.filter((label) => /joint/i.test(label) && !/[\W_][xyz]$/i.test(label));
  const speaksOfJoints = areJointNames === true || jointLabels.length >= 3;
  if (speaksOfJoints && fit === Fit.Unknown) return 'sure';
  return speaksOfJoints || fit === Fit.Values ? 'doubtful' : 'none';
}
