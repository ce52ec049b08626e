import type { ReadingOptions } from '../base/readingOptions';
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

/** A `key: value` that a file gives about itself, in a comment or at its top level. */
export interface Directive {
  key: string;
  value: string;
  /** The value's place. */
  span: Span;
  isComment: boolean;
}

/** A file that is open far enough to know what it says about itself. Each format's reader returns one. */
export interface ParsedFile {
  directives: Directive[];
  /** Throws a `Refusal` where the file holds nothing like waypoints. */
  draft(options: ReadingOptions): Draft;
}

/** A file that is open far enough to find its robot. */
export interface Draft {
  columns: Columns;
  /** Why the numbers are probably no waypoints, where that is so. They are then checked only on request. */
  unlikely?: string;
  /** The file's kind tells that its rows are separate poses. */
  arePoses?: boolean;
  /** The keys that a user could name as `jointKey`, and as `timeColumn`. */
  keys?: { joints: string[]; time: string[] };
  /** The frames that its messages name for their poses. */
  frameNames?(): string[];
  /** Sends every row to the sink, and accounts for what it does not send. It can be called once. */
  read(sink: WaypointSink): Promise<LineStarts>;
}

export const SAMPLE_ROWS = 200;

export function holdsNumbers(sample: number[][], column: number): boolean {
  return 2 * sample.filter((row) => Number.isFinite(row[column])).length >= sample.length;
}
