import * as vscode from 'vscode';
import { Refusal, type Finding } from '../core/finding';
import { nameOf } from '../core/paths';
import { parseProject, PROJECT_FILE_NAME } from '../core/project/projectFile';
import { FILE_START } from '../core/text/lines';
import { DEBOUNCE_MS } from './checker';
import { toDiagnostic } from './diagnostics';
import { logFailure } from './messages';
import { isUserFile, toPath } from './places';
import type { Services } from './services';
import { isRobotDocument } from './subject';

/** The faults of open robot descriptions and project files. */
export function registerDescriptionDiagnostics({ worker, changes }: Services): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('singularity-lens-descriptions');
  let timer: NodeJS.Timeout | undefined;
  let generation = 0;

  const findingsOf = async (document: vscode.TextDocument): Promise<Finding[]> => {
    const path = toPath(document.uri);
    if (!isRobotDocument(document)) return parseProject(document.getText(), path).findings;
    changes.follow(path);
    try {
      return (await worker.call('robot', path)).findings;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return [{ code: error.code, severity: 'error', message: error.message, range: FILE_START }];
    }
  };
  const refresh = (document: vscode.TextDocument): void => {
    if (!isUserFile(document.uri) || !(isRobotDocument(document) || nameOf(document.uri.path) === PROJECT_FILE_NAME))
      return;
    const started = generation;
    findingsOf(document).then((findings) => {
      if (started === generation && !document.isClosed) collection.set(document.uri, findings.map(toDiagnostic));
    }, logFailure);
  };

  vscode.workspace.textDocuments.forEach(refresh);
  return vscode.Disposable.from(
    collection,
    { dispose: () => clearTimeout(timer) },
    vscode.workspace.onDidOpenTextDocument(refresh),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => collection.delete(uri)),
    changes.onDidChange(() => {
      generation++;
      clearTimeout(timer);
      timer = setTimeout(() => vscode.workspace.textDocuments.forEach(refresh), DEBOUNCE_MS);
    }),
  );
}
