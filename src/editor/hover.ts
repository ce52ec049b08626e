import * as vscode from 'vscode';
import { analysePose, explainPose, poseFigures } from '../core/analysis';
import { poseAt, spanAt, timeAt, type Analysis, type Checked } from '../core/results';
import { formatCount, formatFixed, rangeOf } from '../core/text';
import type { Checker } from './checker';
import { toEditorRange, waypointAt } from './places';
import { readingCard } from './readingCard';

const VERDICTS = {
  ok: '$(pass) clear of singularities',
  near: '$(warning) near',
  critical: '$(error) very close to',
  singular: '$(error) at',
};

/** The figures of the waypoint under the mouse; and on the header or the first waypoint, how the file was read. */
export function registerHover(checker: Checker): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, position) {
      const result = await checker.current(document).catch(() => undefined);
      if (result?.status !== 'checked') return undefined;
      const { line, endLine } = result.reading.range;
      const nearest = nearestWaypoint(document, position, result);
      const isOnStart = (position.line >= line - 1 && position.line < endLine && !nearest) || nearest?.waypoint === 0;
      const cards = [nearest && waypointCard(nearest.arm, nearest.waypoint), isOnStart && readingCard(result)];
      const contents = cards.filter((card) => card instanceof vscode.MarkdownString);
      if (contents.length === 0) return undefined;
      const range = nearest?.range ?? toEditorRange(result.reading.range);
      return new vscode.Hover(contents, range.union(new vscode.Range(position, position)));
    },
  });
}

/** In a file of several arms, that of the arm whose values are under the mouse. */
function nearestWaypoint(
  document: vscode.TextDocument,
  position: vscode.Position,
  result: Checked,
): { arm: Analysis; waypoint: number; range: vscode.Range } | undefined {
  const found = [result, ...result.otherArms].flatMap((arm) => {
    const waypoint = waypointAt(document, position, arm);
    if (waypoint === undefined) return [];
    return { arm, waypoint, range: toEditorRange(rangeOf(arm.trajectory.lines, spanAt(arm.trajectory, waypoint))) };
  });
  return found.find(({ range }) => range.contains(position)) ?? found.at(0);
}

function waypointCard({ model, trajectory }: Analysis, waypoint: number): vscode.MarkdownString | undefined {
  if (trajectory.unreached?.has(waypoint)) return undefined;
  const pose = analysePose(model, poseAt(trajectory, waypoint));
  const { name, region } = explainPose(model, pose);
  const time = timeAt(trajectory, waypoint);
  const when =
    time === undefined ? '' : ` at ${formatFixed(time > 1e8 ? time - (timeAt(trajectory, 0) ?? 0) : time, 3)} s`;

  // Only our own words and numbers go in: nothing from the file is read as Markdown.
  const [head, ...body] = poseFigures(pose).map(([figure, value]) => `| ${figure} | ${value} |`);
  const title = `**Waypoint ${formatCount(waypoint)}**${when} &nbsp; ${VERDICTS[pose.level]} ${name}${region ? ` (region: ${region})` : ''}`;
  return new vscode.MarkdownString([title, '', head, '|:--|--:|', ...body].join('\n'), true);
}
