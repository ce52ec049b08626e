import type { ReadingOptions } from '../base/readingOptions';
import type { LineStarts, Span } from '../base/text/lines';
import type { Columns } from './columns/columns';
import type { WaypointSink } from './sink';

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
