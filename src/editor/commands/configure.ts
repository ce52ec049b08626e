import * as v from 'valibot';
import * as vscode from 'vscode';
import { describeChain } from '../../core/analysis';
import { Refusal } from '../../core/results';
import { nameOf, OPTION_SCHEMAS } from '../../core/workspace';
import { inert } from '../messages';
import { shortName } from '../places';
import type { Services } from '../services';
import { targetAt } from '../target';

/** The menu behind the status bar item. */
export async function configure(services: Services, argument: unknown): Promise<void> {
  const { uri, robot, result, path } = await targetAt(services, argument);
  const checked = result?.status === 'checked' ? result : undefined;
  const items = [
    { label: 'Robot', description: inert(robot ? shortName(robot) : 'none'), command: 'selectRobot' },
    { label: 'Chain', description: checked && inert(describeChain(checked.model)), command: 'selectChain' },
    { label: 'Unit', description: checked?.trajectory.unit, command: 'selectUnit' },
  ];
  const picked = await vscode.window.showQuickPick(items, { title: inert(`Change how ${nameOf(path)} is read`) });
  if (picked) await vscode.commands.executeCommand(`singularityLens.${picked.command}`, uri);
}

export async function selectUnit(services: Services, argument: unknown): Promise<void> {
  const target = await targetAt(services, argument);
  const { result, directives, path } = target;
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
  if (picked) await services.choices.save(target, { unit: picked.unit });
}

/** Saves the options of a quick fix. It is not in the palette. */
export async function choose(services: Services, argument: unknown, options: unknown): Promise<void> {
  await services.choices.save(await targetAt(services, argument), v.parse(v.object(OPTION_SCHEMAS), options));
}
