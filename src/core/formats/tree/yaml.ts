import { parseEvents, YAMLException, type Event } from 'js-yaml';
import { Refusal } from '../../base/refusal';
import { lineSpanAt, type Span } from '../../base/text/lines';
import { MAX_NESTING, tooDeep, type SyntaxFault, type Tree } from './tree';
import { YamlBuilder } from './yamlBuilder';
import { chunkEnd } from './yamlChunks';

/** Each repair costs a new parse of its chunk. */
const MAX_REPAIRS = 20;

/** Parses YAML. A line that breaks the syntax is reported and blanked, and the rest is still read. */
export function parseYamlTree(text: string): Tree {
  const builder = new YamlBuilder(text);
  const faults: SyntaxFault[] = [];
  for (let start = 0; start < text.length;) {
    const end = chunkEnd(text, start);
    const { prefix, skipped } = builder.reopen(start);
    const shift = start - prefix.length;
    const { events, source } = parseRepairing(prefix + text.slice(start, end), shift, faults);
    builder.add(events, source, shift, skipped);
    start = end;
  }
  const tree = builder.finish();
  tree.faults.push(...faults);
  return tree;
}

function parseRepairing(chunk: string, shift: number, faults: SyntaxFault[]): { events: Event[]; source: string } {
  for (let source = chunk; ;) {
    try {
      return { events: parseEvents(source, { maxDepth: MAX_NESTING + 2 }), source };
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const position = error.mark?.position ?? 0;
      if (error.reason.includes('maxDepth')) throw tooDeep(position + shift);
      const { span, filler, reason = error.reason } = findCulprit(source, position);
      faults.push({ span: { start: span.start + shift, end: span.end + shift }, message: `Bad YAML: ${reason}.` });
      if (faults.length > MAX_REPAIRS || span.start === span.end || source.length > 1e6)
        throw new Refusal('not-a-trajectory', faults[0].message, faults[0].span);
      source = source.slice(0, span.start) + filler.padEnd(span.end - span.start) + source.slice(span.end);
    }
  }
}

/** The text to blank. The parser notices an unclosed bracket or quote only on a later line. */
function findCulprit(text: string, position: number): { span: Span; filler: string; reason?: string } {
  const noticed = lineSpanAt(text, Math.min(position, text.trimEnd().length));
  const from = lineSpanAt(text, Math.max(0, noticed.start - 2000)).start;
  const openers: number[] = [];
  const tokens = /#.*|"[^"\r\n]*"|'[^'\r\n]*'|[[\]{}]|(?<=[\s[,])["']/g;
  for (const { 0: token, index } of text.slice(from, noticed.end).matchAll(tokens)) {
    if (token === ']' || token === '}') {
      if (text[openers.at(-1) ?? -1] === (token === ']' ? '[' : '{')) openers.pop();
    } else if (token.length === 1 && token !== '#') openers.push(from + index);
  }
  const opener = openers.find((offset) => offset <= position);
  if (opener === undefined) return { span: noticed, filler: '' };
  const span = { start: opener, end: lineSpanAt(text, opener).end };
  return { span, filler: '~', reason: `this ${text[opener]} is never closed` };
}
