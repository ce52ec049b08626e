import * as vscode from 'vscode';
import { waypointNear, type Analysis } from '../core/results';
import type { Range } from '../core/text';
import { isModelPath, nameOf } from '../core/workspace';

/** A URI as a core path. It keeps the scheme and the authority, so remote and virtual files work like any others. */
export function toPath({ scheme, authority, path }: vscode.Uri): string {
  return `${scheme}://${authority}/${path.replace(/^\//, '').replace(/^[A-Z]:/, (drive) => drive.toLowerCase())}`;
}

export function toUri(path: string): vscode.Uri {
  const [, scheme, authority, rest] = /^(.*?):\/\/([^/]*)(.*)$/s.exec(path) as string[];
  return documentAt(path)?.uri ?? vscode.Uri.from({ scheme, authority, path: rest });
}

export function documentAt(path: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && toPath(document.uri) === path);
}

/** False for the editor's own documents, such as output, settings and the old side of a diff. */
export function isUserFile({ scheme }: vscode.Uri): boolean {
  return (
    scheme === 'file' ||
    scheme === 'untitled' ||
    (vscode.workspace.workspaceFolders ?? []).some(({ uri }) => uri.scheme === scheme)
  );
}

export function toEditorRange({ line, column, endLine, endColumn }: Range): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function shortName(path: string): string {
  return isModelPath(path) ? nameOf(path) : vscode.workspace.asRelativePath(toUri(path));
}

export function waypointAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  { trajectory }: Analysis,
): number | undefined {
  const start = trajectory.lines[position.line];
  const end = start + document.lineAt(position).text.length;
  return waypointNear(trajectory, start + position.character, { start, end });
}
