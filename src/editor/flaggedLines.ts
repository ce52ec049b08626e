import type { Checked } from '../core/results';
import { lastAtMost } from '../core/text/lines';

/** For each line, 0, or 1 where its worst waypoint gets a warning, or 2 where it gets an error. */
export function severityByLine({ trajectory, metrics, silenced }: Checked): Uint8Array {
  const { lines, starts } = trajectory;
  const severities = new Uint8Array(lines.length);
  const levels = metrics.level.slice();
  for (const { code, first = 0, last = -1 } of silenced) if (code.endsWith('singular')) levels.fill(0, first, last + 1);
  // These loops run once, before they are compiled, so the search is left to the built-in `indexOf`.
  for (const level of [1, 2, 3]) {
    for (let at = levels.indexOf(level), line = 0; at >= 0; at = levels.indexOf(level, at + 1)) {
      const start = starts[at];
      line = lines[line + 1] <= start && start < lines[line + 2] ? line + 1 : lastAtMost(lines, start);
      severities[line] = Math.min(2, level);
    }
  }
  return severities;
}

/** The first and last lines of the stretches that have a severity. Stretches less than `gap` lines apart are joined. */
export function stretchesOf(
  severities: Uint8Array,
  severity: number,
  from: number,
  to: number,
  gap = 1,
): [number, number][] {
  const stretches: [number, number][] = [];
  const before = severities.subarray(0, to);
  for (let line = before.indexOf(severity, Math.max(0, from)); line >= 0; line = before.indexOf(severity, line + 1)) {
    const last = stretches.at(-1);
    if (last && line - last[1] <= gap) last[1] = line;
    else stretches.push([line, line]);
  }
  return stretches;
}
