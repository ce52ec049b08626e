import { parseDecimal } from '../../base/text/numbers';
import { lengthAt, LOG_PREFIX, NODE_PREFIX, NOISE_LINE } from '../terminalNoise';
import { Kind, MAX_NESTING, tooDeep, type Tree } from './tree';

/** A key inside brackets: "positions=", "'positions':" or "positions:". */
const KEY = /(?:"([^"\r\n]*)"|'([^'\r\n]*)'|([A-Za-z_][\w./]*))[ \t]*[:=]/y;
/** A bracket, perhaps after the name of what is constructed. */
const OPENER = /(?:[A-Za-z_][\w.]*)?\(|[[{]/y;
/** Calls that only wrap a list or a number. */
const WRAPPER = /(?:^|\.)(?:array|asarray|tensor|deque|float\d*|int\d*)\($/;
const SCALAR = /"[^"\r\n]*"|'[^'\r\n]*'|[^\s\0,;[\](){}]+/y;
const BLANKS = /(?:[ \t\0,;]|#[^\r\n]*)*/y;
const NEW_STATEMENT = /[ \t]*(?:---|- |[A-Za-z_][\w ]*[:=])/y;

/** Reads values in brackets as Python, numpy and JSON print them, over as many lines as they take. */
export class FlowReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly tree: Tree,
  ) {}

  /** Adds the value whose bracket, or whose constructor's name, is at `start`. Returns the offset after it. */
  read(start: number): number {
    this.at = start;
    this.value();
    return this.at;
  }

  private value(depth = 0): void {
    const { text, tree } = this;
    const start = this.at;
    const opener = this.take(OPENER);
    if (opener === undefined) return addWord(tree, this.take(SCALAR) ?? text[this.at++], start);
    if (depth > MAX_NESTING) throw tooDeep(start);
    if (WRAPPER.test(opener)) return this.unwrap(depth);
    const afterOpener = this.at;
    this.skipBlanks(true);
    const isMap = opener === '{' || (opener.endsWith('(') && lengthAt(KEY, text, this.at) >= 0);
    this.at = afterOpener;
    tree.begin(isMap ? Kind.Map : Kind.List, start);
    const isClosed = this.items(isMap, opener, depth);
    // A bracket in a sentence is no fault.
    if (!isClosed && /\d[,\s]+[-+]?\.?\d/.test(text.slice(afterOpener, Math.min(this.at, afterOpener + 200))))
      tree.addFault({ start, end: afterOpener }, `This ${opener.at(-1)} is never closed.`);
    tree.setKey('');
    tree.end(this.at);
  }

  /** False where the bracket is not closed. */
  private items(isMap: boolean, opener: string, depth: number): boolean {
    const { text, tree } = this;
    for (let count = 0; this.skipBlanks(isMap || opener !== '(' || count < 2); count++) {
      if (/[\])}]/.test(text[this.at])) return Boolean(++this.at);
      KEY.lastIndex = this.at;
      const key = KEY.exec(text);
      if (key) {
        this.at = KEY.lastIndex;
        if (!this.skipBlanks(true)) return false;
        if (/[\])}]/.test(text[this.at])) continue;
      }
      tree.setKey(isMap && key ? (key.slice(1).find(Boolean) ?? '') : '');
      this.value(depth + 1);
    }
    return false;
  }

  /** array('d', [0.1, 0.2]) and array([0.1, 0.2], dtype=float32) stand for their list. */
  private unwrap(depth: number): void {
    this.take(/\s*'\w'\s*,?\s*/y);
    if (this.text[this.at] === ')') {
      this.tree.begin(Kind.List, this.at);
      this.tree.end(this.at);
    } else if (this.skipBlanks(true)) this.value(depth + 1);
    this.take(/[^()]{0,100}\)/y);
  }

  /** Moves to the next item. False where the text, or the message that holds the brackets, ends first. */
  private skipBlanks(mayWrap: boolean): boolean {
    const { text, tree } = this;
    for (;;) {
      this.take(BLANKS);
      if (this.at >= text.length) return false;
      if (text[this.at] !== '\n' && text[this.at] !== '\r') return true;
      const next = this.at + 1 + Math.max(0, lengthAt(NODE_PREFIX, text, this.at + 1));
      const startsAnew = (pattern: RegExp): boolean => lengthAt(pattern, text, next) >= 0;
      const isInList = tree.kind(tree.current) === Kind.List;
      if (!mayWrap || startsAnew(LOG_PREFIX) || startsAnew(NOISE_LINE) || (isInList && startsAnew(NEW_STATEMENT)))
        return false;
      this.at = next;
    }
  }

  private take(pattern: RegExp): string | undefined {
    const length = lengthAt(pattern, this.text, this.at);
    return length < 0 ? undefined : this.text.slice(this.at, (this.at += length));
  }
}

/** Adds a number, or else a text without its quotes. */
export function addWord(tree: Tree, word: string, start: number): void {
  const number = parseDecimal(word.replace(/^[\u2212\u2013]/, '-'));
  tree.addScalar(Number.isNaN(number) ? word.replace(/^(["'])(.*)\1$/, '$2') : number, start, start + word.length);
}
