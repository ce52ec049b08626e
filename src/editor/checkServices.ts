import type * as vscode from 'vscode';
import type { Checker } from './checker';
import type { Choices } from './choices';
import type { TrajectoryDiagnostics } from './diagnostics';
import type { InputChanges } from './inputChanges';
import type { MonitorHolder } from './monitor/monitorHolder';
import type { ReadOnlyDocuments } from './readOnlyDocuments';
import type { LensWorker } from './worker/lensWorker';
import type { WorkspaceFiles } from './workspaceFiles';

/** What the panel shares with the other features: all but the panel itself. */
export interface CheckServices {
  context: vscode.ExtensionContext;
  files: WorkspaceFiles;
  changes: InputChanges;
  choices: Choices;
  worker: LensWorker;
  checker: Checker;
  diagnostics: TrajectoryDiagnostics;
  documents: ReadOnlyDocuments;
  monitor: MonitorHolder;
  /** A further worker, for work that must not hold up typing. The caller disposes of it. */
  createWorker(): LensWorker;
}
