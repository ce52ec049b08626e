import { BoundedCache } from '../boundedCache';
import { joinPieces, type Files } from '../files';
import { Refusal } from '../finding';
import { buildModel, type Model } from '../kinematics/model';
import type { Vec3 } from '../kinematics/transform';
import { foldersAbove, nameOf, resolvePath } from '../paths';
import { buildChain, type ChainEnds } from '../robot/chain';
import { parseUrdf, type ParsedRobot } from '../robot/urdf';
import type { Options } from './options';
import { parseProject, PROJECT_FILE_NAME, type Project } from './projectFile';

export const LARGEST_ROBOT_MB = 20;

export interface RobotFile extends ParsedRobot {
  path: string;
}

interface Stamped<Value> {
  stamp: string;
  value: Value;
}

/** Parsed robots, models and project files. An entry is used only while its file's stamp is unchanged. */
export class Library {
  private readonly robots = new BoundedCache<Stamped<RobotFile>>(50_000, ({ value }) => 100 + value.robot.links.length);
  private readonly projects = new BoundedCache<Stamped<Project>>(32);
  private readonly models = new WeakMap<RobotFile, BoundedCache<Model>>();

  constructor(readonly files: Files) {}

  async robot(path: string): Promise<RobotFile> {
    const robot = await this.load(this.robots, path, LARGEST_ROBOT_MB, (text) => ({ ...parseUrdf(text), path }));
    if (!robot) throw new Refusal('no-robot', `The robot file ${nameOf(path)} does not exist (looked for ${path}).`);
    return robot;
  }

  /** The nearest project file above a file. */
  async projectFor(path: string): Promise<Project | undefined> {
    for (const folder of foldersAbove(path)) {
      const candidate = resolvePath(folder, PROJECT_FILE_NAME);
      const project = await this.load(this.projects, candidate, 5, (text) => parseProject(text, candidate));
      if (project) return project;
    }
    return undefined;
  }

  model(file: RobotFile, ends: ChainEnds, { toolOffset, task, preset, thresholds }: Options): Model {
    const models = this.models.get(file) ?? new BoundedCache<Model>(8);
    this.models.set(file, models);
    const key = JSON.stringify([ends.base, ends.tip, toolOffset, task, preset, thresholds]);
    const model =
      models.get(key) ??
      buildModel(buildChain(file.robot, ends, toolOffset as Vec3 | undefined), { task, preset, thresholds });
    models.set(key, model);
    return model;
  }

  private async load<Value>(
    cache: BoundedCache<Stamped<Value>>,
    path: string,
    megabytes: number,
    parse: (text: string) => Value,
  ): Promise<Value | undefined> {
    const stamp = await this.files.stamp(path);
    if (stamp === undefined) return undefined;
    const cached = cache.get(path);
    if (cached?.stamp === stamp) return cached.value;
    const value = parse(await joinPieces(this.files.read(path), path, megabytes));
    cache.set(path, { stamp, value });
    return value;
  }
}
