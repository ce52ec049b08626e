// What a terminal, a logger or a bug report puts around the output of a program.

/** ros2 topic echo prints this, and two lines of counts, between two messages. */
export const LOST_MESSAGE = 'A message was lost!!!';

const PROMPT = String.raw`(?:\([\w.-]+\) )?(?:[\w.-]+@[\w.-]+:[^$#\r\n]{0,200}[$#]|\$|>>>|PS [A-Z]:[^>\r\n]{0,200}>)(?: |$)`;
const NOTICE = String.raw`${LOST_MESSAGE}|\ttotal count|WARNING: (?:no messages|topic)|\^C *$|${'`'}{3}`;

/** At the start of a line that holds nothing else: a shell's prompt, a notice, or Markdown's fence. */
export const NOISE_LINE = new RegExp(`${PROMPT}|${NOTICE}`, 'my');

/** A command at a prompt may hold a message too: ros2 topic pub /goal ... "{positions: [...]}". */
export const COMMAND_WITH_MESSAGE = new RegExp(`(?:${PROMPT})[^\\r\\n{]*(?=\\{)`, 'my');

const LEVEL = '(?:DEBUG|INFO|WARN|WARNING|ERROR|FATAL)';
const FIELD = String.raw`\[[^[\]\r\n]{1,100}\]`;

/** What a launch file puts before each line of a node: "[move_group-3] ". */
export const NODE_PREFIX = /\[[A-Za-z_][\w.]*-\d+\] ?/y;

/** What a logger puts before the first line of a message: ROS's, and Python's two usual forms. */
export const LOG_PREFIX = new RegExp(
  [
    String.raw`(?:${FIELD} ?){0,2}\[ ?${LEVEL} ?\](?:(?: ?${FIELD}){1,3}:|(?: ?\[[\d.: -]{5,40}\])?:?) ?`,
    String.raw`(?:\d{9,10}[\d.]*[: ]+)?${LEVEL}:[\w.]+[:;]`,
    String.raw`\[?\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d[\d.,]*\]?[^\r\n]{0,60}?\b${LEVEL}\]?[ :|-]+`,
  ].join('|'),
  'y',
);

/** The length of what a sticky pattern matches at an offset, or -1. */
export function lengthAt(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex - offset : -1;
}

/** Blanks a terminal's colour codes and keeps every offset. The blanks are zeros, so that they are no indentation. */
export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex -- a colour code starts with the escape character
  return text.includes('\x1b') ? text.replace(/\x1b\[[\d;]*[A-Za-z]/g, (code) => '\0'.repeat(code.length)) : text;
}
