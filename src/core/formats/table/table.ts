import { Refusal } from '../../base/refusal';
import { LineIndexer, type LineStarts } from '../../base/text/lines';
import { countOf } from '../../base/text/words';
import type { ParsedFile } from '../../motion/draft';
import { MAX_WAYPOINTS, tooManyWaypoints, type WaypointSink } from '../../motion/sink';
import { commentDirectives } from '../commentDirectives';
import type { OpenFile } from '../format';
import { LONGEST_CELL } from './cells';
import { findLayout, type Layout } from './layout';
import { RowReader } from './rows';

const LONGEST_ROW = 1e6;

/** Opens delimited text. Only its head is held in memory: the body is read as a stream. */
export function openTable(source: OpenFile): ParsedFile {
  const { head, isWhole } = source;
  return {
    directives: commentDirectives(head),
    draft() {
      const layout = findLayout(isWhole ? head : head.slice(0, lastLineEnd(head, head.length) + 1));
      const { labels = [] } = layout.columns;
      const isExport =
        labels.at(-1) === 'condition_number' || ['condition_number', 'level'].every((label) => labels.includes(label));
      return {
        columns: layout.columns,
        unlikely: isExport ? 'It is an export of the panel, with results beside the joint values.' : undefined,
        // The panel's samples, pins and alerts lie on no path.
        arePoses: isExport && (!labels.includes('time') || labels.includes('causes')),
        frameNames: () =>
          layout.firstRow.filter((name, cell) => name && /(?<!child_)frame_id$/.test(labels[cell] ?? '')),
        read: (sink) => refuseTooManyRows(source).then(() => readBody(source, layout, sink)),
      };
    },
  };
}

async function readBody(source: OpenFile, layout: Layout, sink: WaypointSink): Promise<LineStarts> {
  const rows = new RowReader(layout, sink);
  rows.accountForPreamble();
  sink.reserve(1.05 * estimateRows(source));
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
  }
  rows.read(pending, next, pending.length, offset);
  return indexer.lineStarts;
}

function lastLineEnd(text: string, before: number): number {
  let at = Math.min(before, text.length) - 1;
  while (at >= 0 && text[at] !== '\n' && text[at] !== '\r') at--;
  return at;
}

function estimateRows({ size, head }: OpenFile): number {
  return (size / head.length) * countOf(head, '\n');
}

/** Counting lines is many times faster than reading them, so a table past the limit is refused before the work. */
async function refuseTooManyRows(file: OpenFile): Promise<void> {
  if (estimateRows(file) < 0.7 * MAX_WAYPOINTS) return;
  let rows = 0;
  let isAtLineStart = false;
  for await (const piece of file.reread()) {
    const startsRow = (at: number): number => Number(piece.charCodeAt(at) >= 43 && piece.charCodeAt(at) <= 57);
    if (isAtLineStart) rows += startsRow(0);
    for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) rows += startsRow(at + 1);
    isAtLineStart = piece.endsWith('\n');
    if (rows > MAX_WAYPOINTS) throw tooManyWaypoints();
  }
}
