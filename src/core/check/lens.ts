import { joinPieces, type Files } from '../base/files';
import type { Finding } from '../base/finding';
import type { Checkpoint } from '../base/progress';
import { formatOf } from '../formats';
import { HEAD_LENGTH } from '../formats/openText';
import { storedFile, textAsFile } from '../formats/origin';
import type { Model } from '../kinematics/model';
import { gatherContext, type Context, type OptionSources } from '../project/context';
import { Library, requireUsable, type RobotFile } from '../project/library';
import { nearbyRobots } from '../project/nearbyRobots';
import type { Options } from '../project/options';
import { chooseChain } from '../robot/chooseChain';
import { findMesh } from '../robot/findMesh';
import { checkFile } from './checkFile';
import { findRemedy, type Remedy } from './fixes/offer';
import type { CheckRequest, CheckResult } from './results';

/** A fix is verified by checking the whole file again, perhaps several times. */
const LARGEST_FIXED_MB = 10;

/** The core's entry point. The editor and the command line both go through it, so they cannot disagree. */
export class Lens {
  private readonly library: Library;

  constructor(files: Files) {
    this.library = new Library(files);
  }

  /** Checks a trajectory. Bad input is a result; only a `checkpoint` or `Files` that throws makes this throw. */
  check(request: CheckRequest, checkpoint?: Checkpoint): Promise<CheckResult> {
    const { library } = this;
    return checkFile({ library, request, origin: storedFile(library.files, request.path), checkpoint });
  }

  /** For each of a file's findings, a fix that a new check has shown to work, or why there is none. */
  async remedies(request: CheckRequest, findings: Finding[], checkpoint?: Checkpoint): Promise<Remedy[]> {
    const { files } = this.library;
    const { path } = request;
    const none = (obstacle?: string): Remedy[] => findings.map(() => ({ obstacle }));
    if ((await files.size(path)) > LARGEST_FIXED_MB * 1e6)
      return none(`Fixes are offered for files of up to ${LARGEST_FIXED_MB} MB.`);
    const text = await joinPieces(files.read(path), path, 10 * LARGEST_FIXED_MB);
    if (!formatOf(text.slice(0, HEAD_LENGTH), path).isText) return none();
    const check = (version: string): Promise<CheckResult> =>
      checkFile({
        library: this.library,
        request: { ...request, isExplicit: true },
        origin: textAsFile(version, path),
        checkpoint,
        wantsCells: true,
      });
    const result = await check(text);
    if (result.status !== 'checked') return none();
    const remedies: Remedy[] = [];
    for (const { message, range } of findings) {
      const finding = result.findings.find(
        (own) => own.message === message && own.range.line === range.line && own.range.column === range.column,
      );
      remedies.push(finding ? await findRemedy(result, finding, text, check) : {});
    }
    return remedies;
  }

  /** A robot description with its faults. Throws a `Refusal` where the file cannot be read. */
  robot(path: string, options: Options): Promise<RobotFile> {
    return this.library.robot(path, options);
  }

  expandedUrdf(path: string, options: Options): Promise<string> {
    return this.library.expandedUrdf(path, options);
  }

  /** The file that a robot description means by a mesh's name. Throws a `Refusal` that says where it was sought. */
  findMesh(robotPath: string, filename: string, { packagePaths = [] }: Options): Promise<string> {
    return findMesh(this.library.files, robotPath, filename, packagePaths);
  }

  /** The robot descriptions near a file, nearest first. */
  async robotsNear(path: string): Promise<string[]> {
    return (await nearbyRobots(this.library.files, path)).flat();
  }

  /** The options that apply to a file which is not opened as a trajectory, such as a robot description. */
  async contextFor(request: OptionSources): Promise<Context> {
    return (await gatherContext(this.library, request)).context;
  }

  /** The model of a robot's chain. Throws a `Refusal` where there is no single usable chain. */
  async model(robotPath: string, options: Options): Promise<Model> {
    const file = await this.library.robot(robotPath, options);
    requireUsable(file);
    return this.library.model(file, chooseChain(file.robot, options), options);
  }
}
