import { LevelIndex } from '../core/analysis';
import { isSingularRun, type Checked } from '../core/results';
import { lastAtMost } from '../core/text';

/** No overview ruler is taller, in pixels. */
const RULER_RESOLUTION = 2000;

export const Mark = { Warning: 1, Error: 2 } as const;

export type LineStretch = [first: number, last: number];

/** The worker prepares these, since going through a long recording would stall the extension host. */
export interface LineMarks {
  /** For each line, the `Mark` of its worst waypoint, or 0. */
  severities: Uint8Array;
  /** What the overview ruler shows for warnings, and for errors. */
  ruler: LineStretch[][];
}

export function lineMarksOf({ trajectory: { lines, starts }, metrics, silenced }: Checked): LineMarks {
  const severities = new Uint8Array(lines.length);
  const levels = metrics.level.slice();
  for (const { first, last } of silenced.filter(isSingularRun)) levels.fill(LevelIndex.Ok, first, last + 1);
  for (let waypoint = 0; waypoint < levels.length; waypoint++) {
    if (levels[waypoint] === LevelIndex.Ok) continue;
    const line = lastAtMost(lines, starts[waypoint]);
    severities[line] = Math.max(severities[line], levels[waypoint] === LevelIndex.Near ? Mark.Warning : Mark.Error);
  }
  const gap = Math.ceil(lines.length / RULER_RESOLUTION);
  return {
    severities,
    ruler: [Mark.Warning, Mark.Error].map((severity) => stretchesOf(severities, severity, 0, Infinity, gap)),
  };
}

/** The stretches of lines that have a severity. Those less than `gap` lines apart are joined. */
export function stretchesOf(
  severities: Uint8Array,
  severity: number,
  from: number,
  to: number,
  gap = 1,
): LineStretch[] {
  const stretches: LineStretch[] = [];
  const before = severities.subarray(0, to);
  for (let line = before.indexOf(severity, Math.max(0, from)); line >= 0; line = before.indexOf(severity, line + 1)) {
    const last = stretches.at(-1);
    if (last && line - last[1] <= gap) last[1] = line;
    else stretches.push([line, line]);
  }
  return stretches;
}
