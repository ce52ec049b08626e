import { FileCheck } from './checkFile';
import type { Files } from './files';
import type { Model } from './kinematics/model';
import { gatherContext } from './project/context';
import { findMesh } from './project/findMesh';
import { Library, requireUsable, type RobotFile } from './project/library';
import { nearbyRobots } from './project/nearbyRobots';
import type { Options } from './project/options';
import type { CheckRequest, CheckResult, Context } from './results';
import { chooseChain } from './robot/chooseChain';
import type { Checkpoint } from './rules/analyse';

/** The core's entry point. The editor and the command line both go through it, so they cannot disagree. */
export class Lens {
  private readonly library: Library;

  constructor(files: Files) {
    this.library = new Library(files);
  }

  /** Checks a trajectory. Bad input is a result; only a `checkpoint` or `Files` that throws makes this throw. */
  check(request: CheckRequest, checkpoint?: Checkpoint): Promise<CheckResult> {
    return new FileCheck(this.library, request, checkpoint).run();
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
  async contextFor(request: Omit<CheckRequest, 'isExplicit'>): Promise<Context> {
    return (await gatherContext(this.library, request)).context;
  }

  /** The model of a robot's chain. Throws a `Refusal` where there is no single usable chain. */
  async model(robotPath: string, options: Options): Promise<Model> {
    const file = await this.library.robot(robotPath, options);
    requireUsable(file);
    return this.library.model(file, chooseChain(file.robot, options), options);
  }
}
