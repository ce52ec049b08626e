import { lastAtMost } from '../base/arrays';
import { waypointOf, type Finding } from '../base/finding';
import type { LineStarts } from '../base/text/lines';
import type { Options } from './options';

const MARK = 'lens-ignore';
const COMMENT = /lens-ignore(-next-line)?(?::[ \t]*([a-z-]+(?:[ \t]*,[ \t]*[a-z-]+)*))?/y;
const LONGEST_COMMENT = 200;

/** Finds `lens-ignore` comments in a text as it streams past, whatever its syntax. */
export class IgnoreComments {
  private readonly found = new Map<number, { isForNextLine: boolean; codes?: string[] }>();
  private tail = '';
  private length = 0;

  add(piece: string): void {
    // A comment may straddle two pieces. One that is seen twice is kept once, in its longer form.
    this.scan(this.tail + piece.slice(0, LONGEST_COMMENT), this.length - this.tail.length);
    this.scan(piece, this.length);
    this.length += piece.length;
    this.tail = (this.tail + piece.slice(-LONGEST_COMMENT)).slice(-LONGEST_COMMENT);
  }

  /** Splits findings into those to show and those that a comment or an option silences. */
  apply(
    findings: Finding[],
    lines: LineStarts,
    rules: Options['ignore'] = [],
  ): { findings: Finding[]; silenced: Finding[] } {
    const byLine = new Map<number, (string[] | undefined)[]>();
    for (const [offset, { isForNextLine, codes }] of this.found) {
      const line = lastAtMost(lines, offset) + (isForNextLine ? 2 : 1);
      byLine.set(line, [...(byLine.get(line) ?? []), codes]);
    }
    const isSilenced = (finding: Finding): boolean => {
      const { code, range } = finding;
      const waypoint = waypointOf(finding);
      const byComment = (byLine.get(range.line) ?? []).some((codes) => !codes || codes.includes(code));
      return (
        byComment ||
        rules.some(
          (rule) =>
            rule.code === code && (rule.line ?? range.line) === range.line && (rule.waypoint ?? waypoint) === waypoint,
        )
      );
    };
    return { findings: findings.filter((finding) => !isSilenced(finding)), silenced: findings.filter(isSilenced) };
  }

  private scan(text: string, offset: number): void {
    for (let at = text.indexOf(MARK); at >= 0 && this.found.size < 100_000; at = text.indexOf(MARK, at + 1)) {
      COMMENT.lastIndex = at;
      const [, nextLine, codes] = COMMENT.exec(text) as (string | undefined)[];
      this.found.set(offset + at, { isForNextLine: nextLine !== undefined, codes: codes?.split(/\s*,\s*/) });
    }
  }
}
