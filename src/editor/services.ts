import type * as vscode from 'vscode';
import { Checker } from './checker';
import { Choices } from './choices';
import { TrajectoryDiagnostics } from './diagnostics';
import { InputChanges } from './inputChanges';
import { MonitorHolder } from './monitor/monitorHolder';
import { PanelHolder } from './panel/panelHolder';
import { ReadOnlyDocuments } from './readOnlyDocuments';
import { LensWorker } from './worker/lensWorker';
import { WorkspaceFiles } from './workspaceFiles';

/** What the features share. */
export interface Services {
  context: vscode.ExtensionContext;
  files: WorkspaceFiles;
  changes: InputChanges;
  choices: Choices;
  worker: LensWorker;
  checker: Checker;
  diagnostics: TrajectoryDiagnostics;
  documents: ReadOnlyDocuments;
  panels: PanelHolder;
  monitor: MonitorHolder;
  /** A further worker, for work that must not hold up typing. The caller disposes of it. */
  createWorker(): LensWorker;
}

export function createServices(context: vscode.ExtensionContext): Services {
  const files = new WorkspaceFiles();
  const createWorker = (): LensWorker => new LensWorker(context.asAbsolutePath('dist/worker.js'), files);
  const changes = new InputChanges(files);
  const choices = new Choices(context.globalState, changes);
  const worker = createWorker();
  const checker = new Checker(worker, choices, changes);
  const diagnostics = new TrajectoryDiagnostics(checker, changes);
  const documents = new ReadOnlyDocuments();
  const monitor = new MonitorHolder();
  context.subscriptions.push(changes, checker, worker, diagnostics, documents, monitor);
  const panels = new PanelHolder(context, () => services);
  const services: Services = {
    context,
    files,
    changes,
    choices,
    worker,
    checker,
    diagnostics,
    documents,
    panels,
    monitor,
    createWorker,
  };
  return services;
}
