import * as vscode from 'vscode';
import type { FindingCode } from '../core/finding';
import { nameOf } from '../core/paths';
import type { CheckResult } from '../core/results';
import { PRODUCT_NAME } from '../product';
import type { Checker } from './checker';
import { inert } from './messages';

const SELECT_ROBOT = { title: 'Select Robot…', command: 'singularityLens.selectRobot' };
const SELECT_CHAIN = { title: 'Select Chain…', command: 'singularityLens.selectChain' };

const ANSWERS: Partial<Record<FindingCode, vscode.Command[]>> = {
  'no-robot': [SELECT_ROBOT],
  'ambiguous-robot': [SELECT_ROBOT],
  'ambiguous-chain': [SELECT_CHAIN],
  'bad-chain': [SELECT_CHAIN],
  'joint-mismatch': [SELECT_ROBOT, SELECT_CHAIN],
};

const STATE_KEY = 'asked.v1';

/** Where only the user can tell the robot or the chain: asks once for each file, and keeps a quick fix on offer. */
export function registerQuestions(checker: Checker, state: vscode.Memento): vscode.Disposable {
  const ask = async (document: vscode.TextDocument, result: CheckResult | undefined): Promise<void> => {
    if (result?.status !== 'refused' || document !== vscode.window.activeTextEditor?.document) return;
    const { code } = result.reason;
    const asked = state.get<string[]>(STATE_KEY, []);
    const key = `${code} ${result.path}`;
    if (!code.startsWith('ambiguous') || asked.includes(key)) return;
    void state.update(STATE_KEY, [...asked.slice(-499), key]);
    const isRobot = code === 'ambiguous-robot';
    const question = `Several ${isRobot ? 'robots' : 'chains'} fit ${nameOf(result.path)} equally well. Which one is it for?`;
    const { title, command } = isRobot ? SELECT_ROBOT : SELECT_CHAIN;
    if (await vscode.window.showInformationMessage(inert(question), title))
      await vscode.commands.executeCommand(command, document.uri);
  };

  const quickFixes: vscode.CodeActionProvider = {
    provideCodeActions: ({ uri }, _range, { diagnostics }) =>
      diagnostics
        .filter(({ source }) => source === PRODUCT_NAME)
        .flatMap((diagnostic) =>
          (ANSWERS[diagnostic.code as FindingCode] ?? []).map((command) =>
            Object.assign(new vscode.CodeAction(command.title, vscode.CodeActionKind.QuickFix), {
              command: { ...command, arguments: [uri] },
              diagnostics: [diagnostic],
            }),
          ),
        ),
  };

  return vscode.Disposable.from(
    checker.onDidCheck(({ document, result }) => void ask(document, result)),
    vscode.window.onDidChangeActiveTextEditor(async (editor) => {
      if (editor) await ask(editor.document, await checker.current(editor.document).catch(() => undefined));
    }),
    vscode.languages.registerCodeActionsProvider('*', quickFixes, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  );
}
