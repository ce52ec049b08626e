import * as vscode from 'vscode';
import { Refusal, type Finding } from '../../core/results';
import { plural } from '../../core/text';
import { DATA_EXTENSIONS } from '../../core/workspace';
import { Cancelled } from '../../rpc';
import { findingsOf } from '../diagnostics';
import { announce, inert, signalOf } from '../messages';
import { documentAt, toPath } from '../places';
import type { Services } from '../services';
import { SKIPPED_GLOB } from '../workspaceFiles';

export async function checkWorkspace(services: Services): Promise<void> {
  if (!vscode.workspace.workspaceFolders)
    throw new Refusal('not-a-trajectory', 'Open a folder to check its trajectories.');
  const { changes, choices, diagnostics, files } = services;
  const worker = services.createWorker();
  const findings: Finding[][] = [];
  let unanalysed = 0;
  let generation = 0;
  const subscription = changes.onDidChange(() => generation++);

  const checkOne = async (uri: vscode.Uri, signal: AbortSignal, onProgress: (stage: string) => void): Promise<void> => {
    const state = async (): Promise<string> => `${await files.stamp(toPath(uri))} ${generation}`;
    const before = await state();
    const result = await worker.check(choices.requestFor(uri, false), signal, onProgress);
    if (result.status === 'skipped') return;
    if (result.status === 'refused') unanalysed++;
    else findings.push(findingsOf(result));
    // An open document's diagnostics are the checker's, unless it leaves that document alone.
    const isOwned = documentAt(result.path) && vscode.languages.getDiagnostics(uri).length > 0;
    if (!isOwned && before === (await state())) diagnostics.show(result);
  };

  const options = { location: vscode.ProgressLocation.Notification, title: 'Checking trajectories', cancellable: true };
  const run = vscode.window.withProgress(options, async (progress, token) => {
    const signal = signalOf(token);
    const uris = await vscode.workspace.findFiles(
      `**/*.{${DATA_EXTENSIONS.join(',')}}`,
      SKIPPED_GLOB,
      undefined,
      token,
    );
    for (const uri of uris.sort((a, b) => (a.path < b.path ? -1 : 1))) {
      if (signal.aborted) break;
      const name = inert(vscode.workspace.asRelativePath(uri));
      progress.report({ message: name, increment: 100 / uris.length });
      await checkOne(uri, signal, (stage) => progress.report({ message: `${name}: ${stage}` })).catch(
        (error: unknown) => {
          if (!(error instanceof Cancelled)) throw error;
        },
      );
    }
    return signal.aborted;
  });
  const wasCancelled = await Promise.resolve(run).finally(() => {
    worker.dispose();
    subscription.dispose();
  });

  const checked = plural(findings.length, 'trajectory', 'trajectories');
  const note = unanalysed > 0 ? ` ${plural(unanalysed, 'other')} could not be analysed.` : '';
  announce(wasCancelled ? `Cancelled after ${checked}` : `Checked ${checked}`, findings.flat(), note);
}
