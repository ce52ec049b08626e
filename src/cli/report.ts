import type { Checked, Finding, Remedy, Skipped } from '../core/results';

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
  /** Files in folders and globs that were taken for no trajectories. */
  passedOver: Skipped[];
  /** Filled only with --fixes. */
  remedies: Map<Finding, Remedy>;
}

/** What is asked for beyond the findings. */
export interface Details {
  waypoints?: boolean;
  explain?: boolean;
}

export type Formatter = (report: Report, details: Details) => Iterable<string>;

export function allFindings({ checked, robots, refused }: Report): { path: string; finding: Finding }[] {
  return [...robots, ...checked, ...refused].flatMap(({ path, findings }) =>
    findings.map((finding) => ({ path: finding.path ?? path, finding })),
  );
}
