import * as vscode from 'vscode';
import { Refusal } from '../../core/finding';
import { nameOf } from '../../core/paths';
import type { Context } from '../../core/results';
import { inert } from '../messages';
import { toUri } from '../places';
import type { Services } from '../services';
import { robotOf, subjectAt, type Subject } from '../subject';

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
  if (value === undefined) return;
  const holder = await pickHolder(services, subject, chosen.name, title);
  if (holder) await services.choices.save(holder, { args: { [chosen.name]: value } });
}

/** The file for which an argument is saved. One that is saved for the robot holds for all its trajectories. */
async function pickHolder(
  { worker, choices }: Services,
  subject: Subject,
  name: string,
  title: string,
): Promise<Context | undefined> {
  const robot = toUri(robotOf(subject));
  const hasOwnValue = subject.options.args?.[name] !== undefined;
  if (!subject.result || hasOwnValue || !vscode.workspace.getWorkspaceFolder(robot)) return subject;
  const items = [
    {
      label: inert(`For every file that uses ${nameOf(robot.path)}`),
      holder: await worker.call('contextFor', choices.requestFor(robot, true)),
    },
    { label: inert(`Only for ${nameOf(subject.path)}`), holder: subject },
  ];
  return (await vscode.window.showQuickPick(items, { title }))?.holder;
}
