import type { Region } from './kinematics/causes';
import type { Cause } from './kinematics/conditions';
import { nameOf } from './paths';
import type { Options } from './project/options';
import { plural } from './text/format';
import { FILE_START, rangeOf, type LineStarts, type Range, type Span } from './text/lines';

export type Severity = 'error' | 'warning' | 'info';

/** Every finding code, with a one-line description. Each has a section of that name in docs/findings.md. */
export const FINDING_CODES = {
  'near-singular': 'A waypoint is close to a singularity.',
  singular: 'A waypoint is at a singularity.',
  'singular-crossing': 'The move between two waypoints passes a singularity.',
  'unchecked-move': 'A move took too much work to check.',
  'joint-limit': 'A joint is outside its limits.',
  'joint-speed': 'A joint moves faster than its limit.',
  'joint-wrap': 'A joint jumps by a whole turn.',
  'time-order': 'The time stands still or goes back.',
  unreachable: 'A tool pose cannot be reached.',
  'bad-waypoint': 'A waypoint cannot be read.',
  'bad-option': 'A directive or a project setting cannot be used.',
  assumption: 'Something that the file does not state was assumed.',
  'not-a-trajectory': 'The file holds no joint values.',
  'joint-mismatch': "The file does not fit the robot's joints.",
  'no-robot': 'No robot was found for the file.',
  'ambiguous-robot': 'Several robots fit the file equally well.',
  'ambiguous-chain': 'Several chains fit equally well.',
  'bad-chain': 'The chain cannot be analysed.',
  'robot-fault': 'The robot could be loaded only in part.',
  'too-large': 'The input is past a limit.',
  'unreadable-file': 'A file cannot be read.',
  'missing-argument': 'A xacro argument needs a value.',
  xacro: 'A xacro file cannot be expanded.',
  'urdf-syntax': 'The robot description is not well-formed.',
  'urdf-structure': 'The links and joints do not form one tree.',
  'urdf-value': 'A value in the robot description is missing or wrong.',
  'urdf-limits': "A joint's limits are missing or contradictory.",
} as const;

export type FindingCode = keyof typeof FINDING_CODES;

export interface Finding {
  code: FindingCode;
  severity: Severity;
  message: string;
  range: Range;
  /** The included file in which the range lies, where that is not the file that was checked. */
  path?: string;
  /** The worst waypoint, and the ends of its run or segment. They count from 0. */
  waypoint?: number;
  first?: number;
  last?: number;
  conditionNumber?: number;
  causes?: Cause[];
  region?: Region;
  /** Where along the move from `first` to `last` it lies, from 0 to 1, and whether the move is singular there. */
  share?: number;
  isThrough?: boolean;
  joint?: string;
  /** The factor by which a stretch must take longer. */
  slowDown?: number;
  choices?: Choice[];
}

/** A finding as readers and rules report it, before its offsets become lines and columns. */
export type Problem = Omit<Finding, 'range'> & { span: Span };

export function locate(problems: readonly Problem[], lines: LineStarts): Finding[] {
  return problems
    .toSorted((a, b) => a.span.start - b.span.start)
    .map(({ span, ...rest }) => ({ ...rest, range: rangeOf(lines, span) }));
}

/** "1 error and 2 warnings", or undefined where there are none of either. */
export function tallyOf(findings: readonly Finding[]): string | undefined {
  const [errors, warnings] = ['error', 'warning'].map(
    (wanted) => findings.filter(({ severity }) => severity === wanted).length,
  );
  return errors + warnings > 0 ? `${plural(errors, 'error')} and ${plural(warnings, 'warning')}` : undefined;
}

/** One way to settle what a file leaves ambiguous. */
export interface Choice {
  title: string;
  options: Options;
}

/** "arm.urdf, line 12: …", for quoting a finding of one file in another. */
export function cite(file: string, { path = file, range, message }: Finding): string {
  return `${nameOf(path)}, line ${range.line}: ${message}`;
}

/** The reason why an input cannot be analysed at all. `Lens` turns it into a result. */
export class Refusal extends Error {
  constructor(
    readonly code: FindingCode,
    message: string,
    readonly span?: Span,
    readonly choices: Choice[] = [],
  ) {
    super(message);
  }

  toFinding(range = FILE_START): Finding {
    return { code: this.code, severity: 'error', message: this.message, range, choices: this.choices };
  }
}

/** The value of `work`, or the refusal that it threw. */
export function attempt<Value>(work: () => Value): Value | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** For a promise's `catch`. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof Refusal) return undefined;
  throw error;
}
