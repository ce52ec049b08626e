import type { FindingCode } from '../core/results';
import type { PanelCommand } from '../protocol';

/** The commands that can settle each reason for which a file was not checked. */
export const REMEDIES: Partial<Record<FindingCode, PanelCommand[]>> = {
  'no-robot': ['selectRobot'],
  'ambiguous-robot': ['selectRobot'],
  'ambiguous-chain': ['selectChain'],
  'missing-argument': ['setArgument'],
  'bad-chain': ['selectChain'],
  'joint-mismatch': ['selectRobot', 'selectChain', 'configure'],
  'wrong-unit': ['configure'],
};
