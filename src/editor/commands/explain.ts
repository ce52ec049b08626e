import * as vscode from 'vscode';
import { FINDING_CODES } from '../../core/results';
import type { Services } from '../services';

/** Opens the bundled manual at a finding's section. A finding's code links here. */
export async function explain({ context }: Services, code: unknown): Promise<void> {
  const fragment = typeof code === 'string' && Object.hasOwn(FINDING_CODES, code) ? code : '';
  await vscode.commands.executeCommand(
    'markdown.showPreviewToSide',
    vscode.Uri.joinPath(context.extensionUri, 'docs', 'findings.md').with({ fragment }),
  );
}
