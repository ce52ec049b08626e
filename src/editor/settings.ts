import * as v from 'valibot';
import * as vscode from 'vscode';
import { OPTION_SCHEMAS, resolvePath, type Options } from '../core/workspace';
import { rosPackagePaths } from '../node/environment';
import { toPath } from './places';

/** The editor's settings for a file. A value that its schema refuses, which the editor underlines, counts as unset. */
export function optionsFromSettings(uri: vscode.Uri): Options {
  const settings = vscode.workspace.getConfiguration('singularityLens', uri);
  const threshold = (name: string): object => {
    const entry = { [name]: settings.get(`thresholds.${name}`) };
    return v.is(OPTION_SCHEMAS.thresholds, entry) ? entry : {};
  };
  const [task, preset, unit] = ['task', 'preset', 'unit'].map((name) => settings.get(name));
  const written = settings.get('packagePaths');
  const folder = toPath(
    (vscode.workspace.getWorkspaceFolder(uri) ?? vscode.workspace.workspaceFolders?.[0])?.uri ?? vscode.Uri.file('/'),
  );
  const configured = (v.is(OPTION_SCHEMAS.packagePaths, written) && written) || [];
  return {
    packagePaths: [
      ...configured.map((path) => resolvePath(folder, path)),
      ...rosPackagePaths().map((path) => toPath(vscode.Uri.file(path))),
    ],
    task: v.is(OPTION_SCHEMAS.task, task) ? task : undefined,
    preset: v.is(OPTION_SCHEMAS.preset, preset) ? preset : undefined,
    unit: v.is(OPTION_SCHEMAS.unit, unit) ? unit : undefined,
    thresholds: { ...threshold('near'), ...threshold('critical'), ...threshold('extreme'), ...threshold('singular') },
  };
}

export function checksAutomatically(uri: vscode.Uri): boolean {
  return vscode.workspace.getConfiguration('singularityLens', uri).get('checkAutomatically') !== false;
}
