import { cite, type Problem } from '../base/finding';
import type { Span } from '../base/text/lines';
import type { ParsedRobot } from '../robot/urdf/urdf';

/** `robot-fault`: the robot that a file was checked against may lack joints. */
export function noteRobotFault({ path, findings, isWhole }: ParsedRobot & { path: string }, span: Span): Problem[] {
  const fault = findings.find(({ severity }) => severity === 'error');
  if (!fault || isWhole) return [];
  const message = `The robot was loaded only in part, so these results may be wrong. ${cite(path, fault)}`;
  return [{ code: 'robot-fault', severity: 'warning', message, span }];
}
