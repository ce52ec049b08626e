import type { Model } from '../core/analysis';
import { Lens } from '../core/lens';
import { ignoreRefusal, Refusal } from '../core/results';
import { listOf } from '../core/text';
import { DiskFiles, toCorePath } from '../node/diskFiles';
import { optionsFrom, type RobotFlags } from './robotFlags';
import { displayPath, printError } from './terminal';

/** The model that the flags name, or else the project file or the only robot in the current folder. */
export async function modelFromFlags(flags: RobotFlags): Promise<{ model: Model; robot: string }> {
  const lens = new Lens(new DiskFiles());
  const here = toCorePath('pose');
  let robot = flags.robot ?? (await lens.contextFor({ path: here })).options.robot;
  if (robot === undefined) {
    const near = await preferWhole(lens, await lens.robotsNear(here), flags);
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

/** A vendor's package has one entry point among several files of macros. A fragment will do where there is no other. */
async function preferWhole(lens: Lens, paths: string[], flags: RobotFlags): Promise<string[]> {
  const whole: string[] = [];
  for (const path of paths) {
    const { options } = await lens.contextFor({ path, ...optionsFrom(flags) });
    const file = await lens.robot(path, options).catch(ignoreRefusal);
    if (!file?.isFragment) whole.push(path);
  }
  return whole.length > 0 ? whole : paths;
}
