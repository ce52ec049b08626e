import * as vscode from 'vscode';
import { Refusal } from '../../core/finding';
import { nameOf } from '../../core/paths';
import { inert } from '../messages';
import { shortName, toPath } from '../places';
import type { Services } from '../services';
import { subjectAt } from '../subject';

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
  const subject = await subjectAt(services, argument);
  const { result, path, robot: current } = subject;
  if (!result) throw new Refusal('not-a-trajectory', 'Open a trajectory to select its robot.');
  const fitting = result.status === 'refused' ? result.candidates : [];
  const paths = [
    ...new Set([...fitting, ...(current ? [current] : []), ...(await services.worker.call('robotsNear', path))]),
  ];
  const notes = (robot: string): string => (robot === current ? 'in use · ' : fitting.includes(robot) ? 'fits · ' : '');
  const robot = await pickRobot(paths, inert(`Robot for ${nameOf(path)}`), notes);
  // The links that were picked for one robot mean nothing on another.
  if (robot)
    await services.choices.save(subject, robot === current ? { robot } : { robot, base: undefined, tip: undefined });
}
