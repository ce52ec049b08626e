import { InvalidArgumentError, Option, type Command } from 'commander';
import * as v from 'valibot';
import { PRESET_NAMES, TASK_CHOICES } from '../core/analysis';
import type { CheckRequest } from '../core/results';
import { ANGLE_UNITS, parseNumberList } from '../core/text';
import { OPTION_SCHEMAS, type Options } from '../core/workspace';
import { toCorePath } from '../node/diskFiles';
import { rosPackagePaths } from '../node/environment';

/** Adds the flags that every command shares. */
export function addRobotFlags(command: Command): Command {
  return command
    .option('--robot <file>', "the robot's URDF or xacro", toCorePath)
    .option('--base <link>', 'the link at which the chain starts (default: the root)')
    .option('--tip <link>', "the link at which the chain ends (default: the main arm's tool frame)")
    .option('--arg <name=value>', 'a xacro argument; can be repeated', addArgument)
    .option(
      '--package-path <folder>',
      'a folder that is a ROS package or holds some; can be repeated',
      (folder, earlier: string[] = []) => [...earlier, toCorePath(folder)],
    )
    .option('--tool-offset <x,y,z>', "the tool point in the tip link's frame, in metres", parseToolOffset)
    .addOption(new Option('--task <task>', 'the rows of the Jacobian that count (default: auto)').choices(TASK_CHOICES))
    .addOption(new Option('--preset <preset>', 'thresholds and scaling').choices(PRESET_NAMES))
    .addOption(
      new Option('--unit <unit>', 'the unit of angles (default: as stated, else inferred)').choices(ANGLE_UNITS),
    );
}

export interface RobotFlags extends Options {
  arg?: Record<string, string>;
  packagePath?: string[];
}

export function optionsFrom({
  robot,
  base,
  tip,
  toolOffset,
  task,
  preset,
  unit,
  start,
  arg,
  packagePath,
}: RobotFlags): Pick<CheckRequest, 'defaults' | 'overrides'> {
  return {
    defaults: { packagePaths: rosPackagePaths().map(toCorePath) },
    overrides: { robot, base, tip, toolOffset, task, preset, unit, start, args: arg, packagePaths: packagePath },
  };
}

function addArgument(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^:=]+):?=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [name]: value };
}

export function parseStart(text: string): number[] {
  const values = parseNumberList(text);
  if (!values.every(Number.isFinite))
    throw new InvalidArgumentError('Give comma-separated numbers, in radians and metres.');
  return values;
}

function parseToolOffset(text: string): number[] {
  const offset = parseNumberList(text);
  if (!v.is(OPTION_SCHEMAS.toolOffset, offset))
    throw new InvalidArgumentError('Give three numbers in metres, such as 0,0,0.12.');
  return offset;
}
