import * as vscode from 'vscode';
import { Refusal } from '../../core/results';
import { nameOf } from '../../core/workspace';
import { inert } from '../messages';
import { shortName, toPath } from '../places';
import type { Services } from '../services';
import { targetAt } from '../target';

/** Lets the user pick one of the robots, or any file. */
export async function pickRobot(
  paths: string[],
  title: string,
  notes: (path: string) => string = () => '',
): Promise<string | undefined> {
  const items = paths.map((path) => ({
    label: inert(nameOf(path)),
    description: inert(notes(path) + shortName(path)),
    path,
  }));
  const browse = { label: '$(folder-opened) Browse…', path: undefined, alwaysShow: true };
  const picked = await vscode.window.showQuickPick([...items, browse], {
    title,
    placeHolder: "The robot's URDF",
    matchOnDescription: true,
  });
  if (!picked || picked.path) return picked?.path;
  const chosen = await vscode.window.showOpenDialog({
    title,
    filters: { 'Robot description': ['urdf', 'xacro', 'xml'] },
  });
  return chosen && toPath(chosen[0]);
}

export async function selectRobot(services: Services, argument: unknown): Promise<void> {
  const target = await targetAt(services, argument);
  const { result, path, robot: current } = target;
  if (!result) throw new Refusal('not-a-trajectory', 'Open a trajectory to select its robot.');
  const fitting = result.status === 'refused' ? result.candidates : [];
  const paths = [
    ...new Set([...fitting, ...(current ? [current] : []), ...(await services.worker.call('robotsNear', path))]),
  ];
  const notes = (robot: string): string => (robot === current ? 'in use · ' : fitting.includes(robot) ? 'fits · ' : '');
  const robot = await pickRobot(paths, inert(`Robot for ${nameOf(path)}`), notes);
  // The links that were picked for one robot mean nothing on another.
  if (robot)
    await services.choices.save(target, robot === current ? { robot } : { robot, base: undefined, tip: undefined });
}
