import { attempt, Refusal, settle } from '../base/refusal';
import type { Draft } from '../motion/draft';
import type { Context } from '../project/context';
import { findRobots, soleRobot } from '../project/findRobot';
import { Fit, fitRobot } from '../project/fitRobot';
import type { Library, RobotFile } from '../project/library';
import { judgeClaim, type Claim, type Evidence } from './claim';
import type { CheckRequest } from './results';

export interface Sought {
  /** A `Refusal` where there is none, or the user has to pick. Absent where the file is no trajectory. */
  robot?: RobotFile | Refusal;
  claim: Claim;
  /** The robots that fit equally well. */
  candidates: string[];
}

/** Finds a file's robot. How well that fits is also the last evidence on whether the file is a trajectory. */
export async function seekRobot(
  library: Library,
  { path, overrides }: CheckRequest,
  { draft, context, evidence }: { draft: Draft; context: Context; evidence: Evidence },
): Promise<Sought> {
  const { columns } = draft;
  const { options, directives } = context;
  const early = { claim: judgeClaim(evidence), candidates: [] };
  if (early.claim === 'none' && draft.isUnlikely) return early;

  const given = options.robot === undefined ? undefined : await settle(library.robot(options.robot, options));
  if (given instanceof Refusal) {
    const directive = overrides?.robot ? undefined : directives.robot;
    return { ...early, robot: new Refusal(given.code, given.message, directive?.span ?? columns.span) };
  }
  if (given && early.claim === 'sure') return { ...early, robot: given };

  const fits = given ? [fitRobot(given, columns, options)] : await findRobots(library, path, columns, options);
  const fit = fits.at(0)?.fit ?? Fit.None;
  const claim = judgeClaim({ ...evidence, fit });
  if (claim === 'none') return { claim, candidates: [] };
  const candidates = fit > Fit.None ? fits.map(({ file }) => file.path) : [];
  return { robot: attempt(() => soleRobot(fits, path, columns)), claim, candidates };
}
