import type { Span } from '../../base/text/lines';
import { parseCell } from '../../base/text/numbers';
import { inStyleOf } from '../../base/text/numberStyle';
import type { TextEdit } from '../../base/text/textEdit';
import { poseAt, type Cells, type Trajectory } from '../../motion/trajectory';
import type { Change } from './change';

/** A new value is written to within about this many radians or metres. */
const PRECISION = 2e-5;

/** The new text of a cell, from its number and its old text. */
type Rewrite = (value: number, old: string) => string;

/**
 * Writes a change into the file's own cells. Undefined where some value has no plain number to replace, such as an
 * alias or a date.
 */
export function editsFor(change: Change, trajectory: Trajectory, text: string): TextEdit[] | undefined {
  const { cells } = trajectory;
  if (!cells) return undefined;
  const holdsComma = ({ start, end }: Span): boolean => text.slice(start, end).includes(',');
  const hasDecimalComma = cells.slice(0, 50).some(({ values }) => values.some(holdsComma));

  const edits: TextEdit[] = [];
  for (const [cell, rewrite] of [
    ...poseRewrites(change, trajectory, cells),
    ...timeRewrites(change, trajectory, cells, text),
  ]) {
    if (!cell) return undefined;
    const isQuoted = /["']/.test(text[cell.start]) && cell.end > cell.start;
    const { start, end } = isQuoted ? { start: cell.start + 1, end: cell.end - 1 } : cell;
    const value = parseCell(text, start, end);
    if (Number.isNaN(value)) return undefined;
    const written = rewrite(value, text.slice(start, end));
    if (parseCell(written, 0, written.length) === value) continue;
    edits.push({ start, end, text: hasDecimalComma ? written.replace('.', ',') : written });
  }
  // One cell that serves several waypoints cannot be changed for just some of them.
  return new Set(edits.map(({ start }) => start)).size === edits.length ? edits : undefined;
}

function* poseRewrites({ poses }: Change, trajectory: Trajectory, cells: Cells[]): Generator<[Span, Rewrite]> {
  for (const [waypoint, q] of poses ?? []) {
    const before = poseAt(trajectory, waypoint);
    for (const [joint, scale] of trajectory.scales.entries()) {
      if (Math.abs(q[joint] - before[joint]) < 1e-9) continue;
      const decimals = Math.ceil(Math.log10(scale / PRECISION));
      yield [cells[waypoint].values[joint], (_, old) => inStyleOf(old, q[joint] / scale, decimals)];
    }
  }
}

function* timeRewrites(
  { delays }: Change,
  { times }: Trajectory,
  cells: Cells[],
  text: string,
): Generator<[Span | undefined, Rewrite]> {
  for (const [waypoint, delay] of delays ?? []) {
    const time = cells[waypoint].time.at(0);
    const nanoseconds = cells[waypoint].time.at(1);
    if (!nanoseconds) {
      yield [time, (value, old) => delayed(old, value, delay, (times as Float64Array)[waypoint])];
      continue;
    }
    const total = parseCell(text, nanoseconds.start, nanoseconds.end) + Math.round(1e6 * delay) * 1e3;
    yield [time, (seconds) => String(seconds + Math.floor(total / 1e9))];
    yield [nanoseconds, () => String(total % 1e9)];
  }
}

function delayed(old: string, value: number, delay: number, seconds: number): string {
  const perSecond = value === 0 ? 1 : 10 ** Math.round(Math.log10(value / seconds));
  // A stamp in nanoseconds has more digits than a float.
  if (perSecond > 1 && /^\d+$/.test(old)) return String(BigInt(old) + BigInt(Math.round(delay * perSecond)));
  return inStyleOf(old, value + delay * perSecond, 4);
}
