import type { LineStarts, Span } from '../base/text/lines';
import type { AngleUnit } from '../base/units';
import type { WaypointSink } from './sink';

/** What a file's rows look like, whatever its syntax. */
export interface Columns {
  width: number;
  /** One for each column, where the file has any. */
  labels?: string[];
  /** The file itself says that the labels are joint names. */
  areJointNames?: boolean;
  /** The angle unit, where the key that holds the values states it. */
  unit?: AngleUnit;
  /** The labels of an orientation were made up for a plain list, whose order the file does not state. */
  isOrderUnstated?: boolean;
  /** The first rows, with NaN for whatever is no number. */
  sample: number[][];
  /** Where a message about the columns belongs. */
  span: Span;
}

/** A `key: value` that a file gives about itself, in a comment or at its top level. */
export interface Directive {
  key: string;
  value: string;
  /** The value's place. */
  span: Span;
  isComment: boolean;
}

/** A file that is open far enough to find its robot. Each syntax has a reader that returns one. */
export interface Draft {
  columns: Columns;
  directives: Directive[];
  /** Nothing about the numbers' place in the file hints at joints, so they are checked only on request. */
  isUnlikely?: boolean;
  /** Sends every row to the sink. It can be called once. */
  read(sink: WaypointSink): Promise<LineStarts>;
}

export const SAMPLE_ROWS = 200;

export function holdsNumbers(sample: number[][], column: number): boolean {
  return 2 * sample.filter((row) => Number.isFinite(row[column])).length >= sample.length;
}
