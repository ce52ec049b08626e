import { Refusal } from '../../finding';
import { LineIndexer, type LineStarts } from '../../text/lines';
import { commentDirectives, type Draft } from '../draft';
import type { OpenText } from '../openText';
import type { WaypointSink } from '../sink';
import { LONGEST_CELL } from './cells';
import { findLayout, type Layout } from './layout';
import { RowReader } from './rows';

const LONGEST_ROW = 1e6;
/** Offsets are kept in 32 bits. */
const LONGEST_TABLE = 4e9;

/** Opens delimited text. Only its head is held in memory: the body is read as a stream. */
export function openTable(source: OpenText, beforeReading: () => Promise<void>): Draft {
  const { head, isWhole } = source;
  const layout = findLayout(isWhole ? head : head.slice(0, lastLineEnd(head, head.length) + 1));
  return {
    columns: layout.columns,
    directives: commentDirectives(head),
    read: (sink) => beforeReading().then(() => readBody(source, layout, sink)),
  };
}

async function readBody(source: OpenText, layout: Layout, sink: WaypointSink): Promise<LineStarts> {
  const rows = new RowReader(layout, sink);
  const indexer = new LineIndexer();
  let pending = '';
  let offset = 0;
  let next = layout.bodyStart;
  for await (const piece of source.pieces()) {
    indexer.add(piece);
    // Joined, not added: reading a string that "+" built costs an extra step for each character.
    pending = [pending, piece].join('');
    // A quoted cell may run on over line ends, so the rows near the end wait for the next piece.
    next = rows.read(pending, next, lastLineEnd(pending, pending.length - 2 * LONGEST_CELL), offset);
    const done = Math.min(next, pending.length);
    [pending, offset, next] = [pending.slice(done), offset + done, next - done];
    if (pending.length > LONGEST_ROW)
      throw new Refusal('too-large', 'A row is longer than 1 MB, the limit for a table.');
    if (offset > LONGEST_TABLE) throw new Refusal('too-large', 'The table is larger than 4 GB, the limit. Split it.');
  }
  rows.read(pending, next, pending.length, offset);
  return indexer.lineStarts;
}

function lastLineEnd(text: string, before: number): number {
  let at = Math.min(before, text.length) - 1;
  while (at >= 0 && text[at] !== '\n' && text[at] !== '\r') at--;
  return at;
}
