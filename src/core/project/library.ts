import { BoundedCache } from '../base/boundedCache';
import { joinPieces, type Files } from '../base/files';
import { cite, type PlainCode } from '../base/finding';
import { foldersAbove, nameOf, resolvePath, withoutScheme } from '../base/paths';
import { Refusal } from '../base/refusal';
import type { Span } from '../base/text/lines';
import type { Vec3 } from '../geometry/transform';
import { buildModel, type Model } from '../kinematics/model';
import { buildChain, type ChainEnds } from '../robot/chain';
import { looksLikeXacro, readDescription, type Description } from '../robot/description';
import { LARGEST_ROBOT_MB } from '../robot/sources';
import { writeXml } from '../robot/xml';
import { mergeOptions, type Options } from './options';
import { parseProject, PROJECT_FILE_NAME, projectOptionsFor, type Project } from './projectFile';

export interface RobotFile extends Description {
  path: string;
}

interface Stamped<Value> {
  stamp: string;
  value: Value;
}

/** Parsed robots, models and project files. An entry is used only while the stamps of its files are unchanged. */
export class Library {
  private readonly texts = new BoundedCache<Stamped<string>>(3e7, ({ value }) => 1000 + value.length);
  private readonly robots = new BoundedCache<Stamped<RobotFile>>(50_000, ({ value }) => 100 + value.robot.links.length);
  private readonly projects = new BoundedCache<Stamped<Project>>(32);
  private readonly models = new WeakMap<RobotFile, BoundedCache<Model>>();

  constructor(readonly files: Files) {}

  async robot(path: string, options: Options = {}): Promise<RobotFile> {
    const { files } = this;
    const { stamp, text, inputs } = await this.robotInputs(path, options);
    const key = JSON.stringify([path, inputs]);
    // Nothing that a description has read tells of a package that has appeared since.
    const stampOf = async ({ dependencies, hasMissedPackage }: Description, isNow: boolean): Promise<string> => {
      const others = await Promise.all(
        [...dependencies].map(async ([other, then]) => (isNow ? files.stamp(other) : then)),
      );
      return JSON.stringify([stamp, others, hasMissedPackage && (await files.workspaceFiles(path))?.length]);
    };
    const cached = this.robots.get(key);
    if (cached && cached.stamp === (await stampOf(cached.value, true))) return cached.value;
    const value = { ...(await readDescription(files, path, text, inputs)), path, root: undefined };
    this.robots.set(key, { stamp: await stampOf(value, false), value });
    return value;
  }

  /** The robot as plain URDF. Throws a `Refusal` where it cannot be expanded whole. */
  async expandedUrdf(path: string, options: Options): Promise<string> {
    const { text, inputs } = await this.robotInputs(path, options);
    const { root, findings } = await readDescription(this.files, path, text, inputs);
    const fault = findings.find(
      ({ code, severity }) => severity === 'error' && (code === 'urdf-syntax' || !code.startsWith('urdf-')),
    );
    if (fault) throw new Refusal(fault.code as PlainCode, cite(path, fault));
    return root ? `<?xml version="1.0"?>\n${writeXml(root)}` : text;
  }

  /** Arguments that a project gives the description itself hold for every file that uses it. */
  private async robotInputs(path: string, options: Options): Promise<{ stamp: string; text: string; inputs: Options }> {
    const stamp = await this.files.stamp(path);
    if (stamp === undefined)
      throw new Refusal(
        'no-robot',
        `The robot file ${nameOf(path)} does not exist (looked for ${withoutScheme(path)}).`,
      );
    const text = await this.load(this.texts, path, stamp, LARGEST_ROBOT_MB, (whole) => whole);
    if (!looksLikeXacro(text)) return { stamp, text, inputs: {} };
    const project = await this.projectFor(path);
    const { args, packagePaths } = mergeOptions(project && projectOptionsFor(project, path).options, options);
    return { stamp, text, inputs: { args, packagePaths } };
  }

  /** The nearest project file above a file. */
  async projectFor(path: string): Promise<Project | undefined> {
    const candidates = foldersAbove(path).map((folder) => resolvePath(folder, PROJECT_FILE_NAME));
    const stamps = await Promise.all(candidates.map((candidate) => this.files.stamp(candidate)));
    const nearest = stamps.findIndex((stamp) => stamp !== undefined);
    const [found, stamp] = [candidates[nearest], stamps[nearest]];
    return stamp === undefined
      ? undefined
      : this.load(this.projects, found, stamp, 5, (text) => parseProject(text, found));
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
    stamp: string,
    megabytes: number,
    parse: (text: string) => Value,
  ): Promise<Value> {
    const cached = cache.get(path);
    if (cached?.stamp === stamp) return cached.value;
    const value = parse(await joinPieces(this.files.read(path), path, megabytes));
    cache.set(path, { stamp, value });
    return value;
  }
}

/** Throws a `Refusal` for a robot of which nothing usable was loaded. */
export function requireUsable({ path, robot, findings, missingArgument }: RobotFile, span?: Span): void {
  const fault =
    findings.find(({ code }) => code === 'missing-argument') ?? findings.find(({ severity }) => severity === 'error');
  if (!fault || robot.joints.length > 0) return;
  throw new Refusal(
    missingArgument ? 'missing-argument' : 'robot-fault',
    `The robot cannot be loaded. ${cite(path, fault)}`,
    span,
  );
}
