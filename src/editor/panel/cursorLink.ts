import * as vscode from 'vscode';
import type { Checked } from '../../core/results';
import type { Range } from '../../core/text';
import { toEditorRange, waypointAt } from '../places';

/** Ties the editor's cursor to the panel's, so that neither echoes the other. */
export class CursorLink {
  private ownSelections: vscode.Selection[] = [];

  /** Moves the editor's cursor on the panel's behalf. */
  reveal(editor: vscode.TextEditor, range: Range): void {
    const { start, end } = toEditorRange(range);
    const selection = new vscode.Selection(end, start);
    this.ownSelections = [...this.ownSelections.slice(-50), selection];
    editor.selection = selection;
    editor.revealRange(new vscode.Range(start, start), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /**
   * The waypoint that the user has put the cursor on. A selection that the panel caused must not come back to it, late.
   */
  chosenWaypoint({ document, selection }: vscode.TextEditor, result: Checked): number | undefined {
    if (this.ownSelections.some((own) => own.isEqual(selection))) return undefined;
    this.ownSelections = [];
    return waypointAt(document, selection.active, result);
  }
}
