import type * as vscode from 'vscode';
import { ProjectFiles } from '../core/workspace';
import { Checker } from './checker';
import type { CheckServices } from './checkServices';
import { Choices } from './choices';
import { TrajectoryDiagnostics } from './diagnostics';
import { InputChanges } from './inputChanges';
import { MonitorHolder } from './monitor/monitorHolder';
import { PanelHolder } from './panel/panelHolder';
import { ReadOnlyDocuments } from './readOnlyDocuments';
import { LensWorker } from './worker/lensWorker';
import { WorkspaceFiles } from './workspaceFiles';

/** What the features share. */
export interface Services extends CheckServices {
  panels: PanelHolder;
}

export function createServices(context: vscode.ExtensionContext): Services {
  const files = new WorkspaceFiles();
  const createWorker = (): LensWorker => new LensWorker(context.asAbsolutePath('dist/worker.js'), files);
  const changes = new InputChanges(files);
  const choices = new Choices(context.globalState, changes);
  const worker = createWorker();
  const checker = new Checker(worker, choices, changes, new ProjectFiles(files));
  const diagnostics = new TrajectoryDiagnostics(checker, changes);
  const documents = new ReadOnlyDocuments();
  const monitor = new MonitorHolder();
  context.subscriptions.push(changes, checker, worker, diagnostics, documents, monitor);
  const services = { context, files, changes, choices, worker, checker, diagnostics, documents, monitor, createWorker };
  return { ...services, panels: new PanelHolder(services) };
}
