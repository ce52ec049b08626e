import type { Checked, Finding, Remedy } from '../core/results';

export interface FileFindings {
  path: string;
  findings: Finding[];
}

/** All that one run of `check` found. */
export interface Report {
  checked: Checked[];
  /** Robot descriptions that were named as inputs, and those with faults that a trajectory used. */
  robots: FileFindings[];
  /** Files that could not be analysed, each with its reason. */
  refused: FileFindings[];
  /** Filled only with --fixes. */
  remedies: Map<Finding, Remedy>;
}

export type Formatter = (report: Report, options: { waypoints?: boolean }) => Iterable<string>;

export function allFindings({ checked, robots, refused }: Report): { path: string; finding: Finding }[] {
  return [...robots, ...checked, ...refused].flatMap(({ path, findings }) =>
    findings.map((finding) => ({ path: finding.path ?? path, finding })),
  );
}
