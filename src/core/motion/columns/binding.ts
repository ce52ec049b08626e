import type { Orientation } from '../../base/readingOptions';
import type { Chain } from '../../robot/chain';
import type { TimeColumn } from '../time';
import type { Columns } from './columns';
import type { ValueUnit } from './labels';

/** Which column holds each value of a waypoint. */
export interface Binding {
  chain: Chain;
  /** The set of values that was taken: the draft's, or one of its alternatives. */
  source: Columns;
  matchedBy: 'user' | 'name' | 'number' | 'position';
  columns: number[];
  /** For each value, its name in messages and the unit that its label declares. */
  names: string[];
  units: (ValueUnit | undefined)[];
  time?: TimeColumn;
  /** Set where the values are tool poses: x, y, z, and then an orientation written in this way. */
  orientation?: Orientation | 'none';
  isOrientationAssumed?: boolean;
  /** What the robot's evidence settled, as a sentence for the user. */
  inference?: string;
}

/** A binding, as far as one way of matching has settled it. */
export type Found = Pick<Binding, 'matchedBy' | 'columns'> & Partial<Binding>;
