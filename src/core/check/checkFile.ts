import { cite, locate, type Problem } from '../base/finding';
import type { Checkpoint } from '../base/progress';
import { Refusal, settle } from '../base/refusal';
import { lineStartsOf, rangeOf } from '../base/text/lines';
import type { AngleUnit } from '../base/units';
import { mayBeTrajectory, openDraft } from '../formats';
import type { OpenFile } from '../formats/format';
import { openFile, type Origin } from '../formats/origin';
import { assemble } from '../motion/assemble';
import { bindColumns } from '../motion/columns/bindColumns';
import type { Draft } from '../motion/draft';
import { gatherContext, type Context } from '../project/context';
import { readDirectives } from '../project/directives';
import { namesIn } from '../project/fitRobot';
import { requireUsable, type Library, type RobotFile } from '../project/library';
import { IgnoreComments } from '../project/silence';
import { chooseChain } from '../robot/chooseChain';
import { analyseTrajectory } from '../rules/analyse';
import { noteAssumptions } from '../rules/assumptions';
import { noteRobotFault } from '../rules/robotFault';
import type { Analysis } from '../rules/rule';
import { judgeClaim, type Claim, type Evidence } from './claim';
import type { CheckRequest, CheckResult } from './results';
import { seekRobot } from './seekRobot';

/** What one check works with. */
export interface Job {
  library: Library;
  request: CheckRequest;
  origin: Origin;
  checkpoint?: Checkpoint;
  /** Record where each single value is written, which a fix needs. */
  wantsCells?: boolean;
}

/** A file that is open far enough to seek its robot. */
interface Opened {
  draft: Draft;
  context: Context;
  evidence: Evidence;
  /** A unit from a flag or a directive, which wins over the file's labels. */
  forcedUnit?: AngleUnit;
  /** The faults of its options. */
  problems: Problem[];
}

/** One check of one file: text → draft → robot → trajectory → metrics → findings. */
export async function checkFile(job: Job): Promise<CheckResult> {
  const comments = new IgnoreComments();
  let length = 0;
  const file = await settle(
    openFile(job.origin, async (piece) => {
      await job.checkpoint?.(`reading, ${Math.floor((length += piece.length) / 1e6)} MB`);
      comments.add(piece);
    }),
  );
  if (file instanceof Refusal) return refused(file, '', bareContext(job.request.path), judgeClaim(job.request));
  return checkOpenFile(job, file, comments).finally(() => file.close());
}

async function checkOpenFile(job: Job, file: OpenFile, comments: IgnoreComments): Promise<CheckResult> {
  const { library, request } = job;
  const { path } = request;
  if (!request.isExplicit && !mayBeTrajectory(file.head, path)) return { status: 'skipped', path };

  const opened = await settle(openWithOptions(job, file));
  if (opened instanceof Refusal) return refused(opened, file.textSoFar(), bareContext(path), judgeClaim(request));

  const { robot, claim, candidates } = await seekRobot(library, request, opened);
  if (!robot) return { status: 'skipped', path };
  if (robot instanceof Refusal) return refused(robot, file.textSoFar(), opened.context, claim, candidates);

  const context = { ...opened.context, robot: robot.path, robotFiles: [...robot.dependencies.keys()] };
  const analysis = await settle(analyseDraft(job, opened, robot));
  if (analysis instanceof Refusal) return refused(analysis, file.textSoFar(), context, claim, candidates);

  const { model, trajectory, metrics, problems } = analysis;
  const findings = comments.apply(locate(problems, trajectory.lines), trajectory.lines, context.options.ignore);
  return { ...context, status: 'checked', model, trajectory, metrics, ...findings };
}

async function openWithOptions({ library, request }: Job, file: OpenFile): Promise<Opened> {
  const draft = await openDraft(file);
  const directives = readDirectives(draft.directives, request.path);
  const { context, isListed } = await gatherContext(library, request, directives);
  const problems = [...directives.problems];
  const { project } = context;
  if (project?.findings.length) {
    const message = cite(project.path, project.findings[0]);
    problems.push({ code: 'bad-option', severity: 'warning', message, span: draft.columns.span });
  }
  const hasRobotDirective = directives.options.robot !== undefined;
  const evidence = { isExplicit: request.isExplicit, hasRobotDirective, isListed, draft };
  return { draft, context, evidence, problems, forcedUnit: request.overrides?.unit ?? directives.options.unit };
}

async function analyseDraft(
  { library, checkpoint, wantsCells }: Job,
  { draft, context: { options }, forcedUnit, problems }: Opened,
  robot: RobotFile,
): Promise<Analysis & { problems: Problem[] }> {
  const { columns } = draft;
  requireUsable(robot, columns.span);
  const model = library.model(robot, chooseChain(robot.robot, options, namesIn(columns)), options);
  const binding = bindColumns(columns, model.chain, options);
  const read = await assemble(draft, binding, model, { ...options, forcedUnit, wantsCells }, checkpoint);
  const analysis = await analyseTrajectory(model, read.trajectory, checkpoint);
  const assumptions = noteAssumptions(model.chain, columns, binding, read.trajectory, options);
  const faults = noteRobotFault(robot, columns.span);
  return { ...analysis, problems: [...problems, ...faults, ...assumptions, ...read.problems, ...analysis.problems] };
}

/** The result for a file that cannot be analysed. `text` is as much of it as is known, to place the reason. */
function refused(
  refusal: Refusal,
  text: string,
  context: Context,
  claim: Claim,
  candidates: string[] = [],
): CheckResult {
  if (claim === 'none') return { status: 'skipped', path: context.path };
  const reason = refusal.toFinding(refusal.span && rangeOf(lineStartsOf(text), refusal.span));
  return { ...context, status: 'refused', reason, candidates, isDoubtful: claim === 'doubtful' };
}

function bareContext(path: string): Context {
  return { path, robotFiles: [], options: {}, directives: {} };
}
