import { copyInto } from '../../base/arrays';
import { lineEndFrom } from '../../base/text/lines';
import { exactDecimal, parseCell } from '../../base/text/numbers';

/** A space stands for any run of spaces and tabs. */
export const DELIMITERS = [',', ';', '\t', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

// One by one, since the bundler inlines no constant that is destructured.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const OPEN_ROUND = 40;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const SEMICOLON = 59;
const OPEN_SQUARE = 91;
const NO_BREAK_SPACE = 160;

/** Three numbers or more, which are not one number with its thousands marked. */
const QUOTED_LIST =
  /^(?![-+]?\d{1,3}(?:[, ]\d{3})+(?:[.,]\d+)?$)[-+]?\.?\d[\d.e+-]*(?:[\s,;]+(?:[-+]?\.?\d[\d.e+-]*|nan)){2,}$/i;
const BARE_LIST = /^(?=.*\.)[-+]?\.?\d[\d.e+-]*(?:(?: +|, *)[-+]?\.?\d[\d.e+-]*){2,}$/i;
const MARKED_THOUSANDS = /^[-+]?\d{1,3}(?:[, ]\d{3})+\.\d+$/;

/** A quote or bracket that is not closed within this many characters is an ordinary character. */
export const LONGEST_CELL = 4096;

/**
 * Splits one row at a time into cells, as offsets. A list in a cell, such as "[0.1 0.2]", gives a cell for each item.
 * Not a CSV library: those return strings with no offsets, and a finding has to underline the values themselves.
 */
export class CellSplitter {
  count = 0;
  starts: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  /** For each cell, the number of the delimited field that it came from. */
  fields: Int32Array = new Int32Array(64);
  /** The cells' numbers, where `splitPlain` has read them on its way. */
  readonly values = new Float64Array(64);
  private hasValues = false;
  private text = '';
  private readonly separator: number;

  constructor(
    delimiter: Delimiter,
    private readonly expandsLists = true,
  ) {
    this.separator = delimiter.charCodeAt(0);
  }

  /**
   * Splits the row that starts at `start`, and returns the offset of its line end. Empty cells at its end are dropped.
   */
  split(text: string, start: number): number {
    const { separator } = this;
    const { length } = text;
    const other = separator === SPACE ? TAB : separator;
    this.text = text;
    this.count = 0;
    this.hasValues = false;
    let at = start;
    for (let field = 0; ; field++) {
      while (at < length && this.isPadding(text.charCodeAt(at))) at++;
      const opener = at < length ? text.charCodeAt(at) : LF;
      const from = at;
      const closer = opener === QUOTE || opener === OPEN_SQUARE || opener === OPEN_ROUND ? this.closerOf(at) : -1;
      if (closer >= 0) at = closer + 1;

      let code = LF;
      for (; at < length; at++) {
        code = text.charCodeAt(at);
        if (code === separator || code === other || code === LF || code === CR) break;
        if (code === HASH && (at > from ? this.endsInNumber(from, at) : field > 0 && text[at + 1] === ' ')) break;
      }
      let end = at;
      while (end > from && this.isPadding(text.charCodeAt(end - 1))) end--;
      if (closer >= 0 && closer + 1 === end) this.pushEnclosed(from, end, field);
      else if (separator !== SPACE && this.isBareList(from, end)) this.pushItems(from, end, field);
      else this.push(from, end, field);
      if (code === HASH) at = lineEndFrom(text, at);
      if (at >= length || code === HASH || code === LF || code === CR) break;
      at++;
    }
    while (this.count > 0 && this.isEmpty(this.count - 1)) this.count--;
    return at;
  }

  /** Like `split`, in one pass that also reads the numbers. It gives -1 for any row but one of plain decimals. */
  splitPlain(text: string, start: number): number {
    const { separator, starts, ends, values } = this;
    const last = text.length - 1;
    for (let cell = 0, at = start; cell < values.length && at < last; cell++, at++) {
      let code = text.charCodeAt(at);
      while (code === SPACE && at < last) code = text.charCodeAt(++at);
      const from = at;
      const isNegative = code === MINUS && at < last;
      if (isNegative) code = text.charCodeAt(++at);
      if (code < ZERO || code > NINE) return -1;
      let mantissa = 0;
      let point = -1;
      for (; at < last; code = text.charCodeAt(++at)) {
        if (code >= ZERO && code <= NINE) mantissa = mantissa * 10 + (code - ZERO);
        else if (code === POINT && point < 0) point = at + 1;
        else break;
      }
      const value = exactDecimal(mantissa, point < 0 ? 0 : at - point);
      values[cell] = value >= 0 ? (isNegative ? -value : value) : Number(text.slice(from, at));
      starts[cell] = from;
      ends[cell] = at;
      if (code === separator) continue;
      if (code !== LF && code !== CR) return -1;
      this.text = text;
      this.count = cell + 1;
      this.hasValues = true;
      return at;
    }
    return -1;
  }

  isEmpty(cell: number): boolean {
    return cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  textAt(cell: number): string {
    return cell < this.count ? this.text.slice(this.starts[cell], this.ends[cell]) : '';
  }

  numberAt(cell: number): number {
    if (this.hasValues && cell < this.count) return this.values[cell];
    return this.isEmpty(cell) ? NaN : parseCell(this.text, this.starts[cell], this.ends[cell]);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.textAt(cell));
  }

  numbers(): number[] {
    return Array.from({ length: this.count }, (_, cell) => this.numberAt(cell));
  }

  private isPadding(code: number): boolean {
    return code === SPACE || code === NO_BREAK_SPACE || (code === TAB && this.separator !== TAB);
  }

  /** A hash after a number and a space starts a comment. In a label such as "Axis #1" it is text. */
  private endsInNumber(from: number, hash: number): boolean {
    return /^[-+.\deE]+\s+$/.test(this.text.slice(from, Math.min(hash, from + 64)));
  }

  /** The offset of the quote or bracket that closes the one at `open`, or -1. */
  private closerOf(open: number): number {
    const { text } = this;
    const isQuoted = text[open] === '"';
    const closer = isQuoted ? '"' : text[open] === '[' ? ']' : ')';
    const limit = Math.min(text.length, open + LONGEST_CELL);
    let hasBreak = false;
    for (let at = open + 1; at < limit; at++) {
      const char = text[at];
      if (char === '\n' || char === '\r') {
        if (!isQuoted) return -1;
        hasBreak = true;
      }
      if (char !== closer) continue;
      if (isQuoted && text[at + 1] === '"') at++;
      else return hasBreak && !this.isWrappedCell(open, at) ? -1 : at;
    }
    return -1;
  }

  /** Tells a cell that spans lines from a stray quote, which must not swallow the rows after it. */
  private isWrappedCell(open: number, close: number): boolean {
    const inner = this.text.slice(open + 1, close);
    return /^\s*[[(][^[\]()]*[\])]\s*$/.test(inner) || !/[\r\n][^\r\n]*?\d[,;\t| ]\s*[-+]?\.?\d/.test(inner);
  }

  private pushEnclosed(from: number, end: number, field: number): void {
    const { text } = this;
    if (text.charCodeAt(from) === QUOTE) {
      [from, end] = [from + 1, end - 1];
      while (from < end && text.charCodeAt(from) <= SPACE) from++;
      while (from < end && text.charCodeAt(end - 1) <= SPACE) end--;
    }
    const brackets = text[from] + text[end - 1];
    // One number in round brackets is an accountant's negative, and no list.
    const isList =
      brackets === '[]' || (brackets === '()' && /\S(?:\s|,\s|[,;].*[,;])/.test(text.slice(from + 1, end - 1)));
    if (this.expandsLists && isList) this.pushItems(from + 1, end - 1, field);
    else if (this.expandsLists && QUOTED_LIST.test(text.slice(from, end))) this.pushItems(from, end, field);
    else this.push(from, end, field);
  }

  /** Three decimals or more in one cell, with spaces or commas between. */
  private isBareList(from: number, end: number): boolean {
    if (!this.expandsLists || end - from <= 10) return false;
    const cell = this.text.slice(from, end);
    return BARE_LIST.test(cell) && !MARKED_THOUSANDS.test(cell);
  }

  private pushItems(from: number, end: number, field: number): void {
    let itemStart = -1;
    for (let at = from; at <= end; at++) {
      const code = at < end ? this.text.charCodeAt(at) : SPACE;
      const isBreak = code <= SPACE || code === COMMA || code === SEMICOLON || code === QUOTE || code === 39;
      if (!isBreak && itemStart < 0) itemStart = at;
      if (isBreak && itemStart >= 0) {
        this.push(itemStart, at, field);
        itemStart = -1;
      }
    }
  }

  private push(start: number, end: number, field: number): void {
    if (this.count === this.starts.length) {
      this.starts = copyInto(new Int32Array(2 * this.count), this.starts);
      this.ends = copyInto(new Int32Array(2 * this.count), this.ends);
      this.fields = copyInto(new Int32Array(2 * this.count), this.fields);
    }
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.fields[this.count++] = field;
  }
}

const COMMENT = /[ \t]*"?(?:#(?![A-Z/0]+[!?,;\t])|%|\/\/|\[[A-Za-z][\w ]*\][\s,;]*$)/my;

/** The length of the comment mark or section name ("[RECORDS]") that starts a line; 0 where there is none. */
export function commentMarkAt(text: string, lineStart: number): number {
  COMMENT.lastIndex = lineStart;
  return COMMENT.test(text) ? COMMENT.lastIndex - lineStart : 0;
}
