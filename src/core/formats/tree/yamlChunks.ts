import { Refusal } from '../../base/refusal';
import { lineSpanAt } from '../../base/text/lines';

/** The parser keeps about 20 bytes for each character, so a large file is handed to it in chunks. */
const CHUNK_LENGTH = 1 << 18;
const LONGEST_CHUNK = 1e7;

/** A line that starts a document, a list item or a map entry. */
const ENTRY = /^(?:---(?=\s)|( *)(?:-(?=\s)|[\w"'][\w"' ./-]{0,100}:(?=\s)))/gm;

/** Where the chunk that starts at `from` ends: at a line that begins a new entry beside or above the one before it. */
export function chunkEnd(text: string, from: number): number {
  ENTRY.lastIndex = from + CHUNK_LENGTH;
  for (let match; (match = ENTRY.exec(text));) {
    if (match.index - from > LONGEST_CHUNK) break;
    const { start, end } = lineSpanAt(text, match.index - (text[match.index - 2] === '\r' ? 2 : 1));
    const previous = text.slice(start, end);
    const [indent, previousIndent] = [
      (match[1] as string | undefined)?.length ?? 0,
      /^[ -]*/.exec(previous)?.[0].length ?? 0,
    ];
    // After a line that opens something, or that leaves a bracket open, this one is inside it.
    const isInside = /[-:,[{|>]\s*$|^\s*(?:#|$)|[&!]\S*\s*$/.test(previous) || indent > previousIndent;
    if (!isInside) return match.index;
  }
  if (text.length - from > LONGEST_CHUNK) {
    throw new Refusal(
      'too-large',
      'A single YAML entry is longer than 10 MB, the limit. Put each point on a line that starts with "-".',
    );
  }
  return text.length;
}
