import * as vscode from 'vscode';
import { folderOf, nameOf, resolvePath } from '../../core/workspace';
import type { ToHost } from '../../protocol';
import { inert } from '../messages';
import { toUri } from '../places';

/** Writes an export of the panel to wherever the user says. */
export async function save(source: string, { view, format, bytes }: Extract<ToHost, { type: 'save' }>): Promise<void> {
  const suggested = toUri(resolvePath(folderOf(source), `${nameOf(source).replace(/\.[^.]*$/, '')}-${view}.${format}`));
  const defaultUri = suggested.scheme === 'untitled' ? undefined : suggested;
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { [format.toUpperCase()]: [format] } });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, bytes).then(
    () => vscode.window.setStatusBarMessage(inert(`Saved ${nameOf(target.path)}`), 5000),
    (error: Error) =>
      void vscode.window.showErrorMessage(inert(`${nameOf(target.path)} could not be saved: ${error.message}`)),
  );
}
