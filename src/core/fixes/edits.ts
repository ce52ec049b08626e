import type { Span } from '../text/lines';
import { parseCell } from '../text/numbers';
import { poseAt, type Trajectory } from '../trajectory/trajectory';
import type { Change } from './change';

export interface TextEdit extends Span {
  text: string;
}

/** Edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  return (
    sorted.map((edit, index) => text.slice(sorted[index - 1]?.end ?? 0, edit.start) + edit.text).join('') +
    text.slice(sorted.at(-1)?.end ?? 0)
  );
}

/**
 * Writes a change into the file's own cells. Undefined where some value has no plain number to replace, such as an
 * alias or a date.
 */
export function editsFor(change: Change, trajectory: Trajectory, text: string): TextEdit[] | undefined {
  const { cells, jointCount, scales } = trajectory;
  if (!cells) return undefined;
  const edits: TextEdit[] = [];
  const hasDecimalComma = cells
    .slice(0, 50)
    .some(({ values }) => values.some(({ start, end }) => text.slice(start, end).includes(',')));
  /** `write` gets the cell's number and its text. */
  const replace = (span: Span | undefined, write: (value: number, old: string) => string): boolean => {
    const cell = span ? text.slice(span.start, span.end) : '';
    const [start, end] =
      span && /^["']/.test(cell) ? [span.start + 1, span.end - 1] : [span?.start ?? 0, span?.end ?? 0];
    const [old, value] = [text.slice(start, end), parseCell(text, start, end)];
    if (Number.isNaN(value)) return false;
    const written = write(value, old);
    if (parseCell(written, 0, written.length) !== value)
      edits.push({ start, end, text: hasDecimalComma ? written.replace('.', ',') : written });
    return true;
  };

  for (const [waypoint, q] of change.poses ?? []) {
    for (let joint = 0; joint < jointCount; joint++) {
      const isSame = Math.abs(q[joint] - poseAt(trajectory, waypoint)[joint]) < 1e-9;
      const decimals = Math.ceil(Math.log10(scales[joint] / 2e-5));
      if (
        !isSame &&
        !replace(cells[waypoint].values[joint], (_, old) => inStyleOf(old, q[joint] / scales[joint], decimals))
      )
        return undefined;
    }
  }
  for (const [waypoint, delay] of change.delays ?? []) {
    const [time, nanoseconds] = [cells[waypoint].time.at(0), cells[waypoint].time.at(1)];
    const carried = nanoseconds
      ? parseCell(text, nanoseconds.start, nanoseconds.end) + Math.round(1e6 * delay) * 1e3
      : 0;
    const isWritten = nanoseconds
      ? replace(time, (value) => String(value + Math.floor(carried / 1e9))) &&
        replace(nanoseconds, () => String(carried % 1e9))
      : replace(time, (value, old) => delayed(old, value, delay, (trajectory.times as Float64Array)[waypoint]));
    if (!isWritten) return undefined;
  }
  // One cell that serves several waypoints cannot be changed for just some of them.
  return new Set(edits.map(({ start }) => start)).size === edits.length ? edits : undefined;
}

/** A number written like `old`, with its sign and notation, and with at least as many decimals. */
function inStyleOf(old: string, value: number, decimals: number): string {
  const [, fraction = '', letter = '', exponent = ''] = /^[^.,eE]*(?:[.,](\d*))?(?:([eE])[+-]?(\d+))?/.exec(old) as (
    string | undefined
  )[];
  const sign = old.startsWith('+') && value >= 0 ? '+' : '';
  if (letter && fraction.length >= 6) {
    return (
      sign +
      value
        .toExponential(Math.min(17, fraction.length))
        .replace(
          /e([+-])(\d+)/,
          (_, side: string, digits: string) => letter + side + digits.padStart(exponent.length, '0'),
        )
    );
  }
  const full = value.toFixed(Math.min(17, Math.max(decimals, fraction.length)));
  // Zeros beyond the old length say nothing.
  const spare = full.includes('.') ? full.length - full.indexOf('.') - 1 - fraction.length : 0;
  return sign + full.replace(new RegExp(`0{0,${Math.max(0, spare)}}$`), '').replace(/\.$/, '');
}

function delayed(old: string, value: number, delay: number, seconds: number): string {
  const perSecond = value === 0 ? 1 : 10 ** Math.round(Math.log10(value / seconds));
  // A stamp in nanoseconds has more digits than a float.
  if (perSecond > 1 && /^\d+$/.test(old)) return String(BigInt(old) + BigInt(Math.round(delay * perSecond)));
  return inStyleOf(old, value + delay * perSecond, 4);
}
