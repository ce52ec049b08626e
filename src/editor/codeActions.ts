import * as vscode from 'vscode';
import type { Finding } from '../core/finding';
import { COMMAND_TITLES } from '../protocol';
import { findingsOf, toDiagnostic } from './diagnostics';
import { inert } from './messages';
import { toEditorRange } from './places';
import { REMEDIES } from './remedies';
import type { Services } from './services';

function commandAction(finding: Finding, title: string, command: string, ...args: unknown[]): vscode.CodeAction {
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  return Object.assign(action, {
    command: { title, command: `singularityLens.${command}`, arguments: args },
    diagnostics: [toDiagnostic(finding)],
  });
}

/** The light bulb on a finding. */
export function registerCodeActions({ checker }: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range) {
      const { uri } = document;
      const result = await checker.current(document).catch(() => undefined);
      const lines = new vscode.Range(range.start.line, 0, range.end.line + 1, 0);
      const isHere = ({ range: place }: Finding): boolean =>
        toEditorRange(place).intersection(lines) !== undefined && place.line <= lines.end.line;
      const onLine = result ? findingsOf(result).filter(isHere) : [];
      // One line of JSON may hold every finding of a file.
      const underCursor = onLine.filter((finding) => toEditorRange(finding.range).intersection(range));
      return (underCursor.length > 0 ? underCursor : onLine)
        .slice(0, 5)
        .flatMap((finding) => [
          ...(REMEDIES[finding.code] ?? []).map((command) =>
            commandAction(finding, COMMAND_TITLES[command], command, uri),
          ),
          ...(finding.choices ?? []).map(({ title, options }) =>
            commandAction(finding, inert(title), 'choose', uri, options),
          ),
          ...(finding.waypoint === undefined
            ? []
            : [commandAction(finding, 'Show in the panel', 'openPanel', uri, finding.waypoint)]),
        ]);
    },
  };
  return vscode.languages.registerCodeActionsProvider('*', provider, {
    providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
  });
}
