import * as vscode from 'vscode';
import { Refusal, type Finding } from '../../core/finding';
import { nameOf } from '../../core/paths';
import { formatNumber, plural } from '../../core/text/format';
import { inert } from '../messages';
import type { Services } from '../services';
import { documentFor, isRobotDocument } from '../subject';

export function signalOf(token: vscode.CancellationToken): AbortSignal {
  const abort = new AbortController();
  token.onCancellationRequested(() => abort.abort());
  return abort.signal;
}

/** Tells how a check went, with a way to the details where there are any. */
export function announce(subject: string, findings: Finding[], note = ''): void {
  const [errors, warnings] = ['error', 'warning'].map(
    (severity) => findings.filter((finding) => finding.severity === severity).length,
  );
  if (errors + warnings === 0)
    return void vscode.window.showInformationMessage(inert(`${subject}: no problems.${note}`));
  const message = inert(`${subject}: ${plural(errors, 'error')} and ${plural(warnings, 'warning')}.${note}`);
  void vscode.window.showWarningMessage(message, 'Show Problems').then((answer) => {
    if (answer) void vscode.commands.executeCommand('workbench.actions.view.problems');
  });
}

export async function checkTrajectory({ checker }: Services, argument: unknown): Promise<void> {
  const document = await documentFor(argument);
  if (isRobotDocument(document))
    throw new Refusal('not-a-trajectory', 'This is a robot description. Open a trajectory to check it.');
  if (document !== vscode.window.activeTextEditor?.document) await vscode.window.showTextDocument(document);
  const name = nameOf(document.uri.path);
  const result = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: inert(`Checking ${name}`), cancellable: true },
    (progress, token) => checker.checkOnRequest(document, signalOf(token), (message) => progress.report({ message })),
  );
  if (result.status === 'refused') throw new Refusal(result.reason.code, `${name}: ${result.reason.message}`);
  if (result.status !== 'checked') return;
  const worst = result.metrics.conditionNumber.reduce((a, b) => Math.max(a, b), 1);
  announce(
    `${name}, ${plural(result.trajectory.count, 'waypoint')}`,
    result.findings,
    ` The largest κ is ${formatNumber(worst)}.`,
  );
}
