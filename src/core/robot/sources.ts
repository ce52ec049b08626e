import { lastAtMost } from '../base/arrays';
import type { Finding, Problem } from '../base/finding';
import { nameOf } from '../base/paths';
import { lineStartsOf, rangeOf, type LineStarts, type Range, type Span } from '../base/text/lines';

export const LARGEST_ROBOT_MB = 20;

/** The files of one description, laid end to end, so that a single offset names both a file and a place in it. */
export class Sources {
  private readonly starts: number[] = [];
  private readonly files: { path: string; lines: LineStarts }[] = [];
  private end = 0;

  constructor(
    readonly entry: string,
    text: string,
  ) {
    this.add(entry, text);
  }

  /** Returns the offset at which the file starts. */
  add(path: string, text: string): number {
    const known = this.files.findIndex((file) => file.path === path);
    if (known >= 0) return this.starts[known];
    this.starts.push(this.end);
    this.files.push({ path, lines: lineStartsOf(text) });
    this.end += text.length + 1;
    return this.starts[this.starts.length - 1];
  }

  /** `path` is undefined in the entry file. */
  locate({ start, end }: Span): { path?: string; range: Range } {
    const index = lastAtMost(this.starts, start);
    const { path, lines } = this.files[index];
    const range = rangeOf(lines, { start: start - this.starts[index], end: end - this.starts[index] });
    return index === 0 ? { range } : { path, range };
  }

  /** "line 12", or "line 12 of arm_macro.xacro". */
  describe(span: Span): string {
    const { path, range } = this.locate(span);
    return `line ${range.line}${path ? ` of ${nameOf(path)}` : ''}`;
  }

  findings(problems: Problem[]): Finding[] {
    return problems.map(({ span, ...rest }) => ({ ...rest, ...this.locate(span) }));
  }
}
