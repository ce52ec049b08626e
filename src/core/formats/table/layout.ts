import { mostCommon } from '../../base/arrays';
import { Refusal } from '../../base/refusal';
import { plural } from '../../base/text/format';
import { lineEndFrom, type Span } from '../../base/text/lines';
import { SAMPLE_ROWS, type Columns } from '../../motion/columns/columns';
import { lengthAt, NOISE_LINE } from '../terminalNoise';
import { CellSplitter, commentMarkAt, DELIMITERS, type Delimiter } from './cells';
import { findHeader, type Header } from './header';
import { findNameCells, labelBareJointState, withJointNames, type NameCells } from './nameCells';
import { kindOfRow } from './rowKind';

/** How a table is written, worked out from its head. */
export interface Layout {
  delimiter: Delimiter;
  columns: Columns;
  /** The offset of the first row after the header and whatever precedes it. */
  bodyStart: number;
  /** The header's own cells, to know it again where it is repeated. */
  headerCells?: string[];
  /** A row with fewer cells than this has lost a value, which shifts the ones after it. */
  fewestCells: number;
  /** The cells of the first whole row. */
  firstRow: string[];
  nameCells?: NameCells;
  /** The rows above the body that are no comments. */
  preamble: Row[];
}

export interface Row extends Span {
  texts: string[];
  numbers: number[];
  fields: number[];
  numberCount: number;
  isComment: boolean;
}

interface Split {
  delimiter: Delimiter;
  rows: Row[];
  data: Row[];
  score: number;
}

/** `head` must end at a line end. */
export function findLayout(head: string): Layout {
  // The delimiters that do not occur would all give the same reading, of one cell a row.
  const occurs = (candidate: Delimiter): boolean =>
    head.includes(candidate) || (candidate === ' ' && head.includes('\t'));
  const absent = DELIMITERS.find((candidate) => !occurs(candidate));
  const candidates = DELIMITERS.filter((candidate) => candidate === absent || occurs(candidate));
  const { delimiter, rows, data } = candidates
    .map((candidate) => readWith(head, candidate))
    .reduce((best, reading) => (reading.score > best.score ? reading : best));
  if (data.length === 0) throw new Refusal('not-a-trajectory', 'The file has no rows of numbers, so no joint values.');

  const isNumberedHeader = isCounting(data[0]) && data.length > 1;
  const preamble = rows.slice(0, rows.indexOf(data[0]));
  const fieldCounts = data.map(({ fields }) => (fields.at(-1) as number) + 1);
  const header: Header | undefined = isNumberedHeader
    ? { cells: data[0].texts, labels: data[0].texts, span: data[0], end: data[0].end }
    : findHeader(head, preamble, delimiter, fieldCounts);
  const rowsOfData = isNumberedHeader ? data.slice(1) : data;
  const ofKind = (kind?: string): Row[] => rowsOfData.filter(({ texts }) => kindOfRow(texts, header?.labels) === kind);
  const body = ofKind().length > 0 ? ofKind() : ofKind('tool');
  if (body.length === 0)
    throw new Refusal('not-a-trajectory', 'Every row is labelled as another quantity than position.');
  const typical = mostCommon(body.map(({ texts }) => texts.length));

  const typicalRow = body.find(({ texts }) => texts.length === typical) ?? body[0];
  // Where rows name their joints, the header describes the first of them, and later ones may be longer or shorter.
  const namesInRows = header?.labels.some((label) => /names?\W?0\W?$/.test(label));
  const firstRow = namesInRows ? body[0] : typicalRow;
  const written = header
    ? labelCells(header, firstRow)
    : body
        .filter(({ texts }) => texts.length === typical)
        .map(({ texts, numbers }) => labelBareJointState(texts, numbers))
        .find(Boolean);
  const nameCells = written && findNameCells(written, firstRow.texts);
  const labels = written && nameCells ? withJointNames(written, nameCells) : written;
  const width = labels?.length ?? typical;
  const whole = body.filter(({ texts }) => texts.length >= firstRow.texts.length && texts.length <= width);
  const sample = whole.map(({ numbers }) => Array.from({ length: width }, (_, cell) => numbers[cell] ?? NaN));
  const lastNumber = sample[0].findLastIndex((_, cell) => sample.every((row) => !Number.isNaN(row[cell])));
  // With no header, a damaged row is told from a title by the number that it starts with.
  const damaged = preamble.find((row) => !row.isComment && row.texts.length > 1 && !Number.isNaN(row.numbers[0]));
  const { start, end } = header?.span ?? firstRow;
  const bodyStart = header?.end ?? (damaged ?? data[0]).start;
  return {
    delimiter,
    columns: { width, labels, areJointNames: nameCells && true, sample, span: { start, end } },
    bodyStart,
    preamble: preamble.filter((row) => row.end < (header?.span.start ?? bodyStart) && !row.isComment),
    headerCells: header?.cells,
    fewestCells: lastNumber + 1,
    firstRow: firstRow.texts,
    nameCells,
  };
}

function readWith(head: string, delimiter: Delimiter): Split {
  const splitter = new CellSplitter(delimiter);
  const rows: Row[] = [];
  for (let start = 0, numeric = 0; start < head.length && numeric < SAMPLE_ROWS;) {
    const isComment = commentMarkAt(head, start) > 0 || lengthAt(NOISE_LINE, head, start) >= 0;
    const end = isComment ? lineEndFrom(head, start) : splitter.split(head, start);
    if (isComment) splitter.count = 0;
    if (isComment || splitter.count > 0) {
      const numbers = splitter.numbers();
      const numberCount = numbers.filter((value) => !Number.isNaN(value)).length;
      const fields = [...splitter.fields.subarray(0, splitter.count)];
      rows.push({ start, end, texts: splitter.texts(), numbers, fields, numberCount, isComment });
      if (numberCount > 1 || numberCount === numbers.length) numeric += Number(!isComment);
    }
    start = end + 1;
  }
  const usual = mostCommon(rows.map(({ numberCount }) => numberCount).filter(Boolean), (count) => count);
  const numeric = rows.filter(({ numberCount }) => 2 * numberCount > usual);
  // Between spaces, a header such as "Axis 1 Axis 2" has as many numbers as a row, but also a word for each.
  const wordsIn = ({ texts, numberCount }: Row): number => texts.filter(Boolean).length - numberCount;
  const usualWords = mostCommon(numeric.slice(-Math.ceil(numeric.length / 2)).map(wordsIn));
  const data = numeric.filter((row) => wordsIn(row) < usualWords + row.numberCount);
  // Tabs that only line columns up give rows of uneven length, so rows of one length count for more.
  const width = mostCommon(data.map(({ texts }) => texts.length));
  // A whole row as a list in one cell is the same numbers under the wrong delimiter.
  const weightOf = ({ texts, fields }: Row): number =>
    (texts.length === width ? 1 : 0.9) * (fields.at(-1) === 0 ? 0.5 : 1);
  const score = data.reduce((sum, row) => sum + row.numberCount * weightOf(row), 0);
  return { delimiter, rows, data, score };
}

/** The header that pandas writes for unnamed columns: 0, 1, 2 and so on. */
function isCounting({ texts }: Row): boolean {
  const cells = texts[0] === '' ? texts.slice(1) : texts;
  return cells.length > 2 && cells.every((text, index) => text === String(index));
}

/** A label for each cell of a row. The items of a list share their field's label, with their number added. */
function labelCells({ labels, span }: Header, { fields }: Row): string[] {
  const fieldCount = (fields.at(-1) as number) + 1;
  if (labels.length < fieldCount) {
    const message = `The header has ${plural(labels.length, 'name')}, but the rows have ${plural(fieldCount, 'value')}.`;
    throw new Refusal('joint-mismatch', message, span);
  }
  const ofRow = fields.map((field, cell) => {
    const isItem = fields[cell - 1] === field || fields[cell + 1] === field;
    return isItem ? `${labels[field]}[${cell - fields.indexOf(field)}]` : labels[field];
  });
  return [...ofRow, ...labels.slice(fieldCount)];
}
