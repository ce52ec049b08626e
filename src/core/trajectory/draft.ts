import type { LineStarts, Span } from '../text/lines';
import type { WaypointSink } from './sink';
import type { AngleUnit } from './trajectory';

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

/** The `# key: value` comments in the head of a file. */
export function commentDirectives(head: string): Directive[] {
  const pattern = /^([ \t]*"?(?:#+|\/\/|%+)[ \t]*)([a-z][\w-]*)([ \t]*[:=][ \t]*)([^\r\n]{0,1000})/gim;
  return [...head.matchAll(pattern)].map(({ index, 1: mark, 2: key, 3: colon, 4: rest }) => {
    // A spreadsheet pads a comment row with delimiters, and may put it in quotes.
    const value = rest.replace(mark.includes('"') ? /"?[\s,;]*$/ : /[\s,;]*$/, '');
    const start = index + mark.length + key.length + colon.length;
    return { key, value, span: { start, end: start + value.length }, isComment: true };
  });
}

export function holdsNumbers(sample: number[][], column: number): boolean {
  return 2 * sample.filter((row) => Number.isFinite(row[column])).length >= sample.length;
}
