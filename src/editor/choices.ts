import * as vscode from 'vscode';
import type { CheckRequest } from '../core/results';
import {
  folderOf,
  mergeOptions,
  PROJECT_FILE_NAME,
  relativePath,
  withFileOptions,
  type Context,
  type Options,
} from '../core/workspace';
import type { InputChanges } from './inputChanges';
import { toPath, toUri } from './places';
import { optionsFromSettings } from './settings';

const STATE_KEY = 'choices.v1';
const MAX_REMEMBERED = 200;

/**
 * Saves what the user picks for a file where it will take effect: in the file's own directive if it has one, else in
 * the project file, else (for a file in no folder) in the editor's own storage.
 */
export class Choices {
  constructor(
    private readonly state: vscode.Memento,
    private readonly changes: InputChanges,
  ) {}

  requestFor(uri: vscode.Uri, isExplicit: boolean): CheckRequest {
    const path = toPath(uri);
    const remembered = this.remembered[path] as Options | undefined;
    return { path, isExplicit, defaults: optionsFromSettings(uri), remembered };
  }

  /** An option that is present but undefined goes back to being found automatically. */
  async save({ path, directives, project }: Omit<Context, 'options'>, chosen: Options): Promise<void> {
    const uri = toUri(path);
    const rest = { ...chosen };
    const edit = new vscode.WorkspaceEdit();
    for (const option of ['robot', 'base', 'tip', 'unit'] as const) {
      const [span, value] = [directives[option]?.span, chosen[option]];
      if (!span || value === undefined) continue;
      const document = await vscode.workspace.openTextDocument(uri);
      const range = new vscode.Range(document.positionAt(span.start), document.positionAt(span.end));
      const text = option === 'robot' ? relativePath(folderOf(path), value) : value;
      edit.replace(uri, range, document.getText(range).startsWith('"') ? JSON.stringify(text) : text);
      delete rest[option];
    }
    if (edit.size > 0) await vscode.workspace.applyEdit(edit);
    if (edit.size > 0 && Object.values(rest).every((value) => value === undefined)) return;

    const folder = vscode.workspace.getWorkspaceFolder(uri);
    const projectUri = project ? toUri(project.path) : folder && vscode.Uri.joinPath(folder.uri, PROJECT_FILE_NAME);
    if (projectUri && !(path in this.remembered)) await saveInProject(projectUri, project !== undefined, path, rest);
    else await this.remember(path, rest);
    this.changes.fire();
  }

  private get remembered(): Record<string, Options> {
    return this.state.get(STATE_KEY, {});
  }

  private async remember(path: string, options: Options): Promise<void> {
    const { [path]: earlier, ...others } = this.remembered;
    const { args, ignore } = mergeOptions(earlier, options);
    const entries = [...Object.entries(others), [path, { ...earlier, ...options, args, ignore }]];
    await this.state.update(STATE_KEY, Object.fromEntries(entries.slice(-MAX_REMEMBERED)));
  }
}

async function saveInProject(uri: vscode.Uri, exists: boolean, file: string, options: Options): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  const document = exists ? await vscode.workspace.openTextDocument(uri) : undefined;
  const hadUnsavedEdits = document?.isDirty;
  const text = withFileOptions(document?.getText() ?? '', toPath(uri), file, options);
  if (document) edit.replace(uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  else edit.createFile(uri, { contents: new TextEncoder().encode(text) });
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${PROJECT_FILE_NAME} could not be written.`);
  if (!hadUnsavedEdits) await document?.save();
}
