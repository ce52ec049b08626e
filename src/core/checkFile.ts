import { cite, locate, Refusal, type Problem } from './finding';
import { gatherContext } from './project/context';
import { readDirectives } from './project/directives';
import { findRobots, soleRobot } from './project/findRobot';
import { Fit, fitRobot, namesIn } from './project/fitRobot';
import { requireUsable, type Library, type RobotFile } from './project/library';
import { IgnoreComments } from './project/silence';
import type { CheckRequest, CheckResult, Context } from './results';
import { chooseChain } from './robot/chooseChain';
import { analyseTrajectory, type Checkpoint } from './rules/analyse';
import { noteAssumptions } from './rules/assumptions';
import { FILE_START, lineStartsOf, rangeOf } from './text/lines';
import { assemble } from './trajectory/assemble';
import { bindColumns } from './trajectory/binding';
import type { Columns, Draft } from './trajectory/draft';
import { openDraft } from './trajectory/open';
import { HEAD_LENGTH, openText, type OpenText } from './trajectory/openText';
import { mayBeTrajectory } from './trajectory/syntax';
import type { AngleUnit } from './trajectory/trajectory';

/** One check of one file: text → robot and trajectory → metrics → findings. */
export class FileCheck {
  private readonly context: Context;
  private readonly problems: Problem[] = [];
  private readonly ignoreComments = new IgnoreComments();
  private candidates: string[] = [];
  /** How sure it is that the file is meant as a trajectory. It decides what becomes of a refusal. */
  private claim: 'none' | 'doubtful' | 'sure';
  private forcedUnit?: AngleUnit;
  private source?: OpenText;

  constructor(
    private readonly library: Library,
    private readonly request: CheckRequest,
    private readonly checkpoint?: Checkpoint,
    /** For a fix: the text to check in place of the file's. The place of each value is then recorded. */
    private readonly text?: string,
  ) {
    this.context = { path: request.path, robotFiles: [], options: {}, directives: {} };
    this.claim = request.isExplicit ? 'sure' : 'none';
  }

  async run(): Promise<CheckResult> {
    const skipped: CheckResult = { status: 'skipped', path: this.request.path };
    try {
      return (await this.check()) ?? skipped;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (this.claim === 'none') return skipped;
      const range = error.span && this.source ? rangeOf(lineStartsOf(this.source.textSoFar()), error.span) : FILE_START;
      return {
        ...this.context,
        status: 'refused',
        reason: error.toFinding(range),
        candidates: this.candidates,
        isDoubtful: this.claim === 'doubtful',
      };
    } finally {
      await this.source?.close();
    }
  }

  private async check(): Promise<CheckResult | undefined> {
    const { library, context, request } = this;
    const source = (this.source = await openText(this.readWithProgress()));
    if (!request.isExplicit && !mayBeTrajectory(source.head, request.path)) return undefined;
    const draft = await openDraft(library.files, request.path, source);
    await this.gatherOptions(draft);
    const robot = await this.findRobot(draft);
    if (!robot) return undefined;
    context.robot = robot.path;
    context.robotFiles = [...robot.dependencies.keys()];
    this.noteRobotFaults(robot, draft.columns);

    const { columns } = draft;
    const model = library.model(robot, chooseChain(robot.robot, context.options, namesIn(columns)), context.options);
    const binding = bindColumns(columns, model.chain, context.options);
    const read = await assemble(
      draft,
      binding,
      model,
      { ...context.options, forcedUnit: this.forcedUnit, wantsCells: this.text !== undefined },
      this.checkpoint,
    );
    const { trajectory } = read;
    const { problems, metrics } = await analyseTrajectory(model, trajectory, this.checkpoint);
    const assumptions = noteAssumptions(model.chain, columns, binding, trajectory, context.options);
    const all = locate([...this.problems, ...assumptions, ...read.problems, ...problems], trajectory.lines);
    const findings = this.ignoreComments.apply(all, trajectory.lines, context.options.ignore);
    return { ...context, status: 'checked', robot: robot.path, model, trajectory, metrics, ...findings };
  }

  private async *readWithProgress(): AsyncGenerator<string> {
    let length = 0;
    for await (const piece of this.text === undefined
      ? this.library.files.read(this.request.path)
      : piecesOf(this.text)) {
      await this.checkpoint?.(`reading, ${Math.floor((length += piece.length) / 1e6)} MB`);
      this.ignoreComments.add(piece);
      yield piece;
    }
  }

  private async gatherOptions(draft: Draft): Promise<void> {
    const { context, request } = this;
    const directives = readDirectives(draft.directives, request.path);
    const gathered = await gatherContext(this.library, request, directives);
    const { project } = Object.assign(context, gathered.context);
    this.forcedUnit = request.overrides?.unit ?? directives.options.unit;
    this.problems.push(...directives.problems);
    if (project?.findings.length) {
      const text = cite(project.path, project.findings[0]);
      this.problems.push({ code: 'bad-option', severity: 'warning', message: text, span: draft.columns.span });
    }
    // A glob such as **/*.yaml also catches files with lists of other numbers.
    if (directives.options.robot || (gathered.isListed && !draft.isUnlikely)) this.claim = 'sure';
  }

  /** Undefined where the file turns out to be no trajectory. */
  private async findRobot({ columns, isUnlikely }: Draft): Promise<RobotFile | undefined> {
    const { library, request } = this;
    const { options, directives } = this.context;
    if (this.claim === 'none' && isUnlikely) return undefined;
    if (this.claim === 'none' && speaksOfJoints(columns)) this.claim = 'doubtful';
    const given =
      options.robot === undefined
        ? undefined
        : await library.robot(options.robot, options).catch((error: unknown) => {
            const span = request.overrides?.robot ? undefined : directives.robot?.span;
            throw error instanceof Refusal ? new Refusal(error.code, error.message, span ?? columns.span) : error;
          });
    if (given && this.claim === 'sure') return given;

    const fits = given
      ? [fitRobot(given, columns, options)]
      : await findRobots(library, request.path, columns, options);
    const fit = fits.at(0)?.fit ?? Fit.None;
    if (
      fit === Fit.Names ||
      fit === Fit.SomeNames ||
      (fit >= Fit.Count && columns.areJointNames) ||
      (fit === Fit.Unknown && this.claim === 'doubtful')
    )
      this.claim = 'sure';
    else if (fit === Fit.Values && this.claim === 'none') this.claim = 'doubtful';
    if (this.claim === 'none') return undefined;
    if (fit > Fit.None) this.candidates = fits.map(({ file }) => file.path);
    return soleRobot(fits, request.path, columns);
  }

  private noteRobotFaults(file: RobotFile, { span }: Columns): void {
    requireUsable(file, span);
    const fault = file.findings.find(({ severity }) => severity === 'error');
    if (!fault || file.isWhole) return;
    const message = `The robot was loaded only in part, so these results may be wrong. ${cite(file.path, fault)}`;
    this.problems.push({ code: 'robot-fault', severity: 'warning', message, span });
  }
}

function piecesOf(text: string): string[] {
  return Array.from({ length: Math.ceil(text.length / HEAD_LENGTH) }, (_, index) =>
    text.slice(index * HEAD_LENGTH, (index + 1) * HEAD_LENGTH),
  );
}

function speaksOfJoints({ labels = [], areJointNames }: Columns): boolean {
  return (
    Boolean(areJointNames) || labels.filter((label) => /joint/i.test(label) && !/[\W_][xyz]$/i.test(label)).length >= 3
  );
}
