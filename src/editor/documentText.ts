// Nothing here asks a document for an offset: its first answer measures every line, which stalls the extension host.
import * as vscode from 'vscode';
import { HEAD_LENGTH } from '../core/workspace';
import { Cancelled } from '../rpc';

/** Small enough that fetching one does not stall the extension host. */
const PIECE_LENGTH = 1 << 18;

/** A document's text. Throws `Cancelled` if it changes meanwhile. */
export function* documentPieces(document: vscode.TextDocument): Generator<string, void> {
  const { version } = document;
  // The first piece is only the head, which is all that an ordinary file ever costs.
  for (let start = new vscode.Position(0, 0), length = HEAD_LENGTH + 1; ; length = PIECE_LENGTH) {
    if (document.version !== version) throw new Cancelled();
    const end = positionAfter(document, start, length);
    if (end.isEqual(start)) return;
    yield document.getText(new vscode.Range(start, end));
    start = end;
  }
}

export function headOf(document: vscode.TextDocument, length: number): string {
  const start = new vscode.Position(0, 0);
  return document.getText(new vscode.Range(start, positionAfter(document, start, length)));
}

/** A line end counts as one character. */
function positionAfter(document: vscode.TextDocument, start: vscode.Position, length: number): vscode.Position {
  for (let { line } = start, left = start.character + length; ; line++) {
    const lineLength = document.lineAt(line).text.length;
    if (left <= lineLength || line === document.lineCount - 1)
      return new vscode.Position(line, Math.min(left, lineLength));
    left -= lineLength + 1;
  }
}
