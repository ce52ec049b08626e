import { Option, type Command } from 'commander';
import {
  analysePose,
  describeChain,
  ellipsoidsOf,
  explainPose,
  homePose,
  jointNames,
  parsePose,
  poseReport,
} from '../core/analysis';
import { modelFromFlags } from './modelFromFlags';
import { addRobotFlags, type RobotFlags } from './robotFlags';
import { displayPath, print, printable, printableJson } from './terminal';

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
