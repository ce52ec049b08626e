import * as vscode from 'vscode';
import { Refusal } from '../../core/finding';
import { nameOf } from '../../core/paths';
import { describeChain } from '../../core/poseText';
import { inert } from '../messages';
import { shortName } from '../places';
import type { Services } from '../services';
import { documentFor, subjectOf } from '../subject';

/** The menu behind the status bar item. */
export async function configure(services: Services, argument: unknown): Promise<void> {
  const { document, robot, result, path } = await subjectOf(services, await documentFor(argument));
  const checked = result?.status === 'checked' ? result : undefined;
  const items = [
    { label: 'Robot', description: inert(robot ? shortName(robot) : 'none'), command: 'selectRobot' },
    { label: 'Chain', description: checked && inert(describeChain(checked.model)), command: 'selectChain' },
    { label: 'Unit', description: checked?.trajectory.unit, command: 'selectUnit' },
  ];
  const picked = await vscode.window.showQuickPick(items, { title: inert(`Change how ${nameOf(path)} is read`) });
  if (picked) await vscode.commands.executeCommand(`singularityLens.${picked.command}`, document.uri);
}

export async function selectUnit(services: Services, argument: unknown): Promise<void> {
  const subject = await subjectOf(services, await documentFor(argument));
  const { result, directives, path } = subject;
  if (!result) throw new Refusal('not-a-trajectory', 'Open a trajectory to select its unit.');
  if (result.status === 'checked' && result.trajectory.unitOrigin === 'file' && !directives.unit) {
    throw new Refusal(
      'bad-option',
      `The file's labels state its unit, ${result.trajectory.unit}. Edit them to change it.`,
    );
  }
  const items = [
    { label: 'Radians', unit: 'rad' as const },
    { label: 'Degrees', unit: 'deg' as const },
    ...(directives.unit
      ? []
      : [{ label: 'Automatic', description: 'degrees only where radians are implausible', unit: undefined }]),
  ];
  const picked = await vscode.window.showQuickPick(items, { title: inert(`Unit of the angles in ${nameOf(path)}`) });
  if (picked) await services.choices.save(subject, { unit: picked.unit });
}
