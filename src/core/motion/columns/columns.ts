import type { Span } from '../../base/text/lines';
import type { AngleUnit } from '../../base/units';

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
  /** Where the values stand under keys: the path of keys to the first of them, and how sure the format is of it. */
  key?: string;
  certainty?: number;
  /** Only a list of joint names nearby, or a word such as "pose", suggests that these are joint values. */
  isUnstated?: boolean;
  /** The keys under which several arms each have their values. */
  armKeys?: string[];
  /** Less likely sets of values in the same file, which count if these are too few for the robot. */
  alternatives?: Columns[];
  /** The first rows, with NaN for whatever is no number. */
  sample: number[][];
  /** Where a message about the columns belongs. */
  span: Span;
}

export const SAMPLE_ROWS = 200;

export function holdsNumbers(sample: number[][], column: number): boolean {
  return 2 * sample.filter((row) => Number.isFinite(row[column])).length >= sample.length;
}
