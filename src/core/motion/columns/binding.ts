import type { Orientation } from '../../base/readingOptions';
import type { TimeColumn } from '../time';
import type { ValueUnit } from './labels';

/** Which column holds each value of a waypoint. */
export interface Binding {
  matchedBy: 'name' | 'number' | 'position';
  columns: number[];
  /** For each value, its name in messages and the unit that its label declares. */
  names: string[];
  units: (ValueUnit | undefined)[];
  time?: TimeColumn;
  /** Set where the values are tool poses: x, y, z, and then an orientation written in this way. */
  orientation?: Orientation | 'none';
  isOrientationAssumed?: boolean;
}

/** A binding, as far as one way of matching has settled it. */
export type Found = Pick<Binding, 'matchedBy' | 'columns'> & Partial<Binding>;
