import * as vscode from 'vscode';
import { Refusal } from '../core/finding';
import { isRobotPath } from '../core/project/nearbyRobots';
import type { CheckResult, Context } from '../core/results';
import type { Services } from './services';

/** The file that a command is about, with what is known of its robot. */
export interface Subject extends Context {
  document: vscode.TextDocument;
  /** Undefined for a robot description. */
  result?: Exclude<CheckResult, { status: 'skipped' }>;
}

export function isRobotDocument({ languageId, uri }: vscode.TextDocument): boolean {
  return languageId === 'urdf' || isRobotPath(uri.path);
}

/** The document that a menu or a link passed to a command, or else the active one. */
export async function documentFor(argument: unknown): Promise<vscode.TextDocument> {
  const document =
    argument instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(argument)
      : vscode.window.activeTextEditor?.document;
  if (!document) throw new Refusal('not-a-trajectory', 'Open a trajectory or a URDF first.');
  return document;
}

/** A document that the user aims a command at is taken for a trajectory unless it is a robot. */
export async function subjectOf(
  { checker, worker, choices }: Services,
  document: vscode.TextDocument,
): Promise<Subject> {
  if (isRobotDocument(document)) {
    const context = await worker.call('contextFor', choices.requestFor(document.uri, true));
    return { ...context, robot: context.path, document };
  }
  let result = await checker.current(document);
  if (result.status === 'skipped') result = await checker.checkOnRequest(document);
  if (result.status === 'skipped') throw new Refusal('not-a-trajectory', 'This file is no trajectory.');
  return { ...result, result, document };
}
