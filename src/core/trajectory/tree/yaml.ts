import {
  COLLECTION_STYLE,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  YAMLException,
  type Event,
} from 'js-yaml';
import { Refusal } from '../../finding';
import { lineSpanAt, type Span } from '../../text/lines';
import { parseDecimal } from '../../text/numbers';
import { Kind, MAX_NESTING, tooDeep, Tree, type Node, type SyntaxFault } from './tree';

/** Each repair costs a new parse, so a file gets only as many as keep the total under this many characters. */
const REPAIR_BUDGET = 8e6;
const MAX_REPAIRS = 20;
/** The parser does not say where a bracket closes. */
const FLOW_END = /[[{'"]?[\s,]*[\]}]/y;

/** Parses YAML. A line that breaks the syntax is reported and blanked, and the rest is still read. */
export function parseYamlTree(original: string): Tree {
  const faults: SyntaxFault[] = [];
  const repairs = Math.min(MAX_REPAIRS, Math.floor(REPAIR_BUDGET / (original.length + 1)));
  for (let text = original; ;) {
    try {
      const tree = buildTree(text, parseEvents(text, { maxDepth: MAX_NESTING + 2 }));
      tree.faults.push(...faults);
      return tree;
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const position = error.mark?.position ?? 0;
      if (error.reason.includes('maxDepth')) throw tooDeep(position);
      const { span, filler, reason = error.reason } = findCulprit(text, position);
      faults.push({ span, message: `Bad YAML: ${reason}.` });
      if (faults.length > repairs || span.start === span.end) {
        throw new Refusal('not-a-trajectory', faults[0].message, faults[0].span);
      }
      text = text.slice(0, span.start) + filler.padEnd(span.end - span.start) + text.slice(span.end);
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

function buildTree(text: string, events: Event[]): Tree {
  const tree = new Tree();
  const anchors = new Map<string, Node>();
  /** For each open container, whether its next node is a key; documents have no node of their own. */
  const frames: { isDocument?: boolean; isFlow?: boolean; isMap?: boolean; wantsKey?: boolean; anchor?: string }[] = [];
  let lastOffset = 0;

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) {
      frames.push({ isDocument: true });
      continue;
    }
    if (event.type === EVENT_ID.POP) {
      const { isDocument, isFlow, anchor } = frames.pop() as (typeof frames)[number];
      if (anchor) anchors.set(anchor, tree.current);
      if (isFlow) {
        FLOW_END.lastIndex = lastOffset;
        if (FLOW_END.test(text)) lastOffset = FLOW_END.lastIndex;
      }
      if (!isDocument) tree.end(lastOffset);
      continue;
    }
    const frame = frames[frames.length - 1];
    const isKey = frame.wantsKey;
    if (frame.isMap) frame.wantsKey = !isKey;
    const anchor = event.anchorStart >= 0 ? text.slice(event.anchorStart, event.anchorEnd) : undefined;

    if (event.type === EVENT_ID.SCALAR) {
      const written = getScalarValue(text, event);
      // An empty value has no place of its own.
      const start = event.valueStart < 0 ? lastOffset : event.valueStart;
      lastOffset = Math.max(start, event.valueEnd);
      if (isKey) tree.setKey(written);
      else if (written || !frame.isDocument) {
        const number = event.style === SCALAR_STYLE.PLAIN ? parseDecimal(written) : NaN;
        const node = tree.addScalar(Number.isNaN(number) ? written : number, start, lastOffset);
        if (anchor) anchors.set(anchor, node);
      }
    } else if (event.type === EVENT_ID.ALIAS) {
      const span = { start: event.anchorStart - 1, end: event.anchorEnd };
      lastOffset = span.end;
      const original = anchors.get(anchor as string);
      if (isKey) tree.setKey((original === undefined ? undefined : tree.text(original)) ?? '');
      else if (original === undefined) tree.addScalar(`*${anchor}`, span.start, span.end);
      else tree.addCopy(original, span);
    } else {
      const isMap = event.type === EVENT_ID.MAPPING;
      tree.begin(isMap ? Kind.Map : Kind.List, (lastOffset = event.start));
      frames.push({ isFlow: event.style === COLLECTION_STYLE.FLOW, isMap, wantsKey: isMap, anchor });
    }
  }
  return tree.finish();
}
