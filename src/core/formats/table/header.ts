import { mostly } from '../../base/arrays';
import type { Span } from '../../base/text/lines';
import { parseDecimal } from '../../base/text/numbers';
import { isJointLike, isOnlyOtherQuantity } from '../../motion/columns/labels';
import { CellSplitter, commentMarkAt, DELIMITERS, type Delimiter } from './cells';

export interface Header {
  /** As written, and with the units of a row below added. */
  cells: string[];
  labels: string[];
  span: Span;
  /** Where the header, with its row of units, ends. */
  end: number;
}

type Line = Span & { isComment: boolean };

const UNIT_CELL =
  /^[[(]?(?:|-|s|sec|ms|us|ns|m|mm|rad|deg|°|radians?|degrees?|seconds?|(?:rad|deg|°|m|mm)\/s\^?[2²]?|N ?m?|A|%)[\])]?$/i;
const MISSING_VALUE = /^[-+]?(?:nan|inf(?:inity)?|null|none|n\/?a|#.*|)$/i;

/** The line above the data that labels its columns. `fieldCounts` has the number of fields in each row of data. */
export function findHeader(
  text: string,
  lines: Line[],
  delimiter: Delimiter,
  fieldCounts: number[],
): Header | undefined {
  const fewest = Math.min(...fieldCounts);
  const fits = (cells: string[]): boolean => fieldCounts.includes(cells.length);
  let units: { cells: string[]; end: number } | undefined;
  let best: { header: Header; rank: number } | undefined;
  let below: Line | undefined;

  for (const line of lines.slice(-50).toReversed()) {
    // A comment may be written with another delimiter than the data, as numpy's savetxt allows.
    const readings = [delimiter, ...DELIMITERS].map((candidate) => cellsOf(text, line, candidate, fewest));
    const cells = readings.find(fits) ?? readings[0];
    const isJustAbove = below?.start === best?.header.span.start;
    below = line;
    const stacked = best && isJustAbove && !line.isComment ? stackLabels(cells, best.header.labels) : undefined;
    if (best && stacked)
      return { ...best.header, labels: stacked, span: { start: line.start, end: best.header.span.end } };
    if (
      (cells.every((cell) => MISSING_VALUE.test(cell)) && !cells.includes('-')) ||
      cells.some((cell) => !Number.isNaN(parseDecimal(cell)))
    )
      continue;
    if (
      !units &&
      !best &&
      cells.length > 1 &&
      (cells.every((cell) => UNIT_CELL.test(cell)) || cells.every((cell) => /^[[(].*[\])]$|^$/.test(cell)))
    ) {
      units = { cells, end: line.end };
      continue;
    }
    // Prose has as many words as the table has columns often enough, so a comment or a spaced line must look the part.
    const isLabelLike = mostly(cells, (cell) => isJointLike(cell) || /[\d_]|^[A-Za-z]$|^[qr][wxyz]$/i.test(cell));
    const isDelimited = !line.isComment && delimiter !== ' ';
    if (!(isLabelLike || isDelimited) || 2 * cells.length <= fewest) continue;
    if (line.isComment && !fits(cells)) continue;
    const rank = 2 * Number(cells.length >= fewest) + Number(isLabelLike);
    if (best && best.rank >= rank) continue;
    const labels = cells.map((cell, field) =>
      units?.cells[field] ? `${cell} (${units.cells[field].replace(/[[\]()]/g, '')})` : cell,
    );
    best = { header: { cells, labels, span: { start: line.start, end: line.end }, end: units?.end ?? line.end }, rank };
  }
  return best?.header;
}

/** In a header of two rows, one names the quantity and the other the joint. An empty upper cell repeats the last. */
function stackLabels(upper: string[], lower: string[]): string[] | undefined {
  const named = upper.filter(Boolean);
  const repeats = new Set(lower.filter(Boolean)).size < lower.filter(Boolean).length;
  const isNeeded = repeats || named.some(isOnlyOtherQuantity);
  if (
    !isNeeded ||
    named.length < 2 ||
    upper.length > lower.length ||
    named.some((cell) => !Number.isNaN(parseDecimal(cell)))
  )
    return undefined;
  let group = '';
  return lower.map((label, field) => `${(group = upper[field] || group)} ${label}`.trim());
}

function cellsOf(text: string, line: Line, delimiter: Delimiter, wanted: number): string[] {
  const splitter = new CellSplitter(delimiter, false);
  const content = text.slice(line.start + commentMarkAt(text, line.start), line.end);
  splitter.split(line.isComment ? content.replace(/^\s*(?:columns|fields|format)\s*:/i, '') : content, 0);
  const cells = splitter.texts();
  if (delimiter !== ' ' || cells.length <= wanted) return cells;
  // Between spaces, "Axis 1 (deg)" has come apart.
  const joined: string[] = [];
  for (const cell of cells) {
    if (joined.length > 0 && /^(?:\d+|[[(].*[\])])$/.test(cell)) joined[joined.length - 1] += ` ${cell}`;
    else joined.push(cell);
  }
  return joined;
}
