import * as vscode from 'vscode';
import { Refusal } from '../../core/finding';
import { nameOf } from '../../core/paths';
import { inert } from '../messages';
import type { Services } from '../services';
import { robotOf, subjectAt } from '../subject';

export async function showExpandedUrdf(services: Services, argument: unknown): Promise<void> {
  const subject = await subjectAt(services, argument);
  const robot = robotOf(subject);
  const text = await services.worker.call('expandedUrdf', robot, subject.options);
  await services.documents.show(`${nameOf(robot).replace(/\..*/, '')} (expanded).urdf`, text);
}

/** Asks for the argument that is missing, or lets the user change any other, and saves the answer. */
export async function setArgument(services: Services, argument: unknown): Promise<void> {
  const subject = await subjectAt(services, argument);
  const robot = robotOf(subject);
  const { missingArgument, args } = await services.worker.call('robot', robot, subject.options);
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
  if (value !== undefined) await services.choices.save(subject, { args: { [chosen.name]: value } });
}
