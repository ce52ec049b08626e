import { lineEndFrom, lineSpanAt } from '../../base/text/lines';
import {
  COMMAND_WITH_MESSAGE,
  lengthAt,
  LOG_PREFIX,
  LOST_MESSAGE,
  NODE_PREFIX,
  NOISE_LINE,
  withoutColours,
} from '../terminalNoise';
import { meaningOf } from './keys';
import { addWord, FlowReader } from './printedFlow';
import { Outline } from './printedOutline';
import { Kind, Tree } from './tree';

/** What ends a stretch of plain words: a key's colon or equals sign, a bracket, a comment, or the line. */
const MARK = /(?<![=<>!])(?:=(?!=)|:(?!\d\d[:.,]\d|[:/]))|(?:(?<![\w.])[A-Za-z_][\w.]*)?\(|[[{]| #|[\r\n]|$/g;
/** roscpp prints "positions[]" above a list, and "positions[0]:" before each item. */
const INDEXED = /([A-Za-z_]\w*)\[(?:\][ \t]*(?=[\r\n]|$)|(\d+)\]:)/y;
/** rospy prints a list of messages as their lines, inside one pair of brackets and with commas between. */
const MESSAGE_LIST = /\[([A-Za-z_]\w*): /y;
/** A unit or a remark in round brackets, which is part of a key. */
const REMARK = /[\w.]*\((?:[^\d()\r\n=]|\d(?![,\s]))*\)|\[[^\d\s[\],]{1,12}\](?=[ \t]*[:=])/y;
const WORD = /[^\s\0,;]+/g;

/**
 * Parses what programs print: ROS messages from rospy, rclpy, roscpp or a topic's echo, and lines such as
 * "joints: 0.1 0.2 0.3", among prompts, log prefixes and prose. Every row of numbers ends up in the tree, under the
 * words before it.
 */
export function parsePrintedTree(text: string): Tree {
  // A message that was pasted into source code has a comment mark on every line.
  const isAllComment = !/^(?!\s*(?:#|\/\/)|\s*$)/m.test(text);
  const plain = isAllComment ? text.replace(/^[ \t]*(?:#+|\/\/)/gm, (mark) => '\0'.repeat(mark.length)) : text;
  return new PrintedParser(withoutColours(plain).replaceAll('（', '(').replaceAll('）', ')')).parse();
}

class PrintedParser {
  private readonly tree = new Tree();
  private readonly outline = new Outline(this.tree);
  private readonly flow: FlowReader;
  /** In a list that rospy printed: the key with which each of its messages starts. */
  private messageStart?: { key: string; indent: number };

  constructor(private readonly text: string) {
    this.flow = new FlowReader(text, this.tree);
  }

  parse(): Tree {
    for (let at = 0; at < this.text.length; at++) at = lineEndFrom(this.text, this.readLine(at));
    this.outline.endDocument();
    return this.tree.finish();
  }

  /** Returns an offset on the last line that it has read. */
  private readLine(start: number): number {
    const { text, outline } = this;
    let at = start;
    for (const prefix of [/\0*/y, NODE_PREFIX, /\0*/y, LOG_PREFIX]) at += Math.max(0, lengthAt(prefix, text, at));
    if (lengthAt(NOISE_LINE, text, at) >= 0) {
      if (text.startsWith(LOST_MESSAGE, at)) this.tree.losses.push(lineSpanAt(text, at));
      outline.endDocument();
      const command = lengthAt(COMMAND_WITH_MESSAGE, text, at);
      return command < 0 ? at : this.readStatements(at + command, 0, true);
    }
    const margin = at;
    at += lengthAt(/[ \t]*/y, text, at);
    if (text.startsWith('---', at)) outline.endDocument();
    if (lengthAt(/---|#|\/\/|[\r\n]|$/y, text, at) >= 0) return at;

    let startsLine = true;
    for (let dash; (dash = lengthAt(/-(?:[ \t]+|(?=[\r\n]))/y, text, at)) > 0; at += dash) {
      outline.item(at - margin, at);
      startsLine = false;
    }
    INDEXED.lastIndex = at;
    const indexed = INDEXED.exec(text) as (string | undefined)[] | null;
    if (!indexed) return this.readStatements(at, at - margin, startsLine);
    if (indexed[2] === undefined) outline.key(indexed[1] as string, at - margin, at);
    else outline.item(at - margin, at);
    return this.readStatements(INDEXED.lastIndex, at - margin + 1, false);
  }

  /** Reads the keys and values on the rest of a line. */
  private readStatements(from: number, lineIndent: number, startsLine: boolean): number {
    const { text, outline } = this;
    let indent = lineIndent;
    /** A key on this line that still waits for its value. */
    let key: string | undefined;
    const place = (label: string, at: number): void => {
      const name = [key, label].filter(Boolean).join(' ');
      if (name) outline.key(name, indent, at);
      outline.value(indent, at, startsLine && !name);
      [key, startsLine] = [undefined, false];
    };

    for (let at = from; ;) {
      const mark = this.nextMark(at);
      let words = wordsIn(text, at, mark.index);
      const row = rowAmong(words, key !== undefined);
      if (row) {
        place(joined(words.slice(0, row.first)), words[row.first].index);
        this.addRow(words.slice(row.first, row.end));
        words = words.slice(row.end);
      }
      const isKey = mark[0] === ':' || mark[0] === '=';
      const isBracket = /[[{(]$/.test(mark[0]);
      const hasValue = words.length > 0 && (key !== undefined || !startsLine);
      // In "x: 1, y: 2" and "x=1 y=2", one stretch of words holds a value and the next key.
      if (
        hasValue &&
        (!(isKey || isBracket) || (words.length > 1 && key !== undefined && /^[-+.\d"']/.test(words[0][0])))
      ) {
        const value = isKey || isBracket ? words.splice(0, 1) : words.splice(0);
        place('', value[0].index);
        addWord(this.tree, value.length > 1 ? joined(value) : value[0][0].replace(/(?<=\d)\]+$/, ''), value[0].index);
      }

      at = mark.index + mark[0].length;
      MESSAGE_LIST.lastIndex = mark.index;
      const firstField = mark[0] === '[' ? MESSAGE_LIST.exec(text)?.[1] : undefined;
      if (firstField) {
        this.messageStart = { key: firstField, indent };
        key = undefined;
      } else if (isKey) {
        // In "plan: joint_trajectory:" the last key counts, but in "velocity: data:" the first.
        if (key === undefined || !meaningOf(key).isOther) key = joined(words).replace(/^(["'])(.*)\1$/, '$2');
        if (!startsLine && key === this.messageStart?.key) indent = this.messageStart.indent;
      } else if (isBracket) {
        place(joined(words), mark.index);
        at = this.flow.read(mark.index);
      } else {
        if (key !== undefined) outline.key(key, indent, from);
        else if (words.length > 0) outline.endHeading();
        return mark.index;
      }
    }
  }

  private nextMark(from: number): RegExpExecArray {
    for (let at = from; ;) {
      MARK.lastIndex = at;
      const mark = MARK.exec(this.text) as RegExpExecArray;
      const remark = mark[0] === '' ? -1 : lengthAt(REMARK, this.text, mark.index);
      if (remark < 0) return mark;
      at = mark.index + remark;
    }
  }

  private addRow(words: RegExpExecArray[]): void {
    this.tree.begin(Kind.List, words[0].index);
    for (const word of words) addWord(this.tree, word[0].replace(/[\])]+$/, ''), word.index);
    this.tree.end();
  }
}

function wordsIn(text: string, from: number, to: number): RegExpExecArray[] {
  return [...text.slice(from, to).matchAll(WORD)].map((word) => Object.assign(word, { index: from + word.index }));
}

const joined = (words: RegExpExecArray[]): string => words.map(([word]) => word).join(' ');

/** The words from the first number to the last, where they are mostly numbers. After a key, two are enough. */
function rowAmong(words: RegExpExecArray[], hasKey: boolean): { first: number; end: number } | undefined {
  if (words.length < 2) return undefined;
  const areNumbers = words.map(([word]) => /^[-+\u2212\u2013]?(?:\.?\d[\d.e+-]*|nan|inf)[\])]*$/i.test(word));
  const [first, end] = [areNumbers.indexOf(true), areNumbers.lastIndexOf(true) + 1];
  const count = areNumbers.filter(Boolean).length;
  const isRow = (count >= 3 && count > 0.6 * (end - first)) || (hasKey && count === words.length);
  return isRow ? { first, end } : undefined;
}
