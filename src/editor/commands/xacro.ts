import * as vscode from 'vscode';
import { Refusal } from '../../core/results';
import { nameOf, type Context } from '../../core/workspace';
import { inert } from '../messages';
import { toUri } from '../places';
import type { Services } from '../services';
import { robotOf, targetAt, type Target } from '../target';

export async function showExpandedUrdf(services: Services, argument: unknown): Promise<void> {
  const target = await targetAt(services, argument);
  const robot = robotOf(target);
  const text = await services.worker.call('expandedUrdf', robot, target.options);
  await services.documents.show(`${nameOf(robot).replace(/\..*/, '')} (expanded).urdf`, text);
}

/** Asks for the argument that is missing, or lets the user change any other, and saves the answer. */
export async function setArgument(services: Services, argument: unknown): Promise<void> {
  const target = await targetAt(services, argument);
  const robot = robotOf(target);
  const { missingArgument, args } = await services.worker.call('robot', robot, target.options);
  if (!missingArgument && args.size === 0) throw new Refusal('xacro', `${nameOf(robot)} has no xacro arguments.`);
  const items = [...args].map(([name, value]) => ({
    label: inert(name),
    description: inert(value),
    name,
    choices: [] as string[],
  }));
  const chosen =
    missingArgument ?? (await vscode.window.showQuickPick(items, { title: inert(`Arguments of ${nameOf(robot)}`) }));
  if (!chosen) return;
  const title = inert(`${chosen.name} for ${nameOf(robot)}`);
  const value =
    chosen.choices.length > 0
      ? (
          await vscode.window.showQuickPick(
            chosen.choices.map((choice) => ({ label: inert(choice), choice })),
            { title },
          )
        )?.choice
      : await vscode.window.showInputBox({ title, value: args.get(chosen.name), ignoreFocusOut: true });
  if (value === undefined) return;
  const holder = await pickHolder(services, target, chosen.name, missingArgument ? undefined : title);
  if (holder) await services.choices.save(holder, { args: { [chosen.name]: value } });
}

/**
 * The file for which an argument is saved. One that is saved for the robot holds for all its trajectories.
 * With no `title` it is not asked: a robot that cannot load without the argument needs it for every file.
 */
async function pickHolder(
  { worker, choices }: Services,
  target: Target,
  name: string,
  title?: string,
): Promise<Context | undefined> {
  const robot = toUri(robotOf(target));
  const hasOwnValue = target.options.args?.[name] !== undefined;
  if (!target.result || hasOwnValue || !vscode.workspace.getWorkspaceFolder(robot)) return target;
  const items = [
    {
      label: inert(`For every file that uses ${nameOf(robot.path)}`),
      holder: await worker.call('contextFor', choices.requestFor(robot, true)),
    },
    { label: inert(`Only for ${nameOf(target.path)}`), holder: target },
  ];
  return title === undefined ? items[0].holder : (await vscode.window.showQuickPick(items, { title }))?.holder;
}
