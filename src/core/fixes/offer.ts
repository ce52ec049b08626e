import type { Finding } from '../finding';
import { CauseFinder } from '../kinematics/causes';
import { analysePose } from '../kinematics/pose';
import type { Checked, CheckResult } from '../results';
import { isWithin } from '../robot/limits';
import { LIMIT_TOLERANCE } from '../rules/jointLimit';
import { lineSpanAt } from '../text/lines';
import { detectSyntax } from '../trajectory/syntax';
import { poseAt } from '../trajectory/trajectory';
import type { Change } from './change';
import { applyEdits, editsFor, type TextEdit } from './edits';
import { waysToMoveAway } from './moveAway';
import { waysToSlowDown } from './retime';
import { waysToUnwrap } from './unwrap';

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export interface Remedy {
  fix?: Fix;
  /** Why there is none, for a kind of finding that can have one. */
  obstacle?: string;
  /** A comment that silences the finding, where the file's syntax has comments. */
  ignore?: Fix;
}

/** Each try is a whole new check of the file. */
const MAX_TRIES = 12;
const CROSSING =
  'The path passes through the singularity, from one side to the other, and no nudge can change that. Keep the whole path on one side, or cross it in a joint move.';

/** The fix for a finding. `recheck` checks an edited text, and a fix is offered only if that shows it to work. */
export async function findRemedy(
  result: Checked,
  finding: Finding,
  text: string,
  recheck: (text: string) => Promise<CheckResult>,
): Promise<Remedy> {
  const ignore = ignoreComment(result, finding, text);
  const changes = changesFor(result, finding);
  if (!changes)
    return { ignore, obstacle: finding.code === 'singular-crossing' && finding.isThrough ? CROSSING : undefined };
  let tries = 0;
  let obstacle = "No change that was tried clears this within the joints' limits without causing another finding.";
  for (const change of changes) {
    const edits = editsFor(change, result.trajectory, text);
    if (!edits) obstacle = 'These values are not written as plain numbers of their own, so they cannot be edited.';
    if (!edits || ++tries > MAX_TRIES) break;
    const after = await recheck(applyEdits(text, edits));
    const note =
      change.delays && /"?velocities"?\s*:\s*\[?\s*-?\s*-?\d/.test(text) ? '; stored velocities stay as they are' : '';
    if (after.status === 'checked' && isCure(result, after, finding))
      return { ignore, fix: { title: change.title + note, edits } };
  }
  return { ignore, obstacle: passesThrough(result, finding) ? CROSSING : obstacle };
}

function changesFor(result: Checked, finding: Finding): Iterable<Change> | undefined {
  const { code, waypoint, first, last } = finding;
  if (code === 'joint-speed') return waysToSlowDown(result, finding);
  // The joint values of tool poses are not in the file.
  if (result.trajectory.kind === 'cartesian' || waypoint === undefined || first === undefined || last === undefined)
    return undefined;
  if (code === 'joint-wrap') return waysToUnwrap(result, finding);
  return code === 'near-singular' || code === 'singular'
    ? waysToMoveAway(result, { waypoint, first, last })
    : undefined;
}

/**
 * The edit leaves the file read as before and inside the limits, clears the finding, and neither adds nor worsens
 * another.
 */
function isCure(before: Checked, after: Checked, target: Finding): boolean {
  const [old, now] = [before.trajectory, after.trajectory];
  if (old.count !== now.count || old.scales.join() !== now.scales.join()) return false;
  const { joints } = before.model.chain;
  const isInside = (value: number, at: number): boolean =>
    value === old.q[at] || isWithin(joints[at % joints.length], value, LIMIT_TOLERANCE);
  if (old.kind === 'joint' && !now.q.every(isInside)) return false;

  const all = ({ findings, silenced }: Checked): Finding[] =>
    [...findings, ...silenced].filter(({ severity }) => severity !== 'info');
  const isSameAs = (a: Finding, b: Finding): boolean =>
    a.code === b.code &&
    a.severity === b.severity &&
    (a.first === undefined
      ? a.range.line === b.range.line
      : a.first <= (b.last ?? -1) && (b.first ?? 0) <= (a.last ?? -1));
  const others = all(before).filter((finding) => finding !== target);
  return all(after).every((finding) => {
    const index = others.findIndex(
      (other) => isSameAs(finding, other) && (finding.slowDown ?? 0) <= 1.05 * (other.slowDown ?? 0),
    );
    return index >= 0 && others.splice(index, 1).length > 0;
  });
}

/** Whether the waypoints on either side of a run lie on opposite sides of its singularity. */
function passesThrough(
  { model, trajectory }: Checked,
  { code, waypoint = 0, first = 0, last = 0, conditionNumber = 1 }: Finding,
): boolean {
  if (!code.endsWith('singular')) return false;
  const finder = CauseFinder.of(model);
  const { main } = finder.causes(poseAt(trajectory, waypoint), conditionNumber);
  const ends = [trajectory.joined[first] ? first - 1 : first, trajectory.joined[last + 1] ? last + 1 : last].map(
    (end) => poseAt(trajectory, end),
  );
  const [before, after] = ends.map((q) => (main ? finder.measure(main, q) : (analysePose(model, q).determinant ?? 0)));
  return before * after < 0;
}

function ignoreComment({ path, trajectory }: Checked, { code, range }: Finding, text: string): Fix | undefined {
  const syntax = detectSyntax(text.slice(0, 1 << 16), path);
  if ((syntax !== 'table' && syntax !== 'yaml') || range.line > trajectory.lines.length) return undefined;
  const { start, end } = lineSpanAt(text, trajectory.lines[range.line - 1]);
  const indent = syntax === 'yaml' ? (/^ */.exec(text.slice(start, end)) as string[])[0] : '';
  const comment = `${indent}# lens-ignore-next-line: ${code}${/\r\n?|\n/.exec(text)?.[0] ?? '\n'}`;
  return { title: `Ignore ${code} here, with a comment`, edits: [{ start, end: start, text: comment }] };
}
