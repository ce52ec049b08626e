import * as vscode from 'vscode';
import { analysePose, explainPose, poseFigures } from '../core/analysis';
import { poseAt, spanAt, timeAt } from '../core/results';
import { formatCount, formatFixed, rangeOf } from '../core/text';
import type { Checker } from './checker';
import { toEditorRange, waypointAt } from './places';

const VERDICTS = {
  ok: '$(pass) clear of singularities',
  near: '$(warning) near',
  critical: '$(error) very close to',
  singular: '$(error) at',
};

/** The figures of the waypoint under the mouse. */
export function registerHover(checker: Checker): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, position) {
      const result = await checker.current(document).catch(() => undefined);
      const waypoint = result?.status === 'checked' ? waypointAt(document, position, result) : undefined;
      if (result?.status !== 'checked' || waypoint === undefined || result.trajectory.unreached?.has(waypoint))
        return undefined;
      const { model, trajectory } = result;
      const pose = analysePose(model, poseAt(trajectory, waypoint));
      const { name, region } = explainPose(model, pose);
      const time = timeAt(trajectory, waypoint);
      const when =
        time === undefined ? '' : ` at ${formatFixed(time > 1e8 ? time - (timeAt(trajectory, 0) ?? 0) : time, 3)} s`;

      // Only our own words and numbers go in: nothing from the file is read as Markdown.
      const rows = poseFigures(pose).map(([name, value]) => `| ${name} | ${value} |`);
      const [head, ...body] = rows;
      const title = `**Waypoint ${formatCount(waypoint)}**${when} &nbsp; ${VERDICTS[pose.level]} ${name}${region ? ` (region: ${region})` : ''}`;
      const text = new vscode.MarkdownString([title, '', head, '|:--|--:|', ...body].join('\n'), true);
      const range = toEditorRange(rangeOf(trajectory.lines, spanAt(trajectory, waypoint)));
      return new vscode.Hover(
        text,
        range.contains(position) ? range : range.union(new vscode.Range(position, position)),
      );
    },
  });
}
