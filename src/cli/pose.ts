import { Option, type Command } from 'commander';
import { Refusal } from '../core/finding';
import { ellipsoidsOf } from '../core/kinematics/ellipsoids';
import { homePose } from '../core/kinematics/homePose';
import type { Model } from '../core/kinematics/model';
import { analysePose } from '../core/kinematics/pose';
import { Lens } from '../core/lens';
import { describeChain, parsePose, poseReport } from '../core/poseText';
import { jointNames } from '../core/robot/chain';
import { explainPose } from '../core/rules/explain';
import { listOf } from '../core/text/format';
import { DiskFiles, toCorePath } from '../node/diskFiles';
import { addRobotFlags, optionsFrom, type RobotFlags } from './robotFlags';
import { displayPath, print, printable, printableJson, printError } from './terminal';

interface PoseFlags extends RobotFlags {
  joints?: string;
  format: string;
}

export function addPoseCommand(program: Command): void {
  const command = program
    .command('pose')
    .description('analyse one pose')
    .option('--joints <values>', 'comma-separated, base to tip (default: a well-conditioned pose)');
  addRobotFlags(command)
    .addOption(new Option('--format <format>', 'the form of the output').choices(['text', 'json']).default('text'))
    .action(showPose);
}

/** The model that the flags name, or else the project file or the only robot in the current folder. */
export async function modelFromFlags(flags: RobotFlags): Promise<{ model: Model; robot: string }> {
  const lens = new Lens(new DiskFiles());
  const here = toCorePath('pose');
  let robot = flags.robot ?? (await lens.contextFor({ path: here })).options.robot;
  if (robot === undefined) {
    const near = await lens.robotsNear(here);
    const found = near.length ? `There are ${listOf(near.map(displayPath))}.` : 'No URDF was found here.';
    if (near.length !== 1) throw new Refusal('no-robot', `Name the robot with --robot. ${found}`);
    [robot] = near;
  }
  const { options } = await lens.contextFor({ path: robot, ...optionsFrom({ ...flags, robot }) });
  const model = await lens.model(robot, options);
  for (const { path = robot, range, severity, message } of (await lens.robot(robot, options)).findings) {
    printError(`${displayPath(path)}:${range.line}:${range.column}: ${severity}: ${message}`);
  }
  return { model, robot };
}

async function showPose(flags: PoseFlags): Promise<void> {
  const { model, robot } = await modelFromFlags(flags);
  const { chain, task } = model;
  const { q, unit } =
    flags.joints === undefined
      ? { q: homePose(model), unit: flags.unit ?? 'rad' }
      : parsePose(flags.joints, chain, flags.unit);
  const pose = analysePose(model, q);
  if (flags.format === 'text') {
    const lines = [`${displayPath(robot)}: ${describeChain(model)}`, ...poseReport(model, pose, unit)];
    return print(lines.map((line) => `${printable(line)}\n`));
  }
  const { causes, region, message } = explainPose(model, pose);
  const json = {
    version: 1,
    robot: displayPath(robot),
    base: chain.base,
    tip: chain.tip,
    joints: jointNames(chain),
    task,
    unit,
    ...pose,
    causes,
    region: region ?? null,
    message,
    ellipsoids: ellipsoidsOf(pose.jacobian),
  };
  return print([printableJson(json), '\n']);
}
