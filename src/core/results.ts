import type { Finding } from './finding';
import type { Directives } from './project/directives';
import type { Options } from './project/options';
import type { Analysis } from './rules/rule';

export interface CheckRequest {
  path: string;
  /** The user asked for this very file. Otherwise one that does not look like a trajectory is skipped. */
  isExplicit: boolean;
  /** Options that everything else overrides: the editor's settings. */
  defaults?: Options;
  /** What the user picked for a file that no project file can hold. Only its directives override it. */
  remembered?: Options;
  /** Options that override everything: the flags. */
  overrides?: Options;
}

/** What is known about a file even where it could not be checked. */
export interface Context {
  path: string;
  robot?: string;
  /** The other files that the robot was read from. */
  robotFiles: string[];
  /** The options in force, and the directives among them. */
  options: Options;
  directives: Directives['sources'];
  /** The project file that applies, and its faults. */
  project?: { path: string; findings: Finding[] };
}

export interface Checked extends Context, Analysis {
  status: 'checked';
  robot: string;
  findings: Finding[];
  /** Those that a comment or an option has silenced. */
  silenced: Finding[];
}

/** A trajectory that could not be analysed. */
export interface Refused extends Context {
  status: 'refused';
  reason: Finding;
  /** The robots that fit equally well. */
  candidates: string[];
  /** The file was taken for a trajectory only by the look of its numbers, so the user should not be disturbed. */
  isDoubtful: boolean;
}

/** A file that is no trajectory. */
export interface Skipped {
  status: 'skipped';
  path: string;
}

export type CheckResult = Checked | Refused | Skipped;
