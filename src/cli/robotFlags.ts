import { InvalidArgumentError, Option, type Command } from 'commander';
import * as v from 'valibot';
import { PRESET_NAMES } from '../core/kinematics/levels';
import { TASK_CHOICES } from '../core/kinematics/model';
import { OPTION_SCHEMAS, type Options } from '../core/project/options';
import { parseNumberList } from '../core/text/numbers';
import { ANGLE_UNITS } from '../core/trajectory/trajectory';
import { toCorePath } from '../node/diskFiles';

/** Adds the flags that every command shares. Their values are `Options`. */
export function addRobotFlags(command: Command): Command {
  return command
    .option('--robot <file>', "the robot's URDF", toCorePath)
    .option('--base <link>', 'the link at which the chain starts (default: the root)')
    .option('--tip <link>', "the link at which the chain ends (default: the main arm's tool frame)")
    .option('--tool-offset <x,y,z>', "the tool point in the tip link's frame, in metres", parseToolOffset)
    .addOption(new Option('--task <task>', 'the rows of the Jacobian that count (default: auto)').choices(TASK_CHOICES))
    .addOption(new Option('--preset <preset>', 'thresholds and scaling').choices(PRESET_NAMES))
    .addOption(
      new Option('--unit <unit>', 'the unit of angles (default: as stated, else inferred)').choices(ANGLE_UNITS),
    );
}

export function optionsFrom({ robot, base, tip, toolOffset, task, preset, unit }: Options): Options {
  return { robot, base, tip, toolOffset, task, preset, unit };
}

function parseToolOffset(text: string): number[] {
  const offset = parseNumberList(text);
  if (!v.is(OPTION_SCHEMAS.toolOffset, offset))
    throw new InvalidArgumentError('Give three numbers in metres, such as 0,0,0.12.');
  return offset;
}
