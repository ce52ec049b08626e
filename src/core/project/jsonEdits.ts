// Edits of JSON with comments that touch only the value or entry in question. jsonc-parser's own `modify` rewrites
// the text between entries, and loses or moves the comments there.
import { createScanner, findNodeAtLocation, parseTree, type Node as JsonNode } from 'jsonc-parser';
import { lineSpanAt } from '../base/text/lines';
import { applyEdits } from '../base/text/textEdit';

export type JsonPath = (string | number)[];

const COMMA_TOKEN = 5;

export function nodeAt(text: string, path: JsonPath): JsonNode | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

const endOf = ({ offset, length }: JsonNode): number => offset + length;

/** On one line, spaced as people write it. */
function written(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(written).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${written(item)}`);
  return `{ ${entries.join(', ')} }`;
}

/** The offset of the next token after `from`, if it is of this kind. Comments are passed over. */
function tokenAfter(text: string, from: number, kind: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(from);
  const token: number = scanner.scan();
  return token === kind ? scanner.getTokenOffset() : undefined;
}

/** Sets the value at a path whose parent exists. An index past the end of a list appends. */
export function setValue(text: string, path: JsonPath, value: unknown): string {
  const node = nodeAt(text, path);
  if (node) {
    const comments = commentsIn(text.slice(node.offset, endOf(node)));
    return applyEdits(text, [{ start: node.offset, end: endOf(node), text: comments + written(value) }]);
  }
  const key = path[path.length - 1];
  const entry = typeof key === 'string' ? `${JSON.stringify(key)}: ${written(value)}` : written(value);
  return append(text, nodeAt(text, path.slice(0, -1)) as JsonNode, entry);
}

function commentsIn(json: string): string {
  const found = [...json.matchAll(/"(?:[^"\\]|\\.)*"|(\/\/.*\r?\n|\/\*[^]*?\*\/)/g)];
  return found.map(([, comment = '']) => comment.replace(/\/$/, '/ ')).join('');
}

/** The new entry goes last, after any comment that follows the old last one. */
function append(text: string, container: JsonNode, entry: string): string {
  const last = container.children?.at(-1);
  const closer = endOf(container) - 1;
  const hasTrailingComma = last !== undefined && tokenAfter(text, endOf(last), COMMA_TOKEN) !== undefined;
  const comma = last && !hasTrailingComma ? [{ start: endOf(last), end: endOf(last), text: ',' }] : [];
  const indentAt = (offset: number): string =>
    /^[ \t]*/.exec(text.slice(lineSpanAt(text, offset).start, offset))?.[0] ?? '';
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';

  const at = text.slice(0, closer).trimEnd().length;
  const full = entry + (hasTrailingComma ? ',' : '');
  const isMultiLine = /[\r\n]/.test(text.slice(at, closer));
  const opensList = !last && entry.startsWith('{');
  let added = container.type === 'array' && !last ? full : ` ${full}${at === closer && !last ? ' ' : ''}`;
  if (isMultiLine || opensList)
    added = lineEnd + indentAt(closer) + step + full + (isMultiLine ? '' : lineEnd + indentAt(closer));
  return applyEdits(text, [...comma, { start: at, end: at, text: added }]);
}

/** Removes an entry of an object, with its comma, and with its line if nothing else is on that. */
export function removeValue(text: string, path: JsonPath): string {
  const value = nodeAt(text, path);
  const property = value?.parent;
  const key = property?.children?.[0];
  if (!value || !property?.parent?.children || !key) return text;
  const siblings = property.parent.children;
  const previous = siblings[siblings.indexOf(property) - 1] as JsonNode | undefined;
  const ownComma = tokenAfter(text, endOf(value), COMMA_TOKEN);
  const comma = ownComma ?? (previous && tokenAfter(text, endOf(previous), COMMA_TOKEN));
  const kept = commentsIn(text.slice(endOf(key), endOf(value)));

  const line = lineSpanAt(text, property.offset);
  const rest = text.slice(endOf(value), line.end);
  const isAlone =
    !kept && endOf(value) <= line.end && !text.slice(line.start, property.offset).trim() && /^\s*,?\s*$/.test(rest);
  const start = text.slice(0, property.offset).replace(isAlone ? /(?:\r\n?|\n)[ \t]*$/ : /(?<=\S) $/, '').length;
  const edits = [{ start, end: isAlone ? line.end : endOf(value), text: kept && ` ${kept}` }];
  if (comma !== undefined && (comma < start || comma >= edits[0].end))
    edits.push({ start: comma, end: comma + 1, text: '' });
  return applyEdits(text, edits);
}
